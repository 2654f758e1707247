package xsd

import (
	"math/bits"
	"strconv"

	"github.com/tacit/tacit/internal/term"
)

// literal is a literal without a language tag. Its lexical form stays escaped
// as in a term: only texts and XML can hold a character that needs an escape,
// and the other datatypes refuse the backslash as they would that character.
type literal struct {
	escaped  string
	datatype datatype
}

// holders returns the wanted datatypes that hold the value of l, and none if l
// is ill-typed. The datatype of l must be wanted, unless it is a primitive one.
func (l literal) holders(wanted mask) mask {
	var all mask
	switch d := l.datatype; d.family() {
	case texts:
		all = textHolders(l.escaped, wanted) | rdfPlainLiteral.bit()
	case plainTexts:
		all = plainHolders(l.escaped, wanted)
	case taggedTexts: // has no value without a tag
	case booleans:
		_, ok := parseBoolean(l.escaped)
		all = d.bitIf(ok)
	case decimals:
		if value, ok := parseDecimal(l.escaped, d); ok {
			all = value.holders(wanted)
		}
	case floats:
		all = d.bitIf(isFloating(l.escaped))
	case moments:
		if value, ok := parseMoment(l.escaped, d); ok {
			all = value.holders()
		}
	case durations:
		if value, ok := parseDuration(l.escaped, d); ok {
			all = value.holders()
		}
	case hexOctets:
		all = d.bitIf(isHex(l.escaped))
	case base64Octets:
		all = d.bitIf(isBase64(l.escaped))
	case uris:
		all = d.bitIf(isText(l.escaped))
	case fragments:
		_, ok := canonicalXML(l.escaped)
		all = d.bitIf(ok)
	}
	if !all.has(l.datatype) {
		return 0
	}
	return all & wanted
}

// appendCanonical spells the value of a well-typed l as a term of the first of its holders.
func (l literal) appendCanonical(dst []byte, holders mask) []byte {
	if l.datatype == rdfPlainLiteral {
		return appendPlain(dst, l.escaped)
	}
	target := datatype(bits.TrailingZeros64(uint64(holders)))
	dst = append(l.appendLexical(append(dst, '"'), target), '"')
	if target == xsdString {
		return dst
	}
	return append(append(dst, "^^"...), definitions[target].spelling...)
}

func (l literal) appendLexical(dst []byte, target datatype) []byte {
	switch d := l.datatype; d.family() {
	case booleans:
		value, _ := parseBoolean(l.escaped)
		return strconv.AppendBool(dst, value)
	case decimals:
		value, _ := parseDecimal(l.escaped, d)
		return value.appendTo(dst)
	case floats:
		return appendFloat(dst, floatValue(l.escaped, d), d)
	case moments:
		value, _ := parseMoment(l.escaped, d)
		return value.appendTo(dst)
	case durations:
		value, _ := parseDuration(l.escaped, d)
		return value.appendTo(dst, target)
	case hexOctets:
		return appendHex(dst, l.escaped)
	case base64Octets:
		return append(dst, withoutSpaces(l.escaped)...)
	case fragments:
		fragment, _ := canonicalXML(l.escaped)
		quoted := term.AppendQuoted(nil, fragment)
		return append(dst, quoted[1:len(quoted)-1]...)
	default:
		return append(dst, l.escaped...)
	}
}

func parseBoolean(lexical string) (value, ok bool) {
	value = lexical == "true" || lexical == "1"
	return value, value || lexical == "false" || lexical == "0"
}
