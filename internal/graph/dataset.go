package graph

import (
	iradix "github.com/hashicorp/go-immutable-radix/v2"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
)

// Dataset is an immutable default graph and named graphs over one dictionary.
// The zero Dataset is empty.
type Dataset struct {
	unnamed      Graph
	named        *iradix.Tree[store.Set]
	namedTriples int
}

// Default returns the default graph, which also has the terms and prefixes.
func (d *Dataset) Default() *Graph { return &d.unnamed }

// Len returns the number of quads.
func (d *Dataset) Len() int { return d.unnamed.triples.Len() + d.namedTriples }

// Graph returns the triples of a named graph, or for dict.None of the default
// graph, and whether there is such a graph.
func (d *Dataset) Graph(name dict.ID) (store.Set, bool) {
	switch {
	case name == dict.None:
		return d.unnamed.Triples(), true
	case d.named == nil:
		return store.Set{}, false
	}
	return d.named.Get(store.CatalogueKey(name))
}

// Graphs yields the default graph, as dict.None, and then the named ones.
func (d *Dataset) Graphs(yield func(dict.ID, store.Set) bool) {
	if yield(dict.None, d.unnamed.Triples()) && d.named != nil {
		d.named.Root().Walk(func(key []byte, triples store.Set) bool { return !yield(store.CatalogueID(key), triples) })
	}
}

// Put returns d with one graph added or replaced.
func (d *Dataset) Put(name dict.ID, triples store.Set) *Dataset {
	next := *d
	if name == dict.None {
		next.unnamed.triples = alias.Plain(triples)
		return &next
	}
	if next.named == nil {
		next.named = iradix.New[store.Set]()
	}
	var old store.Set
	next.named, old, _ = next.named.Insert(store.CatalogueKey(name), triples)
	next.namedTriples += triples.Len() - old.Len()
	return &next
}

// With returns d over an extension of its dictionary, and with other prefixes.
func (d *Dataset) With(terms *dict.Dict, prefixes []syntax.Prefix) *Dataset {
	next := *d
	next.unnamed.terms, next.unnamed.prefixes = terms, prefixes
	return &next
}

// Union returns the triples of all graphs as one graph.
func (d *Dataset) Union() *Graph {
	var all store.Set
	for _, triples := range d.Graphs {
		all = all.Union(triples)
	}
	return d.unnamed.WithTriples(all)
}

// pieceSize is how many quads a writer gets at a time.
const pieceSize = 4096

// Output returns d for a writer: graph by graph, and predicate by predicate,
// unless d comes from Sorted.
func (d *Dataset) Output() syntax.Output {
	if d.unnamed.sorted {
		return d.sortedOutput()
	}
	quads := func(yield func([]dict.Quad) bool) {
		piece := make([]dict.Quad, 0, min(pieceSize, d.Len()))
		for name, triples := range d.Graphs {
			for t := range triples.All {
				if piece = append(piece, dict.Quad{S: t.S, P: t.P, O: t.O, G: name}); len(piece) == pieceSize {
					if !yield(piece) {
						return
					}
					piece = piece[:0]
				}
			}
		}
		if len(piece) > 0 {
			yield(piece)
		}
	}
	return syntax.Output{Terms: d.unnamed.Terms(), Quads: quads, Count: d.Len(), Prefixes: d.unnamed.prefixes}
}
