package xsd

import (
	"strings"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// datatype numbers the supported datatypes. A canonical literal has the first
// recognized one that holds its value, so their order must never change.
type datatype uint8

const (
	xsdString datatype = iota
	rdfLangString
	xsdBoolean
	xsdInteger
	xsdDecimal
	xsdLong
	xsdInt
	xsdShort
	xsdByte
	xsdNonNegativeInteger
	xsdPositiveInteger
	xsdUnsignedLong
	xsdUnsignedInt
	xsdUnsignedShort
	xsdUnsignedByte
	xsdNonPositiveInteger
	xsdNegativeInteger
	xsdFloat
	xsdDouble
	xsdDateTime
	xsdDateTimeStamp
	xsdDate
	xsdTime
	xsdGYear
	xsdGYearMonth
	xsdGMonth
	xsdGMonthDay
	xsdGDay
	xsdDuration
	xsdYearMonthDuration
	xsdDayTimeDuration
	xsdNormalizedString
	xsdToken
	xsdNMTOKEN
	xsdName
	xsdNCName
	xsdLanguage
	xsdHexBinary
	xsdBase64Binary
	xsdAnyURI
	rdfXMLLiteral
	rdfPlainLiteral
	datatypeCount
)

// family groups the datatypes that are read by the same code.
type family uint8

const (
	texts family = iota
	taggedTexts
	booleans
	decimals
	floats
	moments
	durations
	hexOctets
	base64Octets
	uris
	fragments
	plainTexts
)

const inXSD = "<" + term.XSD

var definitions = [datatypeCount]struct {
	spelling string
	family   family
}{
	xsdString:             {term.XSDString, texts},
	rdfLangString:         {term.LangString, taggedTexts},
	xsdBoolean:            {inXSD + "boolean>", booleans},
	xsdInteger:            {inXSD + "integer>", decimals},
	xsdDecimal:            {inXSD + "decimal>", decimals},
	xsdLong:               {inXSD + "long>", decimals},
	xsdInt:                {inXSD + "int>", decimals},
	xsdShort:              {inXSD + "short>", decimals},
	xsdByte:               {inXSD + "byte>", decimals},
	xsdNonNegativeInteger: {inXSD + "nonNegativeInteger>", decimals},
	xsdPositiveInteger:    {inXSD + "positiveInteger>", decimals},
	xsdUnsignedLong:       {inXSD + "unsignedLong>", decimals},
	xsdUnsignedInt:        {inXSD + "unsignedInt>", decimals},
	xsdUnsignedShort:      {inXSD + "unsignedShort>", decimals},
	xsdUnsignedByte:       {inXSD + "unsignedByte>", decimals},
	xsdNonPositiveInteger: {inXSD + "nonPositiveInteger>", decimals},
	xsdNegativeInteger:    {inXSD + "negativeInteger>", decimals},
	xsdFloat:              {inXSD + "float>", floats},
	xsdDouble:             {inXSD + "double>", floats},
	xsdDateTime:           {inXSD + "dateTime>", moments},
	xsdDateTimeStamp:      {inXSD + "dateTimeStamp>", moments},
	xsdDate:               {inXSD + "date>", moments},
	xsdTime:               {inXSD + "time>", moments},
	xsdGYear:              {inXSD + "gYear>", moments},
	xsdGYearMonth:         {inXSD + "gYearMonth>", moments},
	xsdGMonth:             {inXSD + "gMonth>", moments},
	xsdGMonthDay:          {inXSD + "gMonthDay>", moments},
	xsdGDay:               {inXSD + "gDay>", moments},
	xsdDuration:           {inXSD + "duration>", durations},
	xsdYearMonthDuration:  {inXSD + "yearMonthDuration>", durations},
	xsdDayTimeDuration:    {inXSD + "dayTimeDuration>", durations},
	xsdNormalizedString:   {inXSD + "normalizedString>", texts},
	xsdToken:              {inXSD + "token>", texts},
	xsdNMTOKEN:            {inXSD + "NMTOKEN>", texts},
	xsdName:               {inXSD + "Name>", texts},
	xsdNCName:             {inXSD + "NCName>", texts},
	xsdLanguage:           {inXSD + "language>", texts},
	xsdHexBinary:          {inXSD + "hexBinary>", hexOctets},
	xsdBase64Binary:       {inXSD + "base64Binary>", base64Octets},
	xsdAnyURI:             {inXSD + "anyURI>", uris},
	rdfXMLLiteral:         {"<" + term.RDF + "XMLLiteral>", fragments},
	rdfPlainLiteral:       {"<" + term.RDF + "PlainLiteral>", plainTexts},
}

// lookup finds a datatype by the spelling of its IRI.
func lookup(spelling string) (datatype, bool) {
	name, isXSD := strings.CutPrefix(spelling, inXSD)
	if !isXSD {
		for _, d := range [...]datatype{rdfLangString, rdfXMLLiteral, rdfPlainLiteral} {
			if spelling == definitions[d].spelling {
				return d, true
			}
		}
		return 0, false
	}
	for d := range datatypeCount {
		if known := definitions[d].spelling; len(known) == len(spelling) && known[len(inXSD):] == name {
			return d, true
		}
	}
	return 0, false
}

func (d datatype) family() family { return definitions[d].family }
func (d datatype) term() rdf.Term { return rdf.Term(term.Spelled(definitions[d].spelling)) }

// mask is a set of supported datatypes. Unlike in [Types], bit d is datatype d.
type mask uint64

func (d datatype) bit() mask       { return 1 << d }
func (m mask) has(d datatype) bool { return m&d.bit() != 0 }

// bitIf returns the set of d alone, or the empty set.
func (d datatype) bitIf(condition bool) mask {
	if condition {
		return d.bit()
	}
	return 0
}
