package label

import (
	"context"
	"slices"
)

// search finds the canonical order of the nodes of a piece.
//
// It calls itself only on a smaller copy of a piece, and the length of a path
// adds no depth: refinement alone settles that. A depth of d takes memory of
// the order of d², so the stack is never what runs out.
type search struct {
	ctx context.Context
	// hasty takes the first node at every choice. The order then need not be
	// canonical, but it can reveal an automorphism at little cost.
	hasty   bool
	guessed bool // a hasty search met a choice
}

// ordering is an order of nodes, and the form that it gives their piece.
type ordering struct {
	order []int32
	form  piece
}

// matches reports whether the forms are equal, and if so joins the nodes that
// the automorphism between the orders relates.
func (o ordering) matches(other ordering, orbits classes) bool {
	if compareForms(o.form, other.form) != 0 {
		return false
	}
	for place, node := range o.order {
		orbits.join(node, other.order[place])
	}
	return true
}

// canonicalOrder is unique up to automorphisms of p.
func canonicalOrder(ctx context.Context, p *piece) ([]int32, error) {
	c := newPartition(p)
	if err := newRefiner(p, c).refineAll(ctx); err != nil {
		return nil, err
	}
	return (&search{ctx: ctx}).order(p, c, identity(p.size()))
}

// order orders p under a refined partition, and joins in orbits nodes that it
// finds to be symmetric.
func (s *search) order(p *piece, c *partition, orbits classes) ([]int32, error) {
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	parts := divide(p, c)
	if len(parts) == 1 && parts[0].size() == p.size() {
		return s.choose(p, c, orbits)
	}
	return s.combine(p, c, parts, orbits)
}

// choose singles out each node of the first smallest cell in turn, and keeps
// the order with the least trace and then the least form.
func (s *search) choose(p *piece, c *partition, orbits classes) ([]int32, error) {
	target := int32(0)
	for cell := int32(0); cell < p.size(); cell += c.size[cell] {
		if c.size[cell] < c.size[target] {
			target = cell
		}
	}
	r := newRefiner(p, &partition{})
	if s.hasty {
		s.guessed = true
		if _, err := r.singleOut(s.ctx, c, c.vertices[target], nil); err != nil {
			return nil, err
		}
		return s.order(p, r.partition, orbits)
	}
	var leastTrace []int32
	var found choices
	// Ascending, so a node that is not the root of its orbit is like an earlier one.
	for _, node := range slices.Sorted(slices.Values(c.members(target))) {
		if orbits.root(node) != node {
			continue
		}
		comparison, err := r.singleOut(s.ctx, c, node, leastTrace)
		if err != nil {
			return nil, err
		} else if comparison > 0 {
			continue
		} else if comparison < 0 {
			leastTrace, found = slices.Clone(r.trace), choices{}
		}
		if err := found.try(s.ctx, p, r.partition, orbits); err != nil {
			return nil, err
		}
	}
	return found.best.order, nil
}

// choices is what came of the nodes that share the least trace.
type choices struct {
	best ordering
	seen []ordering
}

// try spares the full search when a hasty one shows the choice to be like an
// earlier one.
func (f *choices) try(ctx context.Context, p *piece, c *partition, orbits classes) error {
	earlier := f.seen
	for s := (&search{ctx: ctx, hasty: len(earlier) > 0}); ; s = (&search{ctx: ctx}) {
		order, err := s.order(p, c, orbits)
		if err != nil {
			return err
		}
		next := ordering{order, p.form(order)}
		if slices.ContainsFunc(earlier, func(old ordering) bool { return next.matches(old, orbits) }) {
			return nil
		}
		f.seen = append(f.seen, next)
		if !s.guessed {
			if f.best.order == nil || compareForms(next.form, f.best.form) < 0 {
				f.best = next
			}
			return nil
		}
	}
}
