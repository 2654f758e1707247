package parser

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Imports follows owl:imports from the roots, and returns the candidates that
// they import, directly or not, and the IRIs that no file answers to. Nothing
// is fetched. Roots and candidates are files or folders, and each is read once.
//
// A file answers to its owl:Ontology IRI, its owl:versionIRI and its own file:
// IRI. A final "#" or "/" makes no difference, and the first file wins.
func Imports(ctx context.Context, roots, candidates []Source) (imported []Source, missing []string, err error) {
	pending, err := readHeaders(ctx, roots)
	if err != nil {
		return nil, nil, err
	}
	library, err := readHeaders(ctx, candidates)
	if err != nil {
		return nil, nil, err
	}
	byName, loaded := map[string]*header{}, map[*header]bool{}
	for i, h := range slices.Concat(pending, library) {
		loaded[h] = i < len(pending)
		for _, name := range h.names {
			if byName[name] == nil {
				byName[name] = h
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, wanted := range pending[0].imports {
			switch h := byName[ontologyName(wanted)]; {
			case h == nil && !slices.Contains(missing, wanted):
				missing = append(missing, wanted)
			case h != nil && !loaded[h]:
				loaded[h], imported, pending = true, append(imported, h.source), append(pending, h)
			}
		}
	}
	return imported, missing, nil
}

// header is what a file calls itself, and what it imports.
type header struct {
	source         Source
	names, imports []string
}

func ontologyName(name string) string { return strings.TrimRight(name, "#/") }

func readHeaders(ctx context.Context, sources []Source) ([]*header, error) {
	var headers []*header
	for _, source := range sources {
		files, err := formats.Expand(formats.Source(source))
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			h, err := readHeader(ctx, file)
			if err != nil {
				return nil, err
			}
			headers = append(headers, h)
		}
	}
	return headers, nil
}

func readHeader(ctx context.Context, file formats.Source) (*header, error) {
	if file.Path() == "" {
		return nil, fmt.Errorf("%s: imports can be followed only from files, which can be read twice", file.Name())
	}
	own, err := iri.OfFile(file.Path())
	if err != nil {
		return nil, err
	}
	h := &header{source: Source(file), names: []string{own}}
	ontology, version, imports := rdf.IRI(term.OWL+"Ontology"), rdf.IRI(term.OWL+"versionIRI"), rdf.IRI(term.OWL+"imports")
	var declared []string
	for q, err := range Read(ctx, Source(file.Quiet())) {
		switch {
		case err != nil:
			return nil, err
		case q.P == rdf.Type && q.O == ontology && q.S.Kind() == rdf.KindIRI:
			declared = append(declared, q.S.Value())
		case q.P == version:
			declared = append(declared, q.O.Value())
		case q.P == imports:
			h.imports = append(h.imports, q.O.Value())
		}
	}
	for _, name := range declared {
		// Many files also say of what they import that it is an ontology.
		if !slices.Contains(h.imports, name) {
			h.names = append(h.names, ontologyName(name))
		}
	}
	return h, nil
}
