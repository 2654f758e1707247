package canon

import (
	"context"
	"crypto"
	"crypto/sha256"
	"crypto/sha512"
	"fmt"
	"io"
	"iter"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/rdfc"
	"github.com/tacit/tacit/rdf"
)

// DefaultWorkLimit is the limit that applies without [WithWorkLimit].
const DefaultWorkLimit = 4_000_000

// HashOption changes how a canonical form or a hash is computed.
type HashOption struct {
	apply func(*hashSettings)
}

type hashSettings struct {
	hash    crypto.Hash
	maxWork int64
}

// WithHash chooses [crypto.SHA256], the default, or [crypto.SHA384]. RDFC-1.0
// orders blank nodes by hashes, so the choice changes their labels too.
func WithHash(hash crypto.Hash) HashOption {
	return HashOption{func(s *hashSettings) { s.hash = hash }}
}

// WithWorkLimit sets how many steps may be spent beyond those that the size of
// the input gives for free. More give an error that matches [engine.ErrLimit].
func WithWorkLimit(steps int64) HashOption {
	return HashOption{func(s *hashSettings) { s.maxWork = steps }}
}

func hashSettingsOf(options []HashOption) (hashSettings, error) {
	s := hashSettings{crypto.SHA256, DefaultWorkLimit}
	for _, option := range options {
		if option.apply != nil {
			option.apply(&s)
		}
	}
	if s.hash != crypto.SHA256 && s.hash != crypto.SHA384 {
		return s, fmt.Errorf("%v is not supported: use SHA-256 or SHA-384", s.hash)
	}
	if s.maxWork < 0 {
		return s, fmt.Errorf("the work limit %d is negative", s.maxWork)
	}
	return s, nil
}

// Form is the canonical form of a graph or dataset under the W3C's RDFC-1.0.
type Form struct {
	sorted  *graph.Dataset
	input   *dict.Dict
	nodes   []dict.ID // of input, in the order of their labels
	options rdfc.Options
}

// Canonicalize returns the RDFC-1.0 form of g, which must be standard RDF. Very
// symmetric graphs meet the work limit; [Isomorphic] and [Relabel] have none.
func Canonicalize(ctx context.Context, g *engine.Graph, options ...HashOption) (*Form, error) {
	return CanonicalizeDataset(ctx, g.Dataset(), options...)
}

// CanonicalizeDataset is [Canonicalize] for a dataset. It leaves out empty graphs.
func CanonicalizeDataset(ctx context.Context, d *engine.Dataset, options ...HashOption) (*Form, error) {
	settings, err := hashSettingsOf(options)
	if err != nil {
		return nil, err
	}
	data := (*graph.Dataset)(d)
	f := &Form{input: data.Default().Terms(), options: rdfc.Options{NewHash: sha256.New, MaxWork: settings.maxWork}}
	if settings.hash == crypto.SHA384 {
		f.options.NewHash = sha512.New384
	}
	if f.sorted, f.nodes, err = rdfc.Canonicalize(ctx, data, f.options); err != nil {
		return nil, err
	}
	return f, nil
}

// Dataset returns the statements with their canonical labels.
func (f *Form) Dataset() *engine.Dataset { return (*engine.Dataset)(f.sorted) }

// Labels yields each blank node of the input with its canonical label, from
// _:c14n0 on. Among symmetric nodes, the order of the input decides.
func (f *Form) Labels() iter.Seq2[rdf.Term, rdf.Term] {
	return func(yield func(rdf.Term, rdf.Term) bool) {
		for place, node := range f.nodes {
			if !yield(f.input.Term(node), rdfc.Label(place)) {
				return
			}
		}
	}
}

// Write writes the canonical N-Quads.
func (f *Form) Write(ctx context.Context, w io.Writer) error { return rdfc.Write(ctx, w, f.sorted) }
