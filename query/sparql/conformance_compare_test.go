package sparql_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/rdf"
)

// suiteComparison says in what two answers to a query may differ. It is read
// off the text, so that it does not depend on the parser under test.
type suiteComparison struct {
	computed []string // the variables after AS, whose numbers compare by datatype and value
	sortedBy []string // the variables of the outermost ORDER BY
	reduced  bool     // duplicates may be left out
}

func newSuiteComparison(query string, reduced bool) suiteComparison {
	captures := func(pattern, text string) (found []string) {
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
			found = append(found, match[1])
		}
		return found
	}
	query = regexp.MustCompile(`(?m)(^|\s)#.*`).ReplaceAllString(query, "")
	c := suiteComparison{computed: captures(`(?i)\bAS\s*[?$](\w+)`, query), reduced: reduced}
	for group := regexp.MustCompile(`\{[^{}]*\}`); group.MatchString(query); {
		query = group.ReplaceAllString(query, " ")
	}
	for _, keys := range captures(`(?is)\bORDER\s+BY(.*)`, query) {
		c.sortedBy = captures(`[?$](\w+)`, keys)
	}
	return c
}

func (c suiteComparison) check(ctx context.Context, got, want suiteAnswer) error {
	if got.boolean != want.boolean {
		return fmt.Errorf("got the boolean %q, want %q", got.boolean, want.boolean)
	}
	if !slices.Equal(slices.Sorted(slices.Values(got.variables)), slices.Sorted(slices.Values(want.variables))) {
		return fmt.Errorf("got the variables %v, want %v", got.variables, want.variables)
	}
	gotRows, wantRows := c.normalized(got.rows), c.normalized(want.rows)
	a, errA := engine.NewGraph(c.encode(gotRows, want.variables)...)
	b, errB := engine.NewGraph(c.encode(wantRows, want.variables)...)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	if same, err := canon.Isomorphic(ctx, a, b); err != nil || same && len(got.rows) <= len(want.rows) {
		return err
	}
	return suiteMismatch(gotRows, wantRows)
}

func (c suiteComparison) normalized(rows []suiteRow) (kept []suiteRow) {
	for _, row := range rows {
		for _, name := range c.computed {
			if t, bound := row[name]; bound {
				row[name] = numberByValue(t)
			}
		}
		if !c.reduced || !slices.ContainsFunc(kept, func(other suiteRow) bool { return maps.Equal(row, other) }) {
			kept = append(kept, row)
		}
	}
	return kept
}

// numberByValue gives the numbers of one datatype and value one spelling.
func numberByValue(t rdf.Term) rdf.Term {
	switch datatype := t.Datatype(); datatype {
	case rdf.XSDInteger, rdf.XSDDecimal:
		fraction := datatype == rdf.XSDInteger && strings.Contains(t.Value(), ".")
		if value, ok := new(big.Rat).SetString(t.Value()); ok && !fraction && strings.Trim(t.Value(), "+-.0123456789") == "" {
			digits, _ := value.FloatPrec()
			return rdf.TypedLiteral(value.FloatString(digits), datatype)
		}
	case rdf.XSDDouble, rdf.IRI(term.XSD + "float"):
		bits := 32
		if datatype == rdf.XSDDouble {
			bits = 64
		}
		if value, err := strconv.ParseFloat(t.Value(), bits); err == nil && strings.Trim(t.Value(), "+-.0123456789eE") == "" {
			return rdf.TypedLiteral(strconv.FormatFloat(value, 'E', -1, bits), datatype)
		}
	}
	return t
}

// encode returns graphs that are isomorphic when the rows agree. A row is a
// blank node. Under ORDER BY it has a rank, which it shares with neighbours that
// have the same keys, as their order is open. If a key is not shown, none do.
func (c suiteComparison) encode(rows []suiteRow, variables []string) (triples []rdf.Triple) {
	rank := 0
	for i, row := range rows {
		if i > 0 && slices.ContainsFunc(c.sortedBy, func(key string) bool {
			return !slices.Contains(variables, key) || row[key] != rows[i-1][key]
		}) {
			rank = i
		}
		node := rdf.Blank(fmt.Sprint("row", i))
		triples = append(triples, rdf.Triple{S: node, P: rdf.IRI("test:rank"), O: rdf.Literal(strconv.Itoa(rank))})
		for name, t := range row {
			if t.Kind() == rdf.KindBlank {
				t = rdf.Blank("cell" + t.Value())
			}
			triples = append(triples, rdf.Triple{S: node, P: rdf.IRI("variable:" + name), O: t})
		}
	}
	return triples
}

func compareSuiteGraphs(ctx context.Context, got *engine.Graph, result w3c.Node) error {
	want, err := engine.Read(ctx, suiteFileOf(result).source())
	if err != nil {
		return err
	}
	if same, err := canon.Isomorphic(ctx, got, want.Default()); err != nil || same {
		return err
	}
	return suiteMismatch(slices.Collect(got.All()), slices.Collect(want.Default().All()))
}

// suiteMismatch shows what only one side has, or all if only the order differs.
func suiteMismatch[T suiteRow | rdf.Triple](got, want []T) error {
	var surplus, missing []string
	for _, item := range want {
		missing = append(missing, strings.ReplaceAll(fmt.Sprint(item), term.XSD, "xsd:"))
	}
	for _, item := range got {
		line := strings.ReplaceAll(fmt.Sprint(item), term.XSD, "xsd:")
		if at := slices.Index(missing, line); at >= 0 {
			missing = slices.Delete(missing, at, at+1)
		} else {
			surplus = append(surplus, line)
		}
	}
	if len(surplus)+len(missing) == 0 {
		return fmt.Errorf("got the order\n%v\nwant\n%v", got, want)
	}
	return fmt.Errorf("got %d, want %d\nsurplus:\n  %s\nmissing:\n  %s",
		len(got), len(want), strings.Join(surplus, "\n  "), strings.Join(missing, "\n  "))
}
