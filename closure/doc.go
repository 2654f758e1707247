// Package closure reasons under RDF, RDFS, OWL 2 RL and the user's own rules.
//
// The closure of a graph under a [Regime] is the least set of generalized
// triples that contains the graph and the regime's axioms, and in which neither
// the regime's rules nor the user's find anything new.
//
// There are three ways to get it, and all take the same options:
//
//   - A [Reasoner] keeps the closure of one graph current while triples come and go.
//   - [Materialize] closes each graph of a dataset once.
//   - A [Stream] infers from one triple at a time under a fixed schema, in
//     constant memory.
//
// A closure may hold triples that standard RDF cannot express, and many that
// no reader wants to see. A [Selection] says what to do with both.
//
// A reasoner also answers questions: [Reasoner.Check] whether its triples are
// consistent, [Reasoner.Entails] whether a graph follows from them, and
// [Equivalent] whether another's mean the same. [OutsideRL] lists the axioms
// whose consequences [OWLRL] may miss.
package closure
