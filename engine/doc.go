// Package engine holds graphs, and keeps them closed under any rule set. It
// knows nothing of RDFS: package closure adds the regimes.
//
// A [Graph] is an immutable set of triples, and a [Dataset] is a default graph
// with named ones. Both are cheap to keep and safe to share between goroutines.
// [Read] makes them from documents and [NewGraph] from values.
//
// An [Engine] holds asserted triples and their closure: the least set that
// contains them and the rules' facts, and in which the rules find nothing new.
// Rules run on generalized triples, so a closure may have a literal for a
// subject or a blank node for a predicate. [Graph.Legal] leaves those out.
//
// Whatever can run long takes a context, and changes nothing if that ends.
package engine
