package endpoint

import (
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/workbench"
	"github.com/tacit/tacit/query/sparql"
)

// Data is what a [Handler] serves. One of the fields must be set.
type Data struct {
	// Reasoner has the default graph for tableaux, proofs and the workbench. Each
	// request reads it as it is then. Nil means that of Dataset.
	Reasoner *closure.Reasoner
	// Dataset answers /sparql and /graph. Nil means [sparql.Over] the Reasoner.
	Dataset *sparql.Dataset
}

func (d Data) snapshot() (Data, error) {
	switch {
	case d.Reasoner != nil:
		d.Reasoner = d.Reasoner.Fork()
	case d.Dataset != nil:
		d.Reasoner = d.Dataset.Reasoner()
	default:
		return d, refuse(http.StatusServiceUnavailable, "there is no data to serve")
	}
	if d.Dataset == nil {
		d.Dataset = sparql.Over(d.Reasoner)
	}
	return d, nil
}

// Handler is an [http.Handler] that is safe for concurrent use. Make one with [New].
type Handler struct {
	settings settings
	data     atomic.Pointer[Data]
	slots    chan struct{} // nil without a limit
	assets   http.Handler
}

// New returns a handler that serves data.
func New(data Data, options ...Option) (*Handler, error) {
	if data == (Data{}) {
		return nil, errors.New("an endpoint needs a reasoner or a dataset")
	}
	h := &Handler{settings: newSettings(options), assets: workbench.Assets()}
	if err := h.settings.checkAccess(); err != nil {
		return nil, err
	}
	if h.settings.concurrency > 0 {
		h.slots = make(chan struct{}, h.settings.concurrency)
	}
	h.Replace(data)
	return h, nil
}

// Replace serves other data from now on. Running requests keep what they have.
// While the Data is zero, requests for data get the status 503.
func (h *Handler) Replace(data Data) { h.data.Store(&data) }

// ServeHTTP answers a request.
func (h *Handler) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	began := time.Now()
	out := &response{client: w, status: http.StatusOK}
	err := h.route(out, req)
	if err == nil {
		err = out.finish()
	}
	broken := err != nil && out.started
	if err != nil && !broken {
		out.fail(req, h.problemOf(req, err))
	}
	fields := []zap.Field{
		zap.String("method", req.Method), zap.String("path", req.URL.Path), zap.String("client", req.RemoteAddr),
		zap.Int("status", out.status), zap.Int64("bytes", out.sent), zap.Duration("took", time.Since(began)),
	}
	if broken {
		fields = append(fields, zap.Bool("aborted", true))
	}
	if broken || out.status == http.StatusInternalServerError {
		fields = append(fields, zap.Error(err))
	}
	h.settings.logger.Info("request", fields...)
	if broken {
		panic(http.ErrAbortHandler)
	}
}

func (h *Handler) route(out *response, req *http.Request) error {
	protect(out.Header())
	if err := h.settings.checkHost(req); err != nil {
		return err
	}
	if preflight, err := h.settings.shareAcrossOrigins(out, req); preflight {
		return err
	}
	var serve func(*exchange) error
	methods := []string{http.MethodGet, http.MethodHead}
	switch path := req.URL.Path; {
	case path == "/sparql" || path == "/sparql/":
		serve, methods = (*exchange).serveSPARQL, append(methods, http.MethodPost)
	case path == "/tableau":
		serve, methods = (*exchange).serveTableau, append(methods, http.MethodPost)
	case path == "/graph":
		serve = (*exchange).serveGraph
	case path == "/proof":
		serve = (*exchange).serveProof
	case strings.HasPrefix(path, "/api/"):
		serve, methods = (*exchange).serveWorkbench, append(methods, http.MethodPost)
	}
	if !slices.Contains(methods, req.Method) {
		out.Header().Set("Allow", strings.Join(methods, ", "))
		return refuse(http.StatusMethodNotAllowed, "this service is read-only; use %s", strings.Join(methods, ", "))
	}
	switch {
	case serve != nil:
		return h.serveData(out, req, serve)
	case req.URL.Path == "/health":
		out.setType(plainText)
		_, err := io.WriteString(out, "ok\n")
		return err
	}
	out.Header().Set("Content-Security-Policy", pagePolicy)
	h.assets.ServeHTTP(out, req)
	return nil
}

// serveData runs serve behind the token and the limits, on one snapshot.
func (h *Handler) serveData(out *response, req *http.Request, serve func(*exchange) error) error {
	if err := h.settings.checkToken(out, req); err != nil {
		return err
	}
	body, err := h.settings.readBody(out.client, req) // before a slot is taken, as the client sets the pace
	if err != nil {
		return err
	}
	if h.slots != nil {
		if err := h.takeSlot(req.Context()); err != nil {
			return err
		}
		defer func() { <-h.slots }()
	}
	data, err := h.data.Load().snapshot()
	if err != nil {
		return err
	}
	ctx := req.Context()
	if h.settings.timeout > 0 {
		var cancel context.CancelFunc
		out.deadline = time.Now().Add(h.settings.timeout)
		ctx, cancel = context.WithDeadline(ctx, out.deadline)
		defer cancel()
	}
	out.Header().Set("Cache-Control", "no-store")
	err = serve(&exchange{Data: data, settings: &h.settings, out: out, req: req.WithContext(ctx), body: body})
	if err != nil && ctx.Err() != nil {
		return ctx.Err() // whatever was cut short by it
	}
	return err
}

func (h *Handler) takeSlot(ctx context.Context) error {
	select {
	case h.slots <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(time.Second):
		return refuse(http.StatusServiceUnavailable, "too many queries are running (the limit is %d); try again", cap(h.slots))
	}
}
