package rdfxml

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

var (
	// ErrNamedGraph is wrapped by the error for a named graph.
	ErrNamedGraph = errors.New("the RDF/XML format has no named graphs")
	// ErrGeneralized is wrapped by the error for a statement with a term in a
	// position that standard RDF forbids.
	ErrGeneralized = errors.New("the RDF/XML format has no generalized triples")
	// ErrInexpressible is wrapped by the error for a predicate or character
	// that the format has no way to write.
	ErrInexpressible = errors.New("the RDF/XML format cannot express")
)

// property is a statement without its subject.
type property struct{ predicate, object dict.ID }

// description is all that is said of one subject.
type description struct {
	subject    dict.ID
	class      dict.ID // the type that names the element, or dict.None
	properties []property
}

// collect checks every statement, and groups them by subject in order of first appearance.
func collect(ctx context.Context, out syntax.Output, names *namer) ([]description, error) {
	var all []description
	place := make([]int32, out.Terms.Len()+1) // in all, from 1
	checked := make([]bool, out.Terms.Len()+1)
	count := 0
	for piece := range out.Quads {
		for _, q := range piece {
			if count++; count%pollInterval == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if err := checkStatement(q, names, checked); err != nil {
				return nil, err
			}
			if place[q.S.Index()] == 0 {
				all = append(all, description{subject: q.S})
				place[q.S.Index()] = int32(len(all))
			}
			d := &all[place[q.S.Index()]-1]
			d.properties = append(d.properties, property{q.P, q.O})
		}
	}
	return all, ctx.Err()
}

func checkStatement(q dict.Quad, names *namer, checked []bool) error {
	terms, triple := names.terms, dict.Triple{S: q.S, P: q.P, O: q.O}
	switch {
	case !triple.Legal():
		return fmt.Errorf("%w; use N-Triples or N-Quads for %.400s", ErrGeneralized, terms.Triple(triple))
	case q.G != dict.None:
		return fmt.Errorf("%w; use TriG or N-Quads for %.200s", ErrNamedGraph, terms.Text(q.G))
	case names.name(q.P) == "":
		reason := "it does not end in an XML name"
		if name, found := strings.CutPrefix(terms.Term(q.P).Value(), term.RDF); found && isSyntaxName(name) {
			reason = "the syntax reserves that name"
		}
		return fmt.Errorf("%w the predicate %.200s, as %s; use Turtle or N-Triples", ErrInexpressible, terms.Text(q.P), reason)
	}
	for _, id := range [...]dict.ID{q.S, q.P, q.O} {
		if checked[id.Index()] {
			continue
		}
		checked[id.Index()] = true
		text := term.Unescape(terms.Text(id))
		if i := strings.IndexFunc(text, func(r rune) bool { return !xmlscan.IsChar(r) }); i >= 0 {
			r, _ := utf8.DecodeRuneInString(text[i:])
			return fmt.Errorf("%w the character %U in %.200s, as XML 1.0 forbids it; use Turtle or N-Triples", ErrInexpressible, r, terms.Text(id))
		}
	}
	return nil
}

// arrange sorts the properties with types first, drops duplicates, and takes
// out the first type that can name the element.
func (d *description) arrange(typ dict.ID, names *namer) {
	rank := func(p property) dict.ID {
		if p.predicate == typ {
			return dict.None
		}
		return p.predicate
	}
	slices.SortFunc(d.properties, func(a, b property) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.object, b.object))
	})
	d.properties = slices.Compact(d.properties)
	if i := slices.IndexFunc(d.properties, func(p property) bool { return p.predicate == typ && names.name(p.object) != "" }); i >= 0 {
		d.class = d.properties[i].object
		d.properties = slices.Delete(d.properties, i, i+1)
	}
}
