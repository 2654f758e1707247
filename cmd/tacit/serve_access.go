package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/query/endpoint"
)

// tokenVariable holds the token, as other users can read a command line.
const tokenVariable = "TACIT_TOKEN"

// accessFlags say who can reach the server.
type accessFlags struct {
	address, tokenFile string
	hosts, origins     []string
}

func (f *accessFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.address, "listen", "127.0.0.1:7878", "listen at this `HOST:PORT`; port 0 takes a free one")
	flags.StringVar(&f.tokenFile, "token-file", "", "require the bearer token that this `FILE` holds")
	flags.StringArrayVar(&f.hosts, "allow-host", nil, "accept this `NAME` in the Host header too (repeatable)")
	flags.StringArrayVar(&f.origins, "allow-origin", nil, "let pages from this `ORIGIN` read answers (repeatable)")
	completeNothing(cmd, "listen", "allow-host", "allow-origin")
}

// listen opens the port, and returns the options that guard it.
func (f *accessFlags) listen(ctx context.Context, log *zap.Logger) (net.Listener, []endpoint.Option, error) {
	token, err := f.token()
	if err != nil {
		return nil, nil, err
	}
	address, err := net.ResolveTCPAddr("tcp", f.address)
	if err != nil || f.address == "" {
		return nil, nil, usageErrorf("--listen needs a known host and a port, such as 127.0.0.1:7878, but got %q", f.address)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address.String())
	if err != nil {
		return nil, nil, fmt.Errorf("%w; choose another address with --listen", err)
	}
	return listener, f.guards(address.IP, token, log), nil
}

func (f *accessFlags) guards(ip net.IP, token string, log *zap.Logger) []endpoint.Option {
	options := []endpoint.Option{endpoint.WithOrigins(f.origins...)}
	if token != "" {
		options = append(options, endpoint.WithToken(token))
	} else if !ip.IsLoopback() {
		log.Warn("anyone who can reach " + f.address + " can read the data; give --token-file or set " + tokenVariable)
	}
	// Without this check, any web page could point a name of its own at loopback.
	if ip.IsLoopback() || len(f.hosts) > 0 {
		hosts := slices.Concat([]string{"localhost", "127.0.0.1", "[::1]"}, f.hosts)
		if ip.To4() != nil {
			hosts = append(hosts, ip.String())
		} else if ip != nil {
			hosts = append(hosts, "["+ip.String()+"]")
		}
		options = append(options, endpoint.WithHosts(hosts...))
	}
	return options
}

// token refuses an empty one, which would leave the data open by mistake.
func (f *accessFlags) token() (string, error) {
	source := tokenVariable
	token, given := os.LookupEnv(tokenVariable)
	if f.tokenFile != "" {
		content, err := os.ReadFile(f.tokenFile)
		if err != nil {
			return "", fmt.Errorf("--token-file: %w", err)
		}
		source, token, given = f.tokenFile, string(content), true
	}
	token = strings.TrimSpace(token)
	if given && (token == "" || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' })) {
		return "", usageErrorf("%s must hold a token: one word of printable ASCII", source)
	}
	return token, nil
}
