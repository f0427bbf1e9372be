package e2e

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/rollcall/rollcall/internal/googletest"
	"github.com/rollcall/rollcall/internal/teststore"
)

var (
	binary string
	shared *process
	// fakeGoogle stands in for Google in every process that a test starts.
	fakeGoogle *googletest.Server
)

var release = flag.String("release", "", "the binary of the last release, which `make compat` builds")

var check = teststore.Check

func TestMain(m *testing.M) {
	code, err := run(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func run(m *testing.M) (int, error) {
	dir, err := os.MkdirTemp("", "rollcall-e2e-")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	if err := os.Chmod(dir, 0o755); err != nil { //nolint:gosec // One test runs the binary as another user.
		return 0, err
	}
	binary = filepath.Join(dir, "rollcall")
	args := []string{"build", "-o", binary}
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		args = append(args, "-race")
	}
	if output, err := exec.Command("go", append(args, "../../services/rollcall")...).CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building: %w\n%s", err, output)
	}
	if fakeGoogle, err = googletest.Start(); err != nil {
		return 0, err
	}
	defer fakeGoogle.Close()
	// The long timeout keeps a slow machine from turning the largest requests into 503s.
	shared, err = launch(command("serve", "--listen", "127.0.0.1:0", "--data-dir", filepath.Join(dir, "shared"), "--store-timeout", "1m"))
	if err != nil {
		return 0, err
	}
	code := teststore.Main(m)
	return code, shared.stop()
}
