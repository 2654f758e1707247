package main

import (
	"errors"
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/rdf"
)

// census predicts the size of a closure that is too large for the naive
// evaluator. That closes the schema with one sample of each shape of triple, and
// the census multiplies. This is exact if no rule joins two data triples, and
// the data has no loops and describes no term of the schema.
type census struct {
	schema, samples []rdf.Triple
	// terms and pairs count the data's terms, and its pairs of subject and
	// object, by the samples that they are like.
	terms map[roles]int
	pairs map[sampleSet]int
}

// sampleSet has a bit for each index of census.samples.
type sampleSet uint64

type roles struct{ subject, object sampleSet }

func takeCensus(schema, triples iter.Seq[rdf.Triple]) (*census, error) {
	c := &census{schema: slices.Collect(schema), terms: map[roles]int{}, pairs: map[sampleSet]int{}}
	inSchema := oracle.Of(c.schema...)
	shapes, terms, pairs := map[[2]rdf.Term]sampleSet{}, map[rdf.Term]roles{}, map[[2]rdf.Term]sampleSet{}
	for t := range triples {
		if inSchema[t] {
			continue
		}
		shape := [2]rdf.Term{t.P, rdf.Any}
		if t.P == rdf.Type {
			shape[1] = t.O
		} else if t.O.Kind() == rdf.KindLiteral {
			shape[1] = rdf.Literal("")
		}
		bit, known := shapes[shape]
		if !known {
			if bit = 1 << len(c.samples); bit == 0 {
				return nil, errors.New("the data has more than 64 shapes of triple")
			}
			shapes[shape] = bit
			c.addSample(t, shape[1] == rdf.Any)
		}
		terms[t.S] = roles{terms[t.S].subject | bit, terms[t.S].object}
		if shape[1] == rdf.Any {
			terms[t.O] = roles{terms[t.O].subject, terms[t.O].object | bit}
		}
		if t.P != rdf.Type {
			pairs[[2]rdf.Term{t.S, t.O}] |= bit
		}
	}
	for _, r := range terms {
		c.terms[r]++
	}
	for _, set := range pairs {
		c.pairs[set]++
	}
	return c, nil
}

func (c *census) addSample(t rdf.Triple, linksIndividuals bool) {
	name := "urn:sample:" + strconv.Itoa(len(c.samples))
	t.S = rdf.IRI(name + ":subject")
	if linksIndividuals {
		t.O = rdf.IRI(name + ":object")
	}
	c.samples = append(c.samples, t)
}

// closureSize counts the legal triples of the closure. With schemaApart it
// leaves out those that only the schema implies, as --schema does.
func (c *census) closureSize(regime string, schemaApart bool) (int, error) {
	closed, err := naiveClosure(regime, slices.Concat(c.schema, c.samples))
	if err != nil {
		return 0, err
	}
	individuals := map[rdf.Term]bool{}
	for _, sample := range c.samples {
		individuals[sample.S] = true
		individuals[sample.O] = sample.P != rdf.Type
	}
	// What is said of one term is a predicate and an object, where rdf.Any is the
	// term itself. What is said of a pair is a predicate.
	ofTerm, ofPair, size := map[rdf.Term][][2]rdf.Term{}, map[rdf.Term][][2]rdf.Term{}, 0
	for _, t := range closed {
		switch {
		case !individuals[t.S]:
			size++
		case t.O == t.S:
			ofTerm[t.S] = append(ofTerm[t.S], [2]rdf.Term{t.P, rdf.Any})
		case individuals[t.O]:
			ofPair[t.S] = append(ofPair[t.S], [2]rdf.Term{t.P, rdf.Any})
		default:
			ofTerm[t.S] = append(ofTerm[t.S], [2]rdf.Term{t.P, t.O})
		}
	}
	for r, count := range c.terms {
		size += count * c.distinctFacts(ofTerm, r)
	}
	for set, count := range c.pairs {
		size += count * c.distinctFacts(ofPair, roles{subject: set})
	}
	if schemaApart {
		alone, err := naiveClosure(regime, c.schema)
		return size - len(alone) + len(c.schema), err
	}
	return size, nil
}

func (c *census) distinctFacts(about map[rdf.Term][][2]rdf.Term, r roles) int {
	facts := map[[2]rdf.Term]bool{}
	for i, sample := range c.samples {
		for term, set := range map[rdf.Term]sampleSet{sample.S: r.subject, sample.O: r.object} {
			if set>>i&1 == 1 {
				for _, fact := range about[term] {
					facts[fact] = true
				}
			}
		}
	}
	return len(facts)
}

// naiveClosure returns the legal triples of a closure.
func naiveClosure(regime string, triples []rdf.Triple) ([]rdf.Triple, error) {
	var closed oracle.Graph
	if regime == "owl-rl" {
		empty, err := oracle.NewOWL()
		if err != nil {
			return nil, err
		}
		closed = empty.With(triples, math.MaxInt).Graph()
	} else {
		closed = oracle.CloseRegime(regime, nil, triples)
	}
	return slices.DeleteFunc(closed.Sorted(), func(t rdf.Triple) bool { return t.Validate() != nil }), nil
}
