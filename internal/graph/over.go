package graph

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Over returns the graph of generalized triples, numbered over an extension of terms.
func Over(terms *dict.Dict, triples []rdf.Triple) (*Graph, error) {
	builder := terms.Extend()
	var set store.Builder
	for _, t := range triples {
		set.Add(builder.InternTriple(t))
	}
	terms, err := builder.Dict()
	return New(terms, set.Set(), nil), err
}
