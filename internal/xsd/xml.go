package xsd

import (
	"strings"

	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

const xmlSpace = " \t\n"

// fragment reads XML 1.0 content and respells it, so that two spellings agree
// exactly when their normalized DOM fragments are equal. encoding/xml cannot
// serve: it accepts ill-formed tags and does not normalize attribute values.
type fragment struct {
	rest       string
	out        []byte
	open       []element
	namespaces map[string][]string // the bindings of each prefix, innermost last
}

// canonicalXML returns the unescaped canonical form of well-balanced, self-contained XML.
func canonicalXML(escaped string) (canonical []byte, ok bool) {
	text := term.Unescape(escaped)
	if !isText(escaped) || strings.ContainsFunc(text, func(r rune) bool { return !xmlscan.IsChar(r) }) {
		return nil, false
	}
	f := fragment{
		rest:       strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"),
		namespaces: map[string][]string{"xml": {xmlNamespace}},
	}
	for f.rest != "" {
		if !f.node() {
			return nil, false
		}
	}
	return f.out, len(f.open) == 0
}

func (f *fragment) node() bool {
	switch {
	case f.skip("<!--"):
		comment, closed := f.until("--")
		f.write("<!--", comment, "-->")
		return closed && f.skip(">")
	case f.skip("<![CDATA["):
		data, closed := f.until("]]>")
		f.write("<![CDATA[", data, "]]>")
		return closed
	case f.skip("<?"):
		return f.instruction()
	case f.skip("</"):
		name := f.name()
		f.skipSpace()
		return f.skip(">") && f.endElement(name)
	case f.skip("<"):
		return f.startElement()
	default:
		return f.text()
	}
}

func (f *fragment) text() bool {
	raw, _, _ := strings.Cut(f.rest, "<")
	f.rest = f.rest[len(raw):]
	text, ok := resolveReferences(raw)
	f.out = appendXMLEscaped(f.out, text, "&<>\r")
	return ok && !strings.Contains(raw, "]]>")
}

func (f *fragment) instruction() bool {
	target := f.name()
	spaced := f.skipSpace()
	data, closed := f.until("?>")
	f.write("<?", target)
	if data != "" {
		f.write(" ", data)
	}
	f.write("?>")
	return closed && isNCName(target) && !strings.EqualFold(target, "xml") && (spaced || data == "")
}

func (f *fragment) skip(prefix string) (found bool) {
	f.rest, found = strings.CutPrefix(f.rest, prefix)
	return found
}

func (f *fragment) skipSpace() (found bool) {
	before := len(f.rest)
	f.rest = strings.TrimLeft(f.rest, xmlSpace)
	return len(f.rest) < before
}

func (f *fragment) until(end string) (text string, found bool) {
	text, f.rest, found = strings.Cut(f.rest, end)
	return text, found
}

func (f *fragment) name() string {
	name := f.rest[:nameCharsLength(f.rest)]
	f.rest = f.rest[len(name):]
	return name
}

func (f *fragment) write(parts ...string) {
	for _, part := range parts {
		f.out = append(f.out, part...)
	}
}
