package canon

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/url"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

const genid = "/.well-known/genid/"

// skolemPrefix returns the start of the Skolem IRIs of an authority.
func skolemPrefix(authority string) (string, error) {
	prefix := strings.TrimSuffix(strings.TrimSuffix(authority, "/")+"/", genid)
	prefix = strings.TrimSuffix(prefix, "/") + genid
	parsed, err := url.Parse(prefix)
	if err != nil || parsed.Host == "" || parsed.Path != genid || rdf.IRI(prefix).Validate() != nil {
		return "", fmt.Errorf("the authority %q is not a scheme and a host, such as https://example.org", authority)
	}
	return prefix, nil
}

// Skolemize replaces each blank node by an IRI below an authority such as
// "https://example.org". The IRI depends only on the node's component and its
// place in it, so an edit elsewhere leaves it alone. No two nodes get the same
// IRI, and none gets one that the dataset uses. The result is written sorted.
func Skolemize(ctx context.Context, data *engine.Dataset, authority string) (*engine.Dataset, error) {
	prefix, err := skolemPrefix(authority)
	if err != nil {
		return nil, err
	}
	d := (*graph.Dataset)(data)
	components, err := label.Components(ctx, d)
	if err != nil {
		return nil, err
	}
	r, copies := newRenaming(d), map[[sha256.Size]byte]int{}
	for _, component := range components {
		digest := sha256.Sum256([]byte(component.Key()))
		for taken := true; taken; copies[digest]++ {
			taken = false
			for place, node := range component.Nodes {
				name := sha256.Sum256(fmt.Appendf(nil, "%x %d %d", digest, copies[digest], place))
				id := r.terms.Intern(rdf.IRI(fmt.Sprintf("%s%x", prefix, name[:16])))
				r.to[node.Index()], taken = id, taken || r.uses(id)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return r.apply(ctx)
}

// Unskolemize replaces the Skolem IRIs of an authority, or of any if it is "",
// by new blank nodes. An IRI that is used as a predicate stays.
func Unskolemize(ctx context.Context, data *engine.Dataset, authority string) (*engine.Dataset, error) {
	var wanted string
	if authority != "" {
		var err error
		if wanted, err = skolemPrefix(authority); err != nil {
			return nil, err
		}
	}
	d := (*graph.Dataset)(data)
	r, predicates := newRenaming(d), map[dict.ID]bool{}
	for _, triples := range d.Graphs {
		for predicate := range triples.Tables {
			predicates[predicate] = true
		}
	}
	fresh := graph.FreshBlanks(r.terms, "s")
	for id := range r.used.All {
		if !id.IsIRI() || predicates[id] {
			continue
		}
		host, name, _ := strings.Cut(d.Default().Terms().Term(id).Value(), genid)
		if name != "" && (wanted == host+genid || wanted == "" && strings.Count(host, "/") == 2) {
			r.to[id.Index()] = fresh()
		}
	}
	return r.apply(ctx)
}

// renaming replaces terms of a dataset by others that it does not use.
type renaming struct {
	data  *graph.Dataset
	terms *dict.Builder
	used  store.Bits
	to    []dict.ID // by index; dict.None keeps the term
}

func newRenaming(d *graph.Dataset) *renaming {
	terms := d.Default().Terms()
	r := &renaming{d, terms.Extend(), store.NewBits(terms), make([]dict.ID, terms.Len()+1)}
	for name, triples := range d.Graphs {
		if r.used.AddTerms(triples); name != dict.None {
			r.used.Add(name)
		}
	}
	return r
}

func (r *renaming) uses(id dict.ID) bool { return id.Index() < len(r.to) && r.used.Has(id) }

func (r *renaming) rename(id dict.ID) dict.ID {
	if to := r.to[id.Index()]; to != dict.None {
		return to
	}
	return id
}

func (r *renaming) apply(ctx context.Context) (*engine.Dataset, error) {
	terms, err := r.terms.Dict()
	if err != nil {
		return nil, err
	}
	renamed := graph.New(terms, store.Set{}, r.data.Default().Prefixes()).Dataset()
	for name, triples := range r.data.Graphs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		renamed = renamed.Put(r.rename(name), triples.Rename(r.rename))
	}
	if renamed, err = renamed.Sorted(ctx, nil); err != nil {
		return nil, err
	}
	return (*engine.Dataset)(renamed.With(renamed.Default().Terms(), r.data.Default().Prefixes())), nil
}
