package oracle

import (
	"slices"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// A cell may have several members and rests, so a list is read as an automaton.

func (o *OWL) owl(name string) int32 { return o.number(rdf.IRI(term.OWL + name)) }

func (o *OWL) objects(s, p int32) []int32 {
	var objects []int32
	for _, f := range o.joined[fact{s, p, 0}] {
		objects = append(objects, f[2])
	}
	return objects
}

// place is a cell of a list, and a term that a walk has carried there.
type place struct{ cell, carried int32 }

// walk returns the places that are one or more cells after start. For a member
// and what is carried to its cell, step gives what is carried on.
func (o *OWL) walk(start place, step func(member, carried int32) []int32) map[place]bool {
	reached := map[place]bool{}
	for queue := []place{start}; len(queue) > 0; queue = queue[1:] {
		for _, member := range o.objects(queue[0].cell, o.number(rdf.First)) {
			for _, carried := range step(member, queue[0].carried) {
				for _, rest := range o.objects(queue[0].cell, o.number(rdf.Rest)) {
					if next := (place{rest, carried}); !reached[next] {
						reached[next], queue = true, append(queue, next)
					}
				}
			}
		}
	}
	return reached
}

// after returns the cells that follow one by way of members that pass a test.
func (o *OWL) after(cell int32, passes func(member int32) bool) map[place]bool {
	return o.walk(place{cell: cell}, func(member, _ int32) []int32 {
		if passes(member) {
			return []int32{0}
		}
		return nil
	})
}

func always(int32) bool { return true }

// holdsOfAll reports whether the list has a reading, not empty, whose members all pass.
func (o *OWL) holdsOfAll(list int32, passes func(member int32) bool) bool {
	return o.after(list, passes)[place{cell: o.number(rdf.Nil)}]
}

// members returns what is in any reading of the list.
func (o *OWL) members(list int32) []int32 {
	var members []int32
	cells := o.after(list, always)
	cells[place{cell: list}] = true
	for at := range cells {
		if o.holdsOfAll(at.cell, always) {
			members = append(members, o.objects(at.cell, o.number(rdf.First))...)
		}
	}
	return members
}

// HasEndlessList reports whether a list can be read around a cycle, or past rdf:nil.
func (o *OWL) HasEndlessList() bool {
	return slices.ContainsFunc(o.joined[fact{0, o.number(rdf.Rest), 0}], func(link fact) bool {
		later := o.after(link[0], always)
		return link[0] == o.number(rdf.Nil) || later[place{cell: link[0]}] && later[place{cell: o.number(rdf.Nil)}]
	})
}

func (o *OWL) applyLists() {
	for name, apply := range map[string]func(subject, list int32){
		"propertyChainAxiom": o.chain, "hasKey": o.key, "intersectionOf": o.intersection, "unionOf": o.union, "oneOf": o.enumeration,
	} {
		for _, axiom := range o.joined[fact{0, o.owl(name), 0}] {
			apply(axiom[0], axiom[2])
		}
	}
}

// chain is prp-spo2.
func (o *OWL) chain(property, list int32) {
	for start := int32(1); int(start) < len(o.terms); start++ {
		for end := range o.walk(place{list, start}, func(link, from int32) []int32 { return o.objects(from, link) }) {
			if end.cell == o.number(rdf.Nil) {
				o.add(fact{start, property, end.carried})
			}
		}
	}
}

// key is prp-key.
func (o *OWL) key(class, list int32) {
	instances := o.joined[fact{0, o.number(rdf.Type), class}]
	for _, x := range instances {
		for _, y := range instances {
			agree := func(property int32) bool {
				return slices.ContainsFunc(o.objects(x[0], property), func(z int32) bool { return o.known[fact{y[0], property, z}] })
			}
			if list == o.number(rdf.Nil) || o.holdsOfAll(list, agree) {
				o.add(fact{x[0], o.owl("sameAs"), y[0]})
			}
		}
	}
}

// intersection is cls-int1, cls-int2 and scm-int.
func (o *OWL) intersection(class, list int32) {
	isA := o.number(rdf.Type)
	for _, part := range o.members(list) {
		o.add(fact{class, o.number(rdf.SubClassOf), part})
		for _, x := range o.joined[fact{0, isA, class}] {
			o.add(fact{x[0], isA, part})
		}
		for _, x := range o.joined[fact{0, isA, part}] {
			if o.holdsOfAll(list, func(other int32) bool { return o.known[fact{x[0], isA, other}] }) {
				o.add(fact{x[0], isA, class})
			}
		}
	}
}

// union is cls-uni and scm-uni.
func (o *OWL) union(class, list int32) {
	isA := o.number(rdf.Type)
	for _, part := range o.members(list) {
		o.add(fact{part, o.number(rdf.SubClassOf), class})
		for _, x := range o.joined[fact{0, isA, part}] {
			o.add(fact{x[0], isA, class})
		}
	}
}

// enumeration is cls-oo.
func (o *OWL) enumeration(class, list int32) {
	for _, member := range o.members(list) {
		o.add(fact{member, o.number(rdf.Type), class})
	}
}
