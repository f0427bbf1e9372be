package e2e

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/rollcall/rollcall/internal/teststore"
)

// A limit on the size of files makes writes fail as a full disk does, and needs no privilege.
func TestEmbeddedLogRecoversByItselfFromFailedWrites(t *testing.T) {
	t.Parallel()
	o := orgOn(t, serve(t, "--data-dir", t.TempDir(), "--database-url", teststore.Database(t)))
	limit := func(bytes uint64) {
		check(t, unix.Prlimit(o.server.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}, nil))
	}
	limit(500_000)
	acknowledged := map[string]string{}
	for name := unique(); ; name = unique() {
		r := o.send("POST", "/Users", fmt.Sprintf(`{"userName": %q, "title": %q}`, name, strings.Repeat("x", 50_000)))
		if r.status != 201 {
			r.refused(503, "")
			break
		}
		acknowledged[name] = r.want(201).id()
	}
	limit(unix.RLIM_INFINITY)
	o.server.await(t, "starting NATS again")
	eventually(t, "writes work again", func() bool {
		return o.send("POST", "/Groups", fmt.Sprintf(`{"displayName": %q}`, unique())).status == 201
	})
	same(t, o.stored(), acknowledged)
}
