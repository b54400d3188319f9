// Command protobom converts an SBOM with protobom's default reader and writer.
//
//	protobom cyclonedx|spdx INPUT OUTPUT
package main

import (
	"log"
	"os"

	"github.com/protobom/protobom/pkg/formats"
	"github.com/protobom/protobom/pkg/reader"
	"github.com/protobom/protobom/pkg/writer"
)

func main() {
	targets := map[string]formats.Format{"cyclonedx": formats.CDX16JSON, "spdx": formats.SPDX23JSON}
	if len(os.Args) != 4 || targets[os.Args[1]] == "" {
		log.Fatal("usage: protobom cyclonedx|spdx INPUT OUTPUT")
	}
	document, err := reader.New().ParseFile(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	if err := writer.New(writer.WithFormat(targets[os.Args[1]])).WriteFile(document, os.Args[3]); err != nil {
		log.Fatal(err)
	}
}
