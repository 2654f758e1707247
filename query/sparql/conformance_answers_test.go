package sparql_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/sparql/results"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

const w3cResultSet = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"

// suiteRow has the terms of the bound variables, by name.
type suiteRow map[string]rdf.Term

// suiteAnswer is the result of a SELECT, or of an ASK if boolean is not "".
type suiteAnswer struct {
	boolean   string
	variables []string
	rows      []suiteRow
}

func suiteFormat(result w3c.Node) sparql.Format {
	switch filepath.Ext(result.Path()) {
	case ".srx":
		return sparql.XML
	case ".tsv":
		return sparql.TSV
	case ".csv":
		return sparql.CSV
	}
	return sparql.JSON
}

func expectedSuiteAnswer(ctx context.Context, result w3c.Node) (suiteAnswer, error) {
	if extension := filepath.Ext(result.Path()); extension == ".ttl" || extension == ".rdf" {
		data, err := engine.Read(ctx, suiteFileOf(result).source())
		if err != nil {
			return suiteAnswer{}, err
		}
		return decodeResultSet(data.Default()), nil
	}
	body, err := os.ReadFile(result.Path())
	if err != nil {
		return suiteAnswer{}, err
	}
	return decodeSuiteAnswer(body, suiteFormat(result))
}

func decodeSuiteAnswer(body []byte, format sparql.Format) (answer suiteAnswer, err error) {
	if format == sparql.CSV {
		return decodeSuiteCSV(body)
	}
	values, boolean, err := results.Read(body, results.Format(format))
	if err != nil {
		return answer, err
	}
	if boolean != nil {
		return suiteAnswer{boolean: strconv.FormatBool(*boolean)}, nil
	}
	for _, v := range values.Variables {
		answer.variables = append(answer.variables, v.Value())
	}
	for _, terms := range values.Rows {
		row := suiteRow{}
		for i, t := range terms {
			if t != rdf.Any {
				row[answer.variables[i]] = t
			}
		}
		answer.rows = append(answer.rows, row)
	}
	return answer, nil
}

// decodeSuiteCSV takes every cell but a blank node for a string.
func decodeSuiteCSV(body []byte) (suiteAnswer, error) {
	records, err := csv.NewReader(bytes.NewReader(body)).ReadAll()
	if err != nil || len(records) == 0 {
		return suiteAnswer{}, err
	}
	answer := suiteAnswer{variables: records[0]}
	for _, record := range records[1:] {
		row := suiteRow{}
		for i, cell := range record {
			row[answer.variables[i]] = rdf.Literal(cell)
			if label, blank := strings.CutPrefix(cell, "_:"); blank {
				row[answer.variables[i]] = rdf.Blank(label)
			}
		}
		answer.rows = append(answer.rows, row)
	}
	return answer, nil
}

// decodeResultSet reads the RDF encoding of results.
func decodeResultSet(g *engine.Graph) suiteAnswer {
	all := func(subject rdf.Term, property string) (objects []rdf.Term) {
		for t := range g.Match(subject, rdf.IRI(w3cResultSet+property), rdf.Any) {
			objects = append(objects, t.O)
		}
		return objects
	}
	one := func(subject rdf.Term, property string) rdf.Term { return cmp.Or(all(subject, property)...) }
	answer := suiteAnswer{boolean: one(rdf.Any, "boolean").Value()}
	for _, name := range all(rdf.Any, "resultVariable") {
		answer.variables = append(answer.variables, name.Value())
	}
	solutions := all(rdf.Any, "solution")
	slices.SortStableFunc(solutions, func(a, b rdf.Term) int {
		i, j := one(a, "index").Value(), one(b, "index").Value()
		return cmp.Or(cmp.Compare(len(i), len(j)), cmp.Compare(i, j))
	})
	for _, solution := range solutions {
		row := suiteRow{}
		for _, binding := range all(solution, "binding") {
			row[one(binding, "variable").Value()] = one(binding, "value")
		}
		answer.rows = append(answer.rows, row)
	}
	return answer
}
