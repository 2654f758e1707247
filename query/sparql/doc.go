// Package sparql answers SPARQL 1.1 queries under an entailment regime.
//
// A [Query] is parsed once, is immutable, and may run on many goroutines. It
// runs on a [Dataset], which is a snapshot: either of a reasoner, by [Over], or
// of graphs that are each closed on their own, by [NewDataset].
//
// Patterns match the legal triples of a closure, and blank nodes of the data act
// as constants. Put users' values into a query with [WithBinding], never by
// joining strings. Nothing is fetched unless [WithFetch] allows it.
package sparql
