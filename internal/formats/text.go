package formats

import (
	"context"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

// openText returns the decompressed content of an open source as UTF-8.
func openText(in io.Reader, source Source) (*lookahead, error) {
	raw, err := decompress(in, source)
	if err != nil {
		return nil, err
	}
	return decode(raw, source)
}

// ReadText returns a whole document, such as a rule file, decompressed and
// decoded as Read would, and its base IRI.
func ReadText(ctx context.Context, source Source) (text, base string, err error) {
	if base, err = source.Base(); err != nil {
		return "", "", err
	}
	in, err := open(ctx, source)
	if err != nil {
		return "", "", err
	}
	defer in.close()
	decoded, err := openText(in, source)
	if err != nil {
		return "", "", err
	}
	content, err := io.ReadAll(io.LimitReader(decoded, syntax.MaxTermBytes+1))
	if err != nil {
		return "", "", exposeFault(err)
	}
	if len(content) > syntax.MaxTermBytes {
		return "", "", fmt.Errorf("%s: the text is longer than the limit of %d MiB", source.Name(), syntax.MaxTermBytes>>20)
	}
	for offset := 0; offset < len(content); {
		r, size := utf8.DecodeRune(content[offset:])
		if r == utf8.RuneError && size == 1 {
			return "", "", syntax.ErrorAt(source.Name(), content, offset, 1, 1,
				fmt.Sprintf("the byte 0x%02X is not UTF-8; name the encoding with --encoding", content[offset]))
		}
		offset += size
	}
	return string(content), base, nil
}
