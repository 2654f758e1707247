package xsd

import "strings"

// Natural numbers of any size are strings of digits, and zero is "". Converting
// them to and from math/big would take more than linear time.

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// cutDigits splits text after its leading digits.
func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func onlyDigits(text string) bool {
	_, rest := cutDigits(text)
	return rest == ""
}

func unpadded(digits string) string { return strings.TrimLeft(digits, "0") }

// multiplyAdd returns a*factor + b, for a factor of at most 100.
func multiplyAdd(a string, factor int, b string) string {
	if a == "" {
		return unpadded(b)
	}
	result := make([]byte, max(len(a), len(b))+3)
	carry := 0
	for place := 1; place <= len(result); place++ {
		if place <= len(a) {
			carry += int(a[len(a)-place]-'0') * factor
		}
		if place <= len(b) {
			carry += int(b[len(b)-place] - '0')
		}
		result[len(result)-place], carry = '0'+byte(carry%10), carry/10
	}
	return unpadded(string(result))
}

func divide(a string, divisor int) (quotient string, remainder int) {
	result := make([]byte, len(a))
	for i := range len(a) {
		remainder = remainder*10 + int(a[i]-'0')
		result[i], remainder = '0'+byte(remainder/divisor), remainder%divisor
	}
	return unpadded(string(result)), remainder
}

// predecessor returns a - 1, for a positive a.
func predecessor(a string) string {
	head := strings.TrimRight(a, "0")
	last := len(head) - 1
	return unpadded(head[:last] + string(rune(head[last]-1)) + strings.Repeat("9", len(a)-len(head)))
}
