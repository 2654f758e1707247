package w3c

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/rdf"
)

// Node is a term of a manifest, from which its properties can be followed.
// A missing value is a Node whose Term is rdf.Any, and has no properties.
type Node struct {
	Term     rdf.Term
	manifest *manifest
}

// All returns the values of the property with the given IRI, in written order.
func (n Node) All(property string) []Node {
	var values []Node
	predicate := rdf.IRI(property)
	for _, t := range n.manifest.about[n.Term] {
		if t.P == predicate {
			values = append(values, Node{t.O, n.manifest})
		}
	}
	return values
}

// Get returns the first value of a property.
func (n Node) Get(property string) Node {
	if values := n.All(property); len(values) > 0 {
		return values[0]
	}
	return Node{rdf.Any, n.manifest}
}

// Types returns the IRIs of the node's types.
func (n Node) Types() []string {
	var types []string
	for _, class := range n.All(rdf.Type.Value()) {
		types = append(types, class.Term.Value())
	}
	return types
}

// Is reports whether the node has the type with the given IRI.
func (n Node) Is(class string) bool { return slices.Contains(n.Types(), class) }

// List returns the members of the list that begins at the node.
func (n Node) List() []Node {
	var members []Node
	for seen := map[rdf.Term]bool{rdf.Nil: true, rdf.Any: true}; !seen[n.Term]; n = n.Get(rdf.Rest.Value()) {
		seen[n.Term] = true
		members = append(members, n.Get(rdf.First.Value()))
	}
	return members
}

// Path returns the local file that the node names, or "" if it names none.
func (n Node) Path() string {
	location := n.Term.Value()
	if base := n.manifest.assumedBase; base != "" && strings.HasPrefix(location, base) {
		location = iri.Resolve(n.manifest.iri, location[len(base):])
	}
	parsed, err := url.Parse(location)
	if n.Term.Kind() != rdf.KindIRI || err != nil || parsed.Scheme != "file" {
		return ""
	}
	if afterSlash := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(afterSlash) != "" {
		return filepath.FromSlash(afterSlash)
	}
	return filepath.FromSlash(parsed.Path)
}

// Base returns the base IRI for reading the node's file: its place under the
// manifest's mf:assumedTestBase, or else its own IRI.
func (n Node) Base() string {
	name, inFolder := strings.CutPrefix(n.Term.Value(), iri.Resolve(n.manifest.iri, "."))
	if !inFolder || n.manifest.assumedBase == "" {
		return n.Term.Value()
	}
	return iri.Resolve(n.manifest.assumedBase, name)
}
