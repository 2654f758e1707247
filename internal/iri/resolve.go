// Package iri resolves relative IRIs and names files by IRIs.
package iri

import (
	"bytes"
	"strings"

	"github.com/tacit/tacit/internal/term"
)

// parts are the components of an IRI. Each keeps its delimiter, so that an
// empty component differs from an absent one.
type parts struct{ scheme, authority, path, query, fragment string }

func split(text string) parts {
	var p parts
	text, p.fragment = cutBefore(text, '#')
	text, p.query = cutBefore(text, '?')
	if term.HasScheme(text) {
		end := strings.IndexByte(text, ':') + 1
		p.scheme, text = text[:end], text[end:]
	}
	p.path = text
	if rest, found := strings.CutPrefix(text, "//"); found {
		_, p.path = cutBefore(rest, '/')
		p.authority = text[:len(text)-len(p.path)]
	}
	return p
}

func cutBefore(text string, delimiter byte) (before, rest string) {
	if i := strings.IndexByte(text, delimiter); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// Resolve resolves reference against the absolute IRI base, by section 5.2 of
// RFC 3986. An absolute reference comes back unchanged, as RDF compares IRIs
// without normalizing them.
func Resolve(base, reference string) string {
	if term.HasScheme(reference) {
		return reference
	}
	return string(AppendResolved(make([]byte, 0, len(base)+len(reference)+1), base, reference))
}

// AppendResolved appends the result of Resolve to dst.
func AppendResolved(dst []byte, base, reference string) []byte {
	if term.HasScheme(reference) {
		return append(dst, reference...)
	}
	b, r := split(base), split(reference)
	if r.authority != "" {
		b.authority, b.path, b.query = r.authority, "", ""
	}
	dst = append(append(dst, b.scheme...), b.authority...)
	if r.path == "" {
		dst = append(dst, b.path...)
		if r.query == "" {
			r.query = b.query
		}
	} else {
		start := len(dst)
		if r.path[0] != '/' {
			dst = append(dst, b.directory()...)
		}
		dst = append(dst, r.path...)
		dst = dst[:start+len(removeDotSegments(dst[start:]))]
	}
	return append(append(dst, r.query...), r.fragment...)
}

func (p parts) directory() string {
	if p.authority != "" && p.path == "" {
		return "/"
	}
	return p.path[:strings.LastIndexByte(p.path, '/')+1]
}

// removeDotSegments works in place: the output never overtakes the input.
func removeDotSegments(in []byte) []byte {
	out := in[:0]
	for len(in) > 0 {
		end := len(in)
		if i := bytes.IndexByte(in[1:], '/'); i >= 0 {
			end = i + 1
		}
		segment := in[:end]
		in = in[end:]
		switch string(segment) {
		case ".", "..":
			in = in[min(1, len(in)):]
		case "/.", "/..":
			if len(segment) == len("/..") {
				out = out[:max(0, bytes.LastIndexByte(out, '/'))]
			}
			if len(in) == 0 {
				out = append(out, '/')
			}
		default:
			out = append(out, segment...)
		}
	}
	return out
}
