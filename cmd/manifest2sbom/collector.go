package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector puts off the first collection until the heap has 48 MB, so that most
// runs need none. From then on it keeps the heap tight, which costs little: much
// of a large one is the input and its tokens, and those hold no pointers.
func paceCollector() {
	debug.SetGCPercent(1200) // of 4 MB
	// The cleanup of an object that nothing refers to runs after the first collection.
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, 50)
}

// collectAfterReading lets the writing reuse the memory of the parsers, which the
// collector would count as live until the heap had grown further.
func collectAfterReading() {
	const worthwhile = 32 << 20
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	if heap[0].Value.Uint64() > worthwhile {
		runtime.GC()
	}
}
