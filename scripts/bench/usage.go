package main

import (
	"fmt"
	"os"
	"runtime"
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
	// processes leaves out the rest of the machine, and the kernel's own threads.
	processes processCPU
	// drain is how long that work took after the last reply.
	drain  time.Duration
	peakMB float64
}

// clockTick is the unit of CPU time in /proc.
const clockTick = 10 * time.Millisecond

// These are the columns of /proc/stat.
const userTime, niceTime, systemTime, irqTime, softIRQTime, stolenTime = 1, 2, 3, 6, 7, 8

// machineCPU returns the sum of some columns.
func machineCPU(wanted ...int) (sum time.Duration) {
	stat, _ := os.ReadFile("/proc/stat")
	if columns := strings.Fields(string(stat)); len(columns) > stolenTime {
		for _, column := range wanted {
			ticks, _ := strconv.Atoi(columns[column])
			sum += time.Duration(ticks) * clockTick
		}
	}
	return sum
}

// othersCPU returns the CPU time that the machine has spent on anything but this process.
func othersCPU() time.Duration {
	busy := machineCPU(userTime, niceTime, systemTime, irqTime, softIRQTime)
	var own syscall.Rusage
	if busy == 0 || syscall.Getrusage(syscall.RUSAGE_SELF, &own) != nil {
		return 0
	}
	return busy - time.Duration(own.Utime.Nano()+own.Stime.Nano())
}

// watchHost returns a function that says how far a virtual machine's neighbours have disturbed it since.
func watchHost() (report func()) {
	start, before := time.Now(), machineCPU(stolenTime)
	return func() {
		share := (machineCPU(stolenTime) - before).Seconds() / time.Since(start).Seconds() / float64(runtime.NumCPU())
		progress("Done, on %d cores. The host withheld %.0f%% of their time", runtime.NumCPU(), 100*share)
	}
}

func (s *server) proc(name string) string { return fmt.Sprintf("/proc/%d/%s", s.cmd.Process.Pid, name) }

func (s *server) resetPeak() { _ = os.WriteFile(s.proc("clear_refs"), []byte("5"), 0o600) }

// peakMB returns the most memory that was resident since resetPeak.
func (s *server) peakMB() float64 {
	status, _ := os.ReadFile(s.proc("status"))
	return kibibytesAfter(status, "VmHWM:") / 1e6
}

// machineBytesWritten returns how much the whole machine has written to its disks.
func machineBytesWritten() float64 {
	stat, _ := os.ReadFile("/proc/vmstat")
	return kibibytesAfter(stat, "\npgpgout ")
}

// kibibytesAfter returns, in bytes, the number that follows a label.
func kibibytesAfter(text []byte, label string) float64 {
	var kibibytes float64
	if _, rest, found := strings.Cut(string(text), label); found {
		_, _ = fmt.Sscan(rest, &kibibytes)
	}
	return kibibytes * 1024
}
