package canon_test

import (
	"context"
	"crypto"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
)

func TestRDFCSuite(t *testing.T) {
	const vocabulary = "https://w3c.github.io/rdf-canon/tests/vocab#"
	w3c.Suite{Name: "RDFC-1.0", Manifest: "w3c-rdf-canon/manifest.ttl", Count: 86}.Run(t, func(t *testing.T, entry w3c.Entry) error {
		data, err := engine.Read(t.Context(), parser.File(entry.Action().Path()))
		if err != nil {
			return err
		}
		var options []canon.HashOption
		if entry.Get(vocabulary+"hashAlgorithm").Term.Value() == "SHA384" {
			options = append(options, canon.WithHash(crypto.SHA384))
		}
		form, err := canon.CanonicalizeDataset(t.Context(), data, options...)
		if entry.Is(vocabulary + "RDFC10NegativeEvalTest") {
			if !errors.Is(err, engine.ErrLimit) {
				return errors.Join(errors.New("the limit was not met"), err)
			}
			return nil
		} else if err != nil {
			return err
		}
		want, err := os.ReadFile(entry.Result().Path())
		if err != nil {
			return err
		}
		if entry.Is(vocabulary + "RDFC10MapTest") {
			return sameLabelMap(form, want)
		}
		if got := canonicalText(t, form); got != string(want) {
			return fmt.Errorf("got\n%swant\n%s", got, want)
		}
		return nil
	})
}

func sameLabelMap(form *canon.Form, wantJSON []byte) error {
	got, want := map[string]string{}, map[string]string{}
	for node, label := range form.Labels() {
		got[node.Value()] = label.Value()
	}
	if err := json.Unmarshal(wantJSON, &want); err != nil || maps.Equal(got, want) {
		return err
	}
	return fmt.Errorf("got %v, want %v", got, want)
}

func canonicalText(t *testing.T, form *canon.Form) string {
	t.Helper()
	var text strings.Builder
	testkit.Must(t, form.Write(t.Context(), &text))
	return text.String()
}

func TestNoncharactersAreEscapedBeforeSorting(t *testing.T) {
	form, err := canon.Canonicalize(t.Context(), turtle(`:a :p "z", "\uFFFF", "\uFFFE", "\uFFFD" . :b :p "A" .`))
	testkit.Must(t, err)
	want := ""
	for _, lexical := range []string{`\uFFFE`, `\uFFFF`, "z", "\uFFFD"} {
		want += `<urn:a> <urn:p> "` + lexical + "\" .\n"
	}
	if got := canonicalText(t, form); got != want+"<urn:b> <urn:p> \"A\" .\n" {
		t.Errorf("got\n%s", got)
	}
}

func TestLongListsMeetTheLimit(t *testing.T) {
	g := turtle(":a :p (" + strings.Repeat(" 1", 20_000) + ") .")
	if _, err := canon.Hash(t.Context(), g, canon.WithWorkLimit(50_000)); !errors.Is(err, engine.ErrLimit) {
		t.Errorf("RDFC-1.0: %v", err)
	}
	if _, err := canon.HoefigHash(t.Context(), g); !errors.Is(err, engine.ErrLimit) {
		t.Errorf("hoefig: %v", err)
	}
}

func TestHashesRefuseBadCalls(t *testing.T) {
	g := turtle("[] :p [] .")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, hash := range []func(context.Context, *engine.Graph, ...canon.HashOption) ([]byte, error){canon.Hash, canon.HoefigHash} {
		if _, err := hash(ended, g); !errors.Is(err, context.Canceled) {
			t.Errorf("ended context: %v", err)
		}
		for i, option := range []canon.HashOption{canon.WithHash(crypto.MD5), canon.WithWorkLimit(-1)} {
			if _, err := hash(t.Context(), g, option); err == nil {
				t.Errorf("option %d was accepted", i)
			}
		}
	}
}
