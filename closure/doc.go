// Package closure reasons under the RDF and RDFS entailment regimes.
//
// The closure of a graph under a [Regime] is the least set of generalized
// triples that contains the graph and the regime's axioms, and in which neither
// the regime's rules nor the user's find anything new.
//
// There are two ways to get it. A [Reasoner] keeps the closure of one graph
// current while triples arrive. [Materialize] closes each graph of a dataset
// once, optionally with a schema that is used but not part of the result.
//
// A closure may hold triples that standard RDF cannot express, and many that
// no reader wants to see. A [Selection] says what to do with both.
package closure
