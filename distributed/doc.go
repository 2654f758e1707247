// Package distributed computes closures on Apache Beam.
//
// [Run] goes from files to files. To build a pipeline of your own, use its
// transforms [Read], [FindSchema] and [Close]. They work on bounded collections
// of rdf.Quad in the global window; this package registers the coder.
//
// Programs import the Beam file systems and runners that they need.
package distributed
