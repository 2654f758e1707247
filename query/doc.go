// Package query asks questions of a reasoner.
//
// A [Tableau] is a query in the language of Gutierrez, Hurtado and Mendelzon,
// "Foundations of Semantic Web Databases". Its body is matched against the
// normal form of the data, so graphs that mean the same give the same answer.
package query
