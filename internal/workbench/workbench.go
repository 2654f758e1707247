// Package workbench is the page on which a person explores a closure: its
// static files, and the JSON that they ask for beside queries and proofs.
package workbench

import (
	"embed"
	"errors"
	"net/http"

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
	return http.HandlerFunc(func(w http.ResponseWriter, req *http.Request) {
		http.ServeFileFS(w, req, static, "static/"+req.URL.Path)
	})
}

// ServeAPI answers a request for /api/... with JSON. If it fails, it has written nothing.
func ServeAPI(w http.ResponseWriter, req *http.Request, r *closure.Reasoner) error {
	return ErrNotFound
}
