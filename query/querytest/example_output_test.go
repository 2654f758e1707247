package querytest_test

import (
	"fmt"
	"testing"

	"github.com/tacit/tacit/query/querytest"
)

func ExampleContained() {
	t := new(testing.T) // in a test, use its own t
	const (
		prefix       = "PREFIX : <http://example.org/>\n"
		grandparents = prefix + "SELECT ?x { ?x :child ?y . ?y :child ?z }"
		parents      = prefix + "SELECT ?x { ?x :child ?y }"
	)
	fmt.Println(querytest.Contained(t, grandparents, parents))
	// Output: true
}
