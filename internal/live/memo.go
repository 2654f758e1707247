package live

import (
	"context"
	"sync"

	"github.com/tacit/tacit/internal/work"
)

// memos holds what was computed from one version, by the type of the result.
type memos struct{ sync.Map }

// Derive returns the one T of a version, and computes it if nobody has.
func Derive[T any](ctx context.Context, v *Version, compute func() (*T, error)) (*T, error) {
	key := (*T)(nil)
	entry, found := v.derived.Load(key)
	if !found {
		entry, _ = v.derived.LoadOrStore(key, work.NewLazy[*T]())
	}
	return entry.(*work.Lazy[*T]).Get(ctx, compute)
}
