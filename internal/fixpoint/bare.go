package fixpoint

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/rules"
)

// Rules returns the rules that s is closed under.
func (s *State) Rules() *rules.Set { return s.program.Rules }

// Bare returns the closure of the empty graph under the rules of s, without its
// schemas and over a dictionary of its own.
func (s *State) Bare(ctx context.Context) (*State, error) {
	config := s.program.Config
	config.Schemas = nil
	return Start(ctx, config, &dict.Dict{}, s.program.factScope)
}
