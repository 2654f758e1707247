package expr

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/sparql/expr/xpathre"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

const (
	maxPatterns = 256     // kept compiled at once
	longText    = 1 << 12 // bytes, from which matching watches the context
)

type patternKey struct{ source, flags rdf.Term }

type pattern struct {
	*regexp.Regexp
	literal      bool // the flag q
	matchesEmpty bool
	// resumed first skips a character, which tells ^ what came before. It is made on demand.
	resumed *regexp.Regexp
}

// pattern compiles a regular expression, or returns nil if it cannot be used.
func (r *Run) pattern(source rdf.Term, optionalFlags []rdf.Term) *pattern {
	key := patternKey{source: source}
	if len(optionalFlags) > 0 {
		key.flags = optionalFlags[0]
	}
	if p, known := r.patterns[key]; known {
		return p
	}
	if !isSimple(source) || key.flags != rdf.Any && !isSimple(key.flags) {
		return nil
	}
	var p *pattern
	if re, err := xpathre.Compile(source.Value(), key.flags.Value()); err == nil {
		p = &pattern{Regexp: re, literal: strings.Contains(key.flags.Value(), "q"), matchesEmpty: re.MatchString("")}
	} else if errors.Is(err, errors.ErrUnsupported) {
		r.stop(fmt.Errorf("%w: the regular expression %.80q: %w", work.ErrLimit, source.Value(), err))
	}
	if r.patterns == nil || len(r.patterns) == maxPatterns {
		r.patterns = map[patternKey]*pattern{}
	}
	r.patterns[key] = p
	return p
}

func (r *Run) regex(arguments []rdf.Term) rdf.Term {
	if !isText(arguments[0]) {
		return rdf.Any
	}
	p, text := r.pattern(arguments[1], arguments[2:]), arguments[0].Value()
	switch {
	case p == nil:
		return rdf.Any
	case len(text) < longText:
		return truthOf(p.MatchString(text)).term()
	}
	matched := p.MatchReader(watchedReader{r.ctx, strings.NewReader(text)})
	if err := r.ctx.Err(); err != nil {
		r.stop(err)
		return rdf.Any
	}
	return truthOf(matched).term()
}

// watchedReader ends its text when the context ends.
type watchedReader struct {
	ctx  context.Context
	text *strings.Reader
}

func (w watchedReader) ReadRune() (r rune, size int, err error) {
	if err := w.ctx.Err(); err != nil {
		return 0, 0, err
	}
	return w.text.ReadRune()
}

func (r *Run) replace(arguments []rdf.Term) rdf.Term {
	if !isText(arguments[0]) || !isSimple(arguments[2]) {
		return rdf.Any
	}
	p := r.pattern(arguments[1], arguments[3:])
	if p == nil || p.matchesEmpty {
		return rdf.Any
	}
	pieces, ok := p.parseReplacement(arguments[2].Value())
	if !ok {
		return rdf.Any
	}
	var result strings.Builder
	text, done := arguments[0].Value(), 0
	for match := range r.matches(p, text) {
		result.WriteString(text[done:match[0]])
		for _, piece := range pieces {
			result.WriteString(piece.text)
			if g := piece.group; g != noGroup && match[2*g] >= 0 {
				result.WriteString(text[match[2*g]:match[2*g+1]])
			}
			if !r.fits(result.Len()) {
				return rdf.Any
			}
		}
		done = match[1]
	}
	if r.err != nil || !r.fits(result.Len()+len(text)-done) {
		return rdf.Any
	}
	return like(arguments[0], result.String()+text[done:])
}

// matches gives the bounds of the groups of each match, none of which may be
// empty. In a long text it finds one at a time, to save memory and to watch the context.
func (r *Run) matches(p *pattern, text string) iter.Seq[[]int] {
	if len(text) < longText {
		return slices.Values(p.FindAllStringSubmatchIndex(text, -1))
	}
	return func(yield func([]int) bool) {
		match := r.findFrom(p.Regexp, text, 0)
		for match != nil && yield(match) {
			if p.resumed == nil {
				var err error
				if p.resumed, err = regexp.Compile("(?s:.)(" + p.String() + ")"); err != nil {
					r.stop(fmt.Errorf("%w: a regular expression is too large", work.ErrLimit))
					return
				}
			}
			_, size := utf8.DecodeLastRuneInString(text[:match[1]])
			if match = r.findFrom(p.resumed, text, match[1]-size); match != nil {
				match = match[2:]
			}
		}
	}
}

func (r *Run) findFrom(re *regexp.Regexp, text string, start int) []int {
	match := re.FindReaderSubmatchIndex(watchedReader{r.ctx, strings.NewReader(text[start:])})
	if err := r.ctx.Err(); err != nil {
		r.stop(err)
		return nil
	}
	for i := range match {
		if match[i] >= 0 {
			match[i] += start
		}
	}
	return match
}

// piece is some text of a replacement and the group that follows it.
type piece struct {
	text  string
	group int
}

const noGroup = -1

func (p *pattern) parseReplacement(rest string) (pieces []piece, ok bool) {
	for !p.literal {
		i := strings.IndexAny(rest, `\$`)
		if i < 0 {
			break
		}
		text, mark, after := rest[:i], rest[i], rest[i+1:]
		switch {
		case after == "":
			return nil, false
		case mark == '\\' && (after[0] == '\\' || after[0] == '$'):
			pieces, rest = append(pieces, piece{text + after[:1], noGroup}), after[1:]
		case mark == '$' && isDigit(after[0]):
			// Digits belong to the number while it names a group or stays below ten.
			group := 0
			for after != "" && isDigit(after[0]) && group*10+int(after[0]-'0') <= max(p.NumSubexp(), 9) {
				group, after = group*10+int(after[0]-'0'), after[1:]
			}
			if group > p.NumSubexp() {
				group = noGroup
			}
			pieces, rest = append(pieces, piece{text, group}), after
		default:
			return nil, false
		}
	}
	return append(pieces, piece{rest, noGroup}), true
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
