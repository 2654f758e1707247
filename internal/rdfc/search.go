package rdfc

import (
	"bytes"
	"context"
	"encoding/hex"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"sync"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/work"
)

const (
	// freeSteps is what hashing a node may spend, for each of its statements,
	// before it counts towards the limit.
	freeSteps = 64
	// callsPerStack is how deep the recursion goes on one goroutine.
	callsPerStack = 4096
)

// search tells apart the nodes that share a first-degree hash.
type search struct {
	*index
	canonical, temporary issuer
	breakTie             func(a, b dict.ID) int
	tied                 bool // whether breakTie may have decided anything

	free, spent, maxWork int64

	hash  hash.Hash
	input []byte
}

func newSearch(x *index, options Options, breakTie func(a, b dict.ID) int) *search {
	return &search{
		index: x, canonical: newIssuer(x.terms), temporary: newIssuer(x.terms),
		breakTie: breakTie, maxWork: options.MaxWork, hash: options.NewHash(),
	}
}

func (s *search) spend(ctx context.Context, steps int) error {
	if s.free -= int64(steps); s.free < 0 {
		s.spent, s.free = s.spent-s.free, 0
	}
	if s.spent > s.maxWork {
		return fmt.Errorf("%w: RDFC-1.0 needs more than %d steps to tell the blank nodes around %s apart; "+
			"\"tacit equal\" compares graphs without it", work.ErrLimit, s.maxWork, s.terms.Text(s.temporary.order[0]))
	}
	return ctx.Err()
}

func (s *search) sum(data []byte) []byte {
	s.hash.Reset()
	s.hash.Write(data)
	return s.hash.Sum(nil)
}

// appendIdentifier appends the label of a node that has one of either kind.
func (s *search) appendIdentifier(text []byte, node dict.ID) []byte {
	if s.canonical.has(node) {
		return strconv.AppendInt(append(text, canonicalPrefix...), int64(s.canonical.place(node)), 10)
	}
	return strconv.AppendInt(append(text, "_:b"...), int64(s.temporary.place(node)), 10)
}

func (s *search) labelled(node dict.ID) bool { return s.canonical.has(node) || s.temporary.has(node) }

// hashRelated is the Hash Related Blank Node algorithm.
func (s *search) hashRelated(related, predicate dict.ID, position byte) []byte {
	s.input = append(s.input[:0], position)
	if position != 'g' {
		s.input = append(s.input, s.terms.Text(predicate)...)
	}
	if s.labelled(related) {
		s.input = s.appendIdentifier(s.input, related)
	} else {
		s.input = hex.AppendEncode(s.input, s.firstDegree(related))
	}
	return s.sum(s.input)
}

type neighbour struct {
	hash []byte
	node dict.ID
}

// neighbours returns the blank nodes in the statements of node, in order of hash.
func (s *search) neighbours(ctx context.Context, node dict.ID) ([]neighbour, error) {
	var all []neighbour
	for _, place := range s.quadsOf(node) {
		if err := s.spend(ctx, 1); err != nil {
			return nil, err
		}
		q := s.quads[place]
		for i, related := range [...]dict.ID{q.S, q.O, q.G} {
			if related.IsBlank() && related != node {
				all = append(all, neighbour{s.hashRelated(related, q.P, "sog"[i]), related})
			}
		}
	}
	slices.SortFunc(all, func(a, b neighbour) int { return bytes.Compare(a.hash, b.hash) })
	return all, nil
}

// hashNDegree is the Hash N-Degree Quads algorithm. It leaves the chosen issuer
// in s.temporary.
func (s *search) hashNDegree(ctx context.Context, node dict.ID, depth int) ([]byte, error) {
	if depth%callsPerStack == 0 {
		return s.hashOnNewStack(ctx, node, depth+1)
	}
	rest, err := s.neighbours(ctx, node)
	if err != nil {
		return nil, err
	}
	data := make([]byte, 0, min(len(rest), 4)*(4*s.hashSize+32))
	var alike []dict.ID
	for len(rest) > 0 {
		shared := rest[0].hash
		for alike = alike[:0]; len(rest) > 0 && bytes.Equal(rest[0].hash, shared); rest = rest[1:] {
			alike = append(alike, rest[0].node)
		}
		if data, err = s.appendLeastPath(ctx, hex.AppendEncode(data, shared), alike, depth); err != nil {
			return nil, err
		}
	}
	return s.sum(data), nil
}

// hashOnNewStack keeps a long list from overflowing the stack of one goroutine.
func (s *search) hashOnNewStack(ctx context.Context, node dict.ID, depth int) (sum []byte, err error) {
	var done sync.WaitGroup
	done.Go(func() { sum, err = s.hashNDegree(ctx, node, depth) })
	done.Wait()
	return sum, err
}

// appendLeastPath tries every order of nodes, and keeps the labels of the best.
func (s *search) appendLeastPath(ctx context.Context, data []byte, nodes []dict.ID, depth int) ([]byte, error) {
	if len(nodes) == 1 {
		return s.appendPath(ctx, data, nodes, nil, depth)
	}
	var path, chosen []byte
	var chosenNodes []dict.ID
	before := len(s.temporary.order)
	slices.SortFunc(nodes, s.breakTie)
	for more := true; more; more = nextPermutation(nodes, s.breakTie) {
		var err error
		if path, err = s.appendPath(ctx, path[:0], nodes, chosen, depth); err != nil {
			return nil, err
		}
		if order := bytes.Compare(path, chosen); chosen == nil || order < 0 {
			chosen = append(chosen[:0], path...)
			chosenNodes = append(chosenNodes[:0], s.temporary.order[before:]...)
		} else if order == 0 {
			s.tied = true
		}
		s.temporary.rewind(before)
	}
	s.temporary.issueEach(chosenNodes)
	return append(data, chosen...), nil
}

// appendPath appends the path through nodes in their order. Given a rival, it
// stops once the path is sure to be greater.
func (s *search) appendPath(ctx context.Context, path []byte, nodes []dict.ID, rival []byte, depth int) ([]byte, error) {
	if err := s.spend(ctx, len(nodes)); err != nil {
		return nil, err
	}
	first := len(s.temporary.order)
	for _, node := range nodes {
		if !s.labelled(node) {
			s.temporary.issue(node)
		}
		path = s.appendIdentifier(path, node)
	}
	for place, end := first, len(s.temporary.order); place < end; place++ {
		if rival != nil && len(path) >= len(rival) && bytes.Compare(path, rival) > 0 {
			break
		}
		node := s.temporary.order[place]
		sum, err := s.hashNDegree(ctx, node, depth+1)
		if err != nil {
			return nil, err
		}
		path = append(hex.AppendEncode(append(s.appendIdentifier(path, node), '<'), sum), '>')
	}
	return path, nil
}

// nextPermutation steps to the next order of nodes, if there is one.
func nextPermutation(nodes []dict.ID, compare func(a, b dict.ID) int) bool {
	pivot := len(nodes) - 2
	for pivot >= 0 && compare(nodes[pivot], nodes[pivot+1]) >= 0 {
		pivot--
	}
	if pivot < 0 {
		return false
	}
	next := len(nodes) - 1
	for compare(nodes[next], nodes[pivot]) <= 0 {
		next--
	}
	nodes[pivot], nodes[next] = nodes[next], nodes[pivot]
	slices.Reverse(nodes[pivot+1:])
	return true
}
