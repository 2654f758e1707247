package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// decode returns the text of raw as UTF-8 without a byte-order mark. The
// encoding is the one that the first bytes show, else the source's, else that
// of an XML declaration. UTF-8 is passed on as it is, for the readers to check.
func decode(raw *lookahead, source Source) (*lookahead, error) {
	if _, known := decoderFor(source.encoding); !known {
		return nil, fmt.Errorf("unknown encoding %q; use a name such as utf-8, utf-16le, windows-1252 or shift_jis", source.encoding)
	}
	label := cmp.Or(takeMark(raw), wideEncoding(raw), source.encoding)
	if label == "" {
		label = declaredEncoding(raw)
	}
	decoder, known := decoderFor(label)
	switch {
	case !known:
		return nil, fmt.Errorf("%s: the XML declaration names the unknown encoding %q; give the right one with --encoding", source.Name(), label)
	case decoder == nil:
		return raw, nil
	default:
		return &lookahead{reader: newTranscoder(raw, decoder, source.Name(), label)}, nil
	}
}

// takeMark removes a byte-order mark and returns its encoding.
func takeMark(raw *lookahead) string {
	for _, m := range [...]struct{ mark, label string }{
		{"\xEF\xBB\xBF", "UTF-8"},
		{"\xFF\xFE\x00\x00", "UTF-32LE"},
		{"\x00\x00\xFE\xFF", "UTF-32BE"},
		{"\xFF\xFE", "UTF-16LE"},
		{"\xFE\xFF", "UTF-16BE"},
	} {
		if raw.has(0, m.mark) {
			for raw.has(0, m.mark) { // some programs add a mark to one that they did not notice
				raw.held = raw.held[len(m.mark):]
			}
			return m.label
		}
	}
	return ""
}

// wideEncoding goes by the zeros around the first character, which is ASCII in every format.
func wideEncoding(raw *lookahead) string {
	switch {
	case raw.has(0, "\x00\x00\x00") && raw.at(3) > 0:
		return "UTF-32BE"
	case raw.at(0) > 0 && raw.has(1, "\x00\x00\x00"):
		return "UTF-32LE"
	case raw.at(0) == 0 && raw.at(1) > 0:
		return "UTF-16BE"
	case raw.at(0) > 0 && raw.at(1) == 0:
		return "UTF-16LE"
	default:
		return ""
	}
}

// declaredEncoding returns the label in an XML declaration that is legible as ASCII.
func declaredEncoding(raw *lookahead) string {
	start := raw.skipWhile(0, isSpace)
	if !raw.has(start, "<?xml") {
		return ""
	}
	end := raw.skipPast(start, ">")
	match := regexp.MustCompile(`^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']`).FindSubmatch(raw.held[start:end])
	if match == nil {
		return ""
	}
	label := string(match[1])
	if decoder, _ := decoderFor(label); isWide(decoder) {
		return "" // the file was converted and its declaration was not
	}
	return label
}

// decoderFor knows the names of IANA and WHATWG and their informal spellings.
// The decoder for UTF-8 is nil.
func decoderFor(label string) (decoder strictDecoder, known bool) {
	label = strings.ToLower(strings.TrimSpace(label))
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(label)
	switch bare {
	case "", "utf8", "utf8sig", "utf8bom", "cp65001", "unicode11utf8":
		return nil, true
	case "utf16", "utf16be", "ucs2", "ucs2be", "iso10646ucs2":
		return wideDecoder{width: 2, bigEndian: true}, true
	case "utf16le", "ucs2le", "unicode":
		return wideDecoder{width: 2}, true
	case "utf32", "utf32be", "ucs4", "iso10646ucs4":
		return wideDecoder{width: 4, bigEndian: true}, true
	case "utf32le":
		return wideDecoder{width: 4}, true
	}
	spellings := []string{label, bare}
	for _, s := range [...]struct{ informal, formal string }{
		{"iso8859", "iso-8859-"}, {"windows", "windows-"}, {"win", "windows-"}, {"cp", "windows-"},
		{"ascii", "us-ascii"}, {"usascii", "us-ascii"}, {"macroman", "macintosh"}, {"cp932", "shift_jis"},
		{"shiftjis", "shift_jis"}, {"cp949", "euc-kr"}, {"cp950", "big5"}, {"euc", "euc-"}, {"koi8", "koi8-"},
	} {
		if rest, ok := strings.CutPrefix(bare, s.informal); ok {
			spellings = append(spellings, s.formal+rest)
		}
	}
	// IANA comes first, as WHATWG takes ASCII and Latin-1 for windows-1252.
	for _, spelling := range spellings {
		if encoding, err := ianaindex.IANA.Encoding(spelling); err == nil && encoding != nil {
			return legacyDecoder{encoding.NewDecoder()}, true
		}
	}
	for _, spelling := range spellings {
		if encoding, err := htmlindex.Get(spelling); err == nil {
			return legacyDecoder{encoding.NewDecoder()}, true
		}
	}
	return nil, false
}
