package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rules"
)

// A page is a Markdown file, parted into its fenced blocks and the rest.
type page struct {
	path, prose string
	blocks      []codeBlock
}

type codeBlock struct{ place, language, text string }

func readPage(t *testing.T, name string) page {
	t.Helper()
	p, open := page{path: name}, false
	for i, line := range strings.SplitAfter(projectFile(t, name), "\n") {
		language, fence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case fence && !open:
			p.blocks = append(p.blocks, codeBlock{place: fmt.Sprintf("%s:%d", name, i+1), language: language})
			open = true
		case fence:
			open = false
		case open:
			p.blocks[len(p.blocks)-1].text += line
		default:
			p.prose += line
		}
	}
	if open {
		t.Errorf("%s ends inside a block", name)
	}
	return p
}

func allPages(t *testing.T) []page {
	t.Helper()
	names, err := fs.Glob(os.DirFS(projectRoot), "docs/*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("no pages in docs: %v", err)
	}
	var pages []page
	for _, name := range append(names, "README.md", "CONTRIBUTING.md") {
		pages = append(pages, readPage(t, name))
	}
	return pages
}

// anchors names the headings as GitHub does, but does not number repeats.
func (p page) anchors() []string {
	var anchors []string
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(p.prose, -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return anchors
}

func TestLinksInDocsResolve(t *testing.T) {
	code, relativeLink := regexp.MustCompile("`[^`]*`"), regexp.MustCompile(`\]\(([^):\s]+)\)`)
	for _, p := range allPages(t) {
		for _, link := range relativeLink.FindAllStringSubmatch(code.ReplaceAllString(p.prose, ""), -1) {
			file, anchor, _ := strings.Cut(link[1], "#")
			target := p.path
			if file != "" {
				target = path.Join(path.Dir(p.path), file)
			}
			if _, err := os.Stat(filepath.Join(projectRoot, target)); err != nil {
				t.Errorf("%s: %v", p.path, err)
			} else if anchor != "" && !slices.Contains(readPage(t, target).anchors(), anchor) {
				t.Errorf("%s: %s has no heading #%s", p.path, target, anchor)
			}
		}
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	readme := projectFile(t, "README.md")
	for _, p := range allPages(t) {
		if p.path != "README.md" && !strings.Contains(readme, "]("+p.path+") |") {
			t.Errorf("the README's table lacks %s", p.path)
		}
	}
}

// queryPrologue declares the prefixes that the docs leave out of queries.
const queryPrologue = "PREFIX : <http://example.org/> "

func (b codeBlock) parse() error {
	var err error
	switch b.language {
	case "turtle":
		_, err = parseQuads(prologue+b.text, parser.Turtle)
	case "n3":
		_, err = rules.Parse(b.place, b.text)
	case "sparql":
		prefixes := queryPrologue
		// Tableaux are highlighted as SPARQL too. A blank line parts two queries.
		for _, text := range strings.Split(b.text, "\n\n") {
			if strings.HasPrefix(text, "PREFIX") && !strings.Contains(text, "{") {
				prefixes += text + "\n"
			} else if strings.Contains(text, "BODY") {
				_, err = query.Parse(b.place, prefixes+text)
			} else {
				_, err = sparql.Parse(b.place, prefixes+text)
			}
			if err != nil {
				break
			}
		}
	case "sh", "console", "go": // other tests run these
	case "text": // messages and profiles
	default:
		err = fmt.Errorf("no test checks blocks in the language %q", b.language)
	}
	return err
}

func TestBlocksInDocsParse(t *testing.T) {
	for _, p := range allPages(t) {
		for _, block := range p.blocks {
			if err := block.parse(); err != nil {
				t.Errorf("%s: %v", block.place, err)
			}
		}
	}
}
