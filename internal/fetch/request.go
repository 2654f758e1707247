package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"
)

// Document is a successful answer.
type Document struct {
	Body      []byte
	MediaType string   // in lower case, without parameters; "" if the server named none
	URL       string   // after redirects
	Links     []string // the values of the Link headers
}

// Get fetches a URL, asking for the media types in accept.
// A URL or a redirect outside the policy gives a *RefusedError.
func (p *Policy) Get(ctx context.Context, address, accept string) (*Document, error) {
	return p.send(ctx, http.MethodGet, address, accept, nil)
}

// Post sends a form, and is otherwise like Get.
func (p *Policy) Post(ctx context.Context, address, accept string, form url.Values) (*Document, error) {
	return p.send(ctx, http.MethodPost, address, accept, strings.NewReader(form.Encode()))
}

func (p *Policy) send(ctx context.Context, method, address, accept string, form io.Reader) (*Document, error) {
	target, err := url.Parse(address)
	if err != nil || !p.admit(target) {
		return nil, &RefusedError{URL: address}
	}
	timed, cancel := context.WithTimeout(ctx, p.maxTime)
	defer cancel()
	request, err := http.NewRequestWithContext(timed, method, target.String(), form)
	if err != nil {
		return nil, fmt.Errorf("fetching %q: %w", address, err)
	}
	request.Header.Set("User-Agent", "tacit")
	if accept != "" {
		request.Header.Set("Accept", accept)
	}
	if form != nil {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	document, err := p.exchange(request)
	if err == nil {
		return document, nil
	}
	if refused, ok := errors.AsType[*RefusedError](err); ok {
		return nil, refused
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if timed.Err() != nil {
		return nil, fmt.Errorf("fetching %q: no full answer within the limit of %v", address, p.maxTime)
	}
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	return nil, fmt.Errorf("fetching %q: %w", address, err)
}

func (p *Policy) exchange(request *http.Request) (*Document, error) {
	client := http.Client{CheckRedirect: p.checkRedirect}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if status := response.StatusCode; status/100 != 2 {
		return nil, fmt.Errorf("the server answered %d %s", status, http.StatusText(status))
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, p.maxBytes+1))
	if err != nil {
		return nil, err
	}
	if int64(len(body)) > p.maxBytes {
		return nil, fmt.Errorf("the answer is longer than the limit of %d bytes", p.maxBytes)
	}
	mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	return &Document{
		Body: body, MediaType: mediaType, URL: response.Request.URL.String(), Links: response.Header.Values("Link"),
	}, nil
}

func (p *Policy) checkRedirect(next *http.Request, earlier []*http.Request) error {
	if address := next.URL.Redacted(); !p.admit(next.URL) {
		return &RefusedError{URL: address, RedirectedFrom: earlier[0].URL.String()}
	}
	if len(earlier) > maxRedirects {
		return fmt.Errorf("more than %d redirects", maxRedirects)
	}
	next.Header.Del("Referer")
	return nil
}
