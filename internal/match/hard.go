package match

import (
	"context"
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/dict"
)

// HardError reports that the context ended during the search of a component.
type HardError struct {
	Nodes, Triples int
	Labels         []string // of the first few nodes
	Err            error    // the context's
}

// Hard returns the *HardError for a component whose search err ended.
func Hard(terms *dict.Dict, component []dict.Triple, free func(dict.ID) bool, err error) error {
	const shown = 3
	nodes := freeTerms(component, free)
	hard := &HardError{Nodes: len(nodes), Triples: len(component), Err: err}
	if terms != nil {
		for _, id := range nodes[:min(len(nodes), shown)] {
			hard.Labels = append(hard.Labels, terms.Text(id))
		}
	}
	return hard
}

// Where names the component, without the cause.
func (e *HardError) Where() string {
	labels := strings.Join(e.Labels, ", ")
	if e.Nodes > len(e.Labels) {
		labels += ", ..."
	}
	return fmt.Sprintf("searching the component of %s (nodes: %d, triples: %d)", labels, e.Nodes, e.Triples)
}

func (e *HardError) Error() string { return e.Where() + ": " + e.Err.Error() }

// Unwrap returns the context's error.
func (e *HardError) Unwrap() error { return e.Err }

// Clock lets a tight loop notice that it must stop. It is for one goroutine.
type Clock struct {
	stop  func() error
	steps uint
	err   error
}

// NewClock returns a clock that expires when ctx ends.
func NewClock(ctx context.Context) Clock { return Clock{stop: ctx.Err} }

// Expired counts one cheap step. Once it is true, it stays so.
func (c *Clock) Expired() bool {
	const lookEvery = 1 << 10
	if c.steps++; c.steps%lookEvery == 0 && c.err == nil {
		c.err = c.stop()
	}
	return c.err != nil
}

// Err returns why the clock expired, or nil. What was computed since is void.
func (c *Clock) Err() error { return c.err }
