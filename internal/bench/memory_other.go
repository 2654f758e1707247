//go:build !unix

package main

import "os"

// peakMemory returns 0, as the state of an ended process holds no peak here.
func peakMemory(*os.ProcessState) (peak int64, isBound bool) { return 0, false }
