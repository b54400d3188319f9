// Command manifest2sbom turns manifests and SBOMs into SBOMs and other manifests.
package main

import (
	"context"
	"os"
)

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	os.Exit(run(context.Background(), os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}
