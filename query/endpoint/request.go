package endpoint

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/tacit/tacit/rdf"
)

const (
	formType   = "application/x-www-form-urlencoded"
	sparqlType = "application/sparql-query"
	updateType = "application/sparql-update"
	noUpdates  = "this service is read-only, and takes no updates"
	queryName  = "query" // what syntax errors call the text
)

// exchange is one request for data, with its snapshot. The context of req has the limits.
type exchange struct {
	Data
	settings *settings
	out      *response
	req      *http.Request
	body     []byte
}

func (s *settings) readBody(w http.ResponseWriter, req *http.Request) ([]byte, error) {
	if s.maxRequest > 0 && int64(len(req.URL.RawQuery)) > s.maxRequest {
		return nil, refuse(http.StatusRequestURITooLong, "the parameters are longer than the limit of %d bytes", s.maxRequest)
	}
	body := req.Body
	if body == nil || body == http.NoBody {
		return nil, nil
	}
	if s.maxRequest > 0 {
		body = http.MaxBytesReader(w, body, s.maxRequest)
	}
	control := http.NewResponseController(w)
	timed := s.timeout > 0 && control.SetReadDeadline(time.Now().Add(s.timeout)) == nil
	content, err := io.ReadAll(body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, refuse(http.StatusRequestEntityTooLarge, "the request is larger than the limit of %d bytes", s.maxRequest)
	}
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, refuse(http.StatusRequestTimeout, "the request did not arrive within %v", s.timeout)
	case err != nil:
		return nil, malformed(err)
	case timed:
		return content, control.SetReadDeadline(time.Time{})
	}
	return content, nil
}

// parameters returns those of the URL and of a posted form. A body of directType
// counts as the parameter "query".
func (x *exchange) parameters(directType string) (url.Values, error) {
	encoded, direct := x.req.URL.RawQuery, false
	if x.req.Method == http.MethodPost {
		mediaType, options, _ := mime.ParseMediaType(x.req.Header.Get("Content-Type"))
		switch charset := options["charset"]; {
		case mediaType == updateType:
			return nil, refuse(http.StatusBadRequest, noUpdates)
		case mediaType != formType && mediaType != directType:
			return nil, refuse(http.StatusUnsupportedMediaType, "post %s or %s", directType, formType)
		case charset != "" && !strings.EqualFold(charset, "utf-8"):
			return nil, refuse(http.StatusUnsupportedMediaType, "the charset must be UTF-8")
		case mediaType == formType:
			encoded += "&" + string(x.body)
		default:
			direct = true
		}
	}
	values, err := url.ParseQuery(encoded)
	switch {
	case err != nil:
		return nil, malformed(err)
	case values.Has("update"):
		return nil, refuse(http.StatusBadRequest, noUpdates)
	case direct:
		values.Add("query", string(x.body))
	}
	return values, nil
}

// single returns the text of a parameter that must be given once.
func single(values url.Values, name string) (string, error) {
	switch given := values[name]; {
	case len(given) != 1:
		return "", refuse(http.StatusBadRequest, "give the parameter %q once, not %d times", name, len(given))
	case !utf8.ValidString(given[0]): // nor, then, is it compressed, which the parsers would undo
		return "", refuse(http.StatusBadRequest, "the parameter %q is not UTF-8", name)
	}
	return values.Get(name), nil
}

func graphNames(values url.Values, parameter string) (names []rdf.Term, err error) {
	for _, value := range values[parameter] {
		if value == "" {
			continue // a form's field that was left empty
		}
		name := rdf.IRI(value)
		if err := name.Validate(); err != nil {
			return nil, refuse(http.StatusBadRequest, "%s: %v", parameter, err)
		}
		names = append(names, name)
	}
	return names, nil
}

// address returns the URL of the route as the client wrote it, or "" if that is no IRI.
func (x *exchange) address() string {
	u := url.URL{Scheme: "http", Host: x.req.Host, Path: x.req.URL.Path}
	if x.req.TLS != nil {
		u.Scheme = "https"
	}
	if original, err := url.ParseRequestURI(x.req.RequestURI); err == nil {
		u.Path = original.Path // with any prefix that was stripped
	}
	if u.Host == "" || rdf.IRI(u.String()).Validate() != nil {
		return ""
	}
	return u.String()
}
