package turtlewriter

import (
	"context"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/syntax"
)

// shortTerms is the Turtle form of each term that will be printed.
type shortTerms struct {
	texts    []string // by term index
	prefixes []syntax.Prefix
}

func (s shortTerms) text(id dict.ID) string { return s.texts[id.Index()] }

// shortenTerms skips what "a" and "( )" hide, so that no unused prefix is declared.
func shortenTerms(ctx context.Context, plan *layout, out syntax.Output) (shortTerms, error) {
	table := prefixes.New(out.Prefixes)
	texts := make([]string, out.Terms.Len()+1)
	shorten := func(id dict.ID) {
		if id != dict.None && texts[id.Index()] == "" {
			texts[id.Index()] = withLineBreaks(table.Shorten(out.Terms.Text(id)))
		}
	}
	for i, q := range plan.quads {
		if err := poll(ctx, i); err != nil {
			return shortTerms{}, err
		}
		shorten(q.G)
		shorten(q.S)
		if q.P != plan.typ && plan.node(q.S).shape != cell {
			shorten(q.P)
		}
		if q.O != plan.empty {
			shorten(q.O)
		}
	}
	return shortTerms{texts, table.Used()}, nil
}

// withLineBreaks turns a literal of several lines into a long string, and
// leaves other terms alone.
func withLineBreaks(text string) string {
	if !strings.HasPrefix(text, `"`) || !strings.Contains(text, `\n`) {
		return text
	}
	end := strings.LastIndexByte(text, '"')
	long, multiline := []byte(`"""`), false
	for rest := text[1:end]; rest != ""; {
		plain, escape, found := strings.Cut(rest, `\`)
		long = append(long, plain...)
		if !found {
			break
		}
		rest = escape[1:]
		switch {
		case escape[0] == 'n':
			long, multiline = append(long, '\n'), true
		case escape[0] == '"' && rest != "" && (rest[0] != '\\' || rest[1] == 'n'):
			long = append(long, '"') // no quote follows, so it cannot end the string
		default:
			long = append(long, '\\', escape[0])
		}
	}
	if !multiline {
		return text
	}
	return string(long) + `""` + text[end:]
}
