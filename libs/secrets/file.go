package secrets

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// LoadOrGenerate returns the secret in a file, first creating the file if there is
// none. Processes that race all get the same secret, and a crash leaves no half of one.
func LoadOrGenerate(path string, prefix Prefix) (string, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		write := func(out io.Writer) error {
			_, err := fmt.Fprintln(out, Generate(prefix))
			return err
		}
		if err = CreateWhole(path, write); err == nil || errors.Is(err, fs.ErrExist) {
			content, err = os.ReadFile(path)
		}
	}
	return strings.TrimSpace(string(content)), err
}

// CreateWhole makes a private file that appears only once it is complete and on disk. It replaces none.
func CreateWhole(path string, write func(io.Writer) error) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".draft-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err = errors.Join(write(draft), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Link(draft.Name(), path); err != nil {
		return err
	}
	dir, err := os.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}
