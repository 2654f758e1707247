package xmlscan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

const (
	readSize = 64 << 10
	// lookBehind is how much text before a fault is kept for its excerpt.
	lookBehind = 256
)

// errShort says that the window ends within a token.
var errShort = errors.New("the token needs more input")

// window is the part of the document in memory. Its text holds only XML
// characters, with LF for every line end.
type window struct {
	ctx    context.Context
	source io.Reader
	name   string

	text      []byte
	unchecked int   // bytes after text that are a cut-off or forbidden character
	pos       int   // the start of the next token
	dropped   int64 // bytes before text
	afterCR   bool
	forbidden string // what is wrong with the character after text
	readErr   error

	mark, line, column int // a known position, which only moves forward
}

// Errorf returns an error at an offset of the current token.
func (w *window) Errorf(offset int, format string, args ...any) *syntax.Error {
	w.moveMark(min(offset, w.pos) - lookBehind)
	from, line, column := w.mark, w.line, w.column
	if start := w.runeStart(offset - lookBehind); start > from {
		from = start
		line, column = w.position(start)
	}
	return syntax.ErrorAt(w.name, w.text[from:len(w.text)+w.unchecked], offset-from, line, column, fmt.Sprintf(format, args...))
}

func (w *window) runeStart(offset int) int {
	for offset > 0 && offset < len(w.text) && !utf8.RuneStart(w.text[offset]) {
		offset--
	}
	return offset
}

func (w *window) position(offset int) (line, column int) {
	passed := w.text[w.mark:offset]
	if last := bytes.LastIndexByte(passed, '\n'); last >= 0 {
		return w.line + bytes.Count(passed, []byte{'\n'}), 1 + utf8.RuneCount(passed[last+1:])
	}
	return w.line, w.column + utf8.RuneCount(passed)
}

func (w *window) moveMark(offset int) {
	if offset = w.runeStart(offset); offset > w.mark {
		w.line, w.column = w.position(offset)
		w.mark = offset
	}
}

// fill doubles the unread text, so that scanning a long token again and again
// takes linear time. It returns io.EOF if there is no more.
func (w *window) fill() error {
	pending := len(w.text) - w.pos
	if pending > syntax.MaxTermBytes {
		return w.Errorf(w.pos, "this markup is longer than the limit of %d MiB", syntax.MaxTermBytes>>20)
	}
	wanted := max(1, min(pending, syntax.MaxTermBytes+1-pending))
	w.makeRoom(wanted + readSize)
	before := len(w.text)
	for len(w.text)-before < wanted && w.forbidden == "" && w.readErr == nil {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		end := len(w.text) + w.unchecked
		var n int
		n, w.readErr = w.source.Read(w.text[end:min(cap(w.text), end+readSize)])
		w.check(w.text[:end+n])
	}
	switch {
	case len(w.text) > before:
		return nil
	case w.forbidden != "":
		return w.Errorf(len(w.text), "%s", w.forbidden)
	}
	return w.readErr
}

func (w *window) makeRoom(room int) {
	w.moveMark(w.pos - lookBehind)
	kept, target := w.text[w.mark:len(w.text)+w.unchecked], w.text[:0]
	if cap(target) < len(kept)+room {
		target = make([]byte, 0, len(kept)+room+readSize)
	}
	w.text = append(target, kept...)[:len(kept)-w.unchecked]
	w.dropped += int64(w.mark)
	w.pos, w.mark = w.pos-w.mark, 0
}

// check extends text over the good characters of all, which begins with text.
func (w *window) check(all []byte) {
	from, to := len(w.text), len(w.text)
	for from < len(all) {
		end := from
		for end < len(all) && all[end]-' ' < utf8.RuneSelf-' ' {
			end++
		}
		if end == from {
			r, size := utf8.DecodeRune(all[from:])
			if r == '\r' || r == '\n' {
				if r == '\r' || !w.afterCR {
					all[to] = '\n'
					to++
				}
				from, w.afterCR = from+1, r == '\r'
				continue
			}
			if r == utf8.RuneError && size == 1 {
				if utf8.FullRune(all[from:]) || errors.Is(w.readErr, io.EOF) {
					w.forbidden = fmt.Sprintf("the byte 0x%02X is not UTF-8; name the file's encoding with --encoding", all[from])
				}
				break
			}
			if !IsChar(r) {
				w.forbidden = fmt.Sprintf("XML 1.0 does not allow the character %U", r)
				break
			}
			end += size
		}
		if to != from {
			copy(all[to:], all[from:end])
		}
		from, to, w.afterCR = end, to+end-from, false
	}
	w.text, w.unchecked = all[:to], copy(all[to:], all[from:])
}

// until returns the offset of the first end at or after from.
func (w *window) until(from int, end string) (int, error) {
	if i := bytes.Index(w.text[from:], []byte(end)); i >= 0 {
		return from + i, nil
	}
	return 0, errShort
}

func (w *window) has(offset int, word string) bool {
	return len(w.text)-offset >= len(word) && string(w.text[offset:offset+len(word)]) == word
}

func (w *window) skipSpace(offset int) int {
	for offset < len(w.text) && isSpace(w.text[offset]) {
		offset++
	}
	return offset
}
