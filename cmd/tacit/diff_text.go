package main

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
)

// diffText writes a difference for people: by graph, subject and predicate,
// with what was removed before what took its place.
type diffText struct {
	heading []string
	colored bool
}

// diffRow is a quad as the ranks of its terms, in the order of the listing.
type diffRow [5]int32

const (
	rowGraph = iota
	rowSubject
	rowPredicate
	rowSide
	rowObject
)

func (t diffText) write(ctx context.Context, w io.Writer, d canon.Difference) error {
	const bold, red, green = "1", "31", "32"
	rows, ranked, err := diffRows(ctx, d)
	if err != nil {
		return err
	}
	g := (*graph.Graph)(d.Removed.Default())
	out, names := bufio.NewWriter(w), prefixes.New(g.Prefixes())
	name := func(rank int32) string { return names.Shorten(g.Terms().Text(ranked[rank])) }
	line := func(style, text string) {
		if text = harmless(text); t.colored {
			text = "\x1b[" + style + "m" + text + "\x1b[0m"
		}
		_, err = out.WriteString(text + "\n") // an error stays with the writer
	}
	for _, text := range t.heading {
		line(bold, text)
	}
	for i, row := range rows {
		if i == 0 || !slices.Equal(row[:rowPredicate], rows[i-1][:rowPredicate]) {
			subject := name(row[rowSubject])
			if ranked[row[rowGraph]] != dict.None {
				subject += " in the graph " + name(row[rowGraph])
			}
			line(bold, "  "+subject)
		}
		predicate := "a"
		if g.Terms().Text(ranked[row[rowPredicate]]) != "<"+term.RDF+"type>" {
			predicate = name(row[rowPredicate])
		}
		side := row[rowSide]
		line([...]string{red, green}[side], "-+"[side:side+1]+"     "+predicate+" "+name(row[rowObject]))
		if err != nil {
			return err
		} else if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return out.Flush()
}

// diffRows returns the sorted rows, and the terms by rank. The parts of d share
// one dictionary.
func diffRows(ctx context.Context, d canon.Difference) ([]diffRow, []dict.ID, error) {
	sides := [...]*graph.Dataset{(*graph.Dataset)(d.Removed), (*graph.Dataset)(d.Added)}
	terms := sides[0].Default().Terms()
	used := store.NewBits(terms)
	for _, side := range sides {
		for name, triples := range side.Graphs {
			used.Add(name)
			used.AddTerms(triples)
		}
	}
	ranked := slices.Collect(used.All) // dict.None, for the default graph, stays first
	if err := graph.SortBySpelling(ctx, ranked[1:], terms.Text); err != nil {
		return nil, nil, err
	}
	ranks := make([]int32, terms.Len()+1)
	for rank, id := range ranked {
		ranks[id.Index()] = int32(rank)
	}
	var rows []diffRow
	for i, side := range sides {
		for name, triples := range side.Graphs {
			for t := range triples.All {
				rows = append(rows, diffRow{ranks[name.Index()], ranks[t.S.Index()], ranks[t.P.Index()], int32(i), ranks[t.O.Index()]})
			}
		}
	}
	slices.SortFunc(rows, func(a, b diffRow) int { return slices.Compare(a[:], b[:]) })
	return rows, ranked, ctx.Err()
}
