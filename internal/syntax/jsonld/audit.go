package jsonld

import (
	"errors"
	"fmt"
)

// This file refuses the few valid forms that the library would misread.

// failedSet is the @index given to a set object. The library drops errors
// within @set and leaves the object, so if this survives there was one.
const failedSet = "~f"

var errInCollection = errors.New("not valid JSON-LD: a @list or @set is null or holds an invalid value")

// noteAlias records an entry of a context that defines a term as a keyword.
func (s *shield) noteAlias(name string, definition any) {
	if expanded, ok := definition.(object); ok {
		definition = expanded["@id"]
		_, scoped := expanded["@context"]
		s.scopedNest = s.scopedNest || scoped && definition == "@nest"
	}
	if keyword, _ := definition.(string); (keyword == "@type" || keyword == "@set") && name != "@id" && name != "@container" {
		// Map order must not choose between two meanings of one name.
		name = shieldText(name)
		s.aliases[name] = max(s.aliases[name], keyword)
	}
}

// audit checks a covered document once all its contexts are known.
func (s *shield) audit(value any) error {
	if s.scopedNest {
		return errors.New("a context on an alias of @nest is not supported; move it to the enclosing object")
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
