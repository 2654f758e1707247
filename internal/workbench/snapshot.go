package workbench

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// snapshot is the one version of a reasoner that a request reads.
type snapshot struct {
	*live.Version
	regime   closure.Regime
	terms    *dict.Dict
	equals   alias.Classes
	prefixes prefixList
}

func snapshotOf(ctx context.Context, r *closure.Reasoner) (snapshot, error) {
	v := (*live.Engine)(r.Engine).Current()
	terms := v.State.Terms()
	chosen, err := live.Derive(ctx, v, func() (*prefixList, error) { return choosePrefixes(v.Closure().Prefixes(), terms), nil })
	if err != nil {
		return snapshot{}, err
	}
	return snapshot{v, r.Regime(), terms, v.State.Aliased().Classes(), *chosen}, ctx.Err()
}

func (s snapshot) owl(name string) dict.ID { return s.terms.Find(rdf.IRI(term.OWL + name)) }

// stored returns the pairs of a predicate, over representatives of equal terms.
func (s snapshot) stored(predicate rdf.Term) *store.Table {
	return s.State.Stored().Table(s.equals.Representative(s.terms.Find(predicate)))
}

// find returns the number of a term that is written as in Turtle.
func (s snapshot) find(text string) (dict.ID, error) {
	parsed, err := grammar.ParseTriple("term", "_:s a "+text, s.prefixes)
	if err != nil {
		return dict.None, fmt.Errorf("%w: %q is not an <IRI>, a name with a known prefix, a blank node or a literal", ErrBadRequest, text)
	}
	id := s.terms.Find(parsed.O)
	if id == dict.None {
		return id, fmt.Errorf("%w: the data does not mention %s", ErrNotFound, parsed.O)
	}
	return id, nil
}

// builtIn reports whether a spelling is that of an IRI of RDF, RDFS, XSD or OWL.
func builtIn(spelling string) bool {
	return slices.ContainsFunc([]string{term.RDF, term.RDFS, term.XSD, term.OWL}, func(namespace string) bool {
		return strings.HasPrefix(spelling, "<") && strings.HasPrefix(spelling[1:], namespace)
	})
}

const defaultLimit, maxLimit = 50, 1000

// paged returns the part of items that the parameters offset and limit ask for.
func paged[T any](items []T, params url.Values) ([]T, error) {
	offset, err := number(params, "offset", 0)
	if err != nil {
		return nil, err
	}
	limit, err := number(params, "limit", defaultLimit)
	if err != nil {
		return nil, err
	}
	items = items[min(offset, len(items)):]
	return items[:min(limit, maxLimit, len(items))], nil
}

func number(params url.Values, name string, absent int) (int, error) {
	if !params.Has(name) {
		return absent, nil
	}
	n, err := strconv.Atoi(params.Get(name))
	if err != nil || n < 0 {
		return 0, fmt.Errorf("%w: %s must be a whole number from 0, not %q", ErrBadRequest, name, params.Get(name))
	}
	return n, nil
}
