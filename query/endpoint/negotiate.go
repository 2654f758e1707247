package endpoint

import (
	"mime"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/sparql/results"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
)

// mediaRange is one item of an Accept header.
type mediaRange struct {
	name    string
	quality float64
}

// acceptedBy returns the well-formed items of the Accept headers.
func acceptedBy(req *http.Request) (ranges []mediaRange) {
	for _, item := range splitList(strings.Join(req.Header.Values("Accept"), ",")) {
		name, parameters, err := mime.ParseMediaType(item)
		quality := 1.0
		if q, given := parameters["q"]; given {
			quality, err = strconv.ParseFloat(q, 64)
		}
		if err == nil && quality >= 0 && quality <= 1 {
			ranges = append(ranges, mediaRange{name, quality})
		}
	}
	return ranges
}

// splitList splits at the commas that are outside quotes.
func splitList(header string) (items []string) {
	start, quoted := 0, false
	for i := 0; i < len(header); i++ {
		switch c := header[i]; {
		case c == '\\' && quoted:
			i++
		case c == '"':
			quoted = !quoted
		case c == ',' && !quoted:
			items, start = append(items, header[start:i]), i+1
		}
	}
	return append(items, header[start:])
}

// offer is a format under one of its media types.
type offer[F any] struct {
	mediaType string
	format    F
}

// negotiate picks the offer of the highest quality and sets the Content-Type. Of
// equals it picks the one that is named most precisely, and then the first.
func negotiate[F any](x *exchange, offers []offer[F]) (format F, err error) {
	// Naming a format for errors says nothing about results.
	ranges := slices.DeleteFunc(acceptedBy(x.req), func(r mediaRange) bool { return r.name == problemJSON })
	if len(ranges) == 0 {
		ranges = []mediaRange{{"*/*", 1}}
	}
	var names []string
	best, bestQuality, bestPrecision := -1, 0.0, 0
	for i, o := range offers {
		names = append(names, o.mediaType)
		quality, precision := rate(ranges, o.mediaType)
		if quality > bestQuality || quality > 0 && quality == bestQuality && precision > bestPrecision {
			best, bestQuality, bestPrecision = i, quality, precision
		}
	}
	if best < 0 {
		return format, refuse(http.StatusNotAcceptable, "accept one of %s", strings.Join(names, ", "))
	}
	x.out.setType(offers[best].mediaType)
	return offers[best].format, nil
}

// rate returns the quality of the most precise range that covers a media type.
func rate(ranges []mediaRange, mediaType string) (quality float64, precision int) {
	kind, _, _ := strings.Cut(mediaType, "/")
	covering := []string{"*/*", kind + "/*", mediaType}
	for _, r := range ranges {
		if p := slices.Index(covering, r.name) + 1; p > precision {
			quality, precision = r.quality, p
		}
	}
	return quality, precision
}

func rowOffers() (offers []offer[sparql.Format]) {
	for _, format := range []sparql.Format{sparql.JSON, sparql.XML, sparql.TSV, sparql.CSV} {
		offers = append(offers, offer[sparql.Format]{results.Format(format).MediaType(), format})
	}
	return append(offers, offer[sparql.Format]{"application/json", sparql.JSON}, offer[sparql.Format]{"application/xml", sparql.XML})
}

func graphOffers() (offers []offer[parser.Format]) {
	for _, format := range []formats.Format{formats.Turtle, formats.NTriples, formats.RDFXML, formats.JSONLD, formats.NQuads, formats.TriG} {
		offers = append(offers, offer[parser.Format]{format.MediaType(), parser.Format(format)})
	}
	return append(offers, offer[parser.Format]{"application/json", parser.JSONLD}, offer[parser.Format]{"application/xml", parser.RDFXML})
}
