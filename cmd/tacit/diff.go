package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/closure"
)

type diffFlags struct {
	comparisonFlags
	path, format, color string
	git                 bool
}

func diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show the triples that were removed and added between two files",
		Long: `Show what to remove from A and add to it to get B. Order, syntax and the labels of
blank nodes do not count.

With --up-to equivalence, show only what the other file does not entail.
If there is a difference, the status is 1. If there is none, nothing is printed.`,
		Example: `  tacit diff data.ttl data.nt
  tacit diff --to patch data.ttl data.nt -o changes.rdfp
  tacit diff --up-to equivalence data.ttl data.nt`,
	}
	var f diffFlags
	f.add(cmd)
	cmd.Flags().BoolVar(&f.git, "git", false, "run as a diff driver: take git's arguments, name the file, and exit 0 on a difference")
	addOutputPath(cmd, &f.path)
	wordChoice("to", "write this `FORMAT`", "text", "patch").add(cmd, &f.format)
	wordChoice("color", "`WHEN` to color text", "auto", "always", "never").add(cmd, &f.color)
	outputGroup.claim(cmd, "to", "color")
	runAs(cmd, func(ctx context.Context, s *session, args []string) error {
		if f.git {
			return f.runForGit(ctx, s, cmd, args)
		}
		if err := f.validate(cmd, args); err != nil {
			return err
		}
		return f.run(ctx, s, [2]string(args), [2]string(args))
	})
	return cmd
}

// runForGit takes a path, and the file, hash and mode of each side. A rename
// adds the new path and a message. An unmerged path comes alone.
func (f *diffFlags) runForGit(ctx context.Context, s *session, cmd *cobra.Command, args []string) error {
	const unmerged, changed, renamed = 1, 7, 9
	if len(args) == unmerged {
		s.log.Warn(args[0] + " is unmerged")
		return nil
	} else if len(args) < changed || len(args) > renamed {
		return usageErrorf("--git takes the seven arguments that git gives a diff driver")
	}
	paths, names := [2]string{args[1], args[4]}, [2]string{"a/" + args[0], "b/" + args[0]}
	if len(args) > changed {
		names[1] = "b/" + args[changed]
	}
	if err := f.validate(cmd, paths[:]); err != nil {
		return err
	}
	if f.input.base == "" {
		// Temporary files would each resolve relative IRIs in their own way.
		path, err := filepath.Abs(args[0])
		if err != nil {
			return err
		}
		f.input.base = (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
	}
	if err := f.run(ctx, s, paths, names); !errors.Is(err, errNo) {
		return err
	}
	return nil
}

func (f *diffFlags) run(ctx context.Context, s *session, paths, names [2]string) error {
	out, err := s.create(f.path)
	if err != nil {
		return err
	}
	difference, err := f.compare(ctx, s, paths, names)
	if err != nil || difference.Empty() {
		return err
	}
	f.reasoning.qualifyNo(s)
	if err := f.write(ctx, out, difference, names); err != nil {
		return err
	}
	return errNo
}

func (f *diffFlags) compare(ctx context.Context, s *session, paths, names [2]string) (canon.Difference, error) {
	if f.upTo == upToIsomorphism {
		sides, err := f.datasets(ctx, s, paths)
		if err != nil {
			return canon.Difference{}, err
		}
		defer s.phase(ctx, "comparing")()
		return canon.Diff(ctx, sides[0], sides[1])
	}
	sides, err := f.reasoners(ctx, s, paths)
	if err != nil {
		return canon.Difference{}, err
	}
	defer s.phase(ctx, "comparing")()
	for i, r := range sides {
		err := r.Check(ctx)
		if inconsistent, ok := errors.AsType[*closure.InconsistencyError](err); ok {
			s.log.Warn(fmt.Sprintf("%s is inconsistent by rule %s, so it entails everything", names[i], inconsistent.Clash.Rule))
		} else if err != nil {
			return canon.Difference{}, err
		}
	}
	return canon.DiffMeaning(ctx, sides[0], sides[1])
}

func (f *diffFlags) write(ctx context.Context, out io.Writer, difference canon.Difference, names [2]string) error {
	if f.format == "patch" {
		return difference.WritePatch(ctx, out)
	}
	text := diffText{colored: f.colored()}
	if f.git {
		text.heading = []string{"--- " + names[0], "+++ " + names[1]}
	}
	return text.write(ctx, out, difference)
}

func (f *diffFlags) colored() bool {
	if f.color != "auto" {
		return f.color == "always"
	}
	onScreen := isTerminal(os.Stdout) || f.git && os.Getenv("GIT_PAGER_IN_USE") != ""
	return onScreen && f.path == standardStream && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
