package fixpoint

import (
	"context"
	"iter"

	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/rdf"
)

// Clash is a reason why a graph is inconsistent.
type Clash struct {
	Rule     string
	Premises []rdf.Triple
}

// Clashes yields the reasons why s is inconsistent. They are found on demand,
// so closing a graph pays nothing for them.
func (s *State) Clashes(ctx context.Context) iter.Seq2[Clash, error] {
	if s.program.Theory != nil {
		return s.program.Theory.Clashes(ctx, s)
	}
	return s.Denials(ctx)
}

// Denials yields each match of a rule that concludes false.
func (s *State) Denials(ctx context.Context) iter.Seq2[Clash, error] {
	return func(yield func(Clash, error) bool) {
		evaluator := join.Evaluator{Terms: s.terms, Poll: ctx.Err}
		more := true
		for _, r := range s.program.denials {
			err := evaluator.Rows(r.whole, r.whole.Start(), s.Stored(), func(row join.Row) bool {
				clash := Clash{Rule: r.name}
				for _, a := range r.body.Atoms() {
					clash.Premises = append(clash.Premises, s.terms.Triple(row.Triple(a)))
				}
				more = yield(clash, nil)
				return more
			})
			if more && err != nil {
				yield(Clash{}, err)
			}
			if !more || err != nil {
				return
			}
		}
	}
}
