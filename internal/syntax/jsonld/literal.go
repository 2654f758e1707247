package jsonld

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/tacit/tacit/internal/term"
)

const xsdDouble = "<" + term.XSD + "double>"

// literal spells a value object. RDF 1.1 has no place for its @direction.
func (e *emitter) literal(value object) spelling {
	var datatype spelling
	switch name, ok := value["@type"].(string); {
	case name == "@json":
		return typed(string(e.shield.appendCanonical(nil, value["@value"])), rdfTerm("JSON").text)
	case ok:
		if datatype = e.resource(name); datatype.fault != nil {
			return datatype
		}
	case value["@type"] != nil:
		return e.bad("@type", "the %s of a value must be one IRI")
	}
	var lexical string
	implied := term.XSDString
	switch content := value["@value"].(type) {
	case string:
		lexical = e.shield.text(content)
	case bool:
		lexical, implied = strconv.FormatBool(content), "<"+term.XSD+"boolean>"
	case json.Number:
		lexical, implied = spellNumber(string(content), datatype.text == xsdDouble)
	default:
		return e.bad("@value", "%s must be a string, a number or a boolean")
	}
	if covered, ok := value["@language"].(string); ok {
		tag := e.shield.text(covered)
		if !term.ValidLanguage(tag) {
			return e.bad(tag, "%.80q is not a language tag")
		}
		return spelling{text: string(term.AppendQuoted(nil, lexical)) + "@" + strings.ToLower(tag)}
	}
	if datatype.text != "" {
		return typed(lexical, datatype.text)
	}
	return typed(lexical, implied)
}

func typed(lexical, datatype string) spelling {
	text := term.AppendQuoted(nil, lexical)
	if datatype != term.XSDString {
		text = append(append(text, "^^"...), datatype...)
	}
	return spelling{text: string(text)}
}

// spellNumber returns the lexical form and datatype of a JSON number. An
// integer keeps every digit, and a double as many as tell it from all others.
func spellNumber(text string, asDouble bool) (lexical, datatype string) {
	const integerBound = 1e21 // from here on, JSON-LD makes doubles of whole numbers
	const integer = "<" + term.XSD + "integer>"
	value, _ := strconv.ParseFloat(text, 64) // checked by the parser
	if !asDouble && value == 0 {
		return "0", integer
	}
	if !asDouble && value == math.Trunc(value) && math.Abs(value) <= integerBound {
		// A hundred characters bound the cost, and are far more than 21 digits need.
		exact := new(big.Rat).SetFloat64(value)
		if len(text) <= 100 {
			exact.SetString(text)
		}
		if exact.IsInt() && exact.Num().CmpAbs(new(big.Rat).SetFloat64(integerBound).Num()) < 0 {
			return exact.Num().String(), integer
		}
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'E', -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power), xsdDouble
}

// appendCanonical appends a covered value in the canonical JSON of RFC 8785.
func (s *shield) appendCanonical(dst []byte, value any) []byte {
	switch value := value.(type) {
	case nil:
		return append(dst, "null"...)
	case string:
		return appendString(dst, s.text(value))
	case json.Number:
		number, _ := value.Float64() // checked by the parser
		if number == 0 {
			return append(dst, '0')
		}
		text, _ := json.Marshal(number) // cannot fail on a finite number
		return append(dst, text...)
	case array:
		dst = append(dst, '[')
		for i, item := range value {
			if i > 0 {
				dst = append(dst, ',')
			}
			dst = s.appendCanonical(dst, item)
		}
		return append(dst, ']')
	case object:
		keys := slices.DeleteFunc(sortedKeys(value), func(key string) bool { return value[key] == failedSet })
		slices.SortFunc(keys, func(a, b string) int {
			return slices.Compare(utf16.Encode([]rune(s.text(a))), utf16.Encode([]rune(s.text(b))))
		})
		dst = append(dst, '{')
		for i, key := range keys {
			if i > 0 {
				dst = append(dst, ',')
			}
			dst = s.appendCanonical(append(appendString(dst, s.text(key)), ':'), value[key])
		}
		return append(dst, '}')
	}
	return fmt.Append(dst, value)
}

// appendString appends text as a JSON string with the fewest escapes.
func appendString(dst []byte, text string) []byte {
	dst = append(dst, '"')
	for i := range len(text) {
		if c := text[i]; c >= ' ' && c != '"' && c != '\\' {
			dst = append(dst, c)
		} else if short := strings.IndexByte("\t\b\n\r\f\"\\", c); short >= 0 {
			dst = append(dst, '\\', `tbnrf"\`[short])
		} else {
			dst = fmt.Appendf(dst, `\u%04x`, c)
		}
	}
	return append(dst, '"')
}
