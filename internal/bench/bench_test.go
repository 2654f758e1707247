package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
)

func TestPublishReplacesOnlyItsPart(t *testing.T) {
	const ms = time.Millisecond
	rows := []row{{
		scenario: chain(2500), triples: 3_126_005,
		tacit: timing{times: []time.Duration{900 * ms, 40 * ms, 50 * ms}, peak: 12_000_000, peakIsBound: true},
		serdi: timing{times: []time.Duration{100 * ms, 300 * ms}},
	}}
	if got := table(rows); !strings.HasSuffix(got, "\n| chain 2,500, rhodf | 3,126,005 | 50.0 ms | ≤ 12 MB | 0.20 s | 0.25 |  |  |\n") {
		t.Errorf("got the table\n%s", got)
	}
	folder := t.TempDir()
	path := filepath.Join(folder, pageName)
	testkit.Must(t, os.WriteFile(path, []byte("above"+beginMarker+"stale"), 0o600))
	if publish(folder, rows) == nil {
		t.Error("a missing marker went unnoticed")
	}
	testkit.Must(t, os.WriteFile(path, []byte("above"+beginMarker+"stale"+endMarker+"below"), 0o600))
	testkit.Must(t, publish(folder, rows))
	text, err := os.ReadFile(path)
	testkit.Must(t, err)
	if page := string(text); !strings.HasPrefix(page, "above"+beginMarker+"\n\n"+table(rows)) ||
		!strings.HasSuffix(page, endMarker+"below") || strings.Contains(page, "stale") {
		t.Errorf("got the page\n%s", page)
	}
	text, err = os.ReadFile(filepath.Join(folder, chartName))
	testkit.Must(t, err)
	var svg struct {
		Description string `xml:"desc"`
	}
	testkit.Must(t, xml.Unmarshal(text, &svg))
	if svg.Description != "chain 2,500, rhodf: tacit 50.0 ms, serdi 0.20 s." {
		t.Errorf("the chart says %q", svg.Description)
	}
}

func TestCheckRefusesWrongSizes(t *testing.T) {
	b, streamed := bench{folder: t.TempDir()}, chain(1)
	streamed.stream = true
	for _, c := range []struct {
		row    row
		result string
		ok     bool
	}{
		{row{scenario: chain(1), tacit: timing{lines: []int{3, 3}}}, "", true},
		{row{scenario: chain(1), tacit: timing{lines: []int{3, 4}}}, "", false},
		{row{scenario: chain(1), tacit: timing{lines: []int{3}}, gringo: timing{lines: []int{2}}}, "", false},
		{row{scenario: streamed}, "a\nb\na\nc\n", true},
		{row{scenario: streamed}, "a\nb\na\n", false},
	} {
		testkit.Must(t, os.WriteFile(b.resultPath(c.row.scenario), []byte(c.result), 0o600))
		if err := b.check(&c.row); (err == nil) != c.ok {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestCensusAgreesWithClosingEverything(t *testing.T) {
	triples := slices.Collect(workload.University(0))
	position := 0
	for triple := range workload.University(1) {
		if position++; position > 5000 {
			break
		}
		// Runs of neighbours, so that terms have several roles.
		if position%200 < 8 && !slices.Contains(triples, triple) {
			triples = append(triples, triple)
		}
	}
	c, err := takeCensus(workload.University(0), slices.Values(triples))
	testkit.Must(t, err)
	for _, regime := range []string{"rhodf", "rdfs", "owl-rl"} {
		closed, err := naiveClosure(regime, triples)
		testkit.Must(t, err)
		if got, err := c.closureSize(regime, false); err != nil || got != len(closed) {
			t.Errorf("%s: got %d and %v, want %d", regime, got, err, len(closed))
		}
	}
}
