package label

import "slices"

// part is a piece that can be ordered without regard to the rest of a larger one.
type part struct {
	piece
	nodes []int32 // their numbers in the larger piece
}

// divide returns the parts that remain of p when links that say nothing beyond
// the refined partition are left out. A node without other links is in no part.
func divide(p *piece, c *partition) []*part {
	nodes := p.size()
	var links []link
	for cell := nodes; int(cell) < len(c.vertices); cell += c.size[cell] {
		if complete(c, cell, p.links[c.vertices[cell]-nodes].nodes()) {
			continue
		}
		for _, v := range c.members(cell) {
			kept, count := newLink(cell), 0
			for _, node := range p.links[v-nodes].nodes() {
				if !c.alone(node) {
					kept.ends[count] = node
					count++
				}
			}
			links = append(links, kept)
		}
	}
	if len(links) == 0 {
		return nil
	}
	connected, linked := classes(identity(nodes)), make([]bool, nodes)
	for i := range links {
		for _, node := range links[i].nodes() {
			connected.join(node, links[i].ends[0])
			linked[node] = true
		}
	}
	var parts []*part
	byRoot, numbers := make([]*part, nodes), make([]int32, nodes)
	for _, node := range c.vertices[:nodes] {
		if !linked[node] {
			continue
		}
		root := connected.root(node)
		if byRoot[root] == nil {
			byRoot[root] = &part{}
			parts = append(parts, byRoot[root])
		}
		to := byRoot[root]
		numbers[node] = to.size()
		to.nodes, to.colours = append(to.nodes, node), append(to.colours, c.cell[node])
	}
	for _, l := range links {
		to := byRoot[connected.root(l.ends[0])]
		for end, node := range l.nodes() {
			l.ends[end] = numbers[node]
		}
		to.links = append(to.links, l)
	}
	return parts
}

// complete reports whether a cell of links, one of which has the given ends,
// joins the cells of these in every possible way.
func complete(c *partition, cell int32, ends []int32) bool {
	ways := int64(1)
	for i, node := range ends {
		choices := c.size[c.cell[node]]
		for _, earlier := range ends[:i] {
			if c.cell[earlier] == c.cell[node] {
				choices--
			}
		}
		if ways *= int64(choices); ways > int64(c.size[cell]) {
			return false
		}
	}
	return true
}

// combine orders the nodes by cell, then by the form of their part, then by
// their place in it. It adds the symmetries that it meets to orbits.
func (s *search) combine(p *piece, c *partition, parts []*part, orbits classes) ([]int32, error) {
	solved := make([]ordering, len(parts))
	for i, part := range parts {
		inner := classes(identity(part.size()))
		// A part of a refined partition is refined.
		order, err := s.order(&part.piece, newPartition(&part.piece), inner)
		if err != nil {
			return nil, err
		}
		if solved[i].order = order; len(parts) > 1 {
			solved[i].form = part.form(order)
		}
		for place, node := range order {
			orbits.join(part.nodes[node], part.nodes[inner.root(node)])
			order[place] = part.nodes[node]
		}
	}
	slices.SortFunc(solved, func(a, b ordering) int { return compareForms(a.form, b.form) })
	order, filled := slices.Clone(c.vertices[:p.size()]), make([]int32, p.size())
	for i, part := range solved {
		if i > 0 {
			part.matches(solved[i-1], orbits)
		}
		for _, node := range part.order {
			cell := c.cell[node]
			order[cell+filled[cell]] = node
			filled[cell]++
		}
	}
	for _, node := range order {
		if cell := c.cell[node]; filled[cell] == 0 {
			orbits.join(node, order[cell])
		}
	}
	return order, nil
}
