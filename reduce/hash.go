package reduce

import (
	"context"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/profile"
)

// Hash returns the [canon.Hash] of the [NormalForm] of r, which all equivalent
// graphs share. It depends on the regime, rules, schema and datatypes of r, and
// stays the same between releases.
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func Hash(ctx context.Context, r *closure.Reasoner, options ...canon.HashOption) ([]byte, error) {
	if r.Regime() == closure.OWLRL {
		return nil, profile.Hashes
	}
	form, err := NormalForm(ctx, r)
	if err != nil {
		return nil, err
	}
	return canon.Hash(ctx, form, options...)
}
