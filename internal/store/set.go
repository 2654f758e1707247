package store

import (
	"encoding/binary"
	"iter"

	iradix "github.com/hashicorp/go-immutable-radix/v2"

	"github.com/tacit/tacit/internal/dict"
)

// Set is an immutable set of generalized triples. The zero Set is empty.
type Set struct {
	tables *iradix.Tree[*Table]
	size   int
}

// CatalogueKey spells a term number so that keys sort as numbers do.
func CatalogueKey(id dict.ID) []byte {
	return binary.BigEndian.AppendUint32(make([]byte, 0, 4), uint32(id))
}

// CatalogueID undoes CatalogueKey.
func CatalogueID(key []byte) dict.ID { return dict.ID(binary.BigEndian.Uint32(key)) }

// Of returns the set of the given triples.
func Of(triples ...dict.Triple) Set {
	var b Builder
	for _, t := range triples {
		b.Add(t)
	}
	return b.Set()
}

// Len returns the number of triples.
func (s Set) Len() int { return s.size }

// Predicates returns the number of tables.
func (s Set) Predicates() int {
	if s.tables == nil {
		return 0
	}
	return s.tables.Len()
}

// Table returns the subject-object pairs of a predicate.
func (s Set) Table(predicate dict.ID) *Table {
	if s.tables == nil {
		return nil
	}
	table, _ := s.tables.Get(CatalogueKey(predicate))
	return table
}

// Has reports whether s holds t.
func (s Set) Has(t dict.Triple) bool { return s.Table(t.P).Has(MakePair(t.S, t.O)) }

// Tables yields the tables, none of them empty, by ascending predicate.
func (s Set) Tables(yield func(dict.ID, *Table) bool) {
	if s.tables != nil {
		s.tables.Root().Walk(func(key []byte, table *Table) bool { return !yield(CatalogueID(key), table) })
	}
}

// All yields the triples by predicate, subject and object.
func (s Set) All(yield func(dict.Triple) bool) {
	for predicate, table := range s.Tables {
		for _, p := range table.Sorted(BySubject) {
			if !yield(BySubject.Triple(predicate, p)) {
				return
			}
		}
	}
}

// Match yields the triples that agree with pattern, in which dict.None
// matches every term.
func (s Set) Match(pattern dict.Triple) iter.Seq[dict.Triple] {
	return func(yield func(dict.Triple) bool) {
		r := Matching(pattern.S, pattern.O)
		scan := func(predicate dict.ID, table *Table) bool {
			return table.Spans(r, func(span []Pair) bool {
				for _, p := range span {
					if !yield(r.Order.Triple(predicate, p)) {
						return false
					}
				}
				return true
			})
		}
		if pattern.P == dict.None {
			s.Tables(scan)
		} else {
			scan(pattern.P, s.Table(pattern.P))
		}
	}
}

// Mentions yields the triples that have id in any position, some of them twice.
func (s Set) Mentions(id dict.ID) iter.Seq[dict.Triple] {
	return func(yield func(dict.Triple) bool) {
		for _, pattern := range [...]dict.Triple{{P: id}, {S: id}, {O: id}} {
			for t := range s.Match(pattern) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

// Put returns s with the table of one predicate replaced.
func (s Set) Put(predicate dict.ID, table *Table) Set {
	old := s.Table(predicate)
	if old == table {
		return s
	}
	if s.tables == nil {
		s.tables = iradix.New[*Table]()
	}
	if table == nil {
		s.tables, _, _ = s.tables.Delete(CatalogueKey(predicate))
	} else {
		s.tables, _, _ = s.tables.Insert(CatalogueKey(predicate), table)
	}
	s.size += table.Len() - old.Len()
	return s
}

// Map replaces every table by what change makes of it.
func (s Set) Map(change func(predicate dict.ID, table *Table) *Table) Set {
	result := s
	for predicate, table := range s.Tables {
		result = result.Put(predicate, change(predicate, table))
	}
	return result
}

// With adds triples, none of which s may hold. It costs what fresh costs.
func (s Set) With(fresh Set) Set {
	if s.size == 0 {
		return fresh
	}
	for predicate, table := range fresh.Tables {
		s = s.Put(predicate, s.Table(predicate).With(table))
	}
	return s
}

// Without deletes triples, all of which s must hold. It costs what held costs.
func (s Set) Without(held Set) Set {
	for predicate, table := range held.Tables {
		s = s.Put(predicate, s.Table(predicate).Without(table))
	}
	return s
}

// Minus returns the triples of s that other lacks. It costs what s costs.
func (s Set) Minus(other Set) Set {
	if other.size == 0 {
		return s
	}
	return s.Map(func(predicate dict.ID, table *Table) *Table { return table.Minus(other.Table(predicate)) })
}

// Intersect returns the triples in both sets. It costs what s costs.
func (s Set) Intersect(other Set) Set {
	return s.Map(func(predicate dict.ID, table *Table) *Table {
		return table.Minus(table.Minus(other.Table(predicate)))
	})
}

// Union returns the triples in either set. It costs what the smaller costs.
func (s Set) Union(other Set) Set {
	if s.size < other.size {
		s, other = other, s
	}
	return s.With(other.Minus(s))
}

// Filter returns the triples that keep accepts.
func (s Set) Filter(keep func(dict.Triple) bool) Set {
	return s.Map(func(predicate dict.ID, table *Table) *Table {
		return table.Filter(func(p Pair) bool { return keep(BySubject.Triple(predicate, p)) })
	})
}

// Rename returns the image of s under a map of terms.
func (s Set) Rename(rename func(dict.ID) dict.ID) Set {
	var b Builder
	for t := range s.All {
		b.Add(dict.Triple{S: rename(t.S), P: rename(t.P), O: rename(t.O)})
	}
	return b.Set()
}

// Legal returns the triples that standard RDF can express.
func (s Set) Legal() Set {
	return s.Map(func(predicate dict.ID, table *Table) *Table {
		if !predicate.IsIRI() {
			return nil
		}
		return table.Filter(func(p Pair) bool { return !p.Key().IsLiteral() })
	})
}
