package label

import (
	"cmp"
	"context"
	"slices"
)

// partition is a sequence of cells of vertices: first the nodes of a piece,
// then its links. A cell is named by the place where it starts.
type partition struct {
	vertices []int32 // by place
	place    []int32 // by vertex
	cell     []int32 // by vertex
	size     []int32 // by cell
}

// newPartition has a cell for each colour and for each kind.
func newPartition(p *piece) *partition {
	nodes, total := p.size(), p.size()+int32(len(p.links))
	c := &partition{identity(total), identity(total), make([]int32, total), make([]int32, total)}
	start := int32(0)
	for v := range total {
		if v == nodes || v < nodes && p.colours[v] != p.colours[start] ||
			v > nodes && p.links[v-nodes].kind != p.links[start-nodes].kind {
			start = v
		}
		c.cell[v] = start
		c.size[start]++
	}
	return c
}

func (c *partition) set(to *partition) {
	c.vertices, c.place = append(c.vertices[:0], to.vertices...), append(c.place[:0], to.place...)
	c.cell, c.size = append(c.cell[:0], to.cell...), append(c.size[:0], to.size...)
}

func (c *partition) members(cell int32) []int32 { return c.vertices[cell : cell+c.size[cell]] }

func (c *partition) alone(v int32) bool { return c.size[c.cell[v]] == 1 }

func (c *partition) move(v, place int32) {
	other := c.vertices[place]
	c.vertices[c.place[v]], c.place[other] = other, c.place[v]
	c.vertices[place], c.place[v] = v, place
}

// refiner splits cells until all vertices of a cell have equally many
// neighbours, at each end, in every other cell.
type refiner struct {
	*partition
	piece     *piece
	width     int     // the most ends of any link
	first     []int32 // where the links of a node and end start in incident
	incident  []int32
	count     []int32 // by vertex; zero between splits
	touched   []int32
	queue     []int32
	queued    []bool // by cell
	fragments []int32
	trace     []int32 // the start and count of each fragment made
}

func newRefiner(p *piece, c *partition) *refiner {
	total := len(p.colours) + len(p.links)
	r := &refiner{partition: c, piece: p, count: make([]int32, total), queued: make([]bool, total)}
	for i := range p.links {
		r.width = max(r.width, len(p.links[i].nodes()))
	}
	r.first = make([]int32, len(p.colours)*r.width+1)
	for i := range p.links {
		for end, node := range p.links[i].nodes() {
			r.first[int(node)*r.width+end]++
		}
	}
	for i := 1; i < len(r.first); i++ {
		r.first[i] += r.first[i-1]
	}
	r.incident = make([]int32, r.first[len(r.first)-1])
	for i := range p.links {
		for end, node := range p.links[i].nodes() {
			at := &r.first[int(node)*r.width+end]
			*at--
			r.incident[*at] = p.size() + int32(i)
		}
	}
	return r
}

func (r *refiner) enqueue(cell int32) {
	if !r.queued[cell] {
		r.queued[cell] = true
		r.queue = append(r.queue, cell)
	}
}

// refineAll refines a partition of which nothing is known.
func (r *refiner) refineAll(ctx context.Context) error {
	for cell := int32(0); int(cell) < len(r.vertices); cell += r.size[cell] {
		r.enqueue(cell)
	}
	_, err := r.refine(ctx, nil)
	return err
}

// singleOut gives a node a cell of its own in a copy of a refined partition,
// and refines that.
func (r *refiner) singleOut(ctx context.Context, from *partition, node int32, bound []int32) (int, error) {
	r.set(from)
	r.trace = r.trace[:0]
	r.touch(node)
	r.splitTouched()
	return r.refine(ctx, bound)
}

// refine empties the queue, and compares its trace with bound, where nil is
// above every trace. It gives up as soon as the trace is the greater.
func (r *refiner) refine(ctx context.Context, bound []int32) (int, error) {
	order, compared := 0, 0
	if bound == nil {
		order = -1
	}
	for head := 0; head < len(r.queue); head++ {
		splitter := r.queue[head]
		if r.queued[splitter] = false; order > 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		for end := range r.width {
			r.touchNeighbours(splitter, end)
			r.splitTouched()
		}
		if order == 0 {
			order = slices.Compare(r.trace[compared:], bound[compared:min(len(bound), len(r.trace))])
			compared = len(r.trace)
		}
	}
	r.queue = r.queue[:0]
	return cmp.Or(order, cmp.Compare(len(r.trace), len(bound))), nil
}

func (r *refiner) touchNeighbours(cell int32, end int) {
	nodes := r.piece.size()
	for _, v := range r.members(cell) {
		if v < nodes {
			at := int(v)*r.width + end
			for _, l := range r.incident[r.first[at]:r.first[at+1]] {
				r.touch(l)
			}
		} else if node := r.piece.links[v-nodes].ends[end]; node != absent {
			r.touch(node)
		}
	}
}

func (r *refiner) touch(v int32) {
	if r.alone(v) {
		return
	}
	if r.count[v]++; r.count[v] == 1 {
		r.touched = append(r.touched, v)
	}
}

func (r *refiner) splitTouched() {
	slices.SortFunc(r.touched, func(v, w int32) int {
		return int(cmp.Or(r.cell[v]-r.cell[w], r.count[v]-r.count[w]))
	})
	for rest := r.touched; len(rest) > 0; {
		same := 1
		for same < len(rest) && r.cell[rest[same]] == r.cell[rest[0]] {
			same++
		}
		r.split(r.cell[rest[0]], rest[:same])
		rest = rest[same:]
	}
	for _, v := range r.touched {
		r.count[v] = 0
	}
	r.touched = r.touched[:0]
}

// split cuts a cell by ascending count. The untouched vertices stay where they
// are, so it costs only what the touched ones cost.
func (r *refiner) split(cell int32, touched []int32) {
	untouched := r.size[cell] - int32(len(touched))
	if untouched == 0 && r.count[touched[0]] == r.count[touched[len(touched)-1]] {
		return
	}
	r.size[cell], r.fragments = untouched, r.fragments[:0]
	if untouched > 0 {
		r.fragments = append(r.fragments, cell)
	}
	var fragment int32
	for i, v := range touched {
		place := cell + untouched + int32(i)
		if i == 0 || r.count[v] != r.count[touched[i-1]] {
			fragment, r.size[place] = place, 0
			r.fragments = append(r.fragments, fragment)
			r.trace = append(r.trace, fragment, r.count[v])
		}
		r.move(v, place)
		r.cell[v] = fragment
		r.size[fragment]++
	}
	// Counts towards one fragment follow from the others and the whole cell.
	spared := cell
	if !r.queued[cell] {
		spared = slices.MaxFunc(r.fragments, func(a, b int32) int { return cmp.Compare(r.size[a], r.size[b]) })
	}
	for _, fragment := range r.fragments {
		if fragment != spared {
			r.enqueue(fragment)
		}
	}
}
