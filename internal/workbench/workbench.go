// Package workbench is the page on which a person explores a closure: its
// static files, and the JSON that they ask for beside queries and proofs.
// Terms in that JSON are in N-Triples form.
package workbench

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path"
	"strings"

	"github.com/tacit/tacit/closure"
)

// The errors of ServeAPI that are the client's fault wrap one of these.
var (
	ErrBadRequest = errors.New("bad request")
	ErrNotFound   = errors.New("not found")
)

//go:embed static
var static embed.FS

// Assets serves the page at / and its files beside it.
func Assets() http.Handler {
	// The system's table of types may be wrong, and browsers refuse a mistyped module.
	types := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
	return http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		name := strings.TrimPrefix(req.URL.Path, "/")
		if name == "" {
			name = "index.html"
		}
		content, err := static.ReadFile("static/" + name)
		if err != nil {
			http.NotFound(w, req)
			return
		}
		w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
		w.Header().Set("Cache-Control", "no-cache")
		_, _ = w.Write(content) // fails only if the client has left
	})
}

// ServeAPI answers a request for /api/summary, /api/resource, /api/classes or
// /api/clashes with JSON. If it fails, it has written nothing.
func ServeAPI(w http.ResponseWriter, req *http.Request, r *closure.Reasoner) error {
	ctx, params := req.Context(), req.URL.Query()
	s, err := snapshotOf(ctx, r)
	if err != nil {
		return err
	}
	var body []byte
	switch strings.TrimPrefix(req.URL.Path, "/") {
	case "api/summary":
		body, err = encode(s.summary(ctx))
	case "api/resource":
		body, err = encode(s.resource(ctx, params))
	case "api/classes":
		body, err = encode(s.subclasses(ctx, params))
	case "api/clashes":
		body, err = encode(s.clashes(ctx))
	default:
		err = fmt.Errorf("%w: %q", ErrNotFound, req.URL.Path)
	}
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	_, _ = w.Write(body) // fails only if the client has left
	return nil
}

func encode[T any](answer *T, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(answer)
}
