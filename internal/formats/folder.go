package formats

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Expand replaces each folder among sources by the RDF files below it, in
// sorted order and with the folder's options. Other sources stay as they are.
func Expand(sources ...Source) ([]Source, error) {
	documents := make([]Source, 0, len(sources))
	for _, source := range sources {
		info, err := os.Stat(source.path)
		if err != nil || !info.IsDir() {
			documents = append(documents, source) // reading it says what is wrong
			continue
		}
		paths, err := filesBelow(source.path, []fs.FileInfo{info})
		if err != nil {
			return nil, err
		}
		if len(paths) == 0 {
			return nil, fmt.Errorf("%s: the folder has no RDF files, such as .ttl, .nt, .rdf, .owl or .jsonld", source.Name())
		}
		for _, path := range paths {
			source.path, source.name = path, ""
			documents = append(documents, source)
		}
	}
	return documents, nil
}

// filesBelow follows links, except those back to one of the enclosing folders.
func filesBelow(folder string, enclosing []fs.FileInfo) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		info, err := os.Stat(path)
		switch {
		case err != nil || !info.IsDir():
			if hasRDFExtension(path) {
				paths = append(paths, path)
			}
		case !slices.ContainsFunc(enclosing, func(outer fs.FileInfo) bool { return os.SameFile(outer, info) }):
			below, err := filesBelow(path, append(enclosing, info))
			if err != nil {
				return nil, err
			}
			paths = append(paths, below...)
		}
	}
	return paths, nil
}

// hasRDFExtension leaves out .json, .xml, .txt and .n3, which beside data are
// more often settings, notes and rules.
func hasRDFExtension(path string) bool {
	_, known := Of(path)
	ext := contentExtension(path)
	return known && ext != ".json" || ext == ".owl" || ext == ".rdfs"
}
