package expr

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"math"
	"net/url"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// like returns a string with the language tag of model, if that has one.
func like(model rdf.Term, text string) rdf.Term { return rdf.LangLiteral(text, model.Language()) }

func (r *Run) textFunction(name string) func(rdf.Term) rdf.Term {
	// Unlike package strings, these have the full mappings: ß becomes SS.
	caser := cases.Lower(language.Und)
	if name == "UCASE" {
		caser = cases.Upper(language.Und)
	}
	return func(t rdf.Term) rdf.Term {
		if !isText(t) {
			return rdf.Any
		}
		text, tag := t.Value(), t.Language()
		switch name {
		case "STRLEN":
			return integer(int64(utf8.RuneCountInString(text))).term()
		case "ENCODE_FOR_URI":
			text, tag = strings.ReplaceAll(url.QueryEscape(text), "+", "%20"), ""
		default:
			text = caser.String(text)
		}
		if !r.fits(len(text)) {
			return rdf.Any
		}
		return rdf.LangLiteral(text, tag)
	}
}

func hashFunction(name string) func(rdf.Term) rdf.Term {
	newHash := map[string]func() hash.Hash{
		"MD5": md5.New, "SHA1": sha1.New, "SHA256": sha256.New, "SHA384": sha512.New384, "SHA512": sha512.New,
	}[name]
	return func(t rdf.Term) rdf.Term {
		if !isSimple(t) {
			return rdf.Any
		}
		h := newHash()
		h.Write([]byte(t.Value()))
		return rdf.Literal(hex.EncodeToString(h.Sum(nil)))
	}
}

// searchFunction returns a function that seeks one string in another, or nil.
func searchFunction(name string) func(a, b rdf.Term) rdf.Term {
	switch name {
	case "CONTAINS":
		return finder(strings.Contains)
	case "STRSTARTS":
		return finder(strings.HasPrefix)
	case "STRENDS":
		return finder(strings.HasSuffix)
	case "STRBEFORE", "STRAFTER":
		return func(a, b rdf.Term) rdf.Term {
			if !compatible(a, b) {
				return rdf.Any
			}
			before, after, found := strings.Cut(a.Value(), b.Value())
			switch {
			case !found:
				return rdf.Literal("")
			case name == "STRBEFORE":
				return like(a, before)
			}
			return like(a, after)
		}
	}
	return nil
}

func finder(found func(text, part string) bool) func(a, b rdf.Term) rdf.Term {
	return func(a, b rdf.Term) rdf.Term {
		if !compatible(a, b) {
			return rdf.Any
		}
		return truthOf(found(a.Value(), b.Value())).term()
	}
}

func compatible(a, b rdf.Term) bool {
	return isText(a) && (isSimple(b) || isText(b) && a.Language() == b.Language())
}

func (r *Run) concat(parts []rdf.Term) rdf.Term {
	var text strings.Builder
	var tag string
	for i, part := range parts {
		if !isText(part) {
			return rdf.Any
		}
		value := part.Value()
		if !r.fits(text.Len() + len(value)) {
			return rdf.Any
		}
		text.WriteString(value)
		if i == 0 {
			tag = part.Language()
		} else if tag != part.Language() {
			tag = ""
		}
	}
	return rdf.LangLiteral(text.String(), tag)
}

// substring is fn:substring, which counts from 1 and rounds its bounds.
func substring(arguments []rdf.Term) rdf.Term {
	start, ok := position(arguments[1])
	end := math.Inf(+1)
	if ok && len(arguments) == 3 {
		end, ok = position(arguments[2])
		end += start
	}
	if !ok || !isText(arguments[0]) {
		return rdf.Any
	}
	text := arguments[0].Value()
	from, to, place := len(text), len(text), 0.0
	for i := range text {
		if place++; place >= end || math.IsNaN(end) {
			to = i
			break
		}
		if place >= start {
			from = min(from, i)
		}
	}
	return like(arguments[0], text[min(from, to):to])
}

func position(t rdf.Term) (float64, bool) {
	n, ok := xsd.ParseNumber(t)
	return roundHalfUp(n.Promoted(xsd.DoubleKind)), ok
}
