package fixpoint

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// ListRule stands for rules over lists of any length. For each list that is an
// object of Predicate, the engine makes ordinary rules whose bodies start with
// the triples of that list. So removal and proofs need nothing special.
type ListRule struct {
	Predicate rdf.Term
	// Vocabulary holds the other constants that its rules use.
	Vocabulary []rdf.Term
	Rules      func(subject rdf.Term, members []rdf.Term) []rules.Rule
}

// List is one way from a subject along a list to rdf:nil.
type List struct {
	Subject  dict.ID
	Members  []dict.ID
	Premises []dict.Triple
}

// Lists returns the lists that are objects of a predicate, over representatives.
func (s *State) Lists(ctx context.Context, predicate dict.ID) ([]List, error) {
	var lists []List
	reader := s.newRun(ctx).listReader(s.Stored())
	for _, p := range s.Stored().Table(predicate).Sorted(store.BySubject) {
		found, _ := reader.read(store.BySubject.Triple(predicate, p))
		if lists = append(lists, found...); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return lists, nil
}

type listReader struct {
	*run
	triples          store.Set
	first, rest, end dict.ID
}

func (r *run) listReader(triples store.Set) listReader {
	return listReader{r, triples, r.terms.Find(rdf.First), r.terms.Find(rdf.Rest), r.terms.Find(rdf.Nil)}
}

// maxForks bounds the readings of a list whose cells have several members or rests.
const maxForks = 256

// objects returns the triples of a cell, but not the copies that equality and
// respelling make of them: those would double the readings and add nothing.
func (l listReader) objects(cell, predicate dict.ID) []dict.Triple {
	if predicate == dict.None {
		return nil
	}
	all := slices.SortedFunc(l.triples.Match(dict.Triple{S: cell, P: predicate}), func(a, b dict.Triple) int { return cmp.Compare(a.O, b.O) })
	kept := slices.DeleteFunc(slices.Clone(all), func(t dict.Triple) bool { return !l.given.Has(t) })
	for _, t := range all {
		if len(kept) <= maxForks+1 && !slices.ContainsFunc(kept, func(other dict.Triple) bool {
			return canonicalID(l.spellings, t.O) == canonicalID(l.spellings, other.O) || l.triples.Has(dict.Triple{S: t.O, P: l.program.equality, O: other.O})
		}) {
			kept = append(kept, t)
		}
	}
	return kept
}

// read returns each reading of the list of an axiom that visits no cell twice,
// and what is wrong with the list, if anything.
func (l listReader) read(axiom dict.Triple) (lists []List, fault string) {
	type fork struct {
		depth       int // of the premises before it
		first, rest dict.Triple
	}
	var pending []fork
	path, onPath, forks := []dict.Triple{axiom}, map[dict.ID]bool{}, 0
	for {
		switch cell := path[len(path)-1].O; {
		case cell == l.end:
			list := List{Subject: axiom.S, Premises: slices.Clone(path)}
			for i := 1; i < len(path); i += 2 {
				list.Members = append(list.Members, path[i].O)
			}
			lists = append(lists, list)
		case onPath[cell]:
			fault = "is cyclic"
		default:
			firsts, rests := l.objects(cell, l.first), l.objects(cell, l.rest)
			if len(firsts) == 0 || len(rests) == 0 {
				fault = "has a cell without rdf:first or rdf:rest"
			} else if forks += len(firsts)*len(rests) - 1; forks > maxForks {
				return lists, "branches in too many ways to follow them all"
			}
			for _, rest := range rests {
				for _, first := range firsts {
					pending = append(pending, fork{len(path), first, rest})
				}
			}
		}
		if len(pending) == 0 {
			return lists, fault
		}
		next := pending[len(pending)-1]
		for _, t := range path[next.depth:] {
			delete(onPath, t.S)
		}
		pending, path, onPath[next.first.S] = pending[:len(pending)-1], append(path[:next.depth], next.first, next.rest), true
	}
}

// touchesLists reports whether triples may complete a list.
func (p *program) touchesLists(triples store.Set) bool {
	return slices.ContainsFunc(p.listPredicates, func(predicate dict.ID) bool { return triples.Table(predicate) != nil })
}

// followLists gives the run the rules for exactly the lists of a closure, and
// returns those of them that are new.
func (r *run) followLists(closure store.Set) ([]*rule, error) {
	old, reader := r.program, r.listReader(closure)
	next := *old
	next.rules, next.instances, next.faults = slices.Clip(old.rules[:old.written]), map[string][]*rule{}, map[dict.Triple]bool{}
	var fresh []*rule
	for i, source := range old.Lists {
		predicate := r.terms.Find(source.Predicate)
		for _, p := range closure.Table(predicate).Sorted(store.BySubject) {
			axiom := store.BySubject.Triple(predicate, p)
			lists, fault := reader.read(axiom)
			if next.faults[axiom] = fault != ""; fault != "" && !old.faults[axiom] {
				r.logger.Warn(fmt.Sprintf("the %s list of %s %s", r.terms.Text(predicate), r.terms.Text(axiom.S), fault))
			}
			for _, list := range lists {
				key := list.key(i)
				made, known := old.instances[key]
				if !known {
					made = r.instantiate(source, list)
					fresh = append(fresh, made...)
				}
				next.instances[key], next.rules = made, append(next.rules, made...)
			}
			if err := r.ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	if r.program = &next; len(fresh) > 0 || len(next.rules) != len(old.rules) {
		next.index()
	} else {
		next.rules = old.rules // in the order that the indexes know
	}
	return fresh, nil
}

func (l List) key(rule int) string {
	key := binary.AppendUvarint(nil, uint64(rule))
	for _, t := range l.Premises {
		key = binary.BigEndian.AppendUint64(key, uint64(store.MakePair(t.S, t.O)))
	}
	return string(key)
}

func (r *run) instantiate(source ListRule, list List) []*rule {
	if source.Rules == nil {
		return nil
	}
	members, premises := make([]rdf.Term, len(list.Members)), make([]rdf.Triple, len(list.Premises))
	for i, id := range list.Members {
		members[i] = r.terms.Term(id)
	}
	for i, t := range list.Premises {
		premises[i] = r.terms.Triple(t)
	}
	var made []*rule
	for _, instance := range source.Rules(r.terms.Term(list.Subject), members) {
		if instance.Body = slices.Concat(premises, instance.Body); len(instance.Head) > 0 {
			compiled := r.program.compileRule(instance, r.terms.Find)
			compiled.listed, made = len(premises), append(made, compiled)
		}
	}
	return made
}

// applyLists returns what follows from a closure by rules that it has not met yet.
func (r *run) applyLists(closure store.Set) (delta, error) {
	fresh, err := r.followLists(closure)
	if err != nil {
		return delta{}, err
	}
	r.known = closure
	for _, rule := range fresh {
		if err := r.workers[0].fire(rule, func(int) store.Set { return closure }); err != nil {
			return delta{}, err
		}
	}
	return r.collect()
}
