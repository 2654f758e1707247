//go:build !unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

func copyOwner(*os.File, fs.FileInfo) error { return errors.ErrUnsupported }
