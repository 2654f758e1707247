package xpathre

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

type span struct{ low, high rune }

// set is a set of characters as spans in order, no two of which touch.
type set []span

func setOf(tables ...*unicode.RangeTable) set {
	var s set
	add := func(low, high, stride rune) {
		if stride == 1 {
			s = append(s, span{low, high})
			return
		}
		for r := low; r <= high; r += stride {
			s = append(s, span{r, r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return s.union(nil)
}

// union also takes spans that are out of order or overlap.
func (s set) union(other set) set {
	all := slices.Concat(s, other)
	slices.SortFunc(all, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	merged := all[:0]
	for _, next := range all {
		if last := len(merged) - 1; last >= 0 && next.low <= merged[last].high+1 {
			merged[last].high = max(merged[last].high, next.high)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

func (s set) complement() set {
	var gaps set
	var low rune
	for _, next := range s {
		if next.low > low {
			gaps = append(gaps, span{low, next.low - 1})
		}
		low = next.high + 1
	}
	if low <= unicode.MaxRune {
		gaps = append(gaps, span{low, unicode.MaxRune})
	}
	return gaps
}

// writeTo writes s as a class of package regexp.
func (s set) writeTo(out *strings.Builder) {
	out.WriteByte('[')
	if len(s) == 0 {
		out.WriteByte('^')
		s = s.complement()
	}
	for _, next := range s {
		fmt.Fprintf(out, `\x{%x}-\x{%x}`, next.low, next.high)
	}
	out.WriteByte(']')
}
