package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Tableau is a query whose answer is a graph. Variables, made with [rdf.Var],
// may stand in any position. The blank nodes of Head, Body and Premise have
// nothing to do with each other or with the data, whatever their labels.
// Its methods do not change it, so goroutines may share one.
type Tableau struct {
	// Head is filled in for each match. Its blank nodes are new each time.
	Head []rdf.Triple
	// Body is what to look for. Its blank nodes are variables without a name.
	Body []rdf.Triple
	// Premise is taken as true for this query only. It has no variables.
	Premise []rdf.Triple
	// NonBlank lists variables of the body that must not match a blank node.
	NonBlank []rdf.Term
	// Prefixes shorten the IRIs in the text of the query and of its answer.
	Prefixes []parser.Prefix
}

// The keywords that begin the clauses of a tableau.
const (
	headKeyword     = "HEAD"
	bodyKeyword     = "BODY"
	premiseKeyword  = "PREMISE"
	nonBlankKeyword = "NONBLANK"
)

// Validate returns an error if a term is invalid, the premise has a variable,
// or the body lacks a variable of Head or NonBlank.
func (q *Tableau) Validate() error {
	for _, part := range [...][]rdf.Triple{q.Head, q.Body, q.Premise} {
		for _, pattern := range part {
			for _, t := range positionsOf(pattern) {
				if err := t.Validate(); err != nil {
					return fmt.Errorf("%s: %w", strings.TrimSuffix(pattern.String(), " ."), err)
				}
			}
		}
	}
	if fault := q.misplacedTerm(); fault != nil {
		return fault
	}
	return nil
}

// misplacedError is about a term that one clause must not hold.
type misplacedError struct {
	keyword string
	term    rdf.Term
	format  string // of the keyword and the term
}

func (e *misplacedError) Error() string { return fmt.Sprintf(e.format, e.keyword, e.term) }

func (q *Tableau) misplacedTerm() *misplacedError {
	const unbound = "%s has the variable %s, which is not in BODY"
	bound := map[rdf.Term]bool{}
	for _, v := range termsOfKind(q.Body, rdf.KindVariable) {
		bound[v] = true
	}
	for _, v := range termsOfKind(q.Head, rdf.KindVariable) {
		if !bound[v] {
			return &misplacedError{headKeyword, v, unbound}
		}
	}
	if variables := termsOfKind(q.Premise, rdf.KindVariable); len(variables) > 0 {
		return &misplacedError{premiseKeyword, variables[0], "%s cannot hold the variable %s; write an IRI or a blank node"}
	}
	for _, t := range q.NonBlank {
		if t.Kind() != rdf.KindVariable {
			return &misplacedError{nonBlankKeyword, t, "%s takes only variables, not %s"}
		}
		if !bound[t] {
			return &misplacedError{nonBlankKeyword, t, unbound}
		}
	}
	return nil
}

// String returns text from which [Parse] makes the same query, if q is valid.
// It declares only the prefixes that it uses.
func (q *Tableau) String() string {
	table := prefixes.New(q.Prefixes)
	lines := []string{clauseText(table, headKeyword, q.Head), clauseText(table, bodyKeyword, q.Body)}
	if len(q.Premise) > 0 {
		lines = append(lines, clauseText(table, premiseKeyword, q.Premise))
	}
	if len(q.NonBlank) > 0 {
		words := []string{nonBlankKeyword}
		for _, v := range q.NonBlank {
			words = append(words, v.String())
		}
		lines = append(lines, strings.Join(words, " "))
	}
	var header []string
	for _, prefix := range table.Used() {
		header = append(header, "PREFIX "+prefix.Name+": <"+prefix.IRI+">")
	}
	return strings.Join(slices.Concat(header, lines), "\n") + "\n"
}

func clauseText(table *prefixes.Table, keyword string, patterns []rdf.Triple) string {
	if len(patterns) == 0 {
		return keyword + " { }"
	}
	texts := make([]string, len(patterns))
	for i, pattern := range patterns {
		texts[i] = table.Triple(pattern)
	}
	return keyword + " { " + strings.Join(texts, " . ") + " }"
}

func positionsOf(t rdf.Triple) [3]rdf.Term { return [3]rdf.Term{t.S, t.P, t.O} }

// termsOfKind returns each such term once, in order of first appearance.
func termsOfKind(patterns []rdf.Triple, kind rdf.Kind) []rdf.Term {
	var found []rdf.Term
	seen := map[rdf.Term]bool{}
	for _, pattern := range patterns {
		for _, t := range positionsOf(pattern) {
			if t.Kind() == kind && !seen[t] {
				seen[t], found = true, append(found, t)
			}
		}
	}
	return found
}
