package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/command/diff"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "compare two inputs of any formats by meaning",
		ArgsUsage: "OLD NEW",
		Description: `Exits with 1 if they differ. The configuration applies to a folder or a manifest;
an SBOM is compared as it is.

Examples:
   manifest2sbom diff released.spdx.json .
   manifest2sbom diff --format markdown old.cdx.json new.cdx.json > comment.md`,
		Flags:  slices.Concat(formatFlags("markdown"), readFlags(), messageFlags()),
		Action: runDiff,
	}
}

func runDiff(c *cli.Context) error {
	format, err := chosenFormat(c, "markdown")
	if err != nil {
		return err
	}
	if c.NArg() != 2 {
		return errors.New("diff compares two inputs; write diff OLD NEW")
	}
	var graphs []*graph.Graph
	for _, path := range c.Args().Slice() {
		s := &settings{Context: c}
		if isSource(path) {
			s = loadSettings(c, []string{path})
		}
		result, err := read(s, []string{path})
		if err != nil {
			return newPrinter(s).failure(result.Report, err)
		}
		newPrinter(s).report(result.Report)
		graphs = append(graphs, result.Graph)
	}
	d := diff.Graphs(graphs[0], graphs[1])
	var answer any = d
	switch format {
	case "text":
		answer = d.Text(colorsFor(c.App.Writer))
	case "markdown":
		answer = d.Markdown()
	}
	return conclude(c, answer, d.Empty())
}

// isSource reports whether a path is a folder or a manifest. Today's corrections,
// applied to the last release's SBOM too, would hide what they change.
func isSource(path string) bool {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return true
	}
	return slices.ContainsFunc(manifest2sbom.Importers(), func(importer importers.Importer) bool {
		return importer.Format().Matches(filepath.ToSlash(path))
	})
}
