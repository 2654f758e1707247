package jsonld

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/tacit/tacit/internal/fetch"
	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/term"
)

// Limits on the remote contexts of one document.
const (
	maxContexts     = 1000
	maxContextChain = 32
)

const contextTypes = "application/ld+json, application/json;q=0.9"

// Contexts says where remote contexts may come from. The zero value allows none.
type Contexts struct {
	Files map[string]string // URL to local path; tried first
	Fetch *fetch.Policy
	// ReadFile, if set, replaces os.ReadFile for Files. It returns UTF-8.
	ReadFile func(path string) ([]byte, error)
}

// loader gives the library the remote contexts of one document.
type loader struct {
	ctx     context.Context
	from    Contexts
	shield  *shield
	loaded  map[string]object // by URL
	failure error             // the first
}

// LoadDocument implements ld.DocumentLoader.
func (l *loader) LoadDocument(standIn string) (*ld.RemoteDocument, error) {
	if l.failure != nil {
		return nil, l.failure
	}
	document, err := l.load(standIn, nil)
	if err != nil {
		l.failure = err
		return nil, err
	}
	if entries, ok := document["@context"].(object); ok {
		document = object{"@context": maps.Clone(entries)} // @import writes into it
	}
	return &ld.RemoteDocument{Document: document}, nil
}

// load also loads what the context includes, as a cycle would overflow the library's stack.
func (l *loader) load(standIn string, chain []string) (object, error) {
	ref := l.shield.references[standIn]
	address := ref.written
	if ref.base != "" {
		address = iri.Resolve(ref.base, address)
	}
	switch document, known := l.loaded[address]; {
	case l.ctx.Err() != nil:
		return nil, l.ctx.Err()
	case known:
		return document, nil
	case slices.Contains(chain, address):
		return nil, fmt.Errorf("the context %q includes itself", address)
	case len(chain) == maxContextChain || len(l.loaded) >= maxContexts:
		return nil, fmt.Errorf("the context %q is beyond the limit of %d remote contexts, %d within each other",
			address, maxContexts, maxContextChain)
	}
	in, base, err := l.open(address)
	if err != nil {
		return nil, err
	}
	tree, err := in.parse(l.ctx, nil)
	if err != nil {
		return nil, err
	}
	document, _ := l.shield.cover(l.ctx, tree, base, false).(object)
	entries, ok := document["@context"]
	if !ok {
		return nil, fmt.Errorf(`the context %q is not an object with the key "@context"`, address)
	}
	for _, entry := range ld.Arrayify(entries) {
		if included, ok := entry.(string); ok {
			if _, err := l.load(included, append(chain, address)); err != nil {
				return nil, err
			}
		}
	}
	l.loaded[address] = document
	return document, nil
}

// open returns the text of a context and its base.
func (l *loader) open(address string) (*source, string, error) {
	if path, ok := l.from.Files[address]; ok {
		readFile := l.from.ReadFile
		if readFile == nil {
			readFile = os.ReadFile
		}
		text, err := readFile(path)
		if err != nil {
			return nil, "", fmt.Errorf("reading the context %q: %w", address, err)
		}
		return &source{name: path, text: string(text)}, address, nil
	}
	answer, err := l.from.Fetch.Get(l.ctx, address, contextTypes)
	if err == nil && !strings.HasSuffix(answer.MediaType, "json") {
		if target := alternate(answer.Links); target != "" {
			answer, err = l.from.Fetch.Get(l.ctx, iri.Resolve(answer.URL, target), contextTypes)
		}
	}
	if _, refused := errors.AsType[*fetch.RefusedError](err); refused {
		return nil, "", fmt.Errorf("a remote context is needed, but %w; allow it with --allow-fetch, or give a local copy with --context %s=FILE",
			err, term.EscapeName(address))
	} else if err != nil {
		return nil, "", fmt.Errorf("loading a context: %w", err)
	}
	return &source{name: answer.URL, text: string(answer.Body)}, answer.URL, nil
}

// alternate returns where Link headers say that a page's JSON-LD is, or "".
func alternate(headers []string) string {
	for link := range strings.SplitSeq(strings.Join(headers, ","), "<") {
		target, parameters, _ := strings.Cut(link, ">")
		parameters = strings.ReplaceAll(parameters, `"`, "")
		if strings.Contains(parameters, "rel=alternate") && strings.Contains(parameters, "type=application/ld+json") {
			return target
		}
	}
	return ""
}
