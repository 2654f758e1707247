package sparql

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// mostUnfolded bounds the patterns of an unfolding, which each joined UNION doubles.
const mostUnfolded = 1 << 20

// branch is a basic graph pattern. Its solutions bind all its variables.
type branch []rdf.Triple

// unfolding is a query as a union of branches. Where that cannot be exact, an
// upper one has more solutions than the query, and a lower one has fewer.
type unfolding struct {
	branches []branch
	upper    bool
	inexact  string // a feature that is approximated
	gap      string // one for which even an upper unfolding misses solutions
	err      error
	made     int // counts made-up variables
	// joinsObjects: two basic patterns may meet in a literal, which they do by its spelling.
	joinsObjects bool
}

func unfold(q *algebra.Query, upper bool) *unfolding {
	u := &unfolding{upper: upper}
	u.branches = slices.DeleteFunc(u.of(q.Root, q.Form == algebra.Select), func(b branch) bool {
		return slices.ContainsFunc(b, func(t rdf.Triple) bool { return t.S.Kind() == rdf.KindLiteral })
	})
	return u
}

// of unfolds p. If outermost, the next projection is that of the query, which keeps its names.
func (u *unfolding) of(p algebra.Pattern, outermost bool) []branch {
	switch p := p.(type) {
	case *algebra.BGP:
		return []branch{p.Triples}
	case *algebra.Join:
		return u.product(u.of(p.Left, false), u.of(p.Right, false))
	case *algebra.Union:
		return u.sum(u.of(p.Left, false), u.of(p.Right, false))
	case *algebra.Distinct:
		return u.of(p.Inner, outermost)
	case *algebra.OrderBy:
		return u.of(p.Inner, outermost)
	case *algebra.Project:
		if outermost {
			return u.of(p.Inner, false)
		}
		return u.hide(u.of(p.Inner, false), p.Variables)
	case *algebra.PathPattern:
		return u.path(p.S, p.Path, p.O)
	case *algebra.LeftJoin:
		left := u.of(p.Left, false)
		both := u.product(left, u.of(p.Right, false))
		if p.Condition != nil {
			both = u.atMost("OPTIONAL", both)
		}
		return u.sum(u.atMost("OPTIONAL", left), both)
	case *algebra.Filter:
		return u.atMost("FILTER", u.of(p.Inner, false))
	case *algebra.Minus:
		return u.atMost("MINUS", u.of(p.Left, false))
	case *algebra.Slice:
		return u.atMost("LIMIT or OFFSET", u.of(p.Inner, outermost))
	case *algebra.Extend:
		return u.sketch("a computed value", u.of(p.Inner, false))
	case *algebra.Group:
		return u.sketch("grouping", u.of(p.Inner, false))
	case *algebra.Values:
		return u.sketch("VALUES", []branch{nil})
	case *algebra.Graph:
		return u.sketch("GRAPH", nil)
	}
	return u.sketch("SERVICE", nil)
}

// atMost stands for a feature that keeps some solutions of the branches.
func (u *unfolding) atMost(feature string, branches []branch) []branch {
	if u.inexact = cmp.Or(u.inexact, feature); !u.upper {
		return nil
	}
	return branches
}

// sketch stands for a feature whose branches only suggest counterexamples.
func (u *unfolding) sketch(feature string, branches []branch) []branch {
	u.gap = cmp.Or(u.gap, feature)
	return u.atMost(feature, branches)
}

func sizeOfUnion(branches []branch) int64 {
	size := int64(len(branches))
	for _, b := range branches {
		size += int64(len(b))
	}
	return size
}

func (u *unfolding) fits(size int64) bool {
	if size > mostUnfolded {
		u.err = fmt.Errorf("%w: a query has more than %d patterns once its unions are multiplied out", engine.ErrLimit, mostUnfolded)
	}
	return u.err == nil
}

func (u *unfolding) sum(left, right []branch) []branch {
	if !u.fits(sizeOfUnion(left) + sizeOfUnion(right)) {
		return nil
	}
	return slices.Concat(left, right)
}

func (u *unfolding) product(left, right []branch) (pairs []branch) {
	if !u.fits(sizeOfUnion(left)*int64(len(right)) + sizeOfUnion(right)*int64(len(left))) {
		return nil
	}
	for _, a := range left {
		for _, b := range right {
			pairs = append(pairs, slices.Concat(a, b))
			u.joinsObjects = u.joinsObjects || slices.ContainsFunc(a, func(t rdf.Triple) bool {
				return t.O.Kind() == rdf.KindVariable && slices.ContainsFunc(b, func(other rdf.Triple) bool { return other.O == t.O })
			})
		}
	}
	return pairs
}

func (u *unfolding) variable(stem string) rdf.Term {
	u.made++
	return algebra.Hidden(stem + "~" + strconv.Itoa(u.made))
}

// hide renames the variables that a subquery does not show, so that nothing joins with them.
func (u *unfolding) hide(branches []branch, shown []rdf.Term) (hidden []branch) {
	for _, b := range branches {
		renamed := substitution{}
		for _, v := range b.variables() {
			if !slices.Contains(shown, v) {
				renamed[v] = u.variable(v.Value())
			}
		}
		hidden = append(hidden, b.with(renamed))
	}
	return hidden
}

func (u *unfolding) path(s rdf.Term, path algebra.Path, o rdf.Term) (branches []branch) {
	if u.err != nil {
		return nil
	}
	switch path.Kind {
	case algebra.Link:
		return []branch{{{S: s, P: path.IRIs[0], O: o}}}
	case algebra.Inverse:
		return u.path(o, path.Parts[0], s)
	case algebra.Alternative:
		for _, part := range path.Parts {
			branches = u.sum(branches, u.path(s, part, o))
		}
		return branches
	case algebra.Sequence:
		branches = []branch{nil}
		for i, part := range path.Parts {
			next := o
			if i < len(path.Parts)-1 {
				next = u.variable("step")
			}
			branches, s = u.product(branches, u.path(s, part, next)), next
		}
		return branches
	case algebra.NegatedSet:
		return u.atMost("a negated path", []branch{{{S: s, P: u.variable("link"), O: o}}})
	}
	// The shortest walks are some of the solutions of a repetition.
	u.sketch("a path with ?, * or +", nil)
	step := path.Parts[0]
	branches = u.path(s, step, o)
	if path.Kind != algebra.ZeroOrOne && len(branches) == 1 {
		branches = u.sum(branches, u.path(s, algebra.Path{Kind: algebra.Sequence, Parts: []algebra.Path{step, step}}, o))
	}
	return branches
}

// substitution sends terms to terms, and leaves alone those that it lacks.
type substitution = map[rdf.Term]rdf.Term

func (b branch) with(values substitution) branch {
	filled := make(branch, len(b))
	for i, t := range b {
		filled[i] = rdf.Triple{S: cmp.Or(values[t.S], t.S), P: cmp.Or(values[t.P], t.P), O: cmp.Or(values[t.O], t.O)}
	}
	return filled
}

func (b branch) variables() []rdf.Term { return algebra.InScope(&algebra.BGP{Triples: b}) }
