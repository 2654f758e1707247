package fetch

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// serve starts a server that echoes the path and the form value q, or redirects to the value "to".
func serve(t *testing.T) (address string, requests *atomic.Int32) {
	requests = new(atomic.Int32)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		switch {
		case r.FormValue("to") != "":
			http.Redirect(w, r, r.FormValue("to"), http.StatusFound)
		case r.URL.Path == "/a/loop":
			http.Redirect(w, r, "/a/loop", http.StatusFound)
		case r.URL.Path == "/a/slow":
			<-r.Context().Done()
		case r.URL.Path == "/a/missing":
			http.NotFound(w, r)
		default:
			w.Header().Set("Content-Type", "Text/Plain; charset=utf-8")
			_, _ = fmt.Fprint(w, r.URL.EscapedPath(), r.PostFormValue("q"))
		}
	}))
	t.Cleanup(server.Close)
	return server.URL, requests
}

func allow(t *testing.T, prefix string) *Policy {
	policy, err := Allow(prefix)
	if err != nil {
		t.Fatal(err)
	}
	return policy
}

func TestAllowed(t *testing.T) {
	server, _ := serve(t)
	policy := allow(t, server+"/a/")
	for path, want := range map[string]string{
		"/a": "/a", "/a/b%2Fc": "/a/b%2Fc", "/x/%2e%2E/a/./b": "/a/b", "/a/b/..": "/a/", "/a?to=/a/c": "/a/c",
	} {
		got, err := policy.Get(t.Context(), server+path, "text/plain")
		if err != nil || string(got.Body) != want || got.URL != server+want || got.MediaType != "text/plain" {
			t.Errorf("%s gave %+v, %v", path, got, err)
		}
	}
	if got, err := policy.Post(t.Context(), server+"/a", "", url.Values{"q": {"&é"}}); err != nil || string(got.Body) != "/a&é" {
		t.Errorf("a form gave %+v, %v", got, err)
	}
}

func TestRefused(t *testing.T) {
	server, requests := serve(t)
	other, otherRequests := serve(t)
	policy, host := allow(t, server+"/a"), strings.TrimPrefix(server, "http://")
	refuses := func(policy *Policy, address, named string) {
		_, err := policy.Get(t.Context(), address, "")
		if refused, ok := errors.AsType[*RefusedError](err); !ok || refused.URL != named {
			t.Errorf("%s gave %v", address, err)
		}
	}
	refuses(nil, server+"/a", server+"/a")
	for _, address := range []string{
		server, server + "/ab", server + "/a/../b", server + "/a/%2e%2e/b", server + "/a/..%2Fb", server + "/a/..;/b", server + "/a%2Fb",
		other + "/a", "https://" + host + "/a", "ftp://" + host + "/a", "http://user@" + host + "/a",
	} {
		refuses(policy, address, address)
	}
	refuses(policy, server+"/a?to=/b", server+"/b")
	refuses(policy, server+"/a?to="+other+"/a", other+"/a")
	if requests.Load() != 2 || otherRequests.Load() != 0 {
		t.Errorf("%d and %d requests, want only the two that redirect", requests.Load(), otherRequests.Load())
	}
}

func TestFailures(t *testing.T) {
	server, _ := serve(t)
	policy := allow(t, server)
	fails := func(path, want string) {
		if _, err := policy.Get(t.Context(), server+path, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", path, err, want)
		}
	}
	fails("/a/loop", "redirects")
	fails("/a/missing", "404")
	policy.maxBytes = 4
	fails("/long", "limit of 4 bytes")
	policy.maxTime = 10 * time.Millisecond
	fails("/a/slow", "limit of 10ms")
}

func TestBadPrefixes(t *testing.T) {
	for _, prefix := range []string{"", "example.org", "file:///a", "http://", "http://u@example.org", "http://example.org/?q"} {
		if _, err := Allow(prefix); err == nil {
			t.Errorf("%q was accepted", prefix)
		}
	}
}
