package endpoint

import (
	"time"

	"go.uber.org/zap"

	"github.com/tacit/tacit/query/sparql"
)

// The limits of a [Handler] without options.
const (
	DefaultMaxRequest  = 1 << 20 // bytes
	DefaultTimeout     = 30 * time.Second
	DefaultMemoryLimit = 256 << 20 // bytes
	DefaultConcurrency = 8
)

// Option configures [New]. A limit below 1 is no limit.
type Option struct{ apply func(*settings) }

type settings struct {
	maxRequest, memoryLimit int64
	timeout                 time.Duration
	concurrency             int
	hosts, origins          []string
	token                   string
	logger                  *zap.Logger
	queryOptions            []sparql.Option
}

func newSettings(options []Option) settings {
	s := settings{maxRequest: DefaultMaxRequest, memoryLimit: DefaultMemoryLimit, timeout: DefaultTimeout, concurrency: DefaultConcurrency}
	for _, option := range options {
		if option.apply != nil {
			option.apply(&s)
		}
	}
	if s.logger == nil {
		s.logger = zap.NewNop()
	}
	return s
}

// maxTriples is the size of the largest graph that a request may build, or 0.
func (s *settings) maxTriples() int {
	const bytesPerTriple = 128 // with its indexes and a share of the dictionary
	if s.memoryLimit < 1 {
		return 0
	}
	return int(min(max(s.memoryLimit/bytesPerTriple, 1), 1<<31-1))
}

// WithMaxRequest bounds the body of a request, and the parameters in its URL.
func WithMaxRequest(bytes int64) Option { return Option{func(s *settings) { s.maxRequest = bytes }} }

// WithTimeout bounds the time to compute and deliver a result. A client has as
// long again to send the body of its request.
func WithTimeout(d time.Duration) Option { return Option{func(s *settings) { s.timeout = d }} }

// WithMemoryLimit bounds, by an estimate, what one request holds for sorting,
// grouping and the graphs that it builds. What all requests share, such as the
// closure of a named graph, does not count.
func WithMemoryLimit(bytes int64) Option { return Option{func(s *settings) { s.memoryLimit = bytes }} }

// WithConcurrency bounds how many requests read the data at once. One more waits
// for up to a second, and is then refused.
func WithConcurrency(n int) Option { return Option{func(s *settings) { s.concurrency = n }} }

// WithHosts refuses requests whose Host header has another name, which guards a
// local server against DNS rebinding. A name without a port stands for every port.
func WithHosts(names ...string) Option {
	return Option{func(s *settings) { s.hosts = append(s.hosts, names...) }}
}

// WithOrigins lets the pages of origins, such as "https://example.org", read
// responses. The origin "*" stands for all.
func WithOrigins(origins ...string) Option {
	return Option{func(s *settings) { s.origins = append(s.origins, origins...) }}
}

// WithToken requires "Authorization: Bearer token" for all but /health and the
// files of the workbench, which hold no data. An empty token requires nothing.
func WithToken(token string) Option { return Option{func(s *settings) { s.token = token }} }

// WithLogger logs each request at info level, without its headers or parameters.
func WithLogger(logger *zap.Logger) Option { return Option{func(s *settings) { s.logger = logger }} }

// WithQueryOptions applies options, such as [sparql.WithFetch], to each SPARQL
// query. Limits among them replace those that [WithMemoryLimit] implies.
func WithQueryOptions(options ...sparql.Option) Option {
	return Option{func(s *settings) { s.queryOptions = append(s.queryOptions, options...) }}
}
