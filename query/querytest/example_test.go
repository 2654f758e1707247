package querytest_test

import (
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/query/querytest"
)

func TestGrandparentsAreParents(t *testing.T) {
	const (
		prefix       = "PREFIX : <http://example.org/>\n"
		grandparents = prefix + "HEAD { ?x a :Parent } BODY { ?x :child ?y . ?y :child ?z }"
		parents      = prefix + "HEAD { ?p a :Parent } BODY { ?p :child ?c }"
	)
	querytest.Contained(t, grandparents, parents)
	querytest.NotContained(t, parents, grandparents)
}

func TestHeadsAreStaff(t *testing.T) {
	const prefix = "PREFIX : <http://example.org/>\nPREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n"
	schema := querytest.WithSchema(prefix + ":heads rdfs:domain :Staff .")

	querytest.Contained(t,
		prefix+"HEAD { ?x a :Invited } BODY { ?x :heads ?unit }",
		prefix+"HEAD { ?x a :Invited } BODY { ?x a :Staff }",
		schema, querytest.WithRegime(closure.RhoDF))
	querytest.Entails(t, prefix+":ann :heads :sales .", prefix+"[] a :Staff .", schema)
}
