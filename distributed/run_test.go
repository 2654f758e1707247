package distributed

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/harness"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/util/hooks"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func TestMain(m *testing.M) {
	log.LogLevel = "error"
	hooks.DisableHook(harness.DefaultRemoteLoggingHook)
	beam.Init()
	m.Run()
}

// onPrism starts Prism only where it cannot be reached from outside.
func onPrism(t *testing.T) Executor {
	t.Helper()
	interfaces, err := net.Interfaces()
	testkit.Must(t, err)
	if slices.ContainsFunc(interfaces, func(i net.Interface) bool { return i.Flags&(net.FlagUp|net.FlagLoopback) == net.FlagUp }) {
		const advice = "Prism listens on all interfaces; run this in a network namespace, as .ci/run does"
		if os.Getenv("TACIT_REQUIRE_SUITES") != "" {
			t.Fatal(advice)
		}
		t.Skip(advice)
	}
	t.Setenv("TMPDIR", t.TempDir()) // Beam leaves a file behind for each job
	return func(ctx context.Context, p *beam.Pipeline) error {
		_, err := prism.Execute(ctx, p)
		return err
	}
}

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	short := strings.NewReplacer("<type>", rdf.Type.String(), "<sc>", rdf.SubClassOf.String(), "<sp>", rdf.SubPropertyOf.String(),
		"<dom>", rdf.Domain.String(), "<range>", rdf.Range.String())
	for name, text := range files {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(short.Replace(text)), 0o600))
	}
	return folder
}

func jobFor(t *testing.T, regime closure.Regime, files map[string]string) Job {
	t.Helper()
	return Job{Inputs: []string{folderWith(t, files) + "/*"}, Output: t.TempDir(), Regime: regime, Shards: 3}
}

func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	testkit.Must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		testkit.Must(t, err)
		files[entry.Name()] = string(text)
	}
	return files
}

// checkAgainstMemory compares lines, since the blank labels are those of tacit closure too.
func checkAgainstMemory(t *testing.T, job Job, execute Executor) {
	t.Helper()
	manifest, err := Run(t.Context(), job, execute)
	testkit.Must(t, err)
	var got, want []string
	output := contents(t, job.Output)
	for _, shard := range manifest.Shards {
		lines := slices.Collect(strings.Lines(output[shard.Name]))
		if int64(len(lines)) != shard.Statements {
			t.Errorf("%v has %d lines", shard, len(lines))
		}
		got = append(got, lines...)
	}
	if len(output) != len(manifest.Shards)+1+min(manifest.Rejected, 1) {
		t.Errorf("the folder holds %v for %v", slices.Sorted(maps.Keys(output)), manifest)
	}

	files, err := List(t.Context(), job.Inputs...)
	testkit.Must(t, err)
	var sources []parser.Source
	for _, file := range files {
		sources = append(sources, parser.File(file.Path, parser.WithLenient(nil)))
	}
	data, err := engine.Read(t.Context(), sources...)
	testkit.Must(t, err)
	result, err := closure.Materialize(t.Context(), data, job.Regime)
	testkit.Must(t, err)
	selected, err := result.Select(t.Context(), closure.Selection{})
	testkit.Must(t, err)
	for q := range selected.All() {
		want = append(want, q.String()+"\n")
	}
	slices.Sort(got)
	slices.Sort(want)
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			t.Fatalf("%d lines for %d; got %q, want %q", len(got), len(want), got[i:min(i+3, len(got))], want[i:min(i+3, len(want))])
		}
	}
}

const derivedSchema = `<a:narrower> <sp> <sp> .
<a:broader> <a:narrower> <sc> .
<a:Dog> <a:broader> <a:Animal> .
<a:rex> <type> <a:Dog> .
<a:rex> <a:wins> "cup" .
<a:wins> <sp> _:p .
_:p <dom> <a:Winner> .
_:p <range> <a:Prize> .
<a:list> <http://www.w3.org/1999/02/22-rdf-syntax-ns#_7> <a:rex> .
`

func TestEqualsTheClosureInMemory(t *testing.T) {
	execute := onPrism(t)
	for name, files := range map[string]map[string]string{
		"empty":          {"a.nt": ""},
		"derived schema": {"a.nt": derivedSchema},
		"shared blank labels": {
			"a.nt": "_:c <sc> <a:A> .\r_:x <type> _:c .\r_:b1_x <type> _:c .",
			"b.nt": byteOrderMark + "_:c <sc> <a:B> .\r\n_:x <type> _:c .\r\n",
		},
		"quads": {
			"a.nq": "<a:A> <sc> <a:B> <a:g> .\n<a:x> <type> <a:A> <a:h> .\n<a:p> <dom> <a:C> _:g .\n<a:x> <a:p> _:g _:g .\n",
			"b.nq": "<a:y> <type> <a:A> <a:g> .\n<a:y> <a:p> <a:z> _:g .\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			job := jobFor(t, closure.RDFS, files)
			job.SplitBytes = 50
			checkAgainstMemory(t, job, execute)
		})
	}
	for _, regime := range []closure.Regime{closure.Simple, closure.RDF} {
		t.Run(regime.String(), func(t *testing.T) {
			checkAgainstMemory(t, jobFor(t, regime, map[string]string{"a.nt": derivedSchema}), execute)
		})
	}
}

func TestUniversity(t *testing.T) {
	execute := onPrism(t)
	var text strings.Builder
	testkit.Must(t, workload.WriteNTriples(&text, slices.Values(slices.Collect(workload.University(1))[:4000])))
	job := jobFor(t, closure.RDFS, map[string]string{"a.nt": text.String()})
	job.SplitBytes = 200_000
	checkAgainstMemory(t, job, execute)
}

func TestOneStatementStandsForAllThatImplyTheSameSchema(t *testing.T) {
	execute := onPrism(t)
	text := "<a:p> <range> <http://www.w3.org/2000/01/rdf-schema#Datatype> .\n"
	for i := range 100 {
		text += fmt.Sprintf("<a:s%d> <a:p> <a:T> .\n", i)
	}
	job, shipped := jobFor(t, closure.RDFS, map[string]string{"a.nt": text}), 0
	checkAgainstMemory(t, job, func(ctx context.Context, p *beam.Pipeline) error {
		shipped = strings.Count(strings.Join(slices.Collect(maps.Values(contents(t, job.Output))), ""), "\n")
		return execute(ctx, p)
	})
	if shipped < 2 || shipped > 5 {
		t.Errorf("the last job got a schema of %d statements", shipped)
	}
}

func TestRepeatedWorkChangesNothing(t *testing.T) {
	execute := onPrism(t)
	job := jobFor(t, closure.RhoDF, map[string]string{"a.nt": derivedSchema})
	job.Output = folderWith(t, map[string]string{"part-00004-of-00005.nt": "stale"})
	checkAgainstMemory(t, job, execute)
	want := contents(t, job.Output)
	job.SplitBytes = 31
	checkAgainstMemory(t, job, func(ctx context.Context, p *beam.Pipeline) error {
		return errors.Join(execute(ctx, p), execute(ctx, p))
	})
	if got := contents(t, job.Output); !maps.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBadLines(t *testing.T) {
	execute := onPrism(t)
	job := jobFor(t, closure.RhoDF, map[string]string{"a.nt": "<a:s> <a:p> <a:o> .\r\n<a:s> <a:p> \"\xE9\" .\r\n<a:s> <a:p> <a:z> ."})
	job.SplitBytes, job.Lenient = 8, true
	checkAgainstMemory(t, job, execute)
	const fault = "a.nt: byte 21: the byte 0xE9 is not UTF-8"
	if got := contents(t, job.Output)[rejectedName]; !strings.Contains(got, fault) || !strings.HasSuffix(got, "\n<a:s> <a:p> \"\xE9\" .\n") {
		t.Errorf("rejected: %q", got)
	}
	job.Lenient = false
	if _, err := Run(t.Context(), job, execute); err == nil || !strings.Contains(err.Error(), fault) {
		t.Errorf("got %v", err)
	}
	if left := contents(t, job.Output); left[markerName] != "" {
		t.Errorf("a failed run left %q", left)
	}
	job = jobFor(t, closure.RhoDF, map[string]string{"a.nt.gz": "\x1F\x8B\x08"})
	job.Lenient = true
	if _, err := Run(t.Context(), job, execute); err == nil || !strings.Contains(err.Error(), "gzip cannot be split") {
		t.Errorf("got %v", err)
	}
}

func TestACancelledJobIsNoSuccess(t *testing.T) {
	job := jobFor(t, closure.RDFS, map[string]string{"a.nt": derivedSchema})
	job.Output = folderWith(t, map[string]string{markerName: "{}", "_schema-00001.tsv": "", "notes": "mine"})
	_, err := Run(t.Context(), job, func(context.Context, *beam.Pipeline) error { return nil })
	if left := contents(t, job.Output); !errors.Is(err, errUnfinished) || !maps.Equal(left, map[string]string{"notes": "mine"}) {
		t.Errorf("%v, with %q left", err, left)
	}
}

func TestAFailedJobIsNeverMarkedComplete(t *testing.T) {
	execute, failure := onPrism(t), errors.New("failed at the very end")
	job := jobFor(t, closure.RhoDF, map[string]string{"a.nt": "<a:s> <a:p> <a:o> ."})
	_, err := Run(t.Context(), job, func(ctx context.Context, p *beam.Pipeline) error {
		if err := execute(ctx, p); err != nil || contents(t, job.Output)[receiptName] == "" {
			return err
		}
		return failure
	})
	if left := contents(t, job.Output); !errors.Is(err, failure) || left[markerName] != "" {
		t.Errorf("%v, with %q left", err, left)
	}
}

func TestRefusalsTouchNothing(t *testing.T) {
	files := map[string]string{markerName: "{}", "part-00000-of-00001.nt": "", "a.nt": "", "a.ttl": ""}
	folder := folderWith(t, files)
	for want, job := range map[string]Job{
		"owl-rl":            {Inputs: []string{folder + "/a.nt"}, Regime: closure.OWLRL},
		"no file matches":   {Inputs: []string{folder + "/*.nq"}},
		"cannot be split":   {Inputs: []string{folder + "/a.*"}},
		"replace the input": {Inputs: []string{folder + "/*.nt"}},
	} {
		job.Output = folder
		if _, err := Run(t.Context(), job, nil); err == nil || !strings.Contains(err.Error(), want) || !maps.Equal(contents(t, folder), files) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
