//go:build long

package e2e

import (
	"time"

	"golang.org/x/sys/unix"
)

func init() {
	allFaults = append(allFaults, fault{"a full disk under the stream leader", (*nemesis).fillDisk})
}

// fillDisk limits the size of the server's files, which makes its writes fail as a full disk does, and needs no privilege.
func (n *nemesis) fillDisk() {
	leader := n.anyLeader()
	check(n.t, unix.Prlimit(leader.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 1, Max: unix.RLIM_INFINITY}, nil))
	leader.await(n.t, "file too large")
	n.let(2*time.Second, 4*time.Second)
	leader.kill()
	leader.start(n.t)
	n.awaitReplicas()
}
