package query

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// mostAnswerTriples bounds the memory for the answers on one small database.
const mostAnswerTriples work.Limit = 1 << 21

// wideSearch finds the wide body in what a frozen case implies.
type wideSearch struct {
	*frozenCase
	terms     *dict.Dict
	target    store.Set
	layout    *join.Layout
	query     *join.Query // wants the variables of the head
	evaluator join.Evaluator
	shown     []rdf.Term // the variables of the head
	blanks    []rdf.Term // and its blank nodes
}

// proveIn compares the frozen head with the answers of the wide query in
// target, of whose terms it may use the usable ones.
func (f *frozenCase) proveIn(ctx context.Context, terms *dict.Dict, target store.Set, usable func(dict.ID) bool) (Verdict, error) {
	s := &wideSearch{
		frozenCase: f, terms: terms, target: target, evaluator: join.Evaluator{Terms: terms, Poll: ctx.Err},
		shown: termsOfKind(f.wide.Head, rdf.KindVariable), blanks: termsOfKind(f.wide.Head, rdf.KindBlank),
	}
	possible, body := true, f.blanksAsVariables(f.wide.Body, unnamedMark)
	s.layout = join.NewLayout(func(t rdf.Term) dict.ID {
		id := terms.Find(t)
		possible = possible && id != dict.None && usable(id)
		return id
	})
	atoms := s.layout.Atoms(body)
	var filters []join.Filter
	var wanted []join.Slot
	for _, v := range termsOfKind(body, rdf.KindVariable) {
		slot, constrained := s.layout.Slot(v), slices.Contains(f.wide.NonBlank, v)
		filters = append(filters, join.Filter{Slots: []join.Slot{slot}, Holds: func(_ *dict.Dict, row join.Row) bool {
			return usable(row[slot]) && (!constrained || !f.mayBeBlank(terms.Term(row[slot])))
		}})
		if slices.Contains(s.shown, v) {
			wanted = append(wanted, slot)
		}
	}
	var rows []join.Row
	if possible {
		s.query = join.NewQuery(atoms, filters, s.layout.Start(), wanted)
		var err error
		if rows, err = s.distinctRows(wanted); err != nil {
			return Verdict{}, err
		}
	}
	compare := s.entailing
	if f.mode == BySingle {
		compare = s.isomorphic
	}
	used, found, err := compare(ctx, rows)
	if err != nil || !found {
		return Verdict{}, err
	}
	verdict := Verdict{Outcome: Contained}
	if len(used) == 0 {
		verdict.Reason = "every answer of the first query holds of any graph"
	}
	for _, i := range used {
		substitution, err := s.substitution(rows[i])
		if err != nil {
			return Verdict{}, err
		}
		verdict.Substitutions = append(verdict.Substitutions, substitution)
	}
	return verdict, nil
}

// distinctRows returns the matches, each with only the wanted variables bound.
func (s *wideSearch) distinctRows(wanted []join.Slot) ([]join.Row, error) {
	var rows []join.Row
	var tooMany error
	seen := map[string]bool{}
	err := s.evaluator.Rows(s.query, s.query.Start(), s.target, func(row join.Row) bool {
		var key []byte
		for _, slot := range wanted {
			key = append(key, store.CatalogueKey(row[slot])...)
		}
		if !seen[string(key)] {
			kept := slices.Clone(s.query.Start())
			for _, slot := range wanted {
				kept[slot] = row[slot]
			}
			seen[string(key)], rows = true, append(rows, kept)
			tooMany = mostAnswerTriples.Check(len(rows) * len(s.wide.Head))
		}
		return tooMany == nil
	})
	return rows, errors.Join(err, tooMany)
}

// substitution completes a row, and spells it with the variables of the case.
func (s *wideSearch) substitution(start join.Row) (map[rdf.Term]rdf.Term, error) {
	values := map[rdf.Term]rdf.Term{}
	err := s.evaluator.Rows(s.query.WantingAll(), start, s.target, func(row join.Row) bool {
		for _, v := range termsOfKind(s.wide.Body, rdf.KindVariable) {
			value := s.terms.Term(row[s.layout.Slot(v)])
			if variable, frozen := s.variables[value]; frozen && strings.Contains(variable.Value(), ":") {
				value = rdf.Blank(stemOf(variable))
			} else if frozen {
				value = variable
			}
			values[v] = value
		}
		return false
	})
	return values, err
}

// answer returns the single answer of the row with the given number. Blank
// nodes of the schema become names, since a database may fold them onto anything.
func (s *wideSearch) answer(rows []join.Row, i int) []rdf.Triple {
	values := map[rdf.Term]rdf.Term{}
	for _, v := range s.shown {
		if values[v] = s.terms.Term(rows[i][s.layout.Slot(v)]); values[v].Kind() == rdf.KindBlank {
			values[v] = rdf.IRI("some-node/" + values[v].Value())
		}
	}
	for _, blank := range s.blanks {
		values[blank] = rdf.Blank("answer" + strconv.Itoa(i) + "_" + blank.Value())
	}
	return fillHead(s.wide.Head, values)
}

func (s *wideSearch) isomorphic(ctx context.Context, rows []join.Row) ([]int, bool, error) {
	for i := range rows {
		if same, err := sameShape(ctx, s.head, s.answer(rows, i)); err != nil || same {
			return []int{i}, same, err
		}
	}
	return nil, false, nil
}

// sameShape reports whether two lists of distinct generalized triples are isomorphic.
func sameShape(ctx context.Context, a, b []rdf.Triple) (bool, error) {
	if err := ctx.Err(); err != nil || len(a) != len(b) {
		return false, err
	}
	ground := true
	for _, t := range a {
		if t.S.Kind() == rdf.KindBlank || t.P.Kind() == rdf.KindBlank || t.O.Kind() == rdf.KindBlank {
			ground = false
		} else if !slices.Contains(b, t) {
			return false, nil
		}
	}
	if ground {
		return true, nil
	}
	left, errLeft := graph.Over(&dict.Dict{}, a)
	right, errRight := graph.Over(&dict.Dict{}, b)
	if err := errors.Join(errLeft, errRight); err != nil {
		return false, err
	}
	return canon.Isomorphic(ctx, (*engine.Graph)(left), (*engine.Graph)(right))
}

// entailing returns rows whose answers together entail the head.
func (s *wideSearch) entailing(ctx context.Context, rows []join.Row) ([]int, bool, error) {
	builder, source := s.bare.Terms().Extend(), map[dict.Triple]int{}
	var union store.Builder
	for i := range slices.Backward(rows) {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		for _, t := range mapTerms(s.answer(rows, i), s.theory.Canonical) {
			numbers := builder.InternTriple(t)
			source[numbers] = i
			union.Add(numbers)
		}
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, false, err
	}
	head, err := graph.Over(terms, mapTerms(s.head, s.theory.Canonical))
	if err != nil {
		return nil, false, err
	}
	answers, used := union.Set(), map[int]bool{}
	image, found, err := mapInto(ctx, head.Terms(), head.Triples(), answers)
	if err == nil && !found && !s.compares {
		image, found, err = s.groundsOfHead(ctx, terms, answers)
	}
	for t := range image.All {
		if i, answered := source[t]; answered {
			used[i] = true
		}
	}
	return slices.Sorted(maps.Keys(used)), found, err
}

// groundsOfHead returns triples, with some of answers among them, from which the rules give the head.
func (s *wideSearch) groundsOfHead(ctx context.Context, terms *dict.Dict, answers store.Set) (store.Set, bool, error) {
	closed, err := s.bare.Extend(ctx, terms, answers)
	if err != nil {
		return store.Set{}, false, err
	}
	state, image, found, err := findImage(ctx, closed, s.head)
	if err != nil {
		return store.Set{}, false, err
	}
	if !found {
		if err = semantics.Consistent(ctx, closed); errors.Is(err, semantics.ErrInconsistent) {
			return answers, true, nil
		}
		return store.Set{}, false, err
	}
	var grounds store.Builder
	for t := range image.All {
		steps := []fixpoint.Step{{Triple: t}}
		if !answers.Has(t) {
			if steps, err = state.Explain(ctx, t); err != nil {
				return store.Set{}, false, err
			}
		}
		for _, step := range steps {
			grounds.Add(step.Triple)
		}
	}
	return grounds.Set(), true, nil
}
