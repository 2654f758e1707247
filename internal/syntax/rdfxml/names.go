package rdfxml

import (
	"strings"

	"github.com/tacit/tacit/internal/term"
)

// rdfName returns what follows the RDF namespace in the IRI of an XML name, or nil.
func rdfName(space string, local []byte) []byte {
	rest, found := strings.CutPrefix(space, term.RDF)
	switch {
	case !found:
		return nil
	case rest == "":
		return local
	}
	return append([]byte(rest), local...)
}

// isSyntaxName reports whether rdf:name is part of the syntax or withdrawn,
// and so names neither a class nor a property.
func isSyntaxName(name string) bool {
	switch name {
	case "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype",
		"Description", "li", "aboutEach", "aboutEachPrefix", "bagID":
		return true
	}
	return false
}

// isReserved reports whether XML keeps a prefix or attribute name for itself.
func isReserved[T term.Bytes](name T) bool {
	return len(name) >= len("xml") && name[0]|0x20 == 'x' && name[1]|0x20 == 'm' && name[2]|0x20 == 'l'
}

// forbiddenAt returns the index of the first byte that no IRI may hold, or -1.
func forbiddenAt[T term.Bytes](text T) int {
	for i := range len(text) {
		if term.ForbiddenInIRI(text[i]) {
			return i
		}
	}
	return -1
}
