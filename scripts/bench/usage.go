package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// These read Linux's /proc. Elsewhere they give zero.

// usage is what a run took of the machine.
type usage struct {
	// cpu is that of the server, its Postgres and the kernel, until the work that the run left behind was done.
	cpu time.Duration
	// drain is how long that work took after the last reply.
	drain  time.Duration
	peakMB float64
}

// othersCPU returns the CPU time that the machine has spent on anything but this process.
func othersCPU() time.Duration {
	const user, nice, system, irq, softIRQ, tick = 1, 2, 3, 6, 7, 10 * time.Millisecond
	stat, _ := os.ReadFile("/proc/stat")
	columns := strings.Fields(string(stat))
	var own syscall.Rusage
	if len(columns) <= softIRQ || syscall.Getrusage(syscall.RUSAGE_SELF, &own) != nil {
		return 0
	}
	busy := -time.Duration(own.Utime.Nano() + own.Stime.Nano())
	for _, column := range []int{user, nice, system, irq, softIRQ} {
		ticks, _ := strconv.Atoi(columns[column])
		busy += time.Duration(ticks) * tick
	}
	return busy
}

func (s *server) proc(name string) string { return fmt.Sprintf("/proc/%d/%s", s.cmd.Process.Pid, name) }

func (s *server) resetPeak() { _ = os.WriteFile(s.proc("clear_refs"), []byte("5"), 0o600) }

// peakMB returns the most memory that was resident since resetPeak.
func (s *server) peakMB() float64 {
	status, _ := os.ReadFile(s.proc("status"))
	var kibibytes float64
	if _, rest, found := strings.Cut(string(status), "VmHWM:"); found {
		_, _ = fmt.Sscan(rest, &kibibytes)
	}
	return kibibytes * 1024 / 1e6
}
