package jsonld

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"
)

// This file refuses the few valid forms that the library would misread.

// failedSet is the @index given to a set object. The library drops errors
// within @set and leaves the object, so if this survives there was one.
const failedSet = "~f"

var errInCollection = errors.New("not valid JSON-LD: a @list or @set is null or holds an invalid value")

// noteDefinition records what audit must know of an entry of a context.
func (s *shield) noteDefinition(name string, definition any) {
	expanded, isExpanded := definition.(object)
	if isExpanded {
		definition = expanded["@id"]
	}
	refuse := func(format string) {
		s.refusal = max(s.refusal, fmt.Sprintf(format, name)) // the same one in any map order
	}
	switch scoped, hasScope := expanded["@context"]; {
	case name == "" || prefixEnd(name) < 0 && strings.Contains(name, "/") && (definition != nil || expanded["@prefix"] != nil):
		refuse("the term %.80q is empty or a relative IRI, and cannot be defined")
	case hasScope && definition == "@nest":
		refuse("a context on %.80q, an alias of @nest, is not supported; move it to the enclosing object")
	case hasScope && undoes(scoped, name, expanded):
		refuse("a context on %.80q that changes its own @container or @reverse is not supported; move it into the values")
	}
	if keyword, _ := definition.(string); (keyword == "@type" || keyword == "@set") && name != "@id" && name != "@container" {
		// Map order must not choose between two meanings of one name.
		name = shieldText(name)
		s.aliases[name] = max(s.aliases[name], keyword)
	}
}

// undoes reports whether a term's own context changes how the term holds its
// values, which the library would look up only after applying that context.
func undoes(scoped any, name string, definition object) bool {
	shape := func(d object) string {
		if d["@container"] == "@set" {
			return fmt.Sprint(nil, d["@reverse"] != nil)
		}
		return fmt.Sprint(d["@container"], d["@reverse"] != nil)
	}
	return slices.ContainsFunc(ld.Arrayify(scoped), func(local any) bool {
		entries, _ := local.(object)
		entry, redefined := entries[name]
		inner, _ := entry.(object)
		return (local == nil || redefined) && shape(inner) != shape(definition)
	})
}

// audit checks a covered document once all its contexts are known.
func (s *shield) audit(value any) error {
	if s.refusal != "" {
		return errors.New(s.refusal)
	}
	var children array
	switch value := value.(type) {
	case array:
		children = value
	case object:
		typed := false
		for _, key := range sortedKeys(value) {
			if key == "@type" || s.aliases[key] == "@type" {
				if _, many := value[key].(array); many && typed {
					return fmt.Errorf("an array under %.80q beside another key for @type is not supported; use one key", s.text(key))
				}
				typed = true
			}
			if key != "@context" && key != "@value" {
				children = append(children, value[key])
			}
			s.unmarkedSet = s.unmarkedSet || s.aliases[key] == "@set" || key == "@set" && value["@index"] != failedSet
		}
	}
	for _, child := range children {
		if err := s.audit(child); err != nil {
			return err
		}
	}
	return nil
}

// isFailedSet reports whether an expanded node may be what is left of a set object.
func (s *shield) isFailedSet(node object) bool {
	index, indexed := node["@index"]
	return index == failedSet || s.unmarkedSet && (len(node) == 0 || len(node) == 1 && indexed)
}
