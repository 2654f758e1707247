package label

import (
	"context"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
)

// slot is a term of a statement: 0 for the default graph, the rank of a ground
// term in byte order, or firstBlank plus the number of a blank node.
type slot uint32

const firstBlank slot = 1 << 31

// statement is a subject, a predicate, an object and a graph.
type statement [maxEnds]slot

func compareStatements(a, b statement) int { return slices.Compare(a[:], b[:]) }

// Component is a largest set of blank nodes that statements connect, with all
// statements that mention them.
type Component struct {
	// Nodes are in canonical order. Two components with one Key correspond
	// node by node.
	Nodes []dict.ID

	statements []statement
	ground     *groundTerms
}

// groundTerms gives the term of each slot below firstBlank.
type groundTerms struct {
	terms *dict.Dict
	ids   []dict.ID
}

// Quads returns the statements of c in canonical order.
func (c *Component) Quads() []dict.Quad {
	quads := make([]dict.Quad, len(c.statements))
	for i, st := range c.statements {
		quads[i] = dict.Quad{S: c.id(st[0]), P: c.id(st[1]), O: c.id(st[2]), G: c.id(st[3])}
	}
	return quads
}

func (c *Component) id(s slot) dict.ID {
	if s >= firstBlank {
		return c.Nodes[s-firstBlank]
	}
	return c.ground.ids[s]
}

// Key returns the canonical N-Quads of c alone. Components, of any datasets,
// have the same key exactly when they are isomorphic.
func (c *Component) Key() string {
	lines := make([]string, len(c.statements))
	for i, st := range c.statements {
		var line []byte
		for _, s := range st {
			if s >= firstBlank {
				line = append(append(line, blank(int(s-firstBlank)).String()...), ' ')
			} else if s != 0 {
				line = append(append(line, c.ground.terms.Text(c.id(s))...), ' ')
			}
		}
		lines[i] = string(append(line, ".\n"...))
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

// order puts the nodes and statements into canonical order.
func (c *Component) order(ctx context.Context) error {
	if len(c.Nodes) > 1 {
		order, err := canonicalOrder(ctx, c.piece())
		if err != nil {
			return err
		}
		places, nodes := inverse(order), slices.Clone(c.Nodes)
		for node, place := range places {
			c.Nodes[place] = nodes[node]
		}
		for i, st := range c.statements {
			for position, s := range st {
				if s >= firstBlank {
					c.statements[i][position] = firstBlank + slot(places[s-firstBlank])
				}
			}
		}
	}
	slices.SortFunc(c.statements, compareStatements)
	return ctx.Err()
}

// piece makes a link of each statement. Its kind is the rank of its pattern, in
// which blank nodes are numbered within the statement.
func (c *Component) piece() *piece {
	type patterned struct {
		pattern statement
		link    link
	}
	all := make([]patterned, len(c.statements))
	for i, st := range c.statements {
		l, count := newLink(0), 0
		for position, s := range st {
			if s < firstBlank {
				continue
			}
			end := slices.Index(l.ends[:count], int32(s-firstBlank))
			if end < 0 {
				end, l.ends[count] = count, int32(s-firstBlank)
				count++
			}
			st[position] = firstBlank + slot(end)
		}
		all[i] = patterned{st, l}
	}
	slices.SortFunc(all, func(a, b patterned) int { return compareStatements(a.pattern, b.pattern) })
	p, kind := &piece{make([]int32, len(c.Nodes)), make([]link, len(all))}, int32(0)
	for i, next := range all {
		if i > 0 && next.pattern != all[i-1].pattern {
			kind++
		}
		p.links[i] = link{kind, next.link.ends}
	}
	return p
}

// pollEvery is how many statements pass between looks at the context.
const pollEvery = 1 << 14

// blankQuads returns the statements of d that have a blank node.
func blankQuads(ctx context.Context, d *graph.Dataset) ([][maxEnds]dict.ID, error) {
	var quads [][maxEnds]dict.ID
	seen := 0
	for name, triples := range d.Graphs {
		for t := range triples.All {
			if seen++; seen%pollEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if t.S.IsBlank() || t.O.IsBlank() || t.P.IsBlank() || name.IsBlank() {
				quads = append(quads, [...]dict.ID{t.S, t.P, t.O, name})
			}
		}
	}
	return quads, ctx.Err()
}

// gather returns the components of d, in no canonical order yet.
func gather(ctx context.Context, d *graph.Dataset) ([]*Component, error) {
	quads, err := blankQuads(ctx, d)
	if len(quads) == 0 || err != nil {
		return nil, err
	}
	terms := d.Default().Terms()
	used, connected := store.NewBits(terms), classes(identity(int32(terms.Len()+1)))
	for _, q := range quads {
		first := firstBlankOf(q)
		for _, id := range q {
			if used.Add(id); id.IsBlank() {
				connected.join(first, int32(id.Index()))
			}
		}
	}
	var components []*Component
	ground := &groundTerms{terms, []dict.ID{dict.None}}
	slots, byRoot := make([]slot, terms.Len()+1), make([]*Component, terms.Len()+1)
	for id := range used.All {
		if id.IsBlank() {
			root := connected.root(int32(id.Index()))
			if byRoot[root] == nil {
				byRoot[root] = &Component{ground: ground}
				components = append(components, byRoot[root])
			}
			slots[id.Index()] = firstBlank + slot(len(byRoot[root].Nodes))
			byRoot[root].Nodes = append(byRoot[root].Nodes, id)
		} else if id != dict.None {
			ground.ids = append(ground.ids, id)
		}
	}
	if err := graph.SortBySpelling(ctx, ground.ids[1:], terms.Text); err != nil {
		return nil, err
	}
	for rank, id := range ground.ids {
		slots[id.Index()] = slot(rank)
	}
	for i, q := range quads {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c := byRoot[connected.root(firstBlankOf(q))]
		c.statements = append(c.statements,
			statement{slots[q[0].Index()], slots[q[1].Index()], slots[q[2].Index()], slots[q[3].Index()]})
	}
	return components, nil
}

func firstBlankOf(q [maxEnds]dict.ID) int32 {
	return int32(q[slices.IndexFunc(q[:], dict.ID.IsBlank)].Index())
}
