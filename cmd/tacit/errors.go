package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"syscall"
	"unicode"

	"github.com/rivo/uniseg"
	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

const (
	exitDone         = 0
	exitNo           = 1
	exitFailed       = 2
	exitUndecided    = 3
	exitInconsistent = 4
	exitSignal       = 128 // plus the signal's number, as shells report it
)

// errNo ends a command that has written its result, which is the answer "no".
var errNo = errors.New("no")

// usageError is a fault in the command line.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

func exitStatus(err error) int {
	if stop, ok := errors.AsType[signalError](err); ok {
		return exitSignal + int(stop.signal)
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo), errors.Is(err, engine.ErrNoProof):
		return exitNo
	case errors.Is(err, syscall.EPIPE):
		return exitSignal + int(syscall.SIGPIPE)
	case errors.Is(err, engine.ErrLimit), errors.Is(err, context.DeadlineExceeded), errors.Is(err, undecidedError{}):
		return exitUndecided
	case errors.Is(err, closure.ErrInconsistent):
		return exitInconsistent
	}
	return exitFailed
}

// reportError tells the user why cmd failed, unless they know already.
func reportError(cmd *cobra.Command, err error) {
	if exitStatus(err) > exitSignal || errors.Is(err, errNo) {
		return
	}
	if flag := cmd.Flags().Lookup("log-format"); flag != nil && flag.Value.String() == jsonLogs {
		newLogger(cmd.ErrOrStderr(), jsonLogs, zap.ErrorLevel).Error(err.Error(), errorFields(err)...)
		return
	}
	cmd.PrintErr(errorText(cmd, err))
}

func errorFields(err error) []zap.Field {
	fields := []zap.Field{zap.Int("status", exitStatus(err))}
	if fault, ok := errors.AsType[*parser.SyntaxError](err); ok {
		fields = append(fields, zap.String("file", fault.File), zap.Int("line", fault.Line),
			zap.Int("column", fault.Column), zap.String("excerpt", fault.Excerpt))
	}
	return fields
}

func errorText(cmd *cobra.Command, err error) string {
	if fault, ok := errors.AsType[*parser.SyntaxError](err); ok {
		return harmless(fault.Error()) + "\n" + pointAt(fault.Excerpt, fault.ExcerptColumn, terminalWidth(os.Stderr, math.MaxInt))
	}
	text := "tacit: " + harmlessLines(strings.TrimSpace(err.Error())) + "\n"
	if _, ok := errors.AsType[usageError](err); ok || !cmd.HasParent() {
		text += fmt.Sprintf("Run \"%s --help\" for usage.\n", cmd.CommandPath())
	}
	if errors.Is(err, engine.ErrLimit) && cmd.Flags().Changed("max-triples") {
		text += "Raise --max-triples to go further.\n"
	}
	return text
}

// pointAt shows line with a caret under its character at column, from 1.
// It keeps within width, because a caret under a wrapped line points astray.
func pointAt(line string, column, width int) string {
	const indent = "  "
	if strings.TrimSpace(line) == "" {
		return ""
	}
	shown := []rune(harmless(line))
	at := min(max(column-1, 0), len(shown))
	before, after := string(shown[:at]), string(shown[at:])
	room := width - len(indent) - 1
	if excess := uniseg.StringWidth(before) - room/3*2; excess > 0 && uniseg.StringWidth(before+after) > room {
		before = "…" + before[len(clip(before, excess)):]
	}
	return indent + clip(before+after, room) + "\n" + indent + strings.Repeat(" ", uniseg.StringWidth(before)) + "^\n"
}

// harmless replaces, one for one, the characters with which a file could
// command the terminal or reorder what it shows.
func harmless(text string) string {
	const controlPictures = '\u2400'
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ':
			return controlPictures + r
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func harmlessLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = harmless(line)
	}
	return strings.Join(lines, "\n")
}
