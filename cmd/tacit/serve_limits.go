package main

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/query/endpoint"
)

// limitFlags bound what one request may take.
type limitFlags struct {
	request, memory byteSize
	timeout         time.Duration
	concurrency     int
}

func (f *limitFlags) add(cmd *cobra.Command) {
	f.request, f.memory = endpoint.DefaultMaxRequest, endpoint.DefaultMemoryLimit
	flags := cmd.Flags()
	flags.Var(&f.request, "max-request", "refuse a request beyond this size")
	flags.Var(&f.memory, "query-memory", "stop a query that holds more than this")
	flags.DurationVar(&f.timeout, "query-timeout", endpoint.DefaultTimeout, "stop a query after this `DURATION`")
	flags.IntVar(&f.concurrency, "max-queries", endpoint.DefaultConcurrency, "run at most `N` queries at once")
	completeNothing(cmd, "max-request", "query-memory", "query-timeout", "max-queries")
}

func (f *limitFlags) options() ([]endpoint.Option, error) {
	switch {
	case f.timeout <= 0:
		return nil, usageErrorf("--query-timeout must be more than 0")
	case f.concurrency <= 0:
		return nil, usageErrorf("--max-queries must be more than 0")
	}
	return []endpoint.Option{
		endpoint.WithMaxRequest(int64(f.request)),
		endpoint.WithMemoryLimit(int64(f.memory)),
		endpoint.WithTimeout(f.timeout),
		endpoint.WithConcurrency(f.concurrency),
	}, nil
}

// byteSize is a flag's positive number of bytes, such as 64MiB.
type byteSize int64

func (*byteSize) Type() string { return "SIZE" }

func (b *byteSize) String() string {
	count, unit := int64(*b), ""
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if count == 0 || count%1024 != 0 {
			break
		}
		count, unit = count/1024, larger
	}
	return strconv.FormatInt(count, 10) + unit
}

func (b *byteSize) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789")
	factor, known := map[string]int64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}[strings.ToLower(unit)]
	count, err := strconv.ParseInt(strings.TrimSuffix(text, unit), 10, 64)
	if !known || err != nil || count <= 0 || count > math.MaxInt64/2/factor {
		return errors.New("use a positive size, such as 4096, 500kB or 64MiB")
	}
	*b = byteSize(count * factor)
	return nil
}
