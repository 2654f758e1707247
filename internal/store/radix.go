package store

import (
	"math/bits"
	"slices"
)

const (
	maxDigitBits = 11 // so that the counters stay in the first-level cache
	radixFrom    = 384
)

// SortUnique sorts pairs and drops repeats. It takes over the slice.
func SortUnique(pairs []Pair) []Pair {
	switch {
	case slices.IsSorted(pairs):
	case len(pairs) < radixFrom:
		slices.Sort(pairs)
	default:
		pairs = radixSort(pairs, 0)
	}
	return slices.Compact(pairs)
}

// flipped returns sorted pairs in the other order.
func flipped(sorted []Pair) []Pair {
	pairs := make([]Pair, len(sorted))
	for i, p := range sorted {
		pairs[i] = p.Flip()
	}
	if len(pairs) < radixFrom {
		slices.Sort(pairs)
		return pairs
	}
	return radixSort(pairs, 32) // the sort is stable, and the values are in order already
}

// radixSort sorts by the bits from lowest up, skipping those that never vary.
func radixSort(pairs []Pair, lowest int) []Pair {
	var varying Pair
	for _, p := range pairs {
		varying |= p ^ pairs[0]
	}
	spare := make([]Pair, len(pairs))
	for half := lowest; half < 64; half += 32 {
		mask := uint32(varying >> half)
		if mask == 0 {
			continue
		}
		first, end := bits.TrailingZeros32(mask), bits.Len32(mask)
		passes := (end - first + maxDigitBits - 1) / maxDigitBits
		width := (end - first + passes - 1) / passes
		for shift := first; shift < end; shift += width {
			distribute(spare, pairs, uint(half+shift), 1<<min(width, end-shift)-1)
			pairs, spare = spare, pairs
		}
	}
	return pairs
}

func distribute(dst, src []Pair, shift uint, mask Pair) {
	var next [1 << maxDigitBits]int
	shift, mask = shift&63, mask&(1<<maxDigitBits-1)
	for _, p := range src {
		next[p>>shift&mask]++
	}
	total := 0
	for digit, count := range next[:mask+1] {
		next[digit] = total
		total += count
	}
	for _, p := range src {
		digit := p >> shift & mask
		dst[next[digit]] = p
		next[digit]++
	}
}
