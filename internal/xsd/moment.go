package xsd

import "strings"

// moment is a value of a date or time datatype: the seven properties of XSD.
// The layout of its primitive datatype tells which of them are present.
type moment struct {
	primitive            datatype
	year                 decimal // 0 is 1 BCE
	month, day           int
	hour, minute, second int
	fraction             string // of the second, without trailing zeros
	zoned                bool
	offset               int // minutes ahead of UTC
}

// layout gives the lexical form before the time zone. Each of YMDhms is a field.
func (m *moment) layout() string {
	switch m.primitive {
	case xsdDate:
		return "Y-M-D"
	case xsdTime:
		return "h:m:s"
	case xsdGYear:
		return "Y"
	case xsdGYearMonth:
		return "Y-M"
	case xsdGMonth:
		return "--M"
	case xsdGMonthDay:
		return "--M-D"
	case xsdGDay:
		return "---D"
	default:
		return "Y-M-DTh:m:s"
	}
}

// field returns the two-digit field that a byte of a layout names, if any, and its range.
func (m *moment) field(symbol byte) (field *int, least, most int) {
	switch symbol {
	case 'M':
		return &m.month, 1, 12
	case 'D':
		return &m.day, 1, m.daysInMonth()
	case 'h':
		return &m.hour, 0, 24
	case 'm':
		return &m.minute, 0, 59
	case 's':
		return &m.second, 0, 59
	default:
		return nil, 0, 0
	}
}

func parseMoment(lexical string, d datatype) (moment, bool) {
	m := moment{primitive: d}
	if d == xsdDateTimeStamp {
		m.primitive = xsdDateTime
	}
	layout, rest := m.layout(), lexical
	for i := range len(layout) {
		var ok bool
		if field, least, most := m.field(layout[i]); field != nil {
			*field, rest, ok = cutTwoDigits(rest, least, most)
		} else if layout[i] == 'Y' {
			m.year, rest, ok = cutYear(rest)
		} else {
			rest, ok = strings.CutPrefix(rest, layout[i:i+1])
		}
		if !ok {
			return moment{}, false
		}
	}
	if strings.HasSuffix(layout, "s") && len(rest) > 1 && rest[0] == '.' && isDigit(rest[1]) {
		m.fraction, rest = cutDigits(rest[1:])
		m.fraction = strings.TrimRight(m.fraction, "0")
	}
	if m.hour == 24 {
		if m.minute != 0 || m.second != 0 || m.fraction != "" {
			return moment{}, false
		}
		m.startNextDay()
	}
	if rest == "" {
		return m, true
	}
	offset, ok := parseZone(rest)
	m.zoned, m.offset = true, offset
	return m, ok
}

func cutTwoDigits(text string, least, most int) (value int, rest string, ok bool) {
	if len(text) < 2 || !onlyDigits(text[:2]) {
		return 0, "", false
	}
	value = int(text[0]-'0')*10 + int(text[1]-'0')
	return value, text[2:], value >= least && value <= most
}

const yearDigits = 4

func cutYear(text string) (year decimal, rest string, ok bool) {
	text, negative := strings.CutPrefix(text, "-")
	digits, rest := cutDigits(text)
	return newDecimal(negative, digits, ""), rest, len(digits) == yearDigits || len(digits) > yearDigits && digits[0] != '0'
}

func parseZone(text string) (offset int, ok bool) {
	negative, unsigned := cutSign(text)
	if len(text) != len("+00:00") || unsigned == text || unsigned[2] != ':' {
		return 0, text == "Z"
	}
	hours, _, hoursOK := cutTwoDigits(unsigned, 0, 14)
	minutes, _, minutesOK := cutTwoDigits(unsigned[3:], 0, 59)
	offset = hours*60 + minutes
	ok = hoursOK && minutesOK && offset <= 14*60
	if negative {
		offset = -offset
	}
	return offset, ok
}

// daysInMonth is generous without a year or a month, as year 0 is a leap year.
func (m *moment) daysInMonth() int {
	switch m.month {
	case 4, 6, 9, 11:
		return 30
	case 2:
		inCycle := 0
		for _, digit := range m.year.whole {
			inCycle = (inCycle*10 + int(digit-'0')) % 400
		}
		if inCycle == 0 || inCycle%4 == 0 && inCycle%100 != 0 {
			return 29
		}
		return 28
	default:
		return 31
	}
}

func (m *moment) startNextDay() {
	m.hour = 0
	switch {
	case m.primitive == xsdTime:
	case m.day < m.daysInMonth():
		m.day++
	case m.month < 12:
		m.month, m.day = m.month+1, 1
	default:
		m.year, m.month, m.day = m.year.successor(), 1, 1
	}
}

func (m *moment) holders() mask {
	return m.primitive.bit() | xsdDateTimeStamp.bitIf(m.primitive == xsdDateTime && m.zoned)
}

func (m *moment) appendTo(dst []byte) []byte {
	for _, symbol := range []byte(m.layout()) {
		if field, _, _ := m.field(symbol); field != nil {
			dst = appendTwoDigits(dst, *field)
		} else if symbol == 'Y' {
			dst = appendYear(dst, m.year)
		} else {
			dst = append(dst, symbol)
		}
	}
	dst = appendFraction(dst, m.fraction)
	if m.zoned {
		dst = appendZone(dst, m.offset)
	}
	return dst
}

func appendTwoDigits(dst []byte, value int) []byte {
	return append(dst, '0'+byte(value/10), '0'+byte(value%10))
}

func appendYear(dst []byte, year decimal) []byte {
	if year.negative {
		dst = append(dst, '-')
	}
	for range yearDigits - len(year.whole) {
		dst = append(dst, '0')
	}
	return append(dst, year.whole...)
}

func appendZone(dst []byte, offset int) []byte {
	switch {
	case offset == 0:
		return append(dst, 'Z')
	case offset < 0:
		dst, offset = append(dst, '-'), -offset
	default:
		dst = append(dst, '+')
	}
	return appendTwoDigits(append(appendTwoDigits(dst, offset/60), ':'), offset%60)
}
