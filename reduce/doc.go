// Package reduce gives a graph's meaning in fewer, or in canonical, triples.
//
// The [Core] drops redundant blank nodes, and involves no inference. The
// [NormalForm] is the core of the closure: the one graph that all equivalent
// graphs share. A [Reduction] goes the other way, and keeps only asserted
// triples that the others do not entail. A [Survey] describes the blank nodes.
//
// These problems are NP-hard. Real data is quick, but give the context a
// deadline: the error then names the blank nodes that were too hard, and no
// partial result is returned.
package reduce
