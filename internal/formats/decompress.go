package formats

import (
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const (
	// maxZstdWindow is also what the zstd program accepts by default.
	maxZstdWindow = 128 << 20
	// maxCompressions allows for files that a server compressed again.
	maxCompressions = 3
)

// decompress returns the content of r, whatever its first bytes say it is compressed with.
func decompress(r io.Reader, source Source) (*lookahead, error) {
	start := &lookahead{reader: r}
	if hasPackedExtension(source.path) && !start.reaches(0) && start.failure() == nil {
		return nil, fmt.Errorf("%s: the compressed file is cut off: it is empty", source.Name())
	}
	for range maxCompressions + 1 {
		unpacked := &decompressor{name: source.Name()}
		var err error
		switch {
		case start.has(0, "\x1F\x8B"):
			unpacked.method = "gzip"
			unpacked.reader, err = gzip.NewReader(start)
		case start.has(0, "\x28\xB5\x2F\xFD"), start.at(0)>>4 == 5 && start.has(1, "\x2A\x4D\x18"): // or a skippable frame
			// A decoder with a concurrency of 1 starts no goroutine, and so needs no closing.
			unpacked.method = "zstd"
			unpacked.reader, err = zstd.NewReader(start, zstd.WithDecoderConcurrency(1),
				zstd.WithDecoderMaxWindow(maxZstdWindow), zstd.WithDecoderMaxMemory(maxZstdWindow))
		case start.has(0, "BZh") && '1' <= start.at(3) && start.at(3) <= '9':
			unpacked.method, unpacked.reader = "bzip2", bzip2.NewReader(start)
		case start.has(0, "\xFD7zXZ\x00"):
			return nil, fmt.Errorf("%s: the input is compressed with xz, which is not supported; pipe it through xz -dc", source.Name())
		case start.has(0, "PK\x03\x04"), start.has(0, "PK\x05\x06"):
			return nil, fmt.Errorf("%s: the input is a zip archive; unpack it and give the folder", source.Name())
		default:
			return start, nil
		}
		if err != nil {
			return nil, unpacked.explain(err)
		}
		start = &lookahead{reader: unpacked}
	}
	return nil, fmt.Errorf("%s: the input is compressed more than %d times over", source.Name(), maxCompressions)
}

// decompressor names the document and the method in the errors of its reader.
type decompressor struct {
	reader       io.Reader
	name, method string
}

func (d *decompressor) Read(dst []byte) (int, error) {
	n, err := d.reader.Read(dst)
	if err == nil || err == io.EOF {
		return n, err
	}
	return n, d.explain(err)
}

func (d *decompressor) explain(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("%s: the %s stream is cut off: %w", d.name, d.method, io.ErrUnexpectedEOF)
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("%s: the zstd stream is damaged or needs a window of more than %d MiB: %w", d.name, maxZstdWindow>>20, err)
	default:
		return fmt.Errorf("%s: the %s stream cannot be read: %w", d.name, d.method, err)
	}
}
