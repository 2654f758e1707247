package distributed

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Beam finds coders and functions on a worker by what was registered at start.
func init() {
	beam.RegisterCoder(reflect.TypeFor[rdf.Quad](), encodeQuad, decodeQuad)
	register.Emitter1[rdf.Quad]()
	register.Iter1[rdf.Quad]()
}

// encodeQuad joins the spellings with tabs. No spelling holds a tab or a line
// end, and unlike parsing, decoding keeps blank labels as they are.
func encodeQuad(q rdf.Quad) []byte {
	return []byte(spelling(q.S) + "\t" + spelling(q.P) + "\t" + spelling(q.O) + "\t" + spelling(q.G))
}

func decodeQuad(data []byte) (rdf.Quad, error) {
	terms := strings.Split(string(data), "\t")
	if len(terms) != 4 {
		return rdf.Quad{}, fmt.Errorf("%q is not an encoded quad", data)
	}
	return rdf.Quad{S: spelled(terms[0]), P: spelled(terms[1]), O: spelled(terms[2]), G: spelled(terms[3])}, nil
}

// spelling is empty for the name of the default graph.
func spelling(t rdf.Term) string { return term.Term(t).Text() }

func spelled(text string) rdf.Term { return rdf.Term(term.Spelled(text)) }
