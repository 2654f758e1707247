package nquads

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/turtle"
)

// sampleSize is how much text decides between a bad line and another syntax.
const sampleSize = 1 << 20

var errEndOfSample = errors.New("end of the sample")

// isTriG judges the text that begins with a line that is not N-Quads.
func (r *lenientReader) isTriG(ctx context.Context) bool {
	first := r.text[:lineLength(r.text[:min(len(r.text), sampleSize)])]
	skipped, reachesOn := len(first), reachesLaterLines(first)
	if r.scanner.namedGraph || r.judged > 0 && !reachesOn {
		return false
	}
	for len(r.text) <= sampleSize {
		if !r.fill(ctx) {
			break
		}
	}
	sample, end := r.text, io.EOF
	if len(sample) > sampleSize {
		sample, end = sample[:sampleSize], errEndOfSample
	}
	var found tally
	err := turtle.ReadTriG(ctx, &remainder{text: sample, end: end}, syntax.Document{Base: r.doc.Base}, &found)
	if err == nil || errors.Is(err, errEndOfSample) {
		return true
	}
	triples, quads, bad := countLines(sample[skipped:])
	if quads > 0 && triples+quads >= bad {
		r.scanner.namedGraph = true
		return false
	}
	if reachesOn || triples < bad || found.statements > 0 && triples == bad {
		return true
	}
	r.judged = len(sample)
	return false
}

// reachesLaterLines reports whether a line, as TriG, would change what later
// ones mean, so that skipping it alone could invent statements.
func reachesLaterLines(line []byte) bool {
	line = bytes.TrimSpace(line)
	start := bytes.ToLower(line[:min(len(line), len("prefix "))])
	for _, directive := range [...]string{"@", "prefix", "base", "graph"} {
		if bytes.HasPrefix(start, []byte(directive)) {
			return true
		}
	}
	if bytes.Contains(line, []byte(`"""`)) || bytes.Contains(line, []byte(`'''`)) {
		return true
	}
	var quoted, bracketed bool
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
		case c == '"' && !bracketed:
			quoted = !quoted
		case quoted:
		case c == '<' || c == '>':
			bracketed = c == '<'
		case !bracketed && (c == '{' || c == '[' || c == '(' || c == ';' || c == ','):
			return c == '{' || line[len(line)-1] != '.'
		}
	}
	return false
}

// countLines sorts the lines that are not blank or comments.
func countLines(text []byte) (triples, quads, bad int) {
	var batch syntax.Batch
	for len(text) > 0 {
		length, before := lineLength(text), len(batch.Statements)
		s := scanner{dialect: dialect{graphs: true}, text: text[:length], batch: &batch}
		switch {
		case !s.line():
			bad++
		case s.namedGraph:
			quads++
		case len(batch.Statements) > before:
			triples++
		}
		text = text[min(length+1, len(text)):]
	}
	return triples, quads, bad
}

// tally is a sink that only counts.
type tally struct{ statements int }

func (t *tally) Statements(batch *syntax.Batch) error {
	t.statements += len(batch.Statements)
	return nil
}

func (*tally) Prefix(syntax.Prefix) {}
