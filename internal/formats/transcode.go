package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/tacit/tacit/internal/syntax"
)

// strictDecoder turns bytes into UTF-8 like a transform.Transformer, but stops
// with errUndefined at bytes that stand for no character.
type strictDecoder interface {
	Transform(dst, src []byte, atEOF bool) (written, read int, err error)
}

var errUndefined = errors.New("bytes that the encoding does not define")

// legacyDecoder takes the replacement character for the mark of a fault.
type legacyDecoder struct{ lax transform.Transformer }

func (d legacyDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = d.lax.Transform(dst, src, atEOF)
	if i := bytes.Index(dst[:written], []byte(string(utf8.RuneError))); i >= 0 {
		return i, read, errUndefined
	}
	return written, read, err
}

// wideDecoder reads UTF-16 and UTF-32, in which a replacement character can be
// part of the text.
type wideDecoder struct {
	width     int // bytes in a code unit
	bigEndian bool
}

func isWide(decoder strictDecoder) bool {
	_, wide := decoder.(wideDecoder)
	return wide
}

func (d wideDecoder) unit(src []byte) (r rune) {
	for i, b := range src[:d.width] {
		if d.bigEndian {
			i = d.width - 1 - i
		}
		r |= rune(b) << (8 * i)
	}
	return r
}

func (d wideDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for len(src)-read >= d.width {
		r, size := d.unit(src[read:]), d.width
		if d.width == 2 && utf16.IsSurrogate(r) {
			if size *= 2; len(src)-read < size {
				break
			}
			if pair := utf16.DecodeRune(r, d.unit(src[read+d.width:])); pair != utf8.RuneError {
				r = pair
			}
		}
		if !utf8.ValidRune(r) {
			return written, read, errUndefined
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	switch {
	case read == len(src):
		return written, read, nil
	case atEOF:
		return written, read, errUndefined
	default:
		return written, read, transform.ErrShortSrc
	}
}

// decodingError hides its position from the readers, which count lines their own way.
type decodingError struct{ fault *syntax.Error }

func (e decodingError) Error() string { return e.fault.Error() }

// exposeFault turns a decodingError into its *syntax.Error.
func exposeFault(err error) error {
	if hidden, ok := errors.AsType[decodingError](err); ok {
		return hidden.fault
	}
	return err
}

const transcodeBytes = 32 << 10

// transcoder reads through a strictDecoder, and locates its fault.
type transcoder struct {
	reader      io.Reader
	decoder     strictDecoder
	name, label string

	raw, text []byte // not yet decoded, and not yet read
	buffer    []byte // holds text
	readErr   error
	starved   bool // raw holds no whole character
	err       error

	line, column int // of the next character
	afterCR      bool
}

func newTranscoder(r io.Reader, decoder strictDecoder, name, label string) *transcoder {
	return &transcoder{
		reader: r, decoder: decoder, name: name, label: label, starved: true, line: 1, column: 1,
		raw: make([]byte, 0, transcodeBytes), buffer: make([]byte, 2*transcodeBytes),
	}
}

func (t *transcoder) Read(dst []byte) (int, error) {
	for len(t.text) == 0 {
		if t.err != nil {
			return 0, t.err
		}
		t.decodeMore()
	}
	n := copy(dst, t.text)
	t.text = t.text[n:]
	return n, nil
}

func (t *transcoder) decodeMore() {
	if t.starved && t.readErr == nil {
		var n int
		n, t.readErr = t.reader.Read(t.raw[len(t.raw):cap(t.raw)])
		t.raw = t.raw[:len(t.raw)+n]
	}
	written, read, err := t.decoder.Transform(t.buffer, t.raw, t.readErr == io.EOF) //nolint:errorlint // only a bare EOF is a clean end
	t.text, t.raw = t.buffer[:written], append(t.raw[:0], t.raw[read:]...)
	t.starved = !errors.Is(err, transform.ErrShortDst)
	t.advance()
	switch {
	case !t.starved:
	case err == nil, errors.Is(err, transform.ErrShortSrc):
		t.err = t.readErr
	default:
		advice := "name the right encoding with --encoding"
		if isWide(t.decoder) {
			advice = "a character is damaged or cut off"
		}
		fault := syntax.ErrorAt(t.name, t.text, written, 1, 1, fmt.Sprintf("the bytes here are not %s; %s", t.label, advice))
		fault.Line, fault.Column = t.line, t.column
		t.err = decodingError{fault}
	}
}

// advance moves the position past the text.
func (t *transcoder) advance() {
	for _, c := range t.text {
		switch {
		case c == '\n' && t.afterCR:
		case c == '\n', c == '\r':
			t.line, t.column = t.line+1, 1
		case utf8.RuneStart(c):
			t.column++
		}
		t.afterCR = c == '\r'
	}
}
