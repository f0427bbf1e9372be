package main

import "runtime"

// ballast is never touched, so it takes no memory. It counts as heap all the same, which
// keeps the collector from running many times a second while the real heap is small.
func ballast() (release func()) {
	weight := make([]byte, 48<<20)
	return func() { runtime.KeepAlive(weight) }
}
