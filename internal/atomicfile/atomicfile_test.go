//go:build unix

package atomicfile_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/tacit/tacit/internal/atomicfile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func begin(t *testing.T, path, content string) *atomicfile.File {
	t.Helper()
	file, err := atomicfile.Create(path)
	must(t, err)
	_, err = io.WriteString(file, content)
	must(t, err)
	return file
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func wantEntries(t *testing.T, want ...string) {
	t.Helper()
	got, err := filepath.Glob("*")
	must(t, err)
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func modeOf(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info.Mode()
}

func TestContentChangesOnlyAtCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("out", []byte("the old content"), 0o600))
	file := begin(t, "out", "new")
	wantContent(t, "out", "the old content")
	must(t, file.Commit())
	must(t, file.Discard())
	wantContent(t, "out", "new")
	wantEntries(t, "out")
}

func TestDiscardLeavesNoTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("out", []byte("old"), 0o600))
	must(t, begin(t, "out", "new").Discard())
	absent := begin(t, "absent", "new")
	must(t, absent.Discard())
	if absent.Commit() == nil {
		t.Error("Commit after Discard succeeded")
	}
	wantContent(t, "out", "old")
	wantEntries(t, "out")
}

func TestFailedCommitLeavesNoTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	file := begin(t, "out", "new")
	must(t, os.Mkdir("out", 0o700))
	if file.Commit() == nil {
		t.Error("a file replaced a folder")
	}
	wantEntries(t, "out")
}

func TestModes(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("plain", nil, 0o666))
	must(t, begin(t, "out", "").Commit())
	if got, want := modeOf(t, "out"), modeOf(t, "plain"); got != want {
		t.Errorf("a new file has mode %v, want %v", got, want)
	}
	for _, want := range []fs.FileMode{0o600, 0o666, 0o751} {
		must(t, os.Chmod("out", want))
		must(t, begin(t, "out", "").Commit())
		if got := modeOf(t, "out"); got != want {
			t.Errorf("mode %v became %v", want, got)
		}
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700))
	must(t, os.Symlink("a/b", "shortcut"))
	must(t, os.Symlink("../real", "a/b/link"))
	must(t, os.Symlink("shortcut/link", "out"))
	for _, content := range []string{"through a dangling link", "over a file"} {
		must(t, begin(t, "out", content).Commit())
		wantContent(t, "a/real", content)
		wantContent(t, "out", content)
	}
}

func TestNamedPipeIsWrittenDirectly(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	must(t, begin(t, "pipe", "new").Commit())
	got, err := io.ReadAll(reader)
	must(t, errors.Join(err, reader.Close()))
	if mode := modeOf(t, "pipe"); string(got) != "new" || mode.Type() != fs.ModeNamedPipe {
		t.Errorf("read %q from a file of mode %v", got, mode)
	}
}

func TestLongestName(t *testing.T) {
	t.Chdir(t.TempDir())
	name := strings.Repeat("n", 255)
	must(t, begin(t, name, "new").Commit())
	wantContent(t, name, "new")
}

func TestUnwritablePlacesFailAtCreate(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"))
	must(t, os.WriteFile("readonly", nil, 0o400))
	paths := []string{"", ".", "absent/", "absent/out", "loop", "readonly/out"}
	if os.Geteuid() != 0 {
		paths = append(paths, "readonly")
	}
	for _, path := range paths {
		_, err := atomicfile.Create(path)
		if failure, ok := errors.AsType[*fs.PathError](err); !ok || failure.Path != path {
			t.Errorf("Create(%q) = %v, want an error about that path", path, err)
		}
	}
	wantEntries(t, "loop", "readonly")
}
