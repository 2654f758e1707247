package xsd

import (
	"strings"

	"github.com/tacit/tacit/internal/term"
)

// splitPlain reads an rdf:PlainLiteral: a text, "@", and a language tag or nothing.
func splitPlain(escaped string) (text, language string, ok bool) {
	at := strings.LastIndexByte(escaped, '@')
	if at < 0 {
		return "", "", false
	}
	text, language = escaped[:at], escaped[at+1:]
	return text, language, isText(text) && (language == "" || term.ValidLanguage(language))
}

// taggedHolders are the datatypes that hold a text with a language tag.
const taggedHolders mask = 1<<rdfLangString | 1<<rdfPlainLiteral

func plainHolders(escaped string, wanted mask) mask {
	switch text, language, ok := splitPlain(escaped); {
	case !ok:
		return 0
	case language == "":
		return textHolders(text, wanted) | rdfPlainLiteral.bit()
	}
	return taggedHolders
}

// appendPlain spells a well-typed rdf:PlainLiteral as an xsd:string or an rdf:langString.
func appendPlain(dst []byte, escaped string) []byte {
	text, language, _ := splitPlain(escaped)
	dst = append(append(append(dst, '"'), text...), '"')
	if language == "" {
		return dst
	}
	return append(append(dst, '@'), strings.ToLower(language)...)
}
