// Package jsonld reads and writes JSON-LD 1.1.
package jsonld

import (
	"context"
	"errors"
	"io"

	"github.com/tacit/tacit/internal/fetch"
	"github.com/tacit/tacit/internal/syntax"
)

// Contexts says where remote contexts may come from.
type Contexts struct {
	Files map[string]string // URL to local path
	Fetch *fetch.Policy
}

// Read is not implemented yet.
func Read(context.Context, io.Reader, syntax.Document, Contexts, syntax.Sink) error {
	return errors.ErrUnsupported
}

// Write is not implemented yet.
func Write(context.Context, io.Writer, syntax.Output) error { return errors.ErrUnsupported }
