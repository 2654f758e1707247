package formats

import (
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// Compress returns a writer to w that compresses as the extension of path says,
// if at all. The same content gives the same bytes. Closing it completes the
// stream and leaves w open.
func Compress(w io.Writer, path string) (io.WriteCloser, error) {
	switch ext := extension(path); {
	case ext == ".gz":
		return gzip.NewWriter(w), nil
	case ext == ".zst":
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
	case hasPackedExtension(path):
		return nil, fmt.Errorf("%s: %s files cannot be written; use .gz or .zst", path, ext)
	default:
		return uncompressed{w}, nil
	}
}

type uncompressed struct{ io.Writer }

func (uncompressed) Close() error { return nil }
