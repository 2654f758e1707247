// Package fetch is the only place where the module opens a connection.
// It asks for nothing that a Policy does not list.
package fetch

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
)

// Caps on one request, its redirects included.
const (
	maxBytes     = 256 << 20
	maxTime      = time.Minute
	maxRedirects = 10
)

// Policy lists the URL prefixes that may be fetched. Nil allows nothing.
// It is safe for concurrent use.
type Policy struct {
	prefixes []place
	maxBytes int64
	maxTime  time.Duration
}

// RefusedError reports a URL that was not asked for, as the policy does not list it.
type RefusedError struct {
	URL string
	// RedirectedFrom is the allowed URL that led to URL, if one did.
	RedirectedFrom string
}

func (e *RefusedError) Error() string {
	if e.RedirectedFrom != "" {
		return fmt.Sprintf("%q redirects to %q, and fetching that is not allowed", e.RedirectedFrom, e.URL)
	}
	return fmt.Sprintf("fetching %q is not allowed", e.URL)
}

// Allow returns the policy that allows what lies at or below the given http and
// https URLs. They are compared by scheme, host, port and whole path segments.
func Allow(prefixes ...string) (*Policy, error) {
	policy := &Policy{maxBytes: maxBytes, maxTime: maxTime}
	for _, prefix := range prefixes {
		where, err := parsePrefix(prefix)
		if err != nil {
			return nil, fmt.Errorf("cannot allow fetching from %q: %w", prefix, err)
		}
		policy.prefixes = append(policy.prefixes, where)
	}
	return policy, nil
}

func parsePrefix(prefix string) (place, error) {
	if strings.ContainsAny(prefix, "?#") {
		return place{}, errors.New("a prefix has no query or fragment")
	}
	parsed, err := url.Parse(prefix)
	if err != nil {
		return place{}, errors.Unwrap(err)
	}
	where, err := locate(parsed)
	if last := len(where.segments) - 1; last >= 0 && where.segments[last] == "" {
		where.segments = where.segments[:last]
	}
	return where, err
}

// place is the part of a URL that a policy compares.
type place struct {
	scheme, host, port string
	segments           []string // decoded
}

// locate returns the place of u. It removes the dot segments from u itself,
// so that the server is asked for the very path that was checked.
func locate(u *url.URL) (place, error) {
	defaultPort := map[string]string{"http": "80", "https": "443"}[u.Scheme]
	switch {
	case defaultPort == "" || u.Hostname() == "":
		return place{}, errors.New("it must begin with http:// or https:// and a host")
	case u.User != nil:
		return place{}, errors.New("it must not hold a user name or password")
	}
	where := place{scheme: u.Scheme, host: lowerASCII(u.Hostname()), port: cmp.Or(u.Port(), defaultPort)}
	var kept []string
	written := strings.Split(strings.TrimPrefix(u.EscapedPath(), "/"), "/")
	for i, escaped := range written {
		segment, err := url.PathUnescape(escaped)
		switch {
		case err != nil:
			return place{}, err
		case segment == "." || segment == "..":
			if segment == ".." && len(kept) > 0 {
				kept, where.segments = kept[:len(kept)-1], where.segments[:len(kept)-1]
			}
			if i < len(written)-1 {
				continue
			}
			escaped, segment = "", ""
		case hidesParent(segment):
			return place{}, errors.New(`its path hides ".." within a segment`)
		}
		kept, where.segments = append(kept, escaped), append(where.segments, segment)
	}
	u.Path, u.RawPath = "/"+strings.Join(where.segments, "/"), "/"+strings.Join(kept, "/")
	return where, nil
}

// hidesParent reports whether some servers would find ".." in a decoded segment.
func hidesParent(segment string) bool {
	parts := strings.FieldsFunc(segment, func(r rune) bool { return r == '/' || r == '\\' || r == ';' })
	return slices.Contains(parts, "..")
}

// lowerASCII leaves other letters alone, as their lower case can name another host.
func lowerASCII(host string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, host)
}

// admit reports whether u may be fetched, and removes its dot segments.
func (p *Policy) admit(u *url.URL) bool {
	where, err := locate(u)
	return p != nil && err == nil && slices.ContainsFunc(p.prefixes, where.within)
}

func (p place) within(prefix place) bool {
	return p.scheme == prefix.scheme && p.host == prefix.host && p.port == prefix.port &&
		len(p.segments) >= len(prefix.segments) && slices.Equal(p.segments[:len(prefix.segments)], prefix.segments)
}
