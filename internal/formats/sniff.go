package formats

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

var errHTML = errors.New("the input is an HTML page, not RDF; if it was downloaded, check the address")

func errOtherSyntax(name string) error {
	return fmt.Errorf("the input is %s, which is not supported; save it as RDF/XML or Turtle", name)
}

// sniff returns RDFXML or JSONLD if text starts like them, and an error if it
// starts like a syntax that is not supported. Otherwise it returns Auto, having
// looked no further than the first statement.
func sniff(text *lookahead) (Format, error) {
	start := text.skipWhile(0, isSpace)
	switch {
	case text.has(start, "<") && startsMarkup(text, start):
		return RDFXML, checkRoot(text, start)
	case startsJSON(text, start):
		return JSONLD, nil
	}
	for text.has(start, "#") {
		start = text.skipWhile(start, func(c byte) bool { return c != '\n' && c != '\r' })
		start = text.skipWhile(start, isSpace)
	}
	for _, keyword := range [...]string{"Prefix", "Ontology"} {
		if !text.has(start, keyword) {
			continue
		}
		switch end := start + len(keyword); {
		case text.has(text.skipWhile(end, isSpace), "("):
			return Auto, errOtherSyntax("OWL functional syntax")
		case text.has(end, ":"):
			return Auto, errOtherSyntax("OWL Manchester syntax")
		}
	}
	return Auto, nil
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

func isXMLNameByte(c byte) bool {
	return c >= utf8.RuneSelf || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' ||
		c == ':' || c == '_' || c == '-' || c == '.'
}

// xmlName returns the name at offset, which may be empty, and its end.
func xmlName(text *lookahead, offset int) (name string, end int) {
	if end = text.skipWhile(offset, isXMLNameByte); end == offset {
		return "", end
	}
	return string(text.held[offset:end]), end
}

// startsJSON tells JSON from a TriG graph and from a Turtle blank node.
func startsJSON(text *lookahead, start int) bool {
	next := func(offset int) int { return text.skipWhile(offset+1, isSpace) }
	switch text.at(start) {
	case '{':
		return text.has(next(start), `"`)
	case '[':
		inner := next(start)
		return text.has(inner, "{") || text.has(inner, "]") && !text.reaches(next(inner)) && text.err != nil
	default:
		return false
	}
}

// startsMarkup tells XML and HTML from an IRI, which has no spaces.
func startsMarkup(text *lookahead, start int) bool {
	if text.has(start, "<!--") {
		return true
	}
	if text.has(start, "<?") || text.has(start, "<!") {
		_, end := xmlName(text, start+len("<?"))
		return text.skipWhile(end, isSpace) > end
	}
	name, end := xmlName(text, start+len("<"))
	if strings.EqualFold(name, "html") && text.has(end, ">") {
		return true
	}
	attribute, end := xmlName(text, text.skipWhile(end, isSpace))
	if name == "" || attribute == "" {
		return false
	}
	end = text.skipWhile(end, isSpace)
	if !text.has(end, "=") {
		return false
	}
	quote := text.at(text.skipWhile(end+1, isSpace))
	return quote == '"' || quote == '\'' || strings.EqualFold(name, "html")
}

// checkRoot refuses XML whose root element shows that it is not RDF/XML.
func checkRoot(text *lookahead, offset int) error {
	for {
		offset = text.skipWhile(offset, func(c byte) bool { return c != '<' })
		switch {
		case text.has(offset, "<!--"):
			offset = text.skipPast(offset+len("<!--"), "-->")
		case text.has(offset, "<?"):
			offset = text.skipPast(offset, "?>")
		case text.has(offset, "<!"):
			keyword, end := xmlName(text, offset+len("<!"))
			root, _ := xmlName(text, text.skipWhile(end, isSpace))
			if strings.EqualFold(keyword, "doctype") && strings.EqualFold(root, "html") {
				return errHTML
			}
			offset = endOfTag(text, offset)
		case text.has(offset, "<"):
			name, _ := xmlName(text, offset+len("<"))
			end := endOfTag(text, offset)
			return checkRootTag(name, string(text.held[offset:end]))
		default:
			return nil
		}
	}
}

// endOfTag finds the ">" of a tag or declaration, or the "[" of an internal subset.
func endOfTag(text *lookahead, offset int) int {
	for text.reaches(offset) {
		switch c := text.held[offset]; c {
		case '>', '[':
			return offset
		case '"', '\'':
			offset = text.skipPast(offset+1, string(c))
		default:
			offset++
		}
	}
	return offset
}

func checkRootTag(name, tag string) error {
	has := func(part string) bool { return strings.Contains(tag, part) }
	switch {
	case strings.EqualFold(name, "html"):
		return errHTML
	case name == "TriX":
		return errOtherSyntax("TriX")
	// An owl:Ontology can also be the root of RDF/XML, but then it has rdf:about.
	case name == "Ontology" && has(term.OWL) && !has(":about"), strings.HasSuffix(name, "Ontology") && has("ontologyIRI"):
		return errOtherSyntax("OWL/XML")
	default:
		return nil
	}
}
