package engine

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dot"
	"github.com/tacit/tacit/internal/prefixes"
)

// reason is the rule or, for a leaf, the basis.
func (p *Proof) reason() string {
	if p.Basis == Derived {
		return p.Rule
	}
	return p.Basis.String()
}

// maxIndent keeps the text of a very deep proof from growing quadratically.
const maxIndent = 40

// String returns p as an indented tree, with the prefixes of the loaded
// documents. A derived triple is proved at its first appearance only. From the
// fortieth level on, a number stands in for further indentation.
func (p *Proof) String() string {
	type line struct {
		proof *Proof
		level int
	}
	var text strings.Builder
	names, shown := prefixes.New(p.prefixes), map[*Proof]bool{}
	for pending := []line{{p, 0}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		text.WriteString(strings.Repeat("  ", min(next.level, maxIndent)))
		if next.level >= maxIndent {
			fmt.Fprintf(&text, "(%d) ", next.level)
		}
		reason := next.proof.reason()
		if shown[next.proof] && len(next.proof.Premises) > 0 {
			reason += ", as above"
		} else {
			for _, premise := range slices.Backward(next.proof.Premises) {
				pending = append(pending, line{premise, next.level + 1})
			}
		}
		shown[next.proof] = true
		fmt.Fprintf(&text, "%s  [%s]\n", names.Triple(next.proof.Triple), reason)
	}
	return text.String()
}

// steps lists p and all that it rests on once each, and numbers them.
func (p *Proof) steps() ([]*Proof, map[*Proof]int) {
	steps, numbers := []*Proof{p}, map[*Proof]int{p: 0}
	for i := 0; i < len(steps); i++ {
		for _, premise := range steps[i].Premises {
			if _, listed := numbers[premise]; !listed {
				numbers[premise], steps = len(steps), append(steps, premise)
			}
		}
	}
	return steps, numbers
}

// MarshalJSON returns an object whose "steps" list each triple of the proof
// once, the conclusion first. Terms are in N-Triples form, and "premises" are
// indexes into the list, so depth and sharing cost nothing.
func (p *Proof) MarshalJSON() ([]byte, error) {
	type step struct {
		Subject   string `json:"subject"`
		Predicate string `json:"predicate"`
		Object    string `json:"object"`
		Basis     string `json:"basis"`
		Rule      string `json:"rule,omitempty"`
		Premises  []int  `json:"premises,omitempty"`
	}
	var document struct {
		Steps []step `json:"steps"`
	}
	steps, numbers := p.steps()
	for _, s := range steps {
		item := step{s.Triple.S.String(), s.Triple.P.String(), s.Triple.O.String(), s.Basis.String(), s.Rule, nil}
		for _, premise := range s.Premises {
			item.Premises = append(item.Premises, numbers[premise])
		}
		document.Steps = append(document.Steps, item)
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // the caller's encoder decides that
	err := encoder.Encode(document)
	return []byte(text.String()), err
}

// DOT returns p for Graphviz, with arrows from premises to conclusions.
func (p *Proof) DOT() string {
	var text strings.Builder
	text.WriteString("digraph proof {\n  rankdir=BT;\n  node [shape=box];\n")
	names := prefixes.New(p.prefixes)
	steps, numbers := p.steps()
	for i, s := range steps {
		style := "filled"
		if s.Basis == Derived {
			style = "rounded"
		}
		fmt.Fprintf(&text, "  n%d [label=%s, style=%s];\n", i, dot.Label(names.Triple(s.Triple), s.reason()), style)
		for _, premise := range s.Premises {
			fmt.Fprintf(&text, "  n%d -> n%d;\n", numbers[premise], i)
		}
	}
	return text.String() + "}\n"
}
