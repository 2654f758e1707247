package testkit

import (
	"fmt"
	"slices"
)

// WithoutOWL drops owl-rl from regimes, for tests of what is defined only up to RDFS.
func WithoutOWL[R fmt.Stringer](regimes []R) []R {
	return slices.DeleteFunc(slices.Clone(regimes), func(r R) bool { return r.String() == "owl-rl" })
}
