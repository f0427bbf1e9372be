//go:build long

package e2e

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

var seeds = flag.String("seeds", "1,2,3,4,5", "the seeds of TestFaults")

func TestFaults(t *testing.T) {
	for text := range strings.SplitSeq(*seeds, ",") {
		t.Run("seed "+text, func(t *testing.T) {
			v := runFaults(t, binary, must(strconv.ParseUint(text, 10, 64)), allFaults...)
			for role, took := range v.takeovers {
				if took > 10*time.Second {
					v.violations = append(v.violations, fmt.Sprintf("a standby %s took %s to take over", role, took))
				}
			}
			t.Log(v)
			same(t, v.violations, nil)
		})
	}
}

// broken builds the binary with one piece of its source replaced, so that the product needs no switch for it.
func broken(t *testing.T, file, piece, replacement string) string {
	dir, path := t.TempDir(), must(filepath.Abs(filepath.Join("../..", file)))
	source := string(must(os.ReadFile(path)))
	if strings.Count(source, piece) != 1 {
		t.Fatalf("%s no longer has %s", file, piece)
	}
	changed, overlay := fileWith(t, strings.Replace(source, piece, replacement, 1)), filepath.Join(dir, "overlay.json")
	check(t, os.WriteFile(overlay, fmt.Appendf(nil, `{"Replace": {%q: %q}}`, path, changed), 0o600))
	succeeds(t, exec.Command("go", "build", "-overlay", overlay, "-o", filepath.Join(dir, "rollcall"), "../../services/rollcall"))
	return filepath.Join(dir, "rollcall")
}

func TestFaultsAreCaughtInBrokenBuilds(t *testing.T) {
	for _, c := range []struct {
		name, file, piece, replacement string
		faults                         []fault
	}{
		{"without the fence", "libs/eventlog/append.go", "jetstream.ExpectedLastSeqHeader", `"No-Fence"`, slices.Repeat([]fault{pauseDecider}, 3)},
		{
			"without the fence on the switch", "libs/eventlog/message.go", "return last + uint64(len(pieces)),",
			"if topic == continuedTopic { return 0, errorOf(l.js.PublishMsg(ctx, pieces[0])) }\nreturn last + uint64(len(pieces)),",
			[]fault{delaySwitch},
		},
		{
			"without the wait for the read model", "services/ingress/internal/web/backend.go",
			"heads, err := b.Streams.HeadsFor(ctx, orgID)",
			"heads, err := b.Streams.HeadsFor(ctx, orgID)\nfor i := range heads { heads[i] = model.PartitionAt(heads[i]).Start() }",
			slices.Repeat([]fault{restorePostgres}, 2),
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := runFaults(t, broken(t, c.file, c.piece, c.replacement), 1, c.faults...)
			i := slices.IndexFunc(v.violations, regexp.MustCompile(`not linearizable \(Illegal|is lost|is doubled|revoked token|had to be refused|not whole.*missing from the log`).MatchString)
			if t.Log(v); i < 0 {
				t.Fatalf("the checker found no wrong answer, only %q", v.violations)
			}
			t.Logf("caught, for example: %.200s", v.violations[i])
		})
	}
}

func TestFaultsInAnyBitOfTheLogAreFoundOrHarmless(t *testing.T) {
	o, users, dir, stores := stoppedWithUsers(t)
	random, whole := rand.New(rand.NewPCG(1, 0)), filepath.Join(t.TempDir(), "nats") //nolint:gosec // It must repeat.
	succeeds(t, exec.Command("cp", "-Rp", filepath.Join(dir, "nats"), whole))
	found := 0
	for round := range 40 {
		check(t, os.RemoveAll(filepath.Join(dir, "nats")))
		succeeds(t, exec.Command("cp", "-Rp", whole, filepath.Join(dir, "nats")))
		// Half of them are in the 22 bytes that start a record. Every other one is in an index that is lost too.
		block := damageBlock(t, filepath.Join(dir, "nats"), 1+random.IntN(len(users)), random.IntN([]int{22, 300}[round/20]))
		if round%2 == 1 {
			check(t, os.Remove(filepath.Join(filepath.Dir(block), "index.db")))
		}
		file := filepath.Join(t.TempDir(), "backup")
		doctor := must(spawn(command(append([]string{"doctor"}, stores...)...)))
		if doctor.await(t, `(NATS is still reading)|check failed|failed, and`)[1] != "" {
			doctor.kill()
			found++
			continue
		}
		<-doctor.exited
		doctorErr := doctor.exitErr
		if backupErr := command(append([]string{"backup", file}, stores...)...).Run(); (doctorErr == nil) != (backupErr == nil) {
			t.Errorf("round %d: doctor gives %v, and backup %v", round, doctorErr, backupErr)
		} else if backupErr != nil {
			found++
		} else {
			server, _ := restored(t, file, nil)
			same(t, o.on(server).stored(), users)
			check(t, server.stop())
		}
	}
	t.Logf("%d of 40 were reported, and the rest did no harm", found)
}
