package rdfc

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"hash"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// index holds the statements and the first-degree hash of each blank node.
type index struct {
	terms *dict.Dict
	nodes []dict.ID
	quads []dict.Quad // those with a blank node
	// The statements of the term with index i are mentions[starts[i]:starts[i+1]].
	starts   []int
	mentions []uint32
	// namedLinks says that a statement of a named graph has two blank nodes.
	namedLinks bool

	numbers  []int32 // by term index, the place in nodes
	hashes   []byte  // in the order of nodes
	hashSize int
}

// blanksOf yields each blank node of q once.
func blanksOf(q dict.Quad, yield func(dict.ID)) {
	if q.S.IsBlank() {
		yield(q.S)
	}
	if q.O.IsBlank() && q.O != q.S {
		yield(q.O)
	}
	if q.G.IsBlank() && q.G != q.S && q.G != q.O {
		yield(q.G)
	}
}

func newIndex(ctx context.Context, d *graph.Dataset) (*index, error) {
	terms := d.Default().Terms()
	x := &index{terms: terms, starts: make([]int, terms.Len()+2), numbers: make([]int32, terms.Len()+1)}
	blanks, seen := store.NewBits(terms), 0
	for name, triples := range d.Graphs {
		for t := range triples.All {
			if seen++; seen%graph.CheckEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if !t.Legal() {
				return nil, fmt.Errorf("RDFC-1.0 needs standard RDF: %w", graph.Invalid(terms.Triple(t)))
			}
			q, count := dict.Quad{S: t.S, P: t.P, O: t.O, G: name}, 0
			blanksOf(q, func(node dict.ID) {
				blanks.Add(node)
				x.starts[node.Index()]++
				count++
			})
			if count > 0 {
				if x.quads == nil {
					x.quads = make([]dict.Quad, 0, d.Len()-seen+1)
				}
				x.quads = append(x.quads, q)
			}
			x.namedLinks = x.namedLinks || count > 1 && name != dict.None
		}
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	x.mentions = make([]uint32, x.starts[len(x.starts)-1])
	for i, q := range x.quads {
		blanksOf(q, func(node dict.ID) {
			x.starts[node.Index()]--
			x.mentions[x.starts[node.Index()]] = uint32(i)
		})
	}
	x.nodes = slices.Collect(blanks.All)
	for number, node := range x.nodes {
		x.numbers[node.Index()] = int32(number)
	}
	return x, ctx.Err()
}

// quadsOf returns places in x.quads.
func (x *index) quadsOf(node dict.ID) []uint32 {
	return x.mentions[x.starts[node.Index()]:x.starts[node.Index()+1]]
}

func (x *index) firstDegree(node dict.ID) []byte {
	start := int(x.numbers[node.Index()]) * x.hashSize
	return x.hashes[start : start+x.hashSize]
}

// hashFirstDegree is the Hash First Degree Quads algorithm, for all nodes.
func (x *index) hashFirstDegree(ctx context.Context, newHash func() hash.Hash) error {
	const nodesPerTask = 1024
	x.hashSize = newHash().Size()
	x.hashes = make([]byte, len(x.nodes)*x.hashSize)
	tasks := slices.Collect(slices.Chunk(x.nodes, nodesPerTask))
	return work.Each(work.Workers(ctx), len(tasks), func(_, task int) error {
		var text []byte
		var lines [][]byte
		h := newHash()
		for _, node := range tasks[task] {
			text, lines = text[:0], lines[:0]
			spell := func(id dict.ID) string {
				if id == node {
					return "_:a"
				} else if id.IsBlank() {
					return "_:z"
				}
				return spelling(x.terms, id)
			}
			for i, q := range x.quadsOf(node) {
				if i%graph.CheckEvery == 0 && ctx.Err() != nil {
					return ctx.Err()
				}
				start := len(text)
				text = appendLine(text, x.quads[q], spell)
				lines = append(lines, text[start:])
			}
			slices.SortFunc(lines, bytes.Compare)
			h.Reset()
			for _, line := range lines {
				h.Write(line)
			}
			h.Sum(x.firstDegree(node)[:0])
		}
		return nil
	})
}

// groups returns the nodes that share each first-degree hash, in order of hash.
func (x *index) groups(ctx context.Context) ([][]dict.ID, error) {
	keyed := make([]store.Pair, len(x.nodes))
	for i, node := range x.nodes {
		keyed[i] = store.Pair(binary.BigEndian.Uint32(x.firstDegree(node)))<<32 | store.Pair(node)
	}
	keyed = store.SortUnique(keyed)
	compare := func(a, b dict.ID) int { return bytes.Compare(x.firstDegree(a), x.firstDegree(b)) }
	var groups [][]dict.ID
	nodes, start := make([]dict.ID, len(keyed)), 0
	for i, p := range keyed {
		if i%graph.CheckEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if nodes[i] = p.Value(); i+1 < len(keyed) && keyed[i+1].Key() == p.Key() {
			continue
		}
		slices.SortFunc(nodes[start:i+1], compare)
		for end := start + 1; end <= i+1; end++ {
			if end > i || compare(nodes[start], nodes[end]) != 0 {
				groups, start = append(groups, nodes[start:end]), end
			}
		}
	}
	return groups, nil
}
