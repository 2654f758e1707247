package engine

import (
	"context"
	"io"
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Dataset is an immutable default graph and any number of named graphs, which
// share their blank nodes. The zero Dataset is empty.
type Dataset graph.Dataset

func (d *Dataset) inner() *graph.Dataset { return (*graph.Dataset)(d) }

// Read merges documents into a dataset: graphs of one name are united, and
// blank nodes of different documents stay apart.
func Read(ctx context.Context, sources ...parser.Source) (*Dataset, error) {
	d, err := graph.Load(ctx, &dict.Dict{}, 0, innerSources(sources)...)
	if err != nil {
		return nil, err
	}
	return (*Dataset)(d), nil
}

func innerSources(sources []parser.Source) []formats.Source {
	inner := make([]formats.Source, len(sources))
	for i, source := range sources {
		inner[i] = formats.Source(source)
	}
	return inner
}

// Len returns the number of quads.
func (d *Dataset) Len() int { return d.inner().Len() }

// Default returns the default graph.
func (d *Dataset) Default() *Graph { return (*Graph)(d.inner().Default()) }

// Named returns the graph of the given name, and whether there is one.
func (d *Dataset) Named(name rdf.Term) (*Graph, bool) {
	unnamed := d.inner().Default()
	id := unnamed.Terms().Find(name)
	triples, found := d.inner().Graph(id)
	if id == dict.None || !found {
		return &Graph{}, false
	}
	return (*Graph)(unnamed.WithTriples(triples)), true
}

// Names yields the names of the named graphs.
func (d *Dataset) Names() iter.Seq[rdf.Term] {
	return func(yield func(rdf.Term) bool) {
		for name := range d.inner().Graphs {
			if name != dict.None && !yield(d.inner().Default().Terms().Term(name)) {
				return
			}
		}
	}
}

// Union returns the triples of all graphs as one graph.
func (d *Dataset) Union() *Graph { return (*Graph)(d.inner().Union()) }

// All yields every quad, graph by graph.
func (d *Dataset) All() iter.Seq[rdf.Quad] {
	return func(yield func(rdf.Quad) bool) {
		terms := d.inner().Default().Terms()
		for name, triples := range d.inner().Graphs {
			for t := range triples.All {
				if !yield(terms.Triple(t).In(terms.Term(name))) {
					return
				}
			}
		}
	}
}

// Write writes d. [parser.Auto] means N-Triples, or N-Quads if there are named
// graphs. Those two formats write generalized triples as they are; whatever a
// format cannot express is an error.
func (d *Dataset) Write(ctx context.Context, w io.Writer, format parser.Format) error {
	return formats.Write(ctx, w, formats.Format(format), d.inner().Output())
}
