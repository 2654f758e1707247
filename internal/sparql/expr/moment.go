package expr

import (
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// momentFunction returns an accessor, which takes any date or time that has its field.
func momentFunction(name string) func(rdf.Term) rdf.Term {
	symbol, datatype := name[0], rdf.XSDInteger
	switch name {
	case "HOURS":
		symbol = 'h'
	case "MINUTES":
		symbol = 'm'
	case "SECONDS":
		symbol, datatype = 's', rdf.XSDDecimal
	}
	return func(t rdf.Term) rdf.Term {
		m, ok := xsd.ParseMoment(t)
		switch {
		case !ok:
			return rdf.Any
		case name == "TZ":
			return rdf.Literal(zoneText(&m, t.Value()))
		case name == "TIMEZONE":
			return zoneDuration(&m)
		}
		if digits, ok := m.Field(symbol); ok {
			return typed(digits, datatype)
		}
		return rdf.Any
	}
}

func zoneText(m *xsd.Moment, lexical string) string {
	if _, zoned := m.Zone(); !zoned {
		return ""
	}
	if strings.HasSuffix(lexical, "Z") {
		return "Z"
	}
	return lexical[len(lexical)-len("+00:00"):]
}

func zoneDuration(m *xsd.Moment) rdf.Term {
	minutes, zoned := m.Zone()
	lexical := "PT"
	switch {
	case !zoned:
		return rdf.Any
	case minutes == 0:
		lexical = "PT0S"
	case minutes < 0:
		lexical, minutes = "-PT", -minutes
	}
	if minutes >= 60 {
		lexical += strconv.Itoa(minutes/60) + "H"
	}
	if minutes%60 != 0 {
		lexical += strconv.Itoa(minutes%60) + "M"
	}
	return typed(lexical, datatypeNamed(xsdDayTimeDuration))
}
