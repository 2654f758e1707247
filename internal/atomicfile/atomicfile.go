// Package atomicfile writes files that appear whole or not at all.
//
// It guards against a run that fails or is stopped, not against a power cut:
// nothing is synced, because that would cost more than most runs take.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// File is new content for a path, which keeps its old content until Commit.
// Discard may be called while another goroutine writes.
type File struct {
	file   *os.File
	path   string // as the caller spelled it, for errors
	target string // what Commit replaces; empty when writes go straight to path
}

// Create starts new content for path, or fails if that place is not writable.
// Symbolic links are followed, and an existing file keeps its permissions.
// A device or a named pipe cannot be replaced, so it is written directly.
func Create(path string) (*File, error) {
	file, err := create(path)
	return file, describe("create", path, err)
}

func create(path string) (*File, error) {
	// Renaming needs only the folder's permission, so ask for the file's too.
	existing, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) && path != "" {
		return createBeside(path, nil)
	}
	if err != nil {
		return nil, err
	}
	old, err := existing.Stat()
	if err == nil && !old.Mode().IsRegular() {
		return &File{file: existing, path: path}, nil
	}
	if err := errors.Join(err, existing.Close()); err != nil {
		return nil, err
	}
	return createBeside(path, old)
}

// createBeside opens a temporary file in the folder of the file that path
// leads to, because only there is a rename sure to be atomic.
func createBeside(path string, old fs.FileInfo) (*File, error) {
	target, err := followLinks(path)
	if err != nil {
		return nil, err
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	folder, _ := filepath.Split(target)
	temporary, err := os.OpenFile(folder+".tacit-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if old != nil {
		// Some file systems have no owners or modes. The mode given above,
		// less the umask, is then the nearest that can be had.
		_ = copyOwner(temporary, old)
		_ = temporary.Chmod(mode)
	}
	return &File{file: temporary, path: path, target: target}, nil
}

// followLinks differs from filepath.EvalSymlinks in that the last link may
// dangle. It does not clean paths, which is wrong for ".." after a link.
func followLinks(path string) (string, error) {
	const maxLinks = 255
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) || err == nil && info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		if err != nil {
			return "", err
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", errors.New("too many symbolic links")
}

// Write adds to the new content. It is not buffered.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, describe("write", f.path, err)
}

// Commit puts the new content in place. If it fails, the old content stays.
func (f *File) Commit() error {
	err := f.file.Close()
	if err == nil && f.target != "" {
		err = os.Rename(f.file.Name(), f.target)
	}
	if err != nil {
		return errors.Join(describe("write", f.path, err), f.removeTemporary())
	}
	return nil
}

// Discard drops the new content. After Commit it does nothing.
func (f *File) Discard() error {
	_ = f.file.Close() // content that failed to reach the disk is not wanted anyway
	return f.removeTemporary()
}

func (f *File) removeTemporary() error {
	if f.target == "" {
		return nil
	}
	if err := os.Remove(f.file.Name()); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// describe makes err name the caller's path rather than the temporary one.
func describe(operation, path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: operation, Path: path, Err: err}
}
