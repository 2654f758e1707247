package iri

import (
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
)

// OfFile returns the file: IRI of path, made absolute and percent-encoded.
func OfFile(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", fmt.Errorf("locating %s: %w", path, err)
	}
	absolute = filepath.ToSlash(absolute)
	if !strings.HasPrefix(absolute, "/") { // a drive letter
		absolute = "/" + absolute
	}
	return (&url.URL{Scheme: "file", Path: absolute}).String(), nil
}
