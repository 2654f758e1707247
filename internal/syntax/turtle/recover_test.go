package turtle

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/internal/syntax"
)

// outcome is all that a reading gives.
type outcome struct {
	lines, skipped []string
	err            string
}

func readOutcome(t *testing.T, source io.Reader, lenient bool) (o outcome) {
	t.Helper()
	var sink recorder
	doc := syntax.Document{Name: "d"}
	if lenient {
		doc.Skip = func(e *syntax.Error) { o.skipped = append(o.skipped, fmt.Sprint(e.Line, ":", e.Column)) }
	}
	if err := ReadTriG(t.Context(), source, doc, &sink); err != nil {
		if fault, ok := errors.AsType[*syntax.Error](err); !ok || fault.Line < 1 || fault.Column < 1 {
			t.Fatalf("the error has no position: %v", err)
		}
		o.err = err.Error()
	}
	if o.lines = sink.lines; sink.invalid != nil {
		t.Fatalf("the reader let through: %v", sink.invalid)
	}
	return o
}

// recoveries keep the statements with the subject :k, and no others.
var recoveries = []struct {
	text    string
	kept    int
	skipped string
}{
	{":k :p 1 . :s :p 1, 2, bad ; :q 3 . :k :p 2 .", 2, "2:23"},
	{":s bad '. :x :y :z .', <a.> , 1.5, :a.b, :c\\. # . :x :y :z .\n . :k :p 1 .", 1, "2:4"},
	{":s :p '''\\q .\n:x :y :z .\n''' . :k :p 1 .", 1, "2:10"},
	{":s :p \"open .\n:k :p \"1\" .", 1, "2:7"},
	{":s :p \"one.\n:x :y :z .\nthree\" .\n:k :p 1 .", 1, "2:7"},
	{":s :p \"say \"no. :x :y :z . \" now\" .\n:k :p 1 .", 1, "2:13"},
	{":s :p <a . :x :y :z . b> .\n:k :p 1 .", 1, "2:9"},
	{":s :p [ :q 1 . :x :y :z . ] . :k :p 1 .", 1, "2:14"},
	{":g { :s :p bad } :k :p 1 . :g { :s bad . :k :p 2 }", 2, "2:12 2:36"},
	{"no:g { :x :y :z . :x :y '}' } :k :p 1 .", 1, "2:1"},
	{":s :p :o {| :x :y :z |} . << :x :y :z >> :p 1 . :k :p 1 .", 1, "2:10 2:27"},
	{"@prefix xsd: <a b> .\n:s :p xsd:a . :k :p 1 .", 1, "2:16 3:7"},
	{"PREFIX xsd <a:>\n:k :p 1 . :s :p xsd:a .", 1, "2:8 3:17"},
	{"@prefx xsd: <a:> . :s :p xsd:a .", 0, "2:1 2:26"},
	{":s :p 1 @prefix xsd: <a:> . :s :p xsd:a .", 0, "2:9 2:35"},
	{":s :p 'a'\n@base <a:> . :s :p <a> .", 0, "3:7 3:20"},
	{"@base <a b> .\n:s :p <a> . @bse <a:> .", 0, "2:9 3:7 3:13"},
	{":s :p 1\n@prefix n: <e:> . n:k :p 1 .", 1, "3:1"},
	{"# \xe9 . :x :y :z .\n:k :p 1 . :s :p '\xe9' . :s :p [", 1, "3:18 3:30"},
	{":s :p (" + strings.Repeat("1 ", 9000) + ") bad . :k :p 1 .", 1, "2:18010"},
}

func TestLenientLeavesOutWholeStatements(t *testing.T) {
	for _, c := range recoveries {
		o := readOutcome(t, strings.NewReader(prelude+c.text), true)
		kept := slices.DeleteFunc(o.lines, func(line string) bool { return !strings.HasSuffix(line, " .") })
		stray := slices.ContainsFunc(kept, func(line string) bool { return !strings.HasPrefix(line, "<e:k> ") })
		if o.err != "" || stray || len(kept) != c.kept || strings.Join(o.skipped, " ") != c.skipped {
			t.Errorf("%.80q: kept %.3q, skipped %v, error %q", c.text, kept, o.skipped, o.err)
		}
	}
}

func TestLenientFailsWhereTheEndIsUnknown(t *testing.T) {
	for _, text := range []string{
		":s :p '''open .\n:x :y :z .", ":s :p [ :q 1 .\n:x :y :z .", "no:g { :x :y :z .",
		":g { :s :p 'open }\n:x :y :z .", ":g { :h { :x :y :z } :x :y :z .", ":g :s :p :o } :x :y :z .",
	} {
		if o := readOutcome(t, strings.NewReader(prelude+text), true); !strings.Contains(o.err, "cannot be skipped") || len(o.lines) > 2 {
			t.Errorf("%q: got %+v", text, o)
		}
	}
}

func TestChainOfBasesIsRefused(t *testing.T) {
	text := prelude + strings.Repeat("@base <"+strings.Repeat("a", 500)+"/> .", 20)
	if o := readOutcome(t, strings.NewReader(text), true); !strings.Contains(o.err, "limit of 8 KiB") {
		t.Errorf("got %q", o.err)
	}
}

func FuzzRead(f *testing.F) {
	for _, d := range documents {
		f.Add(d.text)
	}
	for _, c := range recoveries[:len(recoveries)-1] {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = prelude + text
		strict, lenient := readOutcome(t, strings.NewReader(text), false), readOutcome(t, strings.NewReader(text), true)
		for i, whole := range []outcome{strict, lenient} {
			if slow := readOutcome(t, iotest.OneByteReader(strings.NewReader(text)), i == 1); !reflect.DeepEqual(whole, slow) {
				t.Fatalf("got %+v, but byte by byte %+v", whole, slow)
			}
		}
		if strict.err == "" && !reflect.DeepEqual(strict, lenient) {
			t.Fatalf("strict gives %+v, lenient %+v", strict, lenient)
		}
		checkReadsBack(t, lenient.lines)
	})
}

// checkReadsBack writes statements as TriG and reads them again.
func checkReadsBack(t *testing.T, lines []string) {
	t.Helper()
	// Labels that the reader made up would be renamed a second time.
	plain := strings.NewReplacer("_:g", "_:xg", "_:b", "_:xb")
	var text strings.Builder
	var want []string
	for _, line := range lines {
		if !strings.HasSuffix(line, " .") {
			continue
		}
		line = plain.Replace(line)
		want = append(want, line)
		// Only a literal holds spaces, and none follows its closing quote.
		terms := strings.TrimSuffix(line, " .")
		cut := strings.LastIndexByte(terms, ' ')
		if strings.Count(terms[:cut], " ") >= 2 && !strings.Contains(terms[cut:], `"`) {
			line = terms[cut:] + " { " + terms[:cut] + " }"
		}
		text.WriteString(line + "\n")
	}
	if back := readOutcome(t, strings.NewReader(text.String()), false); back.err != "" || !slices.Equal(back.lines, want) {
		t.Fatalf("%q reads back as %+v", text.String(), back)
	}
}
