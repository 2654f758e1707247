// Package workload generates the inputs of benchmarks. The same arguments
// always give the same triples in the same order.
package workload

import (
	"bufio"
	"io"
	"iter"
	"strconv"

	"github.com/tacit/tacit/rdf"
)

// Chain yields n rdfs:subClassOf links in a row, and one instance of the lowest
// class. Its closure under rhodf has (n+1)(n+2)/2 triples.
func Chain(n int) iter.Seq[rdf.Triple] {
	const namespace = "http://example.org/chain/"
	class := func(i int) rdf.Term { return rdf.IRI(namespace + "C" + strconv.Itoa(i)) }
	return func(yield func(rdf.Triple) bool) {
		for i := range n {
			if !yield(rdf.Triple{S: class(i), P: rdf.SubClassOf, O: class(i + 1)}) {
				return
			}
		}
		yield(rdf.Triple{S: rdf.IRI(namespace + "instance"), P: rdf.Type, O: class(0)})
	}
}

// WriteNTriples writes the triples one to a line.
func WriteNTriples(w io.Writer, triples iter.Seq[rdf.Triple]) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	for t := range triples {
		if _, err := buffered.WriteString(t.String() + "\n"); err != nil {
			return err
		}
	}
	return buffered.Flush()
}
