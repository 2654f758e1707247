package xsd

import (
	"slices"
	"strings"
)

const (
	xmlNamespace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsNamespace = "http://www.w3.org/2000/xmlns/"
)

type element struct {
	name     string
	declared []string // prefixes
}

type attribute struct{ name, value string }

// startElement reads a start tag or an empty element, after its "<".
func (f *fragment) startElement() bool {
	e := element{name: f.name()}
	attributes, ok := f.attributes()
	if !ok {
		return false
	}
	for _, a := range attributes {
		if !f.declare(&e, a) {
			return false
		}
	}
	if _, ok := f.expand(e.name); !ok || !f.distinct(attributes) {
		return false
	}
	f.open = append(f.open, e)

	slices.SortFunc(attributes, func(a, b attribute) int { return strings.Compare(a.name, b.name) })
	f.write("<", e.name)
	for _, a := range attributes {
		f.write(" ", a.name, `="`)
		f.out = append(appendXMLEscaped(f.out, a.value, "&<\"\t\n\r"), '"')
	}
	f.write(">")
	if f.skip("/>") {
		return f.endElement(e.name)
	}
	return f.skip(">")
}

func (f *fragment) endElement(name string) bool {
	last := len(f.open) - 1
	if last < 0 || f.open[last].name != name {
		return false
	}
	for _, prefix := range f.open[last].declared {
		bindings := f.namespaces[prefix]
		f.namespaces[prefix] = bindings[:len(bindings)-1]
	}
	f.open = f.open[:last]
	f.write("</", name, ">")
	return true
}

func (f *fragment) attributes() (all []attribute, ok bool) {
	for f.skipSpace() && startsName(f.rest) {
		name := f.name()
		f.skipSpace()
		assigned := f.skip("=")
		f.skipSpace()
		quote := f.rest[:min(1, len(f.rest))]
		if !assigned || !f.skip(`"`) && !f.skip("'") {
			return nil, false
		}
		raw, closed := f.until(quote)
		value, resolved := resolveReferences(strings.ReplaceAll(strings.ReplaceAll(raw, "\t", " "), "\n", " "))
		if !closed || !resolved || strings.Contains(raw, "<") {
			return nil, false
		}
		all = append(all, attribute{name, value})
	}
	return all, true
}

// declare binds the prefix that a declares, if any, within the limits of Namespaces in XML 1.0.
func (f *fragment) declare(e *element, a attribute) (ok bool) {
	prefix, declares := strings.CutPrefix(a.name, "xmlns:")
	if !declares {
		return a.name != "xmlns" || a.value != xmlNamespace && a.value != xmlnsNamespace
	}
	f.namespaces[prefix] = append(f.namespaces[prefix], a.value)
	e.declared = append(e.declared, prefix)
	return isNCName(prefix) && prefix != "xmlns" && a.value != "" && a.value != xmlnsNamespace &&
		(prefix == "xml") == (a.value == xmlNamespace)
}

type expandedName struct{ namespace, local string }

// expand checks a qualified name and resolves its prefix, if it has one.
func (f *fragment) expand(name string) (expandedName, bool) {
	prefix, local, prefixed := strings.Cut(name, ":")
	if !prefixed {
		return expandedName{local: name}, isNCName(name)
	}
	bindings := f.namespaces[prefix]
	if len(bindings) == 0 {
		return expandedName{}, false
	}
	return expandedName{bindings[len(bindings)-1], local}, isNCName(local)
}

// distinct reports whether the attributes have valid names that differ once expanded.
func (f *fragment) distinct(attributes []attribute) bool {
	seen := map[expandedName]bool{}
	for _, a := range attributes {
		name, ok := f.expand(a.name)
		if prefix, declares := strings.CutPrefix(a.name, "xmlns:"); declares {
			name, ok = expandedName{xmlnsNamespace, prefix}, true
		}
		if !ok || seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}

// isNCName wants a run of name characters.
func isNCName(name string) bool { return startsName(name) && !strings.Contains(name, ":") }
