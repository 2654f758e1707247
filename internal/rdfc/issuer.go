package rdfc

import "github.com/tacit/tacit/internal/dict"

// issuer numbers blank nodes from 0. Where the specification copies an issuer,
// this one is rewound.
type issuer struct {
	order  []dict.ID
	places []int32 // by term index, plus one
}

func newIssuer(terms *dict.Dict) issuer { return issuer{places: make([]int32, terms.Len()+1)} }

func (i *issuer) has(node dict.ID) bool  { return i.places[node.Index()] != 0 }
func (i *issuer) place(node dict.ID) int { return int(i.places[node.Index()]) - 1 }

func (i *issuer) issue(node dict.ID) {
	if !i.has(node) {
		i.order = append(i.order, node)
		i.places[node.Index()] = int32(len(i.order))
	}
}

func (i *issuer) issueEach(nodes []dict.ID) {
	for _, node := range nodes {
		i.issue(node)
	}
}

// rewind forgets all but the first count nodes.
func (i *issuer) rewind(count int) {
	for _, node := range i.order[count:] {
		i.places[node.Index()] = 0
	}
	i.order = i.order[:count]
}
