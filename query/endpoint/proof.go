package endpoint

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/prefixes"
)

func (x *exchange) serveProof() error {
	values, err := x.parameters("")
	if err != nil {
		return err
	}
	text, err := single(values, "triple")
	if err != nil {
		return err
	}
	declared := x.Reasoner.Graph().Prefixes()
	triple, err := grammar.ParseTriple("triple", text, append(prefixes.Standard(), declared...))
	if err != nil {
		return malformed(err)
	}
	spell, err := negotiate(x, []offer[func(*engine.Proof) string]{
		{"application/json", nil}, {plainText, (*engine.Proof).String}, {"text/vnd.graphviz", (*engine.Proof).DOT},
	})
	if err != nil {
		return err
	}
	proof, err := x.Reasoner.Explain(x.req.Context(), triple)
	switch {
	case errors.Is(err, engine.ErrNoProof):
		return fmt.Errorf("%s %w under %v", prefixes.New(declared).Triple(triple), engine.ErrNoProof, x.Reasoner.Regime())
	case err != nil:
		return err
	case spell == nil:
		return json.NewEncoder(x.out).Encode(proof)
	}
	_, err = io.WriteString(x.out, spell(proof))
	return err
}
