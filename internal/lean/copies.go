package lean

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
)

// refinements is how far a node's colour looks. What that leaves in doubt is
// left to the search.
const refinements = 3

// dropCopies removes the components that repeat an earlier one, and returns the
// others. Colours only propose a map, which is then checked edge by edge.
func (g *nodes) dropCopies(ctx context.Context, components [][]*node) ([][]*node, error) {
	v := g.view(ctx)
	colours := [2][]uint64{make([]uint64, len(g.all)), make([]uint64, len(g.all))}
	originals := map[uint64][]*node{}
	var others [][]*node
	for _, component := range components {
		if len(component) > 1 {
			sorted, sum := v.byColour(component, colours)
			original, seen := originals[sum]
			if !seen {
				originals[sum] = sorted
			} else if v.foldOnto(sorted, original) {
				continue
			}
		}
		others = append(others, component)
	}
	return others, ctx.Err()
}

// byColour returns the nodes in order of colour, and the sum of the colours.
// Edges are added up, because equal ones would cancel under XOR.
func (v *view) byColour(component []*node, colours [2][]uint64) (sorted []*node, sum uint64) {
	at := func(id dict.ID) int32 { return v.place[id.Index()] - 1 }
	for range refinements {
		for _, n := range component {
			var colour uint64
			for _, t := range v.edgesOf(n) {
				if v.clock.Expired() {
					return nil, 0
				}
				var edge uint64
				for _, id := range match.Terms(t) {
					switch {
					case id == n.id:
						edge = mix(edge + 1)
					case v.open(id):
						edge = mix(edge + 2 + colours[0][at(id)])
					default:
						edge = mix(edge + uint64(id))
					}
				}
				colour += edge
			}
			colours[1][at(n.id)] = colour
		}
		colours[0], colours[1] = colours[1], colours[0]
	}
	for _, n := range component {
		sum += mix(colours[0][at(n.id)])
	}
	return slices.SortedFunc(slices.Values(component), func(a, b *node) int {
		return cmp.Or(cmp.Compare(colours[0][at(a.id)], colours[0][at(b.id)]), cmp.Compare(a.id, b.id))
	}), sum
}

func mix(x uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	x = (x ^ x>>31) * odd
	return (x ^ x>>29) * odd
}

// foldOnto removes the nodes of a component if pairing them with those of the
// original is a map.
func (v *view) foldOnto(component, original []*node) bool {
	if len(component) != len(original) {
		return false
	}
	for i, n := range component {
		n.witness = original[i].id
	}
	image := func(id dict.ID) dict.ID {
		if v.open(id) {
			return v.find(id).witness
		}
		return id
	}
	maps := !slices.ContainsFunc(component, func(n *node) bool {
		return slices.ContainsFunc(v.edgesOf(n), func(t dict.Triple) bool {
			return v.clock.Expired() || !v.target.Has(dict.Triple{S: image(t.S), P: image(t.P), O: image(t.O)})
		})
	})
	for _, n := range component {
		if n.gone = maps; maps {
			n.phase = Copy
		} else {
			n.witness = dict.None
		}
	}
	return maps
}
