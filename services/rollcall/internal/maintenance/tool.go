// Package maintenance backs up, restores, rebuilds, compacts, repairs and salvages the stores, whether or not a server is running on them.
package maintenance

import (
	"fmt"
	"io"

	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/stores"
)

// Tool is a command that works on the stores, whether or not a server is running on them.
type Tool struct {
	stores.Stores
	Getenv      config.Environment
	In          io.Reader
	Out, ErrOut io.Writer
}

func (t *Tool) say(format string, args ...any) {
	fmt.Fprintf(t.Out, format+"\n", args...)
}

// warn writes to standard error, since standard output may be a backup.
func (t *Tool) warn(format string, args ...any) {
	fmt.Fprintf(t.ErrOut, "Warning: "+format+"\n", args...)
}
