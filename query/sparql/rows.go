package sparql

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/sparql/eval"
	"github.com/tacit/tacit/internal/sparql/results"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Rows is the result of a SELECT query. It is computed as it is read, and anew
// each time.
type Rows struct {
	variables []rdf.Term
	prefixes  []parser.Prefix
	all       iter.Seq2[[]rdf.Term, error]
}

// Select runs a SELECT query. Errors come with the rows.
func (q *Query) Select(ctx context.Context, d *Dataset, options ...Option) *Rows {
	run := func(yield func([]rdf.Term) bool) error {
		if q.Form() != Select {
			return q.wrongForm("Select")
		}
		data, how, err := newSettings(options).prepare(ctx, q, d)
		if err != nil {
			return err
		}
		return eval.Rows(ctx, q.tree, data, how, yield)
	}
	return &Rows{q.tree.Variables, q.prefixes(d), func(yield func([]rdf.Term, error) bool) {
		more := true
		err := run(func(row []rdf.Term) bool {
			more = yield(row, nil)
			return more
		})
		if err != nil && more {
			yield(nil, err)
		}
	}}
}

// Variables returns the columns.
func (r *Rows) Variables() []rdf.Term { return slices.Clone(r.variables) }

// All yields a term for each column of each row, with [rdf.Any] where it is
// unbound. The slice is reused, so clone it to keep it. An error is the last item.
func (r *Rows) All() iter.Seq2[[]rdf.Term, error] { return r.all }

// Format is a way to write rows.
type Format uint8

// The formats. All but Table, which is for people, are W3C recommendations.
const (
	TSV   = Format(results.TSV)
	CSV   = Format(results.CSV)
	JSON  = Format(results.JSON)
	XML   = Format(results.XML)
	Table = Format(results.Table)
)

// String returns the name that [ParseFormat] reads, such as "tsv".
func (f Format) String() string { return results.Format(f).String() }

// ParseFormat returns the format of a name.
func ParseFormat(name string) (Format, error) {
	format, err := results.Parse(name)
	return Format(format), err
}

// WriteOption changes how rows are written.
type WriteOption struct{ guardFormulas bool }

// WithFormulaGuard changes cells that a spreadsheet would take for formulas, so
// that it shows them as text.
func WithFormulaGuard() WriteOption { return WriteOption{guardFormulas: true} }

// Write writes the rows as they come. After an error, the output is cut short.
func (r *Rows) Write(w io.Writer, format Format, options ...WriteOption) error {
	how := results.Options{Prefixes: r.prefixes, GuardFormulas: slices.Contains(options, WithFormulaGuard())}
	return results.Write(w, results.Format(format), r.variables, r.all, how)
}

// WriteBoolean writes the answer to an ASK query.
func WriteBoolean(w io.Writer, format Format, value bool) error {
	return results.WriteBoolean(w, results.Format(format), value)
}
