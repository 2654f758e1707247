package workbench

import (
	"context"

	"github.com/tacit/tacit/internal/live"
)

const maxClashes = 100

type clash struct {
	Rule     string   `json:"rule"`
	Premises []triple `json:"premises"`
}

type clashList struct {
	Clashes []clash `json:"clashes"`
	// Cut means that there are more.
	Cut bool `json:"cut"`
}

func (s snapshot) clashes(ctx context.Context) (*clashList, error) {
	return live.Derive(ctx, s.Version, func() (*clashList, error) {
		list := &clashList{Clashes: []clash{}}
		for found, err := range s.State.Clashes(ctx) {
			if err != nil {
				return nil, err
			}
			if list.Cut = len(list.Clashes) == maxClashes; list.Cut {
				break
			}
			premises := []triple{}
			for _, t := range found.Premises {
				numbered, known := s.terms.FindTriple(t)
				premises = append(premises, triple{t.S.String(), t.P.String(), t.O.String(), known && s.State.IsAsserted(numbered)})
			}
			list.Clashes = append(list.Clashes, clash{found.Rule, premises})
		}
		return list, nil
	})
}
