package query

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// answerCollector puts single answers together. It numbers them in a dictionary
// of their own, so that later steps cost what the answer costs.
type answerCollector struct {
	answerSettings
	matcher *bodyMatcher

	head      []join.Atom
	row       join.Row // of the head, in the numbers of terms
	variables []headVariable
	blanks    []join.Slot

	terms   *dict.Builder
	numbers map[dict.ID]dict.ID // from the data's to those of terms
	merged  map[string]bool     // the single answers that were renamed apart
	single  []dict.Triple

	triples           store.Builder
	distinct, pending int // as last counted, and added since
}

type headVariable struct{ inBody, inHead join.Slot }

func newAnswerCollector(head []rdf.Triple, m *bodyMatcher, s answerSettings) *answerCollector {
	c := &answerCollector{
		answerSettings: s, matcher: m,
		terms: new(dict.Dict).Extend(), numbers: map[dict.ID]dict.ID{}, merged: map[string]bool{},
	}
	layout := join.NewLayout(func(t rdf.Term) dict.ID {
		if t.Kind() == rdf.KindBlank {
			return dict.None // set for each match
		}
		return c.terms.Intern(t)
	})
	c.head = layout.Atoms(head)
	for _, v := range termsOfKind(head, rdf.KindVariable) {
		c.variables = append(c.variables, headVariable{m.layout.Slot(v), layout.Slot(v)})
	}
	for _, blank := range termsOfKind(head, rdf.KindBlank) {
		c.blanks = append(c.blanks, layout.Slot(blank))
	}
	c.row = layout.Start()
	return c
}

func (c *answerCollector) collect(ctx context.Context) (store.Set, error) {
	const pollEvery = 256
	var failure error
	rows := 0
	err := c.matcher.eachRow(ctx, c.wanted(), func(row join.Row) bool {
		c.add(row)
		failure = c.checkLimit()
		rows++
		return failure == nil && (rows%pollEvery != 0 || ctx.Err() == nil)
	})
	if err := cmp.Or(failure, err); err != nil {
		return store.Set{}, err
	}
	return c.triples.SetWithout(ctx, store.Set{})
}

// wanted returns the slots of the body that tell single answers apart.
func (c *answerCollector) wanted() []join.Slot {
	if len(c.blanks) > 0 {
		return c.matcher.allSlots()
	}
	slots := make([]join.Slot, len(c.variables))
	for i, v := range c.variables {
		slots[i] = v.inBody
	}
	return slots
}

func (c *answerCollector) add(match join.Row) {
	sharesBlanks := false
	for _, v := range c.variables {
		c.row[v.inHead] = c.number(match[v.inBody])
		sharesBlanks = sharesBlanks || match[v.inBody].IsBlank()
	}
	for _, slot := range c.blanks {
		c.row[slot] = c.freshBlank()
	}
	if c.merge && sharesBlanks {
		if len(c.blanks) == 0 && c.repeated() {
			return
		}
		c.renameApart()
	}
	for _, atom := range c.head {
		if t := c.row.Triple(atom); c.keeps(t) {
			c.triples.Add(t)
			c.pending++
		}
	}
}

func (c *answerCollector) keeps(t dict.Triple) bool {
	return c.policy == closure.Keep || t.Legal() || c.policy == closure.Surrogate && t.P.IsIRI()
}

func (c *answerCollector) number(id dict.ID) dict.ID {
	number, known := c.numbers[id]
	if !known {
		number = c.terms.Intern(c.matcher.terms.Term(id))
		c.numbers[id] = number
	}
	return number
}

func (c *answerCollector) freshBlank() dict.ID { return c.terms.Intern(c.matcher.freshBlank()) }

// repeated reports whether an earlier match gave the same set of triples.
func (c *answerCollector) repeated() bool {
	c.single = c.single[:0]
	for _, atom := range c.head {
		c.single = append(c.single, c.row.Triple(atom))
	}
	slices.SortFunc(c.single, func(a, b dict.Triple) int {
		return cmp.Or(cmp.Compare(a.S, b.S), cmp.Compare(a.P, b.P), cmp.Compare(a.O, b.O))
	})
	var key []byte
	for _, t := range slices.Compact(c.single) {
		for _, id := range [...]dict.ID{t.S, t.P, t.O} {
			key = binary.LittleEndian.AppendUint32(key, uint32(id))
		}
	}
	if c.merged[string(key)] {
		return true
	}
	c.merged[string(key)] = true
	return false
}

// renameApart replaces the blank nodes that the row took from the data.
func (c *answerCollector) renameApart() {
	copies := map[dict.ID]dict.ID{}
	for _, v := range c.variables {
		if id := c.row[v.inHead]; id.IsBlank() {
			if copies[id] == dict.None {
				copies[id] = c.freshBlank()
			}
			c.row[v.inHead] = copies[id]
		}
	}
}

// checkLimit drops repeats and counts, each time the triples may have doubled.
func (c *answerCollector) checkLimit() error {
	const fewestWorthCounting = 1 << 12
	if c.pending < max(c.distinct, fewestWorthCounting) {
		return nil
	}
	c.distinct, c.pending = c.triples.Settle(store.Set{}), 0
	return c.limit.Check(c.distinct)
}
