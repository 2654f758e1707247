package distributed

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/syntax"
)

const byteOrderMark = "\xEF\xBB\xBF"

// scanLines visits the lines that start at or after start, until visit returns
// false. Unless start is 0, r begins one byte before it: that byte shows whether
// a line starts there. CR and LF each end a line, so CRLF adds an empty one.
func scanLines(r io.Reader, start int64, visit func(offset int64, line []byte) bool) error {
	offset, mine := max(start-1, 0), start == 0
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 1<<16), syntax.MaxTermBytes+1)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if end := bytes.IndexAny(data, "\r\n"); end >= 0 {
			return end + 1, data[:end], nil
		}
		if atEOF && len(data) > 0 {
			return len(data), data, nil
		}
		return 0, nil, nil
	})
	// After a failed read the scanner still yields the piece of a line that it has.
	for lines.Scan() && lines.Err() == nil {
		line := lines.Bytes()
		if mine && !visit(offset, line) {
			return nil
		}
		offset, mine = offset+int64(len(line))+1, true
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("byte %d: %w", offset, err)
	}
	return nil
}

// unsplittable says what a file with this first line is, if it is not plain UTF-8.
func unsplittable(line []byte) (kind string, found bool) {
	for _, m := range [...]struct{ magic, kind string }{
		{"\x1F\x8B", "gzip"}, {"BZh", "bzip2"}, {"\x28\xB5\x2F\xFD", "zstd"}, {"\xFD7zXZ", "xz"}, {"PK\x03\x04", "zip"},
		{"\xFF\xFE", "UTF-16 or UTF-32"}, {"\xFE\xFF", "UTF-16"}, {"\x00\x00\xFE\xFF", "UTF-32"},
	} {
		if bytes.HasPrefix(line, []byte(m.magic)) {
			return m.kind, true
		}
	}
	return "", false
}
