package engine

import "github.com/tacit/tacit/internal/work"

// ErrLimit is matched by every error that reports a size or work limit. The
// question that met it is undecided, and nothing has changed.
var ErrLimit = work.ErrLimit

// LimitError reports that a result would have more triples than its field
// Triples allows. It matches [ErrLimit].
type LimitError = work.LimitError
