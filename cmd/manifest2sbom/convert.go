package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "read folders, manifests and SBOMs, and write them as one document (the default)",
		ArgsUsage: "[PATH... | -]",
		Description: `A folder, by default the current one, is searched for manifests. Several inputs are merged.

Examples:
   manifest2sbom -o tree
   manifest2sbom -o sbom.cdx.json -o sbom.spdx.json --source-name shop --source-version 2.1.0
   manifest2sbom supplier.spdx.json -o ortproject.yml --report losses.json
   syft . -o cyclonedx-json | manifest2sbom . - -o cyclonedx-json@1.5=sbom.json`,
		Flags: slices.Concat(
			[]cli.Flag{
				listFlag("output", "write `OUTPUT`: FORMAT[@VERSION][=PATH], or a file whose ending selects "+
					"the format (default: cyclonedx-json on standard output)", "o"),
				textFlag("report", "write all diagnostics and losses to `FILE` as JSON"),
			},
			lossFlags(), readFlags(), productFlags(), messageFlags()),
		Action: runConvert,
	}
}

func runConvert(c *cli.Context) error {
	s := loadSettings(c, c.Args().Slice())
	outputs, err := parseOutputs(s.list("output"), s.text("report"))
	if err != nil {
		return err
	}
	result, err := read(s, c.Args().Slice())
	ctx, stop := guardWriting(c.Context)
	defer stop()
	if err == nil {
		err = write(ctx, s, result, outputs)
	}
	if err == nil || ctx.Err() != nil {
		return err
	}
	if !errors.Is(err, errGate) && !result.Report.Has(graph.Error) {
		result.Report.Errorf(graph.Position{}, "not-done", "%v", err)
	}
	err = newPrinter(s).failure(result.Report, err)
	return cmp.Or(writeReportAlone(ctx, s, result), err)
}

// guardWriting turns signals into errors while there are temporary files to
// remove. Before that, their usual effect is the quickest way out.
func guardWriting(ctx context.Context) (context.Context, context.CancelFunc) {
	signal.Ignore(syscall.SIGPIPE)
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}
