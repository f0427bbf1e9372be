//go:build long

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// servesSCIM runs a binary from an empty directory, with nothing but its defaults.
func servesSCIM(t *testing.T, path string) {
	cmd := exec.Command(path, "serve", "--listen", "127.0.0.1:0", "--demo")
	cmd.Dir, cmd.Env = t.TempDir(), []string{"PATH=" + os.Getenv("PATH")}
	p := start(t, cmd)
	scim := client{t, p, "/api/scim/v2/demo", map[string]string{}}.bearing(p.await(t, `Token: +(\S+)`)[1])
	scim.read(scim.user(``))
	visitorOf(t, p).query("/console/sign-in").page(200, "Sign in")
	t.Log(succeeds(t, exec.Command(path, "version")))
}

func TestInstalledFromAnArchive(t *testing.T) {
	verify := exec.Command("shasum", "-a", "256", "--check", "SHA256SUMS")
	verify.Dir = "../../dist"
	succeeds(t, verify)
	dir, archives := t.TempDir(), must(filepath.Glob("../../dist/*-"+runtime.GOOS+"-"+runtime.GOARCH+".tar.gz"))
	succeeds(t, exec.Command("tar", "-C", dir, "--strip-components=1", "-xzf", archives[0]))
	servesSCIM(t, filepath.Join(dir, "rollcall"))
}

// It installs the last commit, through a git URL that leads to this repository.
func TestInstalledWithGoInstall(t *testing.T) {
	const module = "github.com/rollcall/rollcall"
	dir, commit := t.TempDir(), strings.TrimSpace(succeeds(t, exec.Command("git", "rev-parse", "HEAD")))
	install := exec.Command("go", "install", module+"/services/rollcall@"+commit)
	install.Dir, install.Env = dir, append(os.Environ(), "GOBIN="+dir, "GONOPROXY="+module, "GONOSUMDB="+module, "GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+must(filepath.Abs("../.."))+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	succeeds(t, install)
	servesSCIM(t, filepath.Join(dir, "rollcall"))
}
