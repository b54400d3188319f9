package main

import (
	"cmp"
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
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/atomicfile"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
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
		result.Report.Errorf(graph.Position{}, "not-done", "%s", weburl.Redact(err.Error()))
	}
	err = newPrinter(s).failure(result.Report, err)
	return cmp.Or(write(ctx, s, result, nil), err)
}

// write puts the outputs and the report in place, or none of them. With no
// outputs, it writes the report of a run that has failed.
func write(ctx context.Context, s *settings, result *manifest2sbom.Result, outputs []output) error {
	staged := &atomicfile.Stage{Inputs: result.Files}
	defer staged.Discard()
	if len(outputs) > 0 {
		if err := cmp.Or(render(ctx, s, staged, result, outputs), strictness(s, result.Report)); err != nil {
			return err
		}
	}
	if path := s.text("report"); path != "" {
		if err := stageOutput(ctx, s, staged, path, func(w io.Writer) error { return encode.JSON(w, result.Report) }); err != nil {
			return err
		}
	}
	if err := staged.Commit(ctx); err != nil || len(outputs) == 0 {
		return err
	}
	newPrinter(s).report(result.Report)
	return nil
}

// guardWriting turns signals into errors while there are temporary files to
// remove. Before that, their usual effect is the quickest way out.
func guardWriting(ctx context.Context) (context.Context, context.CancelFunc) {
	signal.Ignore(syscall.SIGPIPE)
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}

func render(ctx context.Context, s *settings, staged *atomicfile.Stage, result *manifest2sbom.Result, outputs []output) error {
	defer showProgress(s, "writing")()
	for _, o := range outputs {
		opts := exporters.Options{Plain: s.on("plain"), Color: o.path == "" && bool(colorsFor(s.App.Writer))}
		export := func(w io.Writer) error {
			return result.Export(target{w, func(name string, data []byte) error { return staged.FileIn(ctx, o.path, name, data) }}, o.exporter, opts)
		}
		var err error
		if o.exporter.Format().Folder {
			err = export(io.Discard)
		} else {
			err = stageOutput(ctx, s, staged, o.path, export)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", o.exporter.Format(), err)
		}
	}
	return nil
}

// stageOutput renders a document for a path, or for standard output.
func stageOutput(ctx context.Context, s *settings, staged *atomicfile.Stage, path string, render func(io.Writer) error) error {
	if path == "" || path == "-" {
		return staged.Stream(ctx, s.App.Writer, render)
	}
	return staged.File(ctx, path, render)
}

// target is an exporters.Output.
type target struct {
	io.Writer
	writeFile func(name string, data []byte) error
}

func (t target) WriteFile(name string, data []byte) error { return t.writeFile(name, data) }
