package dict

import (
	"errors"
	"maps"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/rdf"
)

// version is a dictionary beside the map that it must agree with.
type version struct {
	dict *Dict
	ids  map[rdf.Term]ID
}

func (v version) extend(t *testing.T, terms []rdf.Term) version {
	t.Helper()
	builder, ids := v.dict.Extend(), maps.Clone(v.ids)
	for i, term := range terms {
		known := ids[term]
		if got := builder.Find(term); got != known {
			t.Fatalf("Find(%.40s) = %d, want %d", term, got, known)
		}
		if text := []byte(term.String()); i%2 == 0 {
			ids[term] = builder.InternHashed(text, Hash(text))
			clear(text)
		} else {
			ids[term] = builder.Intern(term)
		}
		if id := ids[term]; known != None && id != known || known == None && id.Index() != len(ids) {
			t.Fatalf("%.40s got the number %d, and had %d", term, id, known)
		}
	}
	extended, err := builder.Dict()
	if err != nil {
		t.Fatal(err)
	}
	return version{extended, ids}
}

func (v version) check(t *testing.T, universe []rdf.Term) {
	t.Helper()
	for _, term := range universe {
		if got := v.dict.Find(term); got != v.ids[term] {
			t.Fatalf("Find(%.40s) = %d, want %d", term, got, v.ids[term])
		}
	}
	bytes := 0
	for term, id := range v.ids {
		bytes += len(term.String())
		kinds := map[rdf.Kind]bool{rdf.KindIRI: id.IsIRI(), rdf.KindBlank: id.IsBlank(), rdf.KindLiteral: id.IsLiteral()}
		if v.dict.Term(id) != term || !kinds[term.Kind()] || id >= v.dict.Limit() {
			t.Fatalf("%d is %.40s, want %.40s", id, v.dict.Term(id), term)
		}
	}
	if v.dict.Len() != len(v.ids) || v.dict.Bytes() != bytes || v.dict.Term(None) != rdf.Any {
		t.Fatalf("got %d terms in %d bytes, want %d in %d", v.dict.Len(), v.dict.Bytes(), len(v.ids), bytes)
	}
	index := len(v.ids) / 2
	for id, text := range v.dict.Since(index) {
		if index++; id.Index() != index || v.ids[v.dict.Term(id)] != id || text != v.dict.Text(id) {
			t.Fatalf("Since gave %d at index %d", id, index)
		}
	}
	if index != len(v.ids) || len(v.dict.layers) > bits.Len(uint(index)) {
		t.Fatalf("Since ended at %d of %d, in %d layers", index, len(v.ids), len(v.dict.layers))
	}
}

func TestForksAgreeWithMaps(t *testing.T) {
	var universe []rdf.Term
	for i := range 300 {
		name := strconv.Itoa(i)
		universe = append(universe, rdf.IRI("e:"+name), rdf.Blank(name), rdf.Literal(name))
	}
	for _, length := range []int{wholeChunk - 1, wholeChunk, wholeChunk + 1, chunkSize / 5, chunkSize + 1} {
		for _, letter := range []string{"x", "y"} {
			universe = append(universe, rdf.Literal(strings.Repeat(letter, length-len(`""`))))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	versions := []version{{new(Dict), map[rdf.Term]ID{}}}
	for range 120 {
		terms := make([]rdf.Term, random.IntN(1<<random.IntN(10)))
		for i := range terms {
			terms[i] = universe[random.IntN(len(universe))]
		}
		parent := versions[max(0, len(versions)-1-random.IntN(12))]
		versions = append(versions, parent.extend(t, terms))
	}
	for _, v := range versions {
		v.check(t, universe)
	}
}

func TestEqualHashesAreNotEqualTerms(t *testing.T) {
	builder := new(Dict).Extend()
	for range 2 {
		for i := range 100 {
			if id := builder.InternHashed([]byte("_:"+strconv.Itoa(i)), 1<<32-1); id.Index() != i+1 {
				t.Fatalf("term %d got the index %d", i+1, id.Index())
			}
		}
	}
}

func TestRunningOutOfNumbers(t *testing.T) {
	builder := &Builder{base: new(Dict), top: &layer{first: maxIndex}}
	last, beyond := builder.Intern(rdf.First), builder.Intern(rdf.Rest)
	if _, err := builder.Dict(); last.Index() != maxIndex || beyond != None || !errors.Is(err, ErrFull) {
		t.Errorf("got %d, %d, %v", last, beyond, err)
	}
}
