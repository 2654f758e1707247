package endpoint

import (
	"net/http"
	"strings"
	"time"
)

const (
	plainText = "text/plain"
	// heldBack is how much of a result waits, so that a failure can still set the status.
	heldBack = 64 << 10
)

// response is a ResponseWriter that can be taken back until it has started.
type response struct {
	client   http.ResponseWriter
	deadline time.Time // for the client to have read it all; zero for none
	status   int
	held     []byte
	started  bool
	sent     int64
}

func (r *response) Header() http.Header { return r.client.Header() }

func (r *response) WriteHeader(status int) {
	if !r.started {
		r.status = status
	}
}

func (r *response) setType(mediaType string) {
	if strings.HasPrefix(mediaType, "text/") {
		mediaType += "; charset=utf-8"
	}
	r.Header().Set("Content-Type", mediaType)
}

func (r *response) Write(p []byte) (int, error) {
	if !r.started && len(r.held)+len(p) <= heldBack {
		r.held = append(r.held, p...)
		return len(p), nil
	}
	if err := r.finish(); err != nil {
		return 0, err
	}
	return r.send(p)
}

// finish sends the header and what was held back, unless that has been done.
func (r *response) finish() error {
	if r.started {
		return nil
	}
	r.started = true
	if !r.deadline.IsZero() {
		// Not earlier, or the report of a timeout could not be sent. A writer
		// without deadlines has no connection to wait for, or hides it.
		_ = http.NewResponseController(r.client).SetWriteDeadline(r.deadline)
	}
	r.client.WriteHeader(r.status)
	if len(r.held) == 0 {
		return nil
	}
	_, err := r.send(r.held)
	r.held = nil
	return err
}

func (r *response) send(p []byte) (int, error) {
	n, err := r.client.Write(p)
	r.sent += int64(n)
	return n, err
}

// fail sends a problem in place of what was held back.
func (r *response) fail(req *http.Request, p *problem) {
	mediaType, body := p.encode(req)
	r.status, r.held = p.Status, body
	if !r.deadline.IsZero() {
		r.deadline = time.Now().Add(time.Second)
	}
	r.Header().Del("Content-Length")
	r.setType(mediaType)
	if p.Status == http.StatusServiceUnavailable {
		r.Header().Set("Retry-After", "1")
	}
	_ = r.finish() // nobody is left to tell
}
