package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	pageName    = "performance.md"
	chartName   = "benchmark.svg"
	beginMarker = "<!-- begin benchmark -->"
	endMarker   = "<!-- end benchmark -->"
)

func table(rows []row) string {
	lines := []string{
		"| input and regime | triples out | tacit | memory | serdi | tacit ÷ serdi | gringo | its memory |",
		"| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |",
	}
	for _, r := range rows {
		ratio := ""
		if r.serdi.ran() {
			ratio = fmt.Sprintf("%.2f", r.tacit.median().Seconds()/r.serdi.median().Seconds())
		}
		cells := []string{r.name(), grouped(r.triples), r.tacit.time(), r.tacit.memory(), r.serdi.time(), ratio, r.gringo.time(), r.gringo.memory()}
		lines = append(lines, "| "+strings.Join(cells, " | ")+" |")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (t timing) time() string {
	if !t.ran() {
		return ""
	}
	if median := t.median(); median < 100*time.Millisecond {
		return fmt.Sprintf("%.1f ms", 1000*median.Seconds())
	}
	return fmt.Sprintf("%.2f s", t.median().Seconds())
}

func (t timing) memory() string {
	const megabyte = 1_000_000
	if t.peak == 0 {
		return ""
	}
	text := grouped(int((t.peak+megabyte-1)/megabyte)) + " MB"
	if t.peakIsBound {
		return "≤ " + text
	}
	return text
}

// grouped writes a count with commas between thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}

// pageWith returns the page with part in place of what lies between its markers.
func pageWith(folder, part string) (string, error) {
	path := filepath.Join(folder, pageName)
	page, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("-write works in the module's root: %w", err)
	}
	before, rest, _ := strings.Cut(string(page), beginMarker)
	_, after, found := strings.Cut(rest, endMarker)
	if !found {
		return "", fmt.Errorf("%s needs %s and then %s", path, beginMarker, endMarker)
	}
	return before + beginMarker + "\n\n" + part + "\n" + endMarker + after, nil
}

func publish(folder string, rows []row) error {
	page, err := pageWith(folder, table(rows)+"\n![The times of the table as bars]("+chartName+")\n")
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(filepath.Join(folder, chartName), []byte(chart(rows)), 0o644),
		os.WriteFile(filepath.Join(folder, pageName), []byte(page), 0o644),
	)
}
