// Package jsonld reads and writes JSON-LD 1.1.
//
// The library json-gold applies contexts and expands the document. Parsing JSON,
// resolving IRIs and making statements happen here, as the library rounds
// numbers, respells IRIs and takes quadratic time over many values.
package jsonld

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/tacit/tacit/internal/syntax"
)

// Read reads a document of UTF-8, which it holds in memory as a whole.
func Read(ctx context.Context, r io.Reader, doc syntax.Document, contexts Contexts, sink syntax.Sink) error {
	text, err := readAll(ctx, r)
	if err != nil {
		return err
	}
	in := &source{name: doc.Name, text: text}
	tree, err := in.parse(ctx, nil)
	if err != nil {
		return err
	}
	hasData := holdsPlainData(tree)
	e := emitter{ctx: ctx, doc: doc, source: in, sink: sink, shield: newShield(), renamed: map[string]string{}}

	// The library takes no context, so it runs aside and stops at its next node.
	var result expansion
	done := make(chan error, 1)
	go func() { done <- result.run(ctx, tree, doc.Base, contexts, e.shield) }()
	select {
	case <-ctx.Done():
	case err = <-done:
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", doc.Name, err)
	}

	for _, prefix := range result.prefixes {
		sink.Prefix(prefix)
	}
	if err := e.emitAll(result.nodes); err != nil {
		return err
	}
	if e.met == 0 && hasData && !e.shield.sawContext {
		fault := syntax.ErrorAt(doc.Name, text, 0, 1, 1,
			`this JSON has no "@context" and yields no statement; add one that maps its keys to IRIs`)
		if doc.Skip == nil {
			return fault
		}
		doc.Skip(fault)
	}
	return nil
}

func readAll(ctx context.Context, r io.Reader) (string, error) {
	var text strings.Builder
	for buffer := make([]byte, 32<<10); ctx.Err() == nil; {
		n, err := r.Read(buffer)
		text.Write(buffer[:n])
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", ctx.Err()
}

// holdsPlainData reports whether a document says anything that needs a context.
func holdsPlainData(value any) bool {
	switch value := value.(type) {
	case array:
		return slices.ContainsFunc(value, holdsPlainData)
	case object:
		for key, member := range value {
			if key == "@graph" && holdsPlainData(member) || !strings.ContainsAny(key, "@:") {
				return true
			}
		}
		return false
	}
	return value != nil
}

// expansion is what the library makes of a document. Its nodes are still shielded.
type expansion struct {
	nodes    array
	prefixes []syntax.Prefix
}

func (x *expansion) run(ctx context.Context, tree any, base string, contexts Contexts, s *shield) (err error) {
	remote := &loader{ctx: ctx, from: contexts, shield: s, loaded: map[string]object{}}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a context or keyword has a value that cannot be processed (%v)", cause)
		}
		// The library drops some errors of the loader, and buries the others.
		if remote.failure != nil {
			err = remote.failure
		}
	}()
	options := &ld.JsonLdOptions{Base: shieldBase(base), ProcessingMode: ld.JsonLd_1_1, DocumentLoader: remote}
	options.ExpandedElementHandler = func(string, any) {
		if err := ctx.Err(); err != nil {
			panic(err)
		}
	}
	tree = s.cover(ctx, tree, base, false)
	if x.nodes, err = ld.NewJsonLdProcessor().Expand(tree, options); err != nil {
		return s.explain(err)
	}
	if err := s.audit(tree); err != nil {
		return err
	}
	if top, ok := tree.(object); ok && top["@context"] != nil {
		active, err := ld.NewContext(nil, options).Parse(top["@context"])
		if err != nil {
			return s.explain(err)
		}
		x.prefixes = prefixesOf(active, s)
	}
	return nil
}

func prefixesOf(active *ld.Context, s *shield) []syntax.Prefix {
	var prefixes []syntax.Prefix
	for _, name := range slices.Sorted(maps.Keys(active.TermDefinitions)) {
		if d := active.TermDefinitions[name]; d != nil && d.Prefix != nil && *d.Prefix {
			if prefix := (syntax.Prefix{Name: s.text(name), IRI: s.iri(d.ID)}); usable(prefix) {
				prefixes = append(prefixes, prefix)
			}
		}
	}
	return prefixes
}

// explain rewords an error of the library in the document's own spelling.
func (s *shield) explain(err error) error {
	fault, ok := errors.AsType[*ld.JsonLdError](err)
	if !ok {
		return err
	}
	// The details of a bad container come in map order.
	if details, ok := fault.Details.(string); ok && fault.Code != ld.InvalidContainerMapping {
		return fmt.Errorf("not valid JSON-LD: %s: %.200q", fault.Code, s.text(details))
	}
	return fmt.Errorf("not valid JSON-LD: %s", fault.Code)
}
