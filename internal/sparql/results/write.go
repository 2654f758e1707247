package results

import (
	"fmt"
	"io"
	"iter"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// flushBytes is how much output gathers before it is written.
const flushBytes = 32 << 10

// Options adjust Write.
type Options struct {
	// Prefixes shorten the IRIs of a Table.
	Prefixes []syntax.Prefix
	// GuardFormulas puts an apostrophe before each CSV cell that a spreadsheet
	// could take for a formula. Numbers stay as they are.
	GuardFormulas bool
}

// encoder appends the parts of one document.
type encoder interface {
	head(dst []byte, variables []rdf.Term) []byte
	row(dst []byte, row []rdf.Term) ([]byte, error)
	tail(dst []byte) []byte
}

func newEncoder(format Format, o Options) (encoder, error) {
	switch format {
	case TSV:
		return tsvEncoder{newBareForms()}, nil
	case CSV:
		return csvEncoder{newBareForms(), o.GuardFormulas}, nil
	case JSON:
		return &jsonEncoder{}, nil
	case XML:
		return &xmlEncoder{}, nil
	case Table:
		return newTableEncoder(o.Prefixes), nil
	}
	return nil, fmt.Errorf("unknown result format %v", format)
}

// Write writes rows as they come, with rdf.Any for an unbound variable, and
// keeps no reference to them. After an error it writes nothing more, so JSON,
// XML and a table lack their closing, and an early error leaves no output.
func Write(w io.Writer, format Format, variables []rdf.Term, rows iter.Seq2[[]rdf.Term, error], o Options) error {
	e, err := newEncoder(format, o)
	if err != nil {
		return err
	}
	buffer := e.head(nil, variables)
	for row, err := range rows {
		if err != nil {
			return err
		}
		if len(row) != len(variables) {
			return fmt.Errorf("a row has %d terms for %d variables", len(row), len(variables))
		}
		if buffer, err = e.row(buffer, row); err != nil {
			return err
		}
		if len(buffer) >= flushBytes {
			if _, err := w.Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
	}
	_, err = w.Write(e.tail(buffer))
	return err
}

// WriteBoolean writes the answer of an ASK query. TSV, CSV and the table have
// no standard form for it, and get a line that says true or false.
func WriteBoolean(w io.Writer, format Format, value bool) error {
	var layout string
	switch format {
	case TSV, Table:
		layout = "%t\n"
	case CSV:
		layout = "%t\r\n"
	case JSON:
		layout = "{\"head\":{},\"boolean\":%t}\n"
	case XML:
		layout = xmlOpening + "  <head/>\n  <boolean>%t</boolean>\n</sparql>\n"
	default:
		return fmt.Errorf("unknown result format %v", format)
	}
	_, err := fmt.Fprintf(w, layout, value)
	return err
}
