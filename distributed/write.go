package distributed

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/tacit/tacit/rdf"
)

// The files of an output folder, beside the shards.
const (
	markerName   = "_SUCCESS"
	receiptName  = "_receipt.json" // the marker's content, until the job is known to have succeeded
	rejectedName = "_rejected.txt"
)

func init() {
	beam.RegisterType(reflect.TypeFor[Shard]())
	register.DoFn1x2[rdf.Quad, int, string](&assignShardFn{})
	register.DoFn3x2[context.Context, int, func(*string) bool, Shard, error](&writeShardFn{})
	register.DoFn4x1[context.Context, []byte, func(*Shard) bool, func(*BadLine) bool, error](&finishFn{})
	register.Iter1[Shard]()
	register.Iter1[BadLine]()
}

// Manifest describes complete output. The file _SUCCESS holds it as JSON.
type Manifest struct {
	Shards []Shard `json:"shards"`
	// Rejected counts the lines in _rejected.txt, which exists only if there are any.
	Rejected int `json:"rejected"`
}

// Shard is a file of the output folder. Its lines are sorted, and none is in another shard.
type Shard struct {
	Name       string `json:"name"`
	Statements int64  `json:"statements"`
}

// write ends with the receipt: a side input is ready only when all of it has been produced.
func write(s beam.Scope, folder, extension string, shards int, quads, badLines beam.PCollection) {
	s = s.Scope("tacit.Write")
	groups := beam.GroupByKey(s, beam.ParDo(s, &assignShardFn{Shards: shards}, quads))
	written := beam.ParDo(s, &writeShardFn{Folder: folder, Extension: extension, Shards: shards}, groups)
	beam.ParDo0(s, &finishFn{Folder: folder}, beam.Impulse(s), beam.SideInput{Input: written}, beam.SideInput{Input: badLines})
}

type assignShardFn struct{ Shards int }

func (f *assignShardFn) ProcessElement(q rdf.Quad) (int, string) {
	line := q.String()
	return int(int64(crc32.ChecksumIEEE([]byte(line))) % int64(f.Shards)), line
}

type writeShardFn struct {
	Folder, Extension string
	Shards            int
}

func (f *writeShardFn) ProcessElement(ctx context.Context, shard int, group func(*string) bool) (Shard, error) {
	lines := collect(group)
	slices.Sort(lines) // so that every attempt writes the same bytes
	name := fmt.Sprintf("part-%05d-of-%05d%s", shard, f.Shards, f.Extension)
	return Shard{name, int64(len(lines))}, writeWhole(ctx, f.Folder+"/"+name, lines)
}

type finishFn struct{ Folder string }

func (f *finishFn) ProcessElement(ctx context.Context, _ []byte, shards func(*Shard) bool, badLines func(*BadLine) bool) error {
	bad := collect(badLines)
	if len(bad) > 0 {
		if err := writeWhole(ctx, f.Folder+"/"+rejectedName, rejectedLines(bad)); err != nil {
			return err
		}
	}
	manifest := Manifest{Shards: append([]Shard{}, collect(shards)...), Rejected: len(bad)}
	slices.SortFunc(manifest.Shards, func(a, b Shard) int { return strings.Compare(a.Name, b.Name) })
	text, err := json.MarshalIndent(manifest, "", "  ")
	if err != nil {
		return err
	}
	return writeWhole(ctx, f.Folder+"/"+receiptName, []string{string(text)})
}

// rejectedLines gives each line as it was, below a comment with its fault.
func rejectedLines(bad []BadLine) []string {
	slices.SortFunc(bad, func(a, b BadLine) int {
		return cmp.Or(strings.Compare(a.Path, b.Path), cmp.Compare(a.Offset, b.Offset))
	})
	var lines []string
	for _, line := range bad {
		lines = append(lines, "# "+line.fault(), string(line.Text))
	}
	return lines
}
