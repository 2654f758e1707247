package endpoint

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

const (
	dataPolicy = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
	pagePolicy = dataPolicy + "; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'"
)

func protect(header http.Header) {
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Security-Policy", dataPolicy)
	header.Set("Referrer-Policy", "no-referrer")
	header.Add("Vary", "Accept")
}

// checkAccess refuses settings that no request could ever match.
func (s *settings) checkAccess() error {
	for _, origin := range s.origins {
		u, err := url.Parse(origin)
		if origin != "*" && (err != nil || u.Host == "" || !strings.EqualFold(origin, u.Scheme+"://"+u.Host)) {
			return fmt.Errorf("%q is not an origin; write it like https://example.org, with no path", origin)
		}
	}
	for _, host := range s.hosts {
		if host == "" || strings.ContainsAny(host, "/ ") {
			return fmt.Errorf("%q is not a host name", host)
		}
	}
	if strings.ContainsFunc(s.token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("a token must be printable ASCII, without spaces")
	}
	return nil
}

func (s *settings) checkHost(req *http.Request) error {
	name := (&url.URL{Host: req.Host}).Hostname()
	if len(s.hosts) == 0 || slices.ContainsFunc(s.hosts, func(host string) bool {
		return strings.EqualFold(host, req.Host) || strings.EqualFold(strings.Trim(host, "[]"), name)
	}) {
		return nil
	}
	return refuse(http.StatusForbidden, "this service does not answer to the host name %.100q", name)
}

func (s *settings) checkToken(w http.ResponseWriter, req *http.Request) error {
	if s.token == "" {
		return nil
	}
	scheme, token, _ := strings.Cut(req.Header.Get("Authorization"), " ")
	// Comparing hashes hides the length too.
	got, want := sha256.Sum256([]byte(strings.TrimSpace(token))), sha256.Sum256([]byte(s.token))
	if subtle.ConstantTimeCompare(got[:], want[:]) == 1 && strings.EqualFold(scheme, "Bearer") {
		return nil
	}
	w.Header().Set("WWW-Authenticate", `Bearer realm="tacit"`)
	return refuse(http.StatusUnauthorized, "send the right token, as in Authorization: Bearer TOKEN")
}

// shareAcrossOrigins sets the CORS headers, and answers a preflight request.
func (s *settings) shareAcrossOrigins(w http.ResponseWriter, req *http.Request) (preflight bool, err error) {
	header, origin := w.Header(), req.Header.Get("Origin")
	if len(s.origins) > 0 {
		header.Add("Vary", "Origin")
	}
	if origin == "" {
		return false, nil
	}
	preflight = req.Method == http.MethodOptions && req.Header.Get("Access-Control-Request-Method") != ""
	at := slices.IndexFunc(s.origins, func(listed string) bool { return listed == "*" || strings.EqualFold(listed, origin) })
	switch {
	case at < 0 && preflight:
		return true, refuse(http.StatusForbidden, "the origin %.100q is not allowed", origin)
	case at < 0:
		return false, nil
	}
	header.Set("Access-Control-Allow-Origin", strings.ToLower(s.origins[at]))
	header.Set("Access-Control-Expose-Headers", "Retry-After, WWW-Authenticate")
	if preflight {
		header.Set("Access-Control-Allow-Methods", "GET, HEAD, POST")
		header.Set("Access-Control-Allow-Headers", "Accept, Authorization, Content-Type")
		header.Set("Access-Control-Max-Age", "600")
		w.WriteHeader(http.StatusNoContent)
	}
	return preflight, nil
}
