package store

import "slices"

// search returns how many of the sorted pairs are less than p.
func search(sorted []Pair, p Pair) int {
	low, high := 0, len(sorted)
	for low < high {
		if middle := int(uint(low+high) >> 1); sorted[middle] < p {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// gallop is search for an answer that is likely to be small.
func gallop(sorted []Pair, p Pair) int {
	low, step := 0, 1
	for low+step <= len(sorted) && sorted[low+step-1] < p {
		low += step
		step *= 2
	}
	return low + search(sorted[low:min(low+step-1, len(sorted))], p)
}

func contains(sorted []Pair, p Pair) bool {
	i := search(sorted, p)
	return i < len(sorted) && sorted[i] == p
}

// union merges two sorted sets. It may return one of them.
func union(a, b []Pair) []Pair {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 {
		return a
	}
	merged := make([]Pair, 0, len(a)+len(b))
	for _, p := range b {
		if len(a) > 0 && a[0] < p {
			n := gallop(a, p)
			merged, a = append(merged, a[:n]...), a[n:]
		}
		if len(a) == 0 || a[0] != p {
			merged = append(merged, p)
		}
	}
	return append(merged, a...)
}

// difference returns the sorted set a without b. It may return a.
func difference(a, b []Pair) []Pair {
	if len(a) == 0 || len(b) == 0 {
		return a
	}
	return appendDifference(make([]Pair, 0, len(a)), a, b)
}

// appendDifference appends a without b to dst, which may be a[:0].
func appendDifference(dst, a, b []Pair) []Pair {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] == b[0]:
			a, b = a[1:], b[1:]
		case a[0] < b[0]:
			n := gallop(a, b[0])
			dst, a = append(dst, a[:n]...), a[n:]
		default:
			b = b[gallop(b, a[0]):]
		}
	}
	return append(dst, a...)
}

// fitted copies pairs if they would keep much unused memory alive.
func fitted(pairs []Pair) []Pair {
	if cap(pairs)-len(pairs) > len(pairs)/4+8 {
		return slices.Clone(pairs)
	}
	return pairs
}
