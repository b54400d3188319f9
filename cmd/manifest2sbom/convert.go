package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/emit"
	"github.com/manifest2sbom/manifest2sbom/internal/stage"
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
				listFlag("output", "write `FORMAT[@VERSION][=PATH]`, or a file whose ending selects the format (default: cyclonedx-json on standard output)", "o"),
				switchFlag("plain", "carry no facts in properties, annotations or labels"),
				switchFlag("strict", "fail on any warning or loss, and write only the report"),
				textFlag("report", "write all diagnostics and losses to `FILE` as JSON"),
			},
			readFlags(), productFlags(), messageFlags()),
		Action: convert,
	}
}

func convert(c *cli.Context) error {
	outputs, err := parseOutputs(c.StringSlice("output"), c.String("report"))
	if err != nil {
		return err
	}
	opts, err := readOptions(c)
	if err != nil {
		return err
	}
	result, err := manifest2sbom.Read(c.Context, opts, c.Args().Slice()...)

	ctx, stop := guardWriting(c.Context)
	defer stop()
	staged := &stage.Stage{Inputs: result.Files}
	defer func() { staged.Discard() }()
	if err == nil {
		err = render(ctx, c, staged, result, outputs)
	}
	if err == nil && c.Bool("strict") && (result.Report.Has(graph.Warning) || len(result.Report.Losses) > 0) {
		err = errGate
	}
	if err != nil {
		staged.Discard()
		staged = &stage.Stage{Inputs: result.Files}
	}
	if err != nil && !errors.Is(err, errGate) && ctx.Err() == nil && !result.Report.Has(graph.Error) {
		result.Report.Errorf(graph.Position{}, "output", "%v", err)
	}

	newPrinter(c).report(result.Report, errors.Is(err, errGate))
	if late := finish(ctx, c, staged, result.Report); late != nil {
		return late
	}
	if err != nil && !errors.Is(err, errGate) {
		return errShown
	}
	return err
}

// guardWriting turns signals into errors while there are temporary files to
// remove. Before that, their usual effect is the quickest way out.
func guardWriting(ctx context.Context) (context.Context, context.CancelFunc) {
	signal.Ignore(syscall.SIGPIPE)
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}

func render(ctx context.Context, c *cli.Context, staged *stage.Stage, result *manifest2sbom.Result, outputs []output) error {
	for _, o := range outputs {
		opts := exporters.Options{Plain: c.Bool("plain"), Color: o.path == "" && bool(colorsFor(c.App.Writer))}
		export := func(w io.Writer) error {
			return result.Export(target{w, func(name string, data []byte) error { return staged.FileIn(ctx, o.path, name, data) }}, o.exporter, opts)
		}
		var err error
		if o.exporter.Format().Folder {
			err = export(io.Discard)
		} else {
			err = stageOutput(ctx, c, staged, o.path, export)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", o.exporter.Format(), err)
		}
	}
	return nil
}

// finish adds the report to whatever is staged, and puts it all in place.
func finish(ctx context.Context, c *cli.Context, staged *stage.Stage, report graph.Report) error {
	if path := c.String("report"); path != "" {
		if err := stageOutput(ctx, c, staged, path, func(w io.Writer) error { return emit.JSON(w, report) }); err != nil {
			return err
		}
	}
	return staged.Commit(ctx)
}

// stageOutput renders a document for a path, or for standard output.
func stageOutput(ctx context.Context, c *cli.Context, staged *stage.Stage, path string, render func(io.Writer) error) error {
	if path == "" || path == "-" {
		return staged.Stream(ctx, c.App.Writer, render)
	}
	return staged.File(ctx, path, render)
}

// target is an exporters.Output.
type target struct {
	io.Writer
	writeFile func(name string, data []byte) error
}

func (t target) WriteFile(name string, data []byte) error { return t.writeFile(name, data) }
