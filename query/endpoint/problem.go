package endpoint

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/workbench"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

const (
	problemJSON = "application/problem+json"
	// statusClientLeft is the customary status in logs for a request that nobody awaits.
	statusClientLeft = 499
)

// problem is an error as a client sees it, after RFC 9457.
type problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

func (p *problem) Error() string { return p.Detail }

func refuse(status int, format string, args ...any) *problem {
	return &problem{Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...)}
}

// malformed blames the client for text that did not parse.
func malformed(err error) *problem {
	p := refuse(http.StatusBadRequest, "%v", err)
	if fault, ok := errors.AsType[*parser.SyntaxError](err); ok {
		p.Line, p.Column = fault.Line, fault.Column
	}
	return p
}

func (h *Handler) problemOf(req *http.Request, err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	status := http.StatusInternalServerError
	switch {
	case errors.Is(req.Context().Err(), context.Canceled):
		return refuse(statusClientLeft, "the request was cancelled")
	case errors.Is(err, engine.ErrLimit):
		status = http.StatusInsufficientStorage
	case errors.Is(err, sparql.ErrUnavailable), errors.Is(err, closure.ErrInconsistent), errors.Is(err, errors.ErrUnsupported):
		status = http.StatusUnprocessableEntity
	case errors.Is(err, context.DeadlineExceeded):
		return refuse(http.StatusGatewayTimeout, "there was no answer within the time limit of %v", h.settings.timeout)
	case errors.Is(err, engine.ErrNoProof), errors.Is(err, workbench.ErrNotFound):
		status = http.StatusNotFound
	case errors.Is(err, workbench.ErrBadRequest), errors.Is(err, rdf.ErrInvalid):
		return malformed(err)
	}
	return refuse(status, "%v", err)
}

func (p *problem) encode(req *http.Request) (mediaType string, body []byte) {
	if slices.ContainsFunc(acceptedBy(req), func(r mediaRange) bool { return r.name == problemJSON && r.quality > 0 }) {
		if body, err := json.Marshal(p); err == nil {
			return problemJSON, append(body, '\n')
		}
	}
	return plainText, []byte(p.Detail + "\n")
}
