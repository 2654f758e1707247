package results

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// jsonEncoder writes a row on each line. The strings of canonical N-Triples
// are also strings of JSON.
type jsonEncoder struct {
	keys    [][]byte
	started bool
}

func (e *jsonEncoder) head(dst []byte, variables []rdf.Term) []byte {
	dst = append(dst, `{"head":{"vars":[`...)
	for i, v := range variables {
		if i > 0 {
			dst = append(dst, ',')
		}
		e.keys = append(e.keys, term.AppendQuoted(nil, v.Value()))
		dst = append(dst, e.keys[i]...)
	}
	return append(dst, `]},"results":{"bindings":[`...)
}

func (e *jsonEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	if e.started {
		dst = append(dst, ',')
	}
	e.started = true
	dst = append(dst, "\n{"...)
	opened := len(dst)
	for i, t := range row {
		if t == rdf.Any {
			continue
		}
		if len(dst) > opened {
			dst = append(dst, ',')
		}
		d := describe(t)
		dst = append(append(append(dst, e.keys[i]...), `:{"type":"`...), d.kind...)
		dst = term.AppendQuoted(append(dst, `","value":`...), d.value)
		if d.language != "" {
			dst = term.AppendQuoted(append(dst, `,"xml:lang":`...), d.language)
		}
		if d.datatype != "" {
			dst = term.AppendQuoted(append(dst, `,"datatype":`...), d.datatype)
		}
		dst = append(dst, '}')
	}
	return append(dst, '}'), nil
}

func (*jsonEncoder) tail(dst []byte) []byte { return append(dst, "\n]}}\n"...) }

type jsonDocument struct {
	Head struct {
		Vars []string `json:"vars"`
	} `json:"head"`
	Results struct {
		Bindings []map[string]jsonTerm `json:"bindings"`
	} `json:"results"`
	Boolean *bool `json:"boolean"`
}

type jsonTerm struct {
	Type     string  `json:"type"`
	Value    *string `json:"value"`
	Language string  `json:"xml:lang"`
	Datatype string  `json:"datatype"`
}

func readJSON(body []byte) (*algebra.Values, *bool, error) {
	var doc jsonDocument
	if err := json.Unmarshal(body, &doc); err != nil {
		if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("byte %d: %w", fault.Offset, err)
		}
		return nil, nil, err
	}
	if (doc.Boolean == nil) == (doc.Results.Bindings == nil) {
		return nil, nil, errNoAnswer
	}
	if doc.Boolean != nil {
		return nil, doc.Boolean, nil
	}
	values, columns, err := newValues(doc.Head.Vars, len(doc.Results.Bindings))
	if err != nil {
		return nil, nil, err
	}
	for i, bindings := range doc.Results.Bindings {
		for _, name := range slices.Sorted(maps.Keys(bindings)) {
			t := bindings[name]
			if t.Value == nil {
				return nil, nil, fmt.Errorf("result %d: the term of %q has no value", i+1, name)
			}
			if err := (describedTerm{t.Type, *t.Value, t.Language, t.Datatype}).bind(values.Rows[i], columns, name); err != nil {
				return nil, nil, fmt.Errorf("result %d: %w", i+1, err)
			}
		}
	}
	return values, nil, nil
}
