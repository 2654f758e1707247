// Package parser reads and writes RDF as N-Triples, N-Quads, Turtle, TriG,
// RDF/XML and JSON-LD.
//
// A [Source] names a document: a [File] or a [Reader]. [Read] yields the
// statements of sources as quads, [Write] writes quads, and [Convert] joins the
// two without making a value of each term. A triple is a quad whose graph is
// [rdf.Any].
//
// # Formats
//
// A source has the format that it was given, else the one that its extension
// stands for, else the one that its content turns out to be. Input may be
// compressed with gzip, zstd or bzip2. Text is UTF-8, UTF-16, UTF-32, or as an
// XML declaration or [WithEncoding] says. What an output format cannot express,
// such as a named graph in Turtle, is an error and is never left out.
//
// # Terms
//
// Terms come in one canonical spelling: escapes are resolved, language tags are
// in lower case, and relative IRIs are resolved against the source's base.
//
// A blank node label means something only within its document, so reading
// several sources is a merge. The first keeps its labels where it can; those of
// the others are changed so that no two sources share a node. Separate calls
// know nothing of each other's labels.
//
// # Errors and concurrency
//
// Reading stops at the first fault, unless [WithLenient] is given.
// A fault in the text is a [*SyntaxError], with
// its line and column. Large inputs are parsed on several goroutines, but
// statements always come in the order of the document.
//
// A call returns soon after its context ends, even if a source is blocked; that
// one read is left to finish by itself. A blocked write is waited for.
package parser
