package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/parser"
)

// servedFiles are the files and folders that the data is made from.
type servedFiles []string

func (f *serveFlags) files(paths []string) (servedFiles, error) {
	files := slices.Concat(paths, f.reasoning.schemaFiles, f.reasoning.ruleFiles, f.input.imports)
	named, err := parseNamedFiles(f.sparql.named)
	if err != nil {
		return nil, err
	}
	for _, file := range named {
		files = append(files, file.path)
	}
	for _, mapping := range f.input.contexts {
		_, path, err := splitMapping("--context", mapping)
		if err != nil {
			return nil, err
		}
		files = append(files, path)
	}
	return files, nil
}

// repeatable fails for a pipe, whose second reading would look like an empty graph.
func (files servedFiles) repeatable() error {
	for _, path := range files {
		if path == standardStream {
			return errors.New("standard input can be read only once")
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return fmt.Errorf("%s is no regular file, so it can be read only once", path)
		}
	}
	return nil
}

// stamp is the state of files, by path. Those that cannot be reached are left out.
type stamp map[string]fs.FileInfo

func (files servedFiles) stamp() stamp {
	now := stamp{}
	for _, path := range files {
		sources, err := formats.Expand(formats.Source(parser.File(path)))
		if err != nil {
			continue // reading reports it
		}
		for _, source := range sources {
			if info, err := os.Stat(source.Name()); err == nil {
				now[source.Name()] = info
			}
		}
	}
	return now
}

func (s stamp) equal(other stamp) bool {
	return maps.EqualFunc(s, other, func(a, b fs.FileInfo) bool {
		return os.SameFile(a, b) && a.Size() == b.Size() && a.Mode() == b.Mode() && a.ModTime().Equal(b.ModTime())
	})
}
