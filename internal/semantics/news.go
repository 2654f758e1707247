package semantics

import (
	"context"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/store"
)

// ClashAbout returns a match of a rule that concludes false, or a datatype
// clash of a term that news, a part of the closure, gives a type; or nil.
func ClashAbout(ctx context.Context, s *fixpoint.State, news store.Set) (*fixpoint.Clash, error) {
	for clash, err := range Of(s).clashesAbout(ctx, s, news) {
		return &clash, err
	}
	return nil, nil //nolint:nilnil // no clash is no error
}
