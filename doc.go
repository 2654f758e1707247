// Package tacit is the front page of an RDF reasoner, and exports nothing.
//
// Start with package closure, which computes what follows from a graph. Package
// rdf has terms and triples, parser reads and writes them, rules reads rule
// files, and engine holds graphs. The command is in cmd/tacit.
package tacit
