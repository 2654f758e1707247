package xsd

import (
	"slices"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Samples returns one canonical literal for each non-zero result that
// [Set.TypesOf] can give, in a fixed order. So datatypes share a value exactly
// when some sample has them all.
func (s *Set) Samples() []rdf.Term {
	samples := []rdf.Term{rdf.LangLiteral("a", "en")}
	var seen []mask
	for _, l := range witnesses() {
		if holders := l.holders(s.recognized); holders != 0 && !slices.Contains(seen, holders) {
			seen = append(seen, holders)
			samples = append(samples, rdf.Term(term.Spelled(string(l.appendCanonical(nil, holders)))))
		}
	}
	return samples
}

// witnesses returns a value from each region into which the supported
// datatypes, rdf:langString apart, cut the values.
func witnesses() []literal {
	var all []literal
	add := func(primitive datatype, forms ...string) {
		for _, escaped := range forms {
			all = append(all, literal{escaped, primitive})
		}
	}
	add(xsdString, "a", "_", ":", "1", "a b", " ", `\n`)
	add(xsdBoolean, "true")
	add(xsdDecimal, "0", "1", "-1", "0.5")
	for _, r := range integerRanges { // going away from zero, a new region begins just outside a range
		if r.least != nil {
			add(xsdDecimal, "-"+multiplyAdd(r.least.whole, 1, "1"))
		}
		if r.most != nil {
			add(xsdDecimal, multiplyAdd(r.most.whole, 1, "1"))
		}
	}
	add(xsdFloat, "0")
	add(xsdDouble, "0")
	add(xsdDateTime, "2000-01-01T00:00:00Z", "2000-01-01T00:00:00")
	add(xsdDate, "2000-01-01")
	add(xsdTime, "00:00:00")
	add(xsdGYear, "2000")
	add(xsdGYearMonth, "2000-01")
	add(xsdGMonth, "--01")
	add(xsdGMonthDay, "--01-01")
	add(xsdGDay, "---01")
	add(xsdDuration, "PT0S", "P1M", "P1D", "P1M1D")
	add(xsdHexBinary, "00")
	add(xsdBase64Binary, "AA==")
	add(xsdAnyURI, "urn:example:a")
	add(rdfXMLLiteral, "<a></a>")
	return all
}
