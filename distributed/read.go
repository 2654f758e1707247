package distributed

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/rdf"
)

const (
	defaultSplitBytes = 64 << 20
	// blockBytes of lines are parsed at once, which spreads the cost of starting the parser.
	blockBytes = 1 << 20
)

func init() {
	beam.RegisterType(reflect.TypeFor[document]())
	beam.RegisterType(reflect.TypeFor[BadLine]())
	register.DoFn5x1[context.Context, *sdf.LockRTracker, document, func(rdf.Quad), func(BadLine), error](&readFn{})
	register.Emitter1[BadLine]()
}

// ReadOptions configures [Read].
type ReadOptions struct {
	// Lenient sets bad lines aside. Without it they fail the job.
	Lenient bool
	// SplitBytes is the size of the ranges that files are cut into at first.
	// Below 1 it is 64 MiB.
	SplitBytes int64
}

// BadLine is a line that is not a statement.
type BadLine struct {
	Path    string
	Offset  int64 // of the line's first byte, from 0
	Message string
	Text    []byte
}

func (b BadLine) fault() string { return fmt.Sprintf("%s: byte %d: %s", b.Path, b.Offset, b.Message) }

// Read returns the files' statements as a collection of rdf.Quad, and one of
// [BadLine]. Files named *.nt are N-Triples, and all others N-Quads.
func Read(s beam.Scope, files []File, options ReadOptions) (quads, badLines beam.PCollection) {
	s = s.Scope("tacit.Read")
	documents := make([]document, len(files))
	for i, file := range files {
		documents[i] = document{Path: file.Path, Size: file.Size, Place: int64(i)}
	}
	fn := &readFn{Lenient: options.Lenient, SplitBytes: cmp.Or(max(options.SplitBytes, 0), defaultSplitBytes)}
	return beam.ParDo2(s, fn, beam.CreateList(s, documents))
}

type document struct {
	Path        string
	Size, Place int64
}

// readFn is a splittable DoFn. A line belongs to the range that holds its first byte.
type readFn struct {
	Lenient    bool
	SplitBytes int64
}

func (*readFn) CreateInitialRestriction(d document) offsetrange.Restriction {
	return offsetrange.Restriction{End: d.Size}
}

func (f *readFn) SplitRestriction(_ document, r offsetrange.Restriction) []offsetrange.Restriction {
	return r.SizedSplits(f.SplitBytes)
}

func (*readFn) RestrictionSize(_ document, r offsetrange.Restriction) float64 { return r.Size() }

func (*readFn) CreateTracker(r offsetrange.Restriction) *sdf.LockRTracker {
	return sdf.NewLockRTracker(offsetrange.NewTracker(r))
}

func (f *readFn) ProcessElement(ctx context.Context, tracker *sdf.LockRTracker, d document, emit func(rdf.Quad), reject func(BadLine)) error {
	start := tracker.GetRestriction().(offsetrange.Restriction).Start
	lines := block{document: d, lenient: f.Lenient, emit: emit, reject: reject}
	return readFrom(ctx, d.Path, max(start-1, 0), func(r io.Reader) error {
		var failure error
		claimed := true
		err := scanLines(r, start, func(offset int64, line []byte) bool {
			if claimed = tracker.TryClaim(offset); claimed {
				failure = lines.add(ctx, offset, line)
			}
			return claimed && failure == nil
		})
		if err != nil {
			return fmt.Errorf("%s: %w", d.Path, err)
		}
		if failure != nil {
			return failure
		}
		if claimed {
			tracker.TryClaim(d.Size) // tells the tracker that no line is left
		}
		return lines.parse(ctx)
	})
}

// block gathers lines and parses them together.
type block struct {
	document
	lenient bool
	emit    func(rdf.Quad)
	reject  func(BadLine)

	text   []byte
	places []linePlace
}

type linePlace struct {
	offset     int64 // in the file
	start, end int   // in the block
}

func (b *block) add(ctx context.Context, offset int64, line []byte) error {
	if offset == 0 {
		if kind, found := unsplittable(line); found {
			return fmt.Errorf("%s: byte 0: %s cannot be split; make plain UTF-8 of it with tacit convert", b.Path, kind)
		}
		for bytes.HasPrefix(line, []byte(byteOrderMark)) {
			line, offset = line[len(byteOrderMark):], offset+int64(len(byteOrderMark))
		}
	}
	b.places = append(b.places, linePlace{offset, len(b.text), len(b.text) + len(line)})
	b.text = append(append(b.text, line...), '\n')
	if len(b.text) < blockBytes {
		return nil
	}
	return b.parse(ctx)
}

func (b *block) parse(ctx context.Context) error {
	text, places := b.text, b.places
	b.text, b.places = nil, nil
	if len(places) == 0 {
		return nil
	}
	read := nquads.ReadQuads
	if isNTriples(b.Path) {
		read = nquads.ReadTriples
	}
	var bad []BadLine
	skip := func(fault *syntax.Error) {
		at := places[fault.Line-1]
		bad = append(bad, BadLine{b.Path, at.offset, fault.Message, text[at.start:at.end]})
	}
	if err := read(ctx, bytes.NewReader(text), syntax.Document{Name: b.Path, Blanks: syntax.Scope(b.Place), Skip: skip}, quadSink(b.emit)); err != nil {
		return err
	}
	for _, line := range bad {
		if !b.lenient {
			return errors.New(line.fault())
		}
		b.reject(line)
	}
	return nil
}

type quadSink func(rdf.Quad)

func (emit quadSink) Statements(batch *syntax.Batch) error {
	terms := make([]rdf.Term, batch.Terms()+1)
	for i := 1; i < len(terms); i++ {
		terms[i] = spelled(string(batch.Text(syntax.Local(i))))
	}
	for _, st := range batch.Statements {
		emit(rdf.Quad{S: terms[st.S], P: terms[st.P], O: terms[st.O], G: terms[st.G]})
	}
	return nil
}

func (quadSink) Prefix(syntax.Prefix) {}
