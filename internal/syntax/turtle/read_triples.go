package turtle

import (
	"fmt"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// maxIdleBytes is the most memory that a frame keeps for its next use.
const maxIdleBytes = 512

// frame holds the terms that one level of nesting has in use.
type frame struct{ subject, predicate node }

// subjectForm decides what may follow a subject.
type subjectForm uint8

const (
	singleTerm   subjectForm = iota // may also name a graph
	propertyList                    // may stand alone
	collection
)

// enter consumes an opening bracket. The matching closing one lowers depth again.
func (r *reader) enter() (*frame, error) {
	if r.depth == syntax.MaxDepth {
		return nil, r.tooDeep()
	}
	if r.depth == len(r.frames) {
		r.frames = append(r.frames, new(frame))
	}
	r.pos++
	r.depth++
	return r.frames[r.depth-1], nil
}

func (r *reader) tooDeep() error {
	return r.refuse(fmt.Sprintf("brackets and lists nest more than %d deep; give some blank nodes labels", syntax.MaxDepth))
}

func (r *reader) fresh(n *node) {
	r.unnamed++
	n.text = r.blanks.AppendFresh(n.reset(), r.unnamed)
}

// open consumes "[" or "(", and returns a frame whose subject stands for it.
func (r *reader) open(bracket int) (*frame, error) {
	inner, err := r.enter()
	if err != nil {
		return nil, err
	}
	if bracket == '(' && r.next() == ')' {
		inner.subject.spell(rdf.Nil.String())
	} else {
		r.fresh(&inner.subject)
	}
	return inner, nil
}

// finish reads the rest of what open began.
func (r *reader) finish(bracket int, inner *frame) (err error) {
	if bracket == '(' {
		err = r.members(&inner.subject)
	} else {
		err = r.properties(inner)
	}
	if err != nil {
		return err // recovery needs the depth
	}
	if cap(inner.subject.text)+cap(inner.predicate.text) > maxIdleBytes {
		*inner = frame{}
	}
	r.depth--
	return nil
}

func (r *reader) subject(top *frame) (form subjectForm, err error) {
	bracket := r.next()
	if bracket != '[' && bracket != '(' {
		top.subject.text, err = r.appendResource(top.subject.reset(), "a subject")
		return singleTerm, err
	}
	inner, err := r.open(bracket)
	if err != nil {
		return form, err
	}
	if bracket == '(' {
		form = collection
	} else if r.next() != ']' {
		form = propertyList
	}
	top.subject.text = append(top.subject.reset(), inner.subject.text...)
	return form, r.finish(bracket, inner)
}

func (r *reader) predicatesOfSubject(top *frame, form subjectForm) error {
	if form == propertyList && endsPredicates(r.next()) {
		return nil
	}
	return r.predicates(top)
}

func endsPredicates(c int) bool { return c == '.' || c == ']' || c == '}' || c == endOfInput }

// predicates reads a predicate-object list.
func (r *reader) predicates(f *frame) (err error) {
	for {
		if f.predicate.text, err = r.appendPredicate(f.predicate.reset()); err != nil {
			return err
		}
		for more := true; more; more = r.accept(',') {
			if err := r.objectOf(&f.subject, &f.predicate, "an object"); err != nil {
				return err
			}
		}
		if r.next() != ';' {
			return nil
		}
		for r.next() == ';' {
			r.pos++
		}
		if endsPredicates(r.next()) {
			return nil
		}
	}
}

func (r *reader) objectOf(subject, predicate *node, wanted string) error {
	bracket := r.next()
	if bracket != '[' && bracket != '(' {
		text, err := r.appendObject(r.object.reset(), wanted)
		if r.object.text = text; err != nil {
			return err
		}
		if len(text) > syntax.MaxTermBytes {
			return r.tooLong()
		}
		return r.emit(subject, predicate, &r.object)
	}
	inner, err := r.open(bracket)
	if err != nil {
		return err
	}
	if err := r.emit(subject, predicate, &inner.subject); err != nil {
		return err
	}
	if r.pending += len(predicate.text); r.pending > syntax.MaxTermBytes {
		return r.refuse(syntax.OverLimit("the chain of predicates that leads here"))
	}
	err = r.finish(bracket, inner)
	r.pending -= len(predicate.text)
	return err
}

func (r *reader) properties(f *frame) error {
	if r.next() != ']' {
		if err := r.predicates(f); err != nil {
			return err
		}
	}
	return r.expect(']', `"]", ";" or ","`)
}

// members reads a list to its end, moving cell along it.
func (r *reader) members(cell *node) error {
	for more := !r.accept(')'); more; {
		if err := r.objectOf(cell, &r.first, `a list member or ")"`); err != nil {
			return err
		}
		if more = !r.accept(')'); more {
			r.fresh(&r.object)
		} else {
			r.object.spell(rdf.Nil.String())
		}
		if err := r.emit(cell, &r.rest, &r.object); err != nil {
			return err
		}
		*cell, r.object = r.object, *cell
	}
	return nil
}
