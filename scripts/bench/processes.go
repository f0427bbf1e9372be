package main

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/prometheus/procfs"
)

// These read Linux's /proc. Elsewhere they give zero.

// processCPU is the CPU time of a server's processes.
type processCPU struct {
	// nats is zero where NATS is a part of the server.
	server, postgres, nats time.Duration
}

func (c processCPU) since(before processCPU) processCPU {
	return processCPU{c.server - before.server, c.postgres - before.postgres, c.nats - before.nats}
}

func (c processCPU) total() time.Duration { return c.server + c.postgres + c.nats }

func (s *server) processCPU() processCPU {
	c := processCPU{server: cpuOf(s.cmd.Process.Pid)}
	for _, pid := range s.postgresPIDs() {
		c.postgres += cpuOf(pid)
	}
	for _, n := range s.nats {
		c.nats += cpuOf(n.cmd.Process.Pid)
	}
	return c
}

// cpuOf includes the children that have ended, such as Postgres's autovacuum workers.
func cpuOf(pid int) time.Duration {
	process, err := procfs.NewProc(pid)
	if err != nil {
		return 0
	}
	stat, _ := process.Stat() // One that has just ended counts in its parent.
	return time.Duration(stat.CPUTime()*float64(time.Second)) + time.Duration(stat.CUTime+stat.CSTime)*clockTick
}

// bytesWritten returns how much the server and its Postgres have sent toward the disk. It too includes the children that have ended.
func (s *server) bytesWritten() (sum float64) {
	for _, pid := range append(s.postgresPIDs(), s.cmd.Process.Pid) {
		if process, err := procfs.NewProc(pid); err == nil {
			io, _ := process.IO()
			sum += float64(io.WriteBytes)
		}
	}
	return sum
}

// postgresPIDs returns the postmaster and its children.
func (s *server) postgresPIDs() []int {
	var postmaster int
	content, _ := os.ReadFile(filepath.Join(s.postgresDir, "postmaster.pid"))
	if _, err := fmt.Sscan(string(content), &postmaster); err != nil {
		return nil
	}
	pids := []int{postmaster}
	all, _ := procfs.AllProcs()
	for _, process := range all {
		if stat, err := process.Stat(); err == nil && stat.PPID == postmaster {
			pids = append(pids, process.PID)
		}
	}
	return pids
}
