package formats

import (
	"bytes"
	"fmt"
	"io"
	"strings"
)

const byteOrderMark = "\xEF\xBB\xBF"

// signatureLength is enough for every signature, and less than any statement.
const signatureLength = 8

// openText returns r without its byte-order mark. It refuses, by name, content
// that no reader here understands.
func openText(r io.Reader, name string) (io.Reader, error) {
	start, err := io.ReadAll(io.LimitReader(r, signatureLength))
	if err != nil {
		return nil, err
	}
	text := bytes.TrimPrefix(start, []byte(byteOrderMark))
	if refusal := refusalOf(string(text)); refusal != "" {
		return nil, fmt.Errorf("%s: %s", name, refusal)
	}
	if len(start) < signatureLength {
		return bytes.NewReader(text), nil // a terminal would not signal its end twice
	}
	return io.MultiReader(bytes.NewReader(text), r), nil
}

func refusalOf(start string) string {
	has := func(signature string) bool { return strings.HasPrefix(start, signature) }
	switch {
	case has("\x1F\x8B"):
		return "the input is compressed with gzip; decompress it first"
	case has("\x28\xB5\x2F\xFD"):
		return "the input is compressed with zstd; decompress it first"
	case has("\xFF\xFE"), has("\xFE\xFF"), looksWide(start):
		return "the input is UTF-16 or UTF-32; convert it to UTF-8"
	case has("<?xml "):
		return "the input is XML; convert it to Turtle or N-Triples"
	default:
		return ""
	}
}

// looksWide reports whether start is ASCII in an encoding that pads it with zeros.
func looksWide(start string) bool {
	return len(start) >= 4 && (start[0] == 0 && start[2] == 0 || start[1] == 0 && start[3] == 0) &&
		strings.Trim(start, "\x00") != ""
}
