package rdfc

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
)

// spelling returns a term as canonical N-Quads has it. That differs from the
// dictionary only in literals with U+FFFE or U+FFFF, which XML lacks.
func spelling(terms *dict.Dict, id dict.ID) string {
	text := terms.Text(id)
	if !id.IsLiteral() || !mayNeedEscape(text) {
		return text
	}
	end := strings.LastIndexByte(text, '"')
	return strings.ReplaceAll(strings.ReplaceAll(text[:end], "\uFFFE", `\uFFFE`), "\uFFFF", `\uFFFF`) + text[end:]
}

func mayNeedEscape(text string) bool {
	return strings.Contains(text, "\uFFFE") || strings.Contains(text, "\uFFFF")
}

func appendLine(text []byte, q dict.Quad, spell func(dict.ID) string) []byte {
	for _, id := range [...]dict.ID{q.S, q.P, q.O, q.G} {
		if id != dict.None {
			text = append(append(text, spell(id)...), ' ')
		}
	}
	return append(text, ".\n"...)
}

// Write writes a result of [Canonicalize] as canonical N-Quads.
func Write(ctx context.Context, w io.Writer, sorted *graph.Dataset) error {
	out := sorted.Output()
	respelled := false
	for _, text := range out.Terms.Since(0) {
		respelled = respelled || mayNeedEscape(text)
	}
	spell := out.Terms.Text
	if respelled {
		spell = func(id dict.ID) string { return spelling(out.Terms, id) }
	}
	buffer := bufio.NewWriterSize(w, 1<<16)
	var held [][]byte // escapes can reorder the lines of one subject
	flush := func() error {
		slices.SortFunc(held, bytes.Compare)
		_, err := buffer.Write(bytes.Join(held, nil))
		held = held[:0]
		return err
	}
	var subject dict.ID
	for piece := range out.Quads {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, q := range piece {
			var err error
			if respelled {
				if q.S != subject {
					subject, err = q.S, flush()
				}
				held = append(held, appendLine(nil, q, spell))
			} else {
				_, err = buffer.Write(appendLine(buffer.AvailableBuffer(), q, spell))
			}
			if err != nil {
				return err
			}
		}
	}
	if err := flush(); err != nil {
		return err
	}
	return buffer.Flush()
}
