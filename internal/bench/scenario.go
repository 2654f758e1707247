package main

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"math"
	"strings"
	"sync"

	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/rdf"
)

type input struct {
	name    string
	triples iter.Seq[rdf.Triple]
}

// scenario is one closure to time.
type scenario struct {
	input  input
	regime string
	// stream runs --stream with the schema of the universities.
	stream bool
	// serdiOnResult is for inputs that are tiny beside their closure.
	serdiOnResult bool
	// gringo is set where gringo finishes in seconds.
	gringo bool
	// startup marks a run too short to show in the chart.
	startup bool
	// size finds the number of triples in the result without the engine.
	size func() (int, error)
}

func (s scenario) name() string {
	name := s.input.name + ", " + s.regime
	if s.stream {
		name += ", streamed"
	}
	return name
}

func scenarios(size int) []scenario {
	large, small := universities(size), universities(1)
	// The closure of a chain is quadratic, so this keeps it in step with the universities.
	links := int(2500 * math.Sqrt(float64(size)/20))
	long, short, ten := chain(links), chain(min(links/10, 250)), chain(9)
	long.serdiOnResult, short.serdiOnResult = true, true
	ten.input.name, ten.startup = "ten triples", true

	all := []scenario{large("rhodf", false), large("rdfs", false), large("owl-rl", false), large("rhodf", true), long}
	if size > 1 {
		all = append(all, small("rhodf", false))
		all[len(all)-1].gringo = true
	} else {
		all[0].gringo = true
	}
	short.gringo, ten.gringo = true, true
	return append(all, short, ten)
}

// universities makes scenarios that share one census of their input.
func universities(n int) func(regime string, stream bool) scenario {
	in := input{"universities " + grouped(n), workload.University(n)}
	counted := sync.OnceValues(func() (*census, error) { return takeCensus(workload.University(0), in.triples) })
	return func(regime string, stream bool) scenario {
		return scenario{input: in, regime: regime, stream: stream, size: func() (int, error) {
			c, err := counted()
			if err != nil {
				return 0, err
			}
			return c.closureSize(regime, stream)
		}}
	}
}

func chain(links int) scenario {
	return scenario{
		input:  input{"chain " + grouped(links), workload.Chain(links)},
		regime: "rhodf",
		size:   func() (int, error) { return (links + 1) * (links + 2) / 2, nil },
	}
}

// writeProgram writes the rules of rhodf and the triples in gringo's language.
func writeProgram(w io.Writer, triples iter.Seq[rdf.Triple]) error {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	quote := func(t rdf.Term) string { return `"` + escape.Replace(t.String()) + `"` }
	rules := strings.NewReplacer("type", quote(rdf.Type), "sc", quote(rdf.SubClassOf), "sp", quote(rdf.SubPropertyOf),
		"domain", quote(rdf.Domain), "range", quote(rdf.Range)).Replace(`
t(X,type,C) :- t(P,domain,C), t(X,P,Y).
t(Y,type,C) :- t(P,range,C), t(X,P,Y).
t(P,sp,R) :- t(P,sp,Q), t(Q,sp,R).
t(X,Q,Y) :- t(P,sp,Q), t(X,P,Y).
t(X,type,D) :- t(C,sc,D), t(X,type,C).
t(C,sc,E) :- t(C,sc,D), t(D,sc,E).
`)
	buffered := bufio.NewWriter(w)
	for t := range triples {
		if _, err := fmt.Fprintf(buffered, "t(%s,%s,%s).\n", quote(t.S), quote(t.P), quote(t.O)); err != nil {
			return err
		}
	}
	if _, err := buffered.WriteString(rules); err != nil {
		return err
	}
	return buffered.Flush()
}
