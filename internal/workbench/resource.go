package workbench

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/rdf"
)

// maxListed bounds the triples that one request looks at and sorts.
const maxListed = 50_000

type triple struct {
	Subject   string `json:"subject"`
	Predicate string `json:"predicate"`
	Object    string `json:"object"`
	Asserted  bool   `json:"asserted"`
}

// resourcePage is a page of the triples that have a term in one role.
type resourcePage struct {
	Term    string   `json:"term"`
	Triples []triple `json:"triples"`
	// Total counts the triples of all pages, and Folded the trivial ones left out.
	Total  int `json:"total"`
	Folded int `json:"folded"`
	// Cut means that there are more triples than these two count.
	Cut bool `json:"cut"`
}

func (s snapshot) resource(ctx context.Context, params url.Values) (*resourcePage, error) {
	id, err := s.find(params.Get("term"))
	if err != nil {
		return nil, err
	}
	var pattern dict.Triple
	switch role := params.Get("role"); role {
	case "subject", "":
		pattern.S = id
	case "predicate":
		pattern.P = id
	case "object":
		pattern.O = id
	default:
		return nil, fmt.Errorf("%w: role must be subject, predicate or object, not %q", ErrBadRequest, role)
	}
	page := &resourcePage{Term: s.terms.Text(id)}
	listed := []triple{}
	full := func() bool {
		page.Cut = len(listed)+page.Folded >= maxListed
		return page.Cut || ctx.Err() != nil
	}
	for t := range s.State.Asserted().Match(pattern) {
		if full() {
			break
		}
		listed = append(listed, s.spell(t, true))
	}
	fold, trivial := params.Get("trivial") != "true", s.trivial()
	for t := range s.State.Aliased().Match(pattern) {
		if s.State.IsAsserted(t) {
			continue
		}
		if full() {
			break
		}
		if fold && trivial(t) {
			page.Folded++
		} else {
			listed = append(listed, s.spell(t, false))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortFunc(listed, readingOrder)
	page.Total = len(listed)
	page.Triples, err = paged(listed, params)
	return page, err
}

func (s snapshot) spell(t dict.Triple, asserted bool) triple {
	return triple{s.terms.Text(t.S), s.terms.Text(t.P), s.terms.Text(t.O), asserted}
}

// readingOrder puts types first, and within a predicate the asserted triples.
// Inferences about blank nodes come last: OWL restrictions make dozens of them.
func readingOrder(a, b triple) int {
	plain := func(t triple) bool { return t.Asserted || t.Subject[0] != '_' && t.Object[0] != '_' }
	if order := trueFirst(plain(a), plain(b)); order != 0 {
		return order
	}
	if a.Predicate != b.Predicate {
		typed := rdf.Type.String()
		return cmp.Or(trueFirst(a.Predicate == typed, b.Predicate == typed), strings.Compare(a.Predicate, b.Predicate))
	}
	return cmp.Or(trueFirst(a.Asserted, b.Asserted), strings.Compare(a.Subject, b.Subject), strings.Compare(a.Object, b.Object))
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// trivial returns a test for triples that would hold of any resource, class or
// property, and for those about literals, which no RDF syntax can write.
func (s snapshot) trivial() func(dict.Triple) bool {
	find := s.terms.Find
	typed, subClass := find(rdf.Type), find(rdf.SubClassOf)
	resource, thing, nothing := find(rdf.Resource), s.owl("Thing"), s.owl("Nothing")
	tops := []dict.ID{resource, thing, find(rdf.Class), find(rdf.Property)}
	reflexive := []dict.ID{subClass, find(rdf.SubPropertyOf), s.owl("sameAs"), s.owl("equivalentClass"), s.owl("equivalentProperty")}
	domainAndRange := []dict.ID{find(rdf.Domain), find(rdf.Range)}
	return func(t dict.Triple) bool {
		toTop := t.O == resource || t.O == thing
		return !t.Legal() ||
			t.S == t.O && slices.Contains(reflexive, t.P) ||
			t.P == typed && slices.Contains(tops, t.O) ||
			t.P == subClass && (toTop || t.S == nothing) ||
			toTop && slices.Contains(domainAndRange, t.P)
	}
}
