package workbench

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

const (
	sampledTerms     = 100_000
	maxCoined        = 20
	minNamespaceSize = 5
)

// prefixList holds prefixes that a query can declare, each name and IRI once.
type prefixList []syntax.Prefix

// choosePrefixes returns the declared and standard prefixes, and coins names for
// other common namespaces, without which N-Triples data would be hard to read.
func choosePrefixes(declared []syntax.Prefix, terms *dict.Dict) *prefixList {
	candidates := slices.Concat(declared, prefixes.Standard())
	for _, namespace := range commonNamespaces(terms) {
		candidates = append(candidates, syntax.Prefix{Name: coin(namespace), IRI: namespace})
	}
	names := prefixes.New(candidates) // of two that collide, it keeps the first
	for _, prefix := range candidates {
		names.Shorten(rdf.IRI(prefix.IRI).String())
	}
	chosen := prefixList(names.Used())
	return &chosen
}

func commonNamespaces(terms *dict.Dict) []string {
	sizes := map[string]int{}
	for id, spelling := range terms.Since(0) {
		if id.Index() > sampledTerms {
			break
		}
		if end := strings.LastIndexAny(spelling, "/#"); id.IsIRI() && end > 0 && spelling[end-1] != '/' {
			sizes[spelling[1:end+1]]++
		}
	}
	maps.DeleteFunc(sizes, func(_ string, size int) bool { return size < minNamespaceSize })
	common := slices.SortedFunc(maps.Keys(sizes), func(a, b string) int {
		return cmp.Or(cmp.Compare(sizes[b], sizes[a]), strings.Compare(a, b))
	})
	return common[:min(maxCoined, len(common))]
}

// coin names a namespace by the first word of its last segment that has one.
func coin(namespace string) string {
	for _, segment := range slices.Backward(strings.Split(strings.ToLower(namespace), "/")) {
		words := strings.FieldsFunc(strings.TrimPrefix(segment, "www."), func(r rune) bool { return r < 'a' || r > 'z' })
		if len(words) > 0 && len(words[0]) > 1 {
			return words[0]
		}
	}
	return "ns"
}
