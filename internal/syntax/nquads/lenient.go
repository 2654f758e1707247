package nquads

import (
	"bytes"
	"context"
	"io"

	"github.com/tacit/tacit/internal/syntax"
)

// lenientReader reads line by line, and leaves out the bad ones.
type lenientReader struct {
	source io.Reader
	end    error  // why no more can be read
	buffer []byte // holds text
	text   []byte // read, but not yet parsed

	doc     syntax.Document
	sink    syntax.Sink
	scanner scanner
	failure error // of the sink or the context
	lines   int
	judged  int // how much of text is known to be lines of a dump
}

// read goes to the end of the input, or hands over to readRest, if that is
// set and the input turns out to be TriG.
func (r *lenientReader) read(ctx context.Context, readRest func(io.Reader) error) error {
	for {
		undecided := readRest != nil && !r.scanner.namedGraph
		limit := syntax.MaxTermBytes
		if undecided {
			limit = fullBlockSize
		}
		length := r.measureLine(ctx, limit)
		if length > limit && undecided && (!breaksEarly(r.text) || !r.isTriG(ctx)) {
			limit = syntax.MaxTermBytes
			length = r.measureLine(ctx, limit)
		}
		if r.failure != nil || length == len(r.text) && r.end != nil && (length == 0 || !r.atEOF()) {
			return r.finish(ctx)
		}
		fault := &fault{0, syntax.OverLimit("this line")}
		if length <= limit {
			fault = r.parse(r.text[:length])
		}
		if fault != nil && undecided && (length > limit || r.isTriG(ctx)) {
			if err := r.flush(ctx); err != nil {
				return err
			}
			return readRest(io.MultiReader(emptyLines(r.lines), bytes.NewReader(r.text), r.unread()))
		}
		if fault != nil {
			located := syntax.ErrorAt(r.doc.Name, r.text[:length], fault.offset, r.lines+1, 1, fault.message)
			if length > limit {
				r.end = located
				return r.finish(ctx)
			}
			r.doc.Skip(located)
		}
		r.passLine(length)
	}
}

func (r *lenientReader) atEOF() bool { return r.end == io.EOF } //nolint:errorlint // only a bare EOF is a clean end

func (r *lenientReader) unread() io.Reader {
	if r.end != nil {
		return &remainder{end: r.end}
	}
	return r.source
}

func (r *lenientReader) finish(ctx context.Context) error {
	if err := r.flush(ctx); err != nil || r.atEOF() {
		return err
	}
	return r.end
}

// parse adds the line's statement to the batch, or leaves no trace of it.
func (r *lenientReader) parse(line []byte) *fault {
	s := &r.scanner
	mark, namedGraph := s.batch.Mark(), s.namedGraph
	s.text, s.pos, s.fault, s.lastSubject, s.lastGraph = line, 0, nil, recentIRI{}, recentIRI{}
	if s.lines = r.lines; !s.line() {
		s.batch.Rewind(mark)
		s.namedGraph = namedGraph
	}
	return s.fault
}

func (r *lenientReader) passLine(length int) {
	if bytes.HasPrefix(r.text[length:], []byte("\r\n")) {
		length++
	}
	length = min(length+1, len(r.text))
	r.text, r.judged, r.lines = r.text[length:], r.judged-length, r.lines+1
}

// measureLine reads until text holds a line with its end, or more than limit bytes of one.
func (r *lenientReader) measureLine(ctx context.Context, limit int) (length int) {
	for {
		length += lineLength(r.text[length:])
		rest := r.text[length:]
		if length > limit || len(rest) > 1 || len(rest) == 1 && rest[0] == '\n' || !r.fill(ctx) {
			return length
		}
	}
}

// fill reads at least one more byte, or reports that it cannot.
func (r *lenientReader) fill(ctx context.Context) bool {
	if err := r.flush(ctx); err != nil { // a slow source must not hold statements back
		r.end = err
	}
	if r.end != nil {
		return false
	}
	if len(r.text) == cap(r.text) {
		if len(r.text) >= cap(r.buffer)/2 {
			r.buffer = make([]byte, 0, grownSize(cap(r.buffer)))
		}
		r.text = append(r.buffer[:0], r.text...)
	}
	old := len(r.text)
	// The source is a remainder, so it gives bytes or an error.
	n, err := r.source.Read(r.text[old:min(cap(r.text), old+fullBlockSize)])
	r.text, r.end = r.text[:old+n], err
	return n > 0
}

// flush passes the batch on. Once it has failed, it keeps failing.
func (r *lenientReader) flush(ctx context.Context) error {
	if r.failure == nil {
		r.failure = ctx.Err()
	}
	if batch := r.scanner.batch; r.failure == nil && len(batch.Statements) > 0 {
		r.failure = r.sink.Statements(batch)
		batch.Reset()
	}
	return r.failure
}
