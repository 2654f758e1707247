package nquads

import (
	"bytes"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// This file is the fast path. It guesses where a term ends and looks those
// bytes up: the batch holds only canonical spellings, so a hit proves the
// guess. A miss that is plainly canonical is added as it stands, and all else
// is left to respell.go.

// Classes of bytes, as bits.
const (
	specialInIRI = 1 << iota
	specialInString
	beyondASCII
)

var byteClass = func() (table [256]uint8) {
	for c := range table {
		if term.ForbiddenInIRI(byte(c)) {
			table[c] |= specialInIRI
		}
		if term.NeedsEscape(byte(c)) {
			table[c] |= specialInString
		}
		if c >= utf8.RuneSelf {
			table[c] |= beyondASCII
		}
	}
	return table
}()

// plain reports whether text is UTF-8 without a byte of the special class.
func plain(text []byte, special uint8) bool {
	var seen uint8
	rest, class := text, &byteClass
	for ; len(rest) >= 8; rest = rest[8:] {
		seen |= class[rest[0]] | class[rest[1]] | class[rest[2]] | class[rest[3]] |
			class[rest[4]] | class[rest[5]] | class[rest[6]] | class[rest[7]]
	}
	for _, c := range rest {
		seen |= class[c]
	}
	return seen&special == 0 && (seen&beyondASCII == 0 || utf8.Valid(text))
}

// canonicalIRI takes text that runs from "<" to ">".
func canonicalIRI(text []byte) bool {
	return plain(text[1:len(text)-1], specialInIRI) && term.HasScheme(text[1:])
}

func (s *scanner) iri() syntax.Local {
	rest := s.text[s.pos:]
	if written := rest[:bytes.IndexByte(rest, '>')+1]; len(written) > 0 {
		hash := dict.Hash(written)
		local := s.batch.Find(written, hash)
		if local == 0 && canonicalIRI(written) {
			local = s.batch.Add(written, hash)
		}
		if local != 0 {
			s.pos += len(written)
			return local
		}
	}
	s.spelling = s.spelling[:0]
	if !s.respellIRI() {
		return 0
	}
	return s.batch.Intern(s.spelling)
}

func (s *scanner) literal() syntax.Local {
	rest := s.text[s.pos:]
	if quoted, length := guessLiteral(rest); length > 0 {
		written := rest[:length]
		hash := dict.Hash(written)
		local := s.batch.Find(written, hash)
		if local == 0 && plain(written[1:quoted-1], specialInString) && canonicalSuffix(written[quoted:]) {
			local = s.batch.Add(written, hash)
		}
		if local != 0 {
			s.pos += length
			return local
		}
	}
	start := s.pos
	if !s.respellLiteral() {
		return 0
	}
	if len(s.spelling) > syntax.MaxTermBytes {
		s.fail(start, syntax.OverLimit("this term"))
		return 0
	}
	return s.batch.Intern(s.spelling)
}

// guessLiteral returns the length of the literal that begins text, without
// and with its tag or datatype, supposing it to be canonical; or zeros.
func guessLiteral(text []byte) (quoted, length int) {
	closing := bytes.IndexByte(text[1:], '"')
	if closing < 0 {
		return 0, 0
	}
	quoted = closing + len(`""`)
	suffix := text[quoted:]
	switch {
	case bytes.HasPrefix(suffix, []byte("@")):
		return quoted, quoted + 1 + tagLength(suffix[1:])
	case bytes.HasPrefix(suffix, []byte("^^<")):
		if end := bytes.IndexByte(suffix, '>'); end >= 0 {
			return quoted, quoted + end + 1
		}
		return 0, 0
	}
	for _, c := range suffix {
		if c == '@' || c == '^' {
			return 0, 0
		}
		if c != ' ' && c != '\t' {
			break
		}
	}
	return quoted, quoted
}

func tagLength(text []byte) int {
	for i, c := range text {
		if letter := c | 0x20; (letter < 'a' || letter > 'z') && (c < '0' || c > '9') && c != '-' {
			return i
		}
	}
	return len(text)
}

func canonicalSuffix(suffix []byte) bool {
	switch {
	case len(suffix) == 0:
		return true
	case suffix[0] == '@':
		return term.ValidLanguage(suffix[1:]) && !bytes.ContainsFunc(suffix, isUpper)
	default:
		datatype := suffix[len("^^"):]
		return canonicalIRI(datatype) && string(datatype) != term.XSDString
	}
}

func isUpper(r rune) bool { return r >= 'A' && r <= 'Z' }

func (s *scanner) blank() syntax.Local {
	if !s.at("_:") {
		s.fail(s.pos, `expected "_:" to begin a blank node`)
		return 0
	}
	s.pos += len("_:")
	start := s.pos
	if first, _ := s.nameRune(start); !term.IsNameStart(first) {
		s.expected("a blank node label")
		return 0
	}
	// The position trails behind dots, as a label cannot end with one.
	for end := start; ; {
		r, size := s.nameRune(end)
		if end += size; term.IsNameChar(r) {
			s.pos = end
		} else if r != '.' {
			break
		}
	}
	s.spelling = s.blanks.AppendWritten(s.spelling[:0], s.text[start:s.pos])
	return s.batch.Intern(s.spelling)
}

// nameRune decodes the character at offset. For an invalid or missing one it
// gives NUL, since U+FFFD is allowed in names.
func (s *scanner) nameRune(offset int) (r rune, size int) {
	if r, size = utf8.DecodeRune(s.text[offset:]); r == utf8.RuneError && size <= 1 {
		return 0, 0
	}
	return r, size
}
