package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// inputFlags say how RDF files are read.
type inputFlags struct {
	format     parser.Format
	base       string
	encoding   string
	lenient    bool
	contexts   []string
	allowFetch []string
	imports    []string
}

func (f *inputFlags) add(cmd *cobra.Command) {
	choice[parser.Format]{
		name:    "from",
		usage:   "read this `FORMAT`, whatever the extension",
		options: namesOf(parser.Formats()),
		parse:   parser.ParseFormat,
	}.add(cmd, &f.format)
	flags := cmd.Flags()
	flags.StringVar(&f.base, "base", "", "resolve relative IRIs against this `IRI`")
	addEncoding(cmd, &f.encoding)
	flags.BoolVar(&f.lenient, "lenient", false, "skip bad statements, and report them")
	flags.StringArrayVar(&f.contexts, "context", nil, "read a JSON-LD context from a local file, given as `URL=FILE` (repeatable)")
	flags.StringArrayVar(&f.allowFetch, "allow-fetch", nil, "allow fetching from below this `URL-PREFIX` (repeatable)")
	flags.StringArrayVar(&f.imports, "imports", nil, "follow owl:imports, into this file or folder `PATH` (repeatable)")
	completeNothing(cmd, "base", "allow-fetch")
	inputGroup.claim(cmd, "from", "base", "lenient", "context", "allow-fetch", "imports")
}

func addEncoding(cmd *cobra.Command, encoding *string) {
	cmd.Flags().StringVar(encoding, "encoding", "", "read files in this character encoding, by `NAME`, such as windows-1252")
	completeNothing(cmd, "encoding")
	inputGroup.claim(cmd, "encoding")
}

// textOptions are for rule and query files.
func (f *inputFlags) textOptions() []parser.Option {
	if f.encoding == "" {
		return nil
	}
	return []parser.Option{parser.WithEncoding(f.encoding)}
}

func (f *inputFlags) options(s *session) ([]parser.Option, error) {
	options := f.textOptions()
	if f.base != "" {
		if err := rdf.IRI(f.base).Validate(); err != nil {
			return nil, usageErrorf("--base: %w", err)
		}
		options = append(options, parser.WithBase(f.base))
	}
	if f.lenient {
		options = append(options, parser.WithLenient(s.skip))
	}
	for _, mapping := range f.contexts {
		url, path, err := splitMapping("--context", mapping)
		if err != nil {
			return nil, err
		}
		options = append(options, parser.WithContext(url, path))
	}
	if len(f.allowFetch) > 0 {
		options = append(options, parser.WithFetch(f.allowFetch...))
	}
	return options, nil
}

// splitMapping cuts IRI=FILE at the last sign, as a query string may hold others.
func splitMapping(flag, mapping string) (iri, path string, err error) {
	at := strings.LastIndex(mapping, "=")
	if at < 1 || at == len(mapping)-1 {
		return "", "", usageErrorf("%s needs an IRI, \"=\" and a file, but got %q", flag, mapping)
	}
	return mapping[:at], mapping[at+1:], nil
}

// withImports adds the files that the sources import, if the user asked for that.
func (f *inputFlags) withImports(ctx context.Context, s *session, sources []parser.Source) ([]parser.Source, error) {
	if len(f.imports) == 0 {
		return sources, nil
	}
	candidates, err := f.open(s, f.imports, func(string) parser.Format { return parser.Auto })
	if err != nil {
		return nil, err
	}
	imported, missing, err := parser.Imports(ctx, sources, candidates)
	for _, name := range missing {
		s.log.Warn(fmt.Sprintf("the import <%s> is missing: no file under --imports has that name", name))
	}
	return append(sources, imported...), err
}

// shownSkips is how many skipped statements are reported one by one.
const shownSkips = 5

func (s *session) skip(fault *parser.SyntaxError) {
	if s.skipped.Add(1) <= shownSkips {
		s.log.Warn("skipped " + fault.Error())
	}
}

func (s *session) reportSkips() {
	if count := s.skipped.Load(); count > 0 {
		s.log.Warn("skipped " + amount(count, "statements") + " in all")
	}
}
