package main

import (
	"fmt"
	"html"
	"strings"
	"time"
)

// The layout, in pixels.
const (
	chartWidth = 760
	barsLeft   = 250
	barsTop    = 76
	longestBar = 390
	barPitch   = 17
	groupGap   = 13
)

// The chart has its own background, as the page's theme may differ from the system's.
const chartFrame = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img" aria-labelledby="title desc">
<title id="title">Time from file to file</title>
<desc id="desc">%[3]s</desc>
<style>
text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.heading { font-size: 16px; font-weight: 600 }
.paper { fill: #ffffff } .tacit { fill: #0b63c5 } .serdi { fill: #868e96 } .gringo { fill: #c46a00 }
@media (prefers-color-scheme: dark) {
text { fill: #e6edf3 }
.paper { fill: #0d1117 } .tacit { fill: #58a6ff } .serdi { fill: #6e7681 } .gringo { fill: #e3a13c }
}
</style>
<rect class="paper" width="%[1]d" height="%[2]d" rx="6"/>
<text class="heading" x="16" y="30">Time from file to file</text>
<text x="16" y="52">Shorter is better. tacit and gringo compute the closure; serdi only converts N-Triples.</text>
%[4]s</svg>
`

type bar struct {
	program string
	timing
}

func (r row) bars() []bar {
	var bars []bar
	for _, b := range []bar{{"tacit", r.tacit}, {"serdi", r.serdi}, {"gringo", r.gringo}} {
		if b.ran() && !r.startup {
			bars = append(bars, b)
		}
	}
	return bars
}

// chart draws the times on one linear scale. Each bar is labelled, so that colour carries no meaning alone.
func chart(rows []row) string {
	longest := time.Nanosecond
	for _, r := range rows {
		for _, b := range r.bars() {
			longest = max(longest, b.median())
		}
	}
	var shapes, sentences []string
	y := barsTop
	for _, r := range rows {
		if len(r.bars()) == 0 {
			continue
		}
		name := html.EscapeString(r.name())
		shapes = append(shapes, fmt.Sprintf(`<text x="%d" y="%d" text-anchor="end">%s</text>`, barsLeft-10, y+11, name))
		var labels []string
		for _, b := range r.bars() {
			width, label := max(1, int(longestBar*b.median()/longest)), b.program+" "+b.time()
			shapes = append(shapes, fmt.Sprintf(`<rect class="%s" x="%d" y="%d" width="%d" height="13"/><text x="%d" y="%d">%s</text>`,
				b.program, barsLeft, y, width, barsLeft+width+6, y+11, label))
			labels = append(labels, label)
			y += barPitch
		}
		sentences = append(sentences, name+": "+strings.Join(labels, ", ")+".")
		y += groupGap
	}
	return fmt.Sprintf(chartFrame, chartWidth, y, strings.Join(sentences, " "), strings.Join(shapes, "\n")+"\n")
}
