// Package canon tells whether graphs differ only in the labels of their blank
// nodes, and gives those nodes labels that depend on nothing but the graph.
//
// There are two labellings. [Canonicalize] and [Hash] follow RDFC-1.0, so other
// tools agree with them. [Relabel] and [Isomorphic] use the one specified in
// docs/labels.md, which copes with symmetry and with generalized graphs.
// [Diff] and [Skolemize] build on that. No label or digest changes between releases.
//
// Lists, trees, stars and cliques of blank nodes take little more than sorting,
// but some highly regular graphs take exponential time. When the context ends
// first, the error wraps the context's and names the component that was in work.
package canon
