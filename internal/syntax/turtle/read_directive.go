package turtle

import (
	"fmt"

	"github.com/tacit/tacit/internal/syntax"
)

// directiveForm tells how the directive being read ends, if one is.
type directiveForm uint8

const (
	noDirective directiveForm = iota
	dotted
	undotted
)

// maxInherited bounds what a directive takes from the base. A chain of relative
// bases costs the square of its length, so it must stop far below a term's limit.
const maxInherited = 8 << 10

func (r *reader) atDirective() error {
	length := r.span(1, languageByte)
	switch name := string(r.ahead(length)); name {
	case "@prefix":
		r.pos += length
		return r.prefixDirective(dotted)
	case "@base":
		r.pos += length
		return r.baseDirective(dotted)
	case "@version":
		return r.fault(0, notRDF11("the directive @version"))
	default:
		return r.fault(0, fmt.Sprintf("unknown directive %.40q; there are @prefix and @base, in lower case", name))
	}
}

func (r *reader) prefixDirective(form directiveForm) error {
	r.directive = form
	r.next()
	length := r.prefixLength()
	name := string(r.ahead(length))
	r.forgetPrefix(name) // a broken directive must not leave the old meaning
	if r.at(length) != ':' {
		return r.unexpected(`a prefix and its colon, such as "ex:"`)
	}
	r.pos += length + len(":")
	namespace, err := r.directiveIRI()
	if err != nil {
		return err
	}
	if r.prefixBytes += prefixSize(name, namespace); r.prefixBytes > syntax.MaxTermBytes {
		return r.refuse(syntax.OverLimit("the table of prefixes"))
	}
	if err := r.flush(r.ctx); err != nil { // the sink is promised input order
		return err
	}
	r.prefixes[name] = namespace
	r.sink.Prefix(syntax.Prefix{Name: name, IRI: namespace})
	return nil
}

func prefixSize(name, namespace string) int {
	const mapEntry = 64
	return len(name) + len(namespace) + mapEntry
}

func (r *reader) forgetPrefix(name string) {
	if namespace, defined := r.prefixes[name]; defined {
		r.prefixBytes -= prefixSize(name, namespace)
		delete(r.prefixes, name)
	}
}

// baseDirective leaves no base if it fails.
func (r *reader) baseDirective(form directiveForm) (err error) {
	r.directive = form
	r.base, err = r.directiveIRI()
	return err
}

// directiveIRI reads the rest of a directive.
func (r *reader) directiveIRI() (string, error) {
	if r.next() != '<' {
		return "", r.unexpected("an IRI in angle brackets")
	}
	start := r.offset()
	text, err := r.appendBracketedIRI(nil)
	if err != nil {
		return "", err
	}
	if int64(len(text)) > r.offset()-start+maxInherited {
		return "", r.refuse(fmt.Sprintf("this directive takes more than the limit of %d KiB from the base; write its IRI in full", maxInherited>>10))
	}
	if r.directive == dotted {
		if err := r.expect('.', `"." to end the directive`); err != nil {
			return "", err
		}
	}
	return string(text[1 : len(text)-1]), nil
}
