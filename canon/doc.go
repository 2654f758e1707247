// Package canon tells whether graphs differ only in the labels of their blank
// nodes, and gives those nodes labels that depend on nothing but the graph.
//
// The labels are specified in docs/labels.md and stay the same between
// releases. They are not those of RDFC-1.0. Graphs may be generalized.
//
// Lists, trees, stars and cliques of blank nodes take little more than sorting,
// but some highly regular graphs take exponential time. When the context ends
// first, the error wraps the context's and names the component that was in work.
package canon
