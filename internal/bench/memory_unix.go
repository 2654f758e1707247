//go:build unix

package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
)

// peakMemory returns the most resident bytes of a process that has ended.
// Linux reports no less than the parent's own peak, which is then only a bound.
func peakMemory(state *os.ProcessState) (peak int64, isBound bool) {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0, false
	}
	peak = int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return peak, false
	}
	// The kernel's counters are approximate, hence the margin.
	const marginKiB = 1024
	return peak * 1024, peak <= ownPeakKiB()+marginKiB
}

// ownPeakKiB returns 0 if the system does not tell. Getrusage would include the peak of "go run".
func ownPeakKiB() (peak int64) {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		return 0
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	if _, err := fmt.Sscan(rest, &peak); err != nil {
		return 0
	}
	return peak
}
