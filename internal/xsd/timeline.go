package xsd

import (
	"cmp"
	"strings"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

const (
	secondsPerDay = 24 * 60 * 60
	widestZone    = 14 * 60 * 60
)

// Moment is the value of a literal of a date or time datatype.
type Moment struct{ value moment }

// ParseMoment reads a well-typed literal of any date or time datatype.
func ParseMoment(t rdf.Term) (Moment, bool) {
	l, ok := literalOf(t, moments)
	if !ok {
		return Moment{}, false
	}
	value, ok := parseMoment(l.escaped, l.datatype)
	return Moment{value}, ok && value.holders().has(l.datatype)
}

func literalOf(t rdf.Term, wanted family) (literal, bool) {
	if t.Kind() != rdf.KindLiteral {
		return literal{}, false
	}
	escaped, spelling, _ := term.SplitLiteral(t.String())
	d, supported := lookup(spelling)
	return literal{escaped, d}, supported && d.family() == wanted
}

// Primitive returns the primitive datatype of m.
func (m *Moment) Primitive() rdf.Term { return m.value.primitive.term() }

// String returns the canonical form of m.
func (m *Moment) String() string { return string(m.value.appendTo(nil)) }

// Field returns the canonical number in the field that one of the letters of
// "YMDhms" names, if m has that field.
func (m *Moment) Field(symbol byte) (digits string, ok bool) {
	if strings.IndexByte(m.value.layout(), symbol) < 0 {
		return "", false
	}
	number := m.value.year
	if field, _, _ := m.value.field(symbol); field != nil {
		number = decimal{whole: unpadded(string(appendTwoDigits(nil, *field)))}
	}
	if symbol == 's' {
		number.fraction = m.value.fraction
	}
	return string(number.appendTo(nil)), true
}

// Zone returns how many minutes m is ahead of UTC, if it has a time zone.
func (m *Moment) Zone() (minutes int, zoned bool) { return m.value.offset, m.value.zoned }

// As converts a dateTime or a date to either, and any moment to its own primitive datatype.
func (m *Moment) As(primitive rdf.Term) (Moment, bool) {
	value := m.value
	switch d, _ := lookup(primitive.String()); {
	case d == value.primitive:
	case d == xsdDateTime && value.primitive == xsdDate, d == xsdDate && value.primitive == xsdDateTime:
		value.primitive, value.hour, value.minute, value.second, value.fraction = d, 0, 0, 0, ""
	default:
		return Moment{}, false
	}
	return Moment{value}, true
}

// Compare is the partial order of XSD: a moment without a time zone may be in
// any, and moments of two primitive datatypes are unordered.
func (m *Moment) Compare(other *Moment) (order int, ordered bool) {
	a, b := &m.value, &other.value
	if a.primitive != b.primitive {
		return 0, false
	}
	if a.zoned == b.zoned {
		return a.compareShifted(0, b), true
	}
	order = a.compareShifted(-widestZone, b)
	return order, order == a.compareShifted(+widestZone, b)
}

// Order extends [Moment.Compare] to all moments, with UTC for a missing time zone.
func (m *Moment) Order(other *Moment) int {
	if order := cmp.Compare(m.value.primitive, other.value.primitive); order != 0 {
		return order
	}
	return m.value.compareShifted(0, &other.value)
}

// compareShifted compares m, made later by less than a day of seconds, with other.
func (m *moment) compareShifted(shift int, other *moment) int {
	a, b := m.secondOfYear()+shift, other.secondOfYear()
	switch order := m.year.compare(other.year); {
	case order == 0:
	case order < 0 && m.month == 12 && m.year.successor() == other.year:
		b += m.daysBefore(13) * secondsPerDay
	case order > 0 && other.month == 12 && other.year.successor() == m.year:
		a += other.daysBefore(13) * secondsPerDay
	default:
		return order
	}
	return cmp.Or(cmp.Compare(a, b), strings.Compare(m.fraction, other.fraction))
}

// secondOfYear counts from the start of m's year in UTC.
func (m *moment) secondOfYear() int {
	days := m.daysBefore(m.month) + max(m.day-1, 0)
	return days*secondsPerDay + (m.hour*60+m.minute-m.offset)*60 + m.second
}

func (m *moment) daysBefore(month int) (days int) {
	for earlier := (moment{year: m.year, month: 1}); earlier.month < month; earlier.month++ {
		days += earlier.daysInMonth()
	}
	return days
}

// Duration is the value of a literal of a duration datatype. Equal values are ==.
type Duration struct{ value duration }

// ParseDuration reads a well-typed literal of any duration datatype.
func ParseDuration(t rdf.Term) (Duration, bool) {
	l, ok := literalOf(t, durations)
	if !ok {
		return Duration{}, false
	}
	value, ok := parseDuration(l.escaped, l.datatype)
	return Duration{value}, ok
}

// Compare orders by months and then by seconds. If the two disagree, the
// lengths of months would matter, and the durations count as unordered.
func (d *Duration) Compare(other *Duration) (order int, ordered bool) {
	months, seconds := d.value.months.compare(other.value.months), d.value.seconds.compare(other.value.seconds)
	return cmp.Or(months, seconds), months*seconds >= 0
}
