package w3c

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/turtle"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Namespaces of the manifest vocabulary and of the RDF test types.
const (
	MF   = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	RDFT = "http://www.w3.org/ns/rdftest#"
)

// Entry is one test of a manifest.
type Entry struct {
	Node
	// ID is the end of the test's IRI, after the folder of its manifest if
	// that was included from another: "bind01" or "bind/bind01".
	ID string
}

// Name returns the test's mf:name, which need not be unique.
func (e Entry) Name() string { return e.Get(MF + "name").Term.Value() }

// Action returns the test's input.
func (e Entry) Action() Node { return e.Get(MF + "action") }

// Result returns what the test expects.
func (e Entry) Result() Node { return e.Get(MF + "result") }

// manifest is the graph of one manifest file.
type manifest struct {
	iri         string
	assumedBase string
	subjects    []rdf.Term // in order of appearance
	about       map[rdf.Term][]rdf.Triple
}

// Load returns the entries of a manifest and of those it includes, in order.
func Load(ctx context.Context, path string) ([]Entry, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	l := loader{root: filepath.Dir(path), seen: map[string]bool{}}
	if err := l.load(ctx, path); err != nil {
		return nil, err
	}
	return l.entries, nil
}

type loader struct {
	root    string
	seen    map[string]bool
	entries []Entry
}

func (l *loader) load(ctx context.Context, path string) error {
	if l.seen[path] {
		return nil
	}
	l.seen[path] = true
	m, err := readManifest(ctx, path)
	if err != nil {
		return err
	}
	folder, err := filepath.Rel(l.root, filepath.Dir(path))
	if err != nil {
		return err
	}
	for _, list := range m.values(MF + "entries") {
		for _, test := range list.List() {
			name := test.Term.Value()
			name = name[strings.LastIndexAny(name, "#/")+1:]
			l.entries = append(l.entries, Entry{test, filepath.ToSlash(filepath.Join(folder, name))})
		}
	}
	for _, list := range m.values(MF + "include") {
		for _, included := range list.List() {
			if err := l.load(ctx, included.Path()); err != nil {
				return fmt.Errorf("including %s: %w", included.Term, err)
			}
		}
	}
	return nil
}

func readManifest(ctx context.Context, path string) (*manifest, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	m := &manifest{about: map[rdf.Term][]rdf.Triple{}}
	if m.iri, err = iri.OfFile(path); err != nil {
		return nil, err
	}
	if err := turtle.Read(ctx, bytes.NewReader(text), syntax.Document{Name: path, Base: m.iri}, m); err != nil {
		return nil, err
	}
	if bases := m.values(MF + "assumedTestBase"); len(bases) > 0 {
		m.assumedBase = bases[0].Term.Value()
	}
	return m, nil
}

// values returns the objects of a property, whatever their subjects.
func (m *manifest) values(property string) []Node {
	var nodes []Node
	for _, subject := range m.subjects {
		nodes = append(nodes, Node{subject, m}.All(property)...)
	}
	return nodes
}

// Statements implements syntax.Sink.
func (m *manifest) Statements(batch *syntax.Batch) error {
	spell := func(l syntax.Local) rdf.Term { return rdf.Term(term.Spelled(string(batch.Text(l)))) }
	for _, s := range batch.Statements {
		t := rdf.Triple{S: spell(s.S), P: spell(s.P), O: spell(s.O)}
		if m.about[t.S] == nil {
			m.subjects = append(m.subjects, t.S)
		}
		if !slices.Contains(m.about[t.S], t) {
			m.about[t.S] = append(m.about[t.S], t)
		}
	}
	return nil
}

// Prefix implements syntax.Sink. Manifests have no use for prefixes.
func (*manifest) Prefix(syntax.Prefix) {}
