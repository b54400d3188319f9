// Command manifest2sbom turns manifests and SBOMs into SBOMs and other manifests.
package main

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
)

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	os.Exit(run(context.Background(), os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

// paceCollector puts off the first collection until the heap has 24 MB, so that most
// runs need none. From then on it keeps the heap tight, which costs little: much
// of a large one is the input and its tokens, and those hold no pointers.
func paceCollector() {
	debug.SetGCPercent(600) // of 4 MB
	runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, 50)
}
