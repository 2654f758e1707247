package xsd

import (
	"strconv"
	"strings"
)

// duration is a whole number of months and a number of seconds, never of opposite signs.
type duration struct{ months, seconds decimal }

func parseDuration(lexical string, d datatype) (duration, bool) {
	lexical, negative := strings.CutPrefix(lexical, "-")
	lexical, marked := strings.CutPrefix(lexical, "P")
	date, clock, hasClock := strings.Cut(lexical, "T")
	if !marked || lexical == "" || hasClock && clock == "" {
		return duration{}, false
	}
	years, date := cutAmount(date, "Y")
	months, date := cutAmount(date, "M")
	days, date := cutAmount(date, "D")
	hours, clock := cutAmount(clock, "H")
	minutes, clock := cutAmount(clock, "M")
	seconds, clock := cutAmount(clock, "S")
	var fraction string
	if whole, rest := cutDigits(clock); seconds == "" && whole != "" && strings.HasPrefix(rest, ".") {
		if fraction, rest = cutAmount(rest[1:], "S"); fraction != "" {
			seconds, clock = whole, rest
		}
	}
	if date != "" || clock != "" ||
		d == xsdYearMonthDuration && (days != "" || hasClock) ||
		d == xsdDayTimeDuration && (years != "" || months != "") {
		return duration{}, false
	}
	seconds = multiplyAdd(multiplyAdd(multiplyAdd(days, 24, hours), 60, minutes), 60, seconds)
	return duration{
		months:  newDecimal(negative, multiplyAdd(years, 12, months), ""),
		seconds: newDecimal(negative, seconds, fraction),
	}, true
}

// cutAmount takes digits and their unit off the front of text, if they are there.
func cutAmount(text, unit string) (digits, rest string) {
	digits, rest = cutDigits(text)
	if rest, found := strings.CutPrefix(rest, unit); found && digits != "" {
		return digits, rest
	}
	return "", text
}

func (d duration) holders() mask {
	return xsdDuration.bit() | xsdYearMonthDuration.bitIf(d.seconds.isZero()) | xsdDayTimeDuration.bitIf(d.months.isZero())
}

func (d duration) appendTo(dst []byte, target datatype) []byte {
	switch {
	case d == duration{} && target == xsdYearMonthDuration:
		return append(dst, "P0M"...)
	case d == duration{}:
		return append(dst, "PT0S"...)
	case d.months.negative || d.seconds.negative:
		dst = append(dst, '-')
	}
	years, months := divide(d.months.whole, 12)
	allMinutes, seconds := divide(d.seconds.whole, 60)
	allHours, minutes := divide(allMinutes, 60)
	days, hours := divide(allHours, 24)

	dst = appendAmount(append(dst, 'P'), years, 'Y')
	dst = appendAmount(dst, strconv.Itoa(months), 'M')
	dst = appendAmount(dst, days, 'D')
	hasSeconds := seconds != 0 || d.seconds.fraction != ""
	if hours != 0 || minutes != 0 || hasSeconds {
		dst = appendAmount(append(dst, 'T'), strconv.Itoa(hours), 'H')
		dst = appendAmount(dst, strconv.Itoa(minutes), 'M')
	}
	if hasSeconds {
		dst = append(appendFraction(append(dst, strconv.Itoa(seconds)...), d.seconds.fraction), 'S')
	}
	return dst
}

func appendAmount(dst []byte, digits string, unit byte) []byte {
	if unpadded(digits) == "" {
		return dst
	}
	return append(append(dst, digits...), unit)
}
