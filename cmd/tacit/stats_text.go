package main

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/tacit/tacit/reduce"
)

const statsBarWidth = 24

// statsPage is a report in sections that share their columns.
type statsPage struct{ strings.Builder }

type statsRow struct {
	name  string
	count int
}

func statsText(s *reduce.Statistics) string {
	var page statsPage
	page.section("Triples", s.Triples, []statsRow{{"ground", s.GroundTriples}, {"with a blank node", s.Triples - s.GroundTriples}})
	page.section("Terms", s.IRIs+s.Literals+s.BlankNodes, []statsRow{{"IRIs", s.IRIs}, {"literals", s.Literals}, {"blank nodes", s.BlankNodes}})
	page.section("Blank nodes", s.BlankNodes, []statsRow{
		{"as subject", s.BlankSubjects.Nodes}, {"as predicate", s.BlankPredicates.Nodes}, {"as object", s.BlankObjects.Nodes},
		{"linked to another", s.LinkedNodes},
	})
	if s.Components > 0 {
		page.links(s)
	}
	page.leanness(s)
	return page.String()
}

func (p *statsPage) links(s *reduce.Statistics) {
	p.section("Linked nodes by in-degree", s.LinkedNodes, histogramRows(s.InDegrees))
	p.section("Linked nodes by out-degree", s.LinkedNodes, histogramRows(s.OutDegrees))
	p.section("Components by size", s.Components, histogramRows(s.ComponentSizes))
	var widths []statsRow
	for _, w := range s.Treewidths {
		widths = append(widths, statsRow{widthText(w.Treewidth), w.Components})
	}
	p.section("Components by treewidth", s.Components, widths)
	fmt.Fprintf(&p.Builder, "%-30s%12s%9s  %s\n", "Hardest components", "nodes", "triples", "one of the nodes")
	for _, c := range s.Hardest {
		node := harmless(c.Excerpt[0].S.String())
		fmt.Fprintf(&p.Builder, "  %-28s%12s %8s  %s\n", "treewidth "+widthText(c.Treewidth), withCommas(c.Nodes), withCommas(c.Triples), node)
	}
	p.WriteString("\n")
}

func (p *statsPage) leanness(s *reduce.Statistics) {
	var kept, redundant []statsRow
	for _, phase := range s.Phases {
		kept = append(kept, statsRow{phase.Phase, phase.Kept})
		redundant = append(redundant, statsRow{phase.Phase, phase.Redundant})
	}
	if s.BlankNodes > s.RedundantNodes {
		p.section("Needed blank nodes by phase", s.BlankNodes-s.RedundantNodes, kept)
	}
	if s.RedundantNodes == 0 {
		p.WriteString("The graph is lean.\n")
		return
	}
	p.section("Redundant blank nodes by phase", s.RedundantNodes, redundant)
	fmt.Fprintf(&p.Builder, "The graph is not lean: its core has %s of the %s triples.\n", withCommas(s.CoreTriples), withCommas(s.Triples))
}

// section shows each row as a share of the total, and leaves out empty ones.
func (p *statsPage) section(title string, total int, rows []statsRow) {
	fmt.Fprintf(&p.Builder, "%-30s%12s\n", title, withCommas(total))
	for _, row := range rows {
		if row.count > 0 {
			share := float64(row.count) / float64(total)
			fmt.Fprintf(&p.Builder, "  %-28s%12s%9s  %s\n", row.name, withCommas(row.count), percentText(share), shareBar(share))
		}
	}
	p.WriteString("\n")
}

// percentText never rounds to none or to all.
func percentText(share float64) string {
	switch {
	case share < 0.001:
		return "<0.1%"
	case share > 0.999 && share < 1:
		return ">99.9%"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}

func shareBar(share float64) string {
	eighths := max(1, int(share*statsBarWidth*8))
	return strings.Repeat("█", eighths/8) + [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

// histogramRows merges the values above 4 into ranges that double in length.
func histogramRows(histogram []reduce.Frequency) []statsRow {
	var rows []statsRow
	first := 0
	for i, f := range histogram {
		if i == 0 || f.Value <= 4 || first <= 4 || bits.Len(uint(f.Value-1)) != bits.Len(uint(first-1)) {
			first = f.Value
			rows = append(rows, statsRow{withCommas(first), f.Count})
			continue
		}
		last := &rows[len(rows)-1]
		*last = statsRow{withCommas(first) + " to " + withCommas(f.Value), last.count + f.Count}
	}
	return rows
}

func widthText(w reduce.Treewidth) string {
	if w.Lower == w.Upper {
		return withCommas(w.Lower)
	}
	return withCommas(w.Lower) + " to " + withCommas(w.Upper) + " (bounds)"
}

func withCommas(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", withCommas(count/1000), count%1000)
}
