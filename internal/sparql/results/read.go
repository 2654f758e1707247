package results

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

const (
	// maxCells bounds rows times variables. Unbound cells cost JSON and XML no
	// bytes, so the size of the body does not bound them.
	maxCells = 1 << 26
	// recodedLabel starts the labels that stand for ones N-Triples cannot write.
	recodedLabel = "hex_"
)

var errNoAnswer = errors.New("expected either results or a boolean")

// Read decodes a document in JSON, XML or TSV, and returns either its rows or
// its boolean. All terms are valid. Blank nodes keep their labels where
// N-Triples allows, so the caller must keep them apart from its own.
func Read(body []byte, format Format) (values *algebra.Values, boolean *bool, err error) {
	body = bytes.TrimPrefix(body, []byte("\uFEFF"))
	switch {
	case !utf8.Valid(body):
		err = errors.New("the text is not UTF-8")
	case format == JSON:
		values, boolean, err = readJSON(body)
	case format == XML:
		values, boolean, err = readXML(body)
	case format == TSV:
		values, boolean, err = readTSV(string(body))
	default:
		err = errors.New("only json, xml and tsv can be read")
	}
	if err != nil {
		return nil, nil, fmt.Errorf("SPARQL results in %v: %w", format, err)
	}
	return values, boolean, nil
}

// newValues returns unbound rows under the named variables, and the column of each name.
func newValues(names []string, rows int) (*algebra.Values, map[string]int, error) {
	if len(names) > 0 && rows > maxCells/len(names) {
		return nil, nil, fmt.Errorf("%d rows of %d variables exceed the limit of %d cells", rows, len(names), maxCells)
	}
	values := &algebra.Values{Rows: make([][]rdf.Term, rows)}
	columns := make(map[string]int, len(names))
	for i, name := range names {
		variable := rdf.Var(name)
		if err := variable.Validate(); err != nil {
			return nil, nil, err
		}
		if _, twice := columns[name]; twice {
			return nil, nil, fmt.Errorf("the head names %v twice", variable)
		}
		columns[name], values.Variables = i, append(values.Variables, variable)
	}
	for i := range values.Rows {
		values.Rows[i] = make([]rdf.Term, len(names))
	}
	return values, columns, nil
}

// describedTerm is a term as JSON and XML take it apart.
type describedTerm struct{ kind, value, language, datatype string }

func (d describedTerm) term() (rdf.Term, error) {
	var t rdf.Term
	switch {
	case d.kind == "uri":
		t = rdf.IRI(d.value)
	case d.kind == "bnode" && term.ValidLabel(d.value) && !strings.HasPrefix(d.value, recodedLabel):
		t = rdf.Blank(d.value)
	case d.kind == "bnode":
		t = rdf.Blank(recodedLabel + hex.EncodeToString([]byte(d.value)))
	case d.kind != "literal" && d.kind != "typed-literal": // the second is from before SPARQL 1.1
		return rdf.Any, fmt.Errorf("unknown kind of term %q", d.kind)
	case d.datatype == "" || d.language != "" && d.datatype == rdf.LangString.Value():
		t = rdf.LangLiteral(d.value, d.language)
	case d.language != "":
		return rdf.Any, errors.New("a literal has both a language and a datatype")
	default:
		t = rdf.TypedLiteral(d.value, rdf.IRI(d.datatype))
	}
	return t, t.Validate()
}

// bind puts the term into the column of the named variable.
func (d describedTerm) bind(row []rdf.Term, columns map[string]int, name string) (err error) {
	column, declared := columns[name]
	switch {
	case !declared:
		return fmt.Errorf("the variable %q is not in the head", name)
	case row[column] != rdf.Any:
		return fmt.Errorf("the variable %q is bound twice", name)
	}
	row[column], err = d.term()
	return err
}

// describe takes a term apart. Strings, with or without a language, have no datatype.
func describe(t rdf.Term) describedTerm {
	switch t.Kind() {
	case rdf.KindIRI:
		return describedTerm{kind: "uri", value: t.Value()}
	case rdf.KindBlank:
		return describedTerm{kind: "bnode", value: t.Value()}
	}
	d := describedTerm{kind: "literal", value: t.Value(), language: t.Language()}
	if datatype := t.Datatype(); d.language == "" && datatype != rdf.XSDString {
		d.datatype = datatype.Value()
	}
	return d
}
