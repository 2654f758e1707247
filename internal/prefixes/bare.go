package prefixes

import (
	"regexp"

	"github.com/tacit/tacit/internal/term"
)

// bareForms holds Turtle's productions for literals without quotes, by the
// datatype that each gives.
var bareForms = map[string]*regexp.Regexp{
	"<" + term.XSD + "boolean>": regexp.MustCompile(`^(true|false)$`),
	"<" + term.XSD + "integer>": regexp.MustCompile(`^[+-]?\d+$`),
	"<" + term.XSD + "decimal>": regexp.MustCompile(`^[+-]?\d*\.\d+$`),
	"<" + term.XSD + "double>":  regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)[eE][+-]?\d+$`),
}

func readsBackBare(lexical, datatype string) bool {
	form, ok := bareForms[datatype]
	return ok && form.MatchString(lexical)
}
