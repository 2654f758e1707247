package syntax

import "strconv"

// Scope keeps the blank nodes of one document apart from those of others,
// without a table of labels.
//
// In scope n the written label x becomes bn_x, and the k-th node without a
// label is gn_k. Scope 0 keeps written labels, except those of these two forms.
type Scope uint64

// AppendWritten appends the spelling of the node that the document calls _:label.
func (s Scope) AppendWritten(dst, label []byte) []byte {
	if _, reserved := ScopeOf(label); s == 0 && !reserved {
		return append(append(dst, "_:"...), label...)
	}
	return append(s.appendMark(dst, 'b'), label...)
}

// AppendFresh appends the spelling of the document's k-th unlabelled node.
func (s Scope) AppendFresh(dst []byte, k uint64) []byte {
	return strconv.AppendUint(s.appendMark(dst, 'g'), k, 10)
}

func (s Scope) appendMark(dst []byte, letter byte) []byte {
	return append(strconv.AppendUint(append(dst, '_', ':', letter), uint64(s), 10), '_')
}

// maxScopeDigits is more than a count of documents ever has.
const maxScopeDigits = 18

// ScopeOf returns the scope that could have made label, if there is one.
func ScopeOf[T ~string | ~[]byte](label T) (Scope, bool) {
	if len(label) == 0 || label[0] != 'b' && label[0] != 'g' {
		return 0, false
	}
	var scope Scope
	for i := 1; i < len(label) && i <= maxScopeDigits+1; i++ {
		if c := label[i]; c < '0' || c > '9' {
			return scope, c == '_' && i > 1
		}
		scope = scope*10 + Scope(label[i]-'0')
	}
	return 0, false
}
