package turtle

import (
	"bytes"
	"errors"
	"strings"

	"github.com/tacit/tacit/internal/syntax"
)

// maxInnerDots is how many dots may stand in the brackets of a bad statement.
// More suggest that a bracket is never closed and has swallowed good statements.
const maxInnerDots = 16

func (r *reader) begin() { r.begun, r.directive = r.offset(), noDirective }

// conclude ends a statement that was read with the given result. Lenient
// reading goes on after a bad one.
func (r *reader) conclude(err error) error {
	if err == nil {
		return r.endStatement(r.ctx)
	}
	fault, located := errors.AsType[*syntax.Error](err)
	if !r.lenient || !located || r.sinkErr != nil || errors.Is(r.err, err) {
		return err
	}
	r.dropUnended()
	rest := recovery{reader: r, brackets: r.depth}
	obstacle := rest.run()
	if err := r.readFailure(); err != nil {
		return err
	}
	if obstacle != "" {
		fault.Message += "; the statement cannot be skipped, as " + obstacle
		return fault
	}
	clear(r.frames[:r.depth])
	r.frames, r.depth, r.pending = r.frames[:0], 0, 0
	r.object.spell("")
	if !r.inGraph {
		r.graph.spell("")
	}
	r.skip(fault)
	return nil
}

// recovery passes over the rest of a bad statement, token by token.
type recovery struct {
	*reader
	brackets, braces, innerDots int
	// doubt is set once it is unsure what is inside quotes or an IRI. Only a dot
	// that ends its line then ends the statement.
	doubt    bool
	word     string // the token before, if it was a short word
	wordLed  bool   // whether that word began the statement
	done     bool
	obstacle string
}

// run returns why the statement's end cannot be known, or "".
func (v *recovery) run() (obstacle string) {
	start := v.offset()
	if before := v.before(); before == '"' || before == '\'' {
		v.doubt = true
	}
	// After a string that lacks its dot, a directive passes for a language tag.
	for _, keyword := range [...]string{"@prefix", "@base"} {
		if bytes.HasSuffix(v.object.text, []byte(keyword)) {
			v.word = keyword
		}
	}
	for !v.done && v.obstacle == "" {
		if v.offset()-start > syntax.MaxTermBytes {
			return syntax.OverLimit("it")
		}
		v.token(v.next())
	}
	return v.obstacle
}

func (v *recovery) token(c int) {
	word, led := v.word, v.wordLed
	v.word = ""
	v.distrust(word, led, c)
	switch {
	case c == endOfInput:
		v.done = true
		if v.braces > 0 || v.brackets > 0 && v.innerDots > 0 {
			v.obstacle = "a bracket or brace in it is never closed"
		}
	case c == '"' || c == '\'':
		v.skipString(c)
		v.endUndotted()
	case c == '<' && v.at(1) == '<':
		v.pos += len("<<")
	case c == '<':
		v.skipIRI()
		v.endUndotted()
	case c == '.':
		v.dot()
	case c == '{' && v.at(1) == '|':
		v.pos, v.brackets = v.pos+len("{|"), v.brackets+1
	case c == '|' && v.at(1) == '}':
		v.pos, v.brackets = v.pos+len("|}"), max(v.brackets-1, 0)
	case c == '[' || c == '(':
		v.pos, v.brackets = v.pos+1, v.brackets+1
	case c == ']' || c == ')':
		v.pos, v.brackets = v.pos+1, max(v.brackets-1, 0)
	case c == '{' && v.inGraph:
		v.obstacle = "it opens a graph within a graph"
	case c == '{':
		v.pos, v.braces = v.pos+1, v.braces+1
	case c == '}':
		v.closeBrace()
	default:
		v.skipWord()
	}
}

// distrust forgets a prefix or base that the skipped text may be meant to
// change, given a word and the start of the token after it.
func (v *recovery) distrust(word string, led bool, next int) {
	name, isPrefix := strings.CutSuffix(word, ":")
	switch keyword := strings.ToLower(strings.TrimPrefix(word, "@")); {
	case word == "":
	case keyword == "prefix":
		v.forgetPrefix(string(v.ahead(v.prefixLength())))
	case isPrefix && next == '<':
		v.forgetPrefix(name)
		if rest, joined := strings.CutPrefix(name, "@prefix"); joined {
			v.forgetPrefix(rest)
		}
	case keyword == "base", led && next == '<' && !strings.Contains(word, ":"):
		v.base = ""
	}
}

func (v *recovery) skipWord() {
	end := 0
	for {
		end = v.span(end, wordByte)
		c := v.at(end)
		if c == '\\' && v.at(end+1) > ' ' && v.at(end+1) != '"' {
			end++
		} else if c < 0x80 && (c != '.' || v.endsStatement(end+1)) {
			break
		}
		end++
	}
	const longestName = 1 << 10
	end = max(end, 1)
	v.word, v.wordLed = string(v.ahead(min(end, longestName))), v.offset() == v.begun
	if before := v.before(); (before == '\n' || before == '\r') && !v.wordLed && !v.inGraph && v.braces == 0 && opensDirective(v.word) {
		v.done = true // the statement only lacked its dot
		return
	}
	v.pos += end
}

func opensDirective(word string) bool {
	return word == "@prefix" || word == "@base" || word == "PREFIX" || word == "BASE"
}

// endsStatement reports whether a dot before the offset is not part of a word or number.
func (v *recovery) endsStatement(offset int) bool {
	c := v.at(offset)
	return c == endOfInput || strings.IndexByte(" \t\r\n#<[({}@", byte(c)) >= 0
}

func (v *recovery) dot() {
	v.pos++
	if !v.endsStatement(0) || v.braces > 0 || v.doubt && !v.endsLine() && (!v.inGraph || v.next() != '}') {
		return
	}
	if v.done = v.brackets == 0; !v.done {
		if v.innerDots++; v.innerDots > maxInnerDots {
			v.obstacle = "a bracket in it is not closed"
		}
	}
}

func (v *recovery) endUndotted() {
	v.done = v.done || v.directive == undotted && v.endsLine()
}

func (v *recovery) closeBrace() {
	switch {
	case v.braces > 0:
		v.pos, v.braces = v.pos+1, v.braces-1
		v.done = v.braces == 0 && v.brackets == 0 && strings.IndexByte(".,;=", byte(v.next())) < 0
	case v.inGraph:
		v.done = true
	case v.allowGraphs:
		v.obstacle = `a "}" closes a graph that was never opened`
	default:
		v.pos++
	}
}
