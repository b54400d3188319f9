package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/atomicfile"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// write puts the outputs and the report in place, or none of them.
func write(ctx context.Context, s *settings, result *manifest2sbom.Result, outputs []output) error {
	w := newWriter(s, result)
	defer w.stage.Discard()
	if err := w.stageOutputs(ctx, outputs); err != nil {
		return err
	}
	if err := strictness(s, result.Report); err != nil {
		return err
	}
	if err := w.commit(ctx); err != nil {
		return err
	}
	newPrinter(s).report(result.Report)
	return nil
}

// writeReportAlone writes the report of a run that has failed.
func writeReportAlone(ctx context.Context, s *settings, result *manifest2sbom.Result) error {
	w := newWriter(s, result)
	defer w.stage.Discard()
	return w.commit(ctx)
}

// writer stages what one run writes.
type writer struct {
	settings *settings
	result   *manifest2sbom.Result
	stage    *atomicfile.Stage
}

func newWriter(s *settings, result *manifest2sbom.Result) writer {
	return writer{s, result, &atomicfile.Stage{Inputs: result.Files, OpenInputs: openInputs(s)}}
}

// openInputs returns the files that were read as standard input or another open stream.
func openInputs(s *settings) (inputs []fs.FileInfo) {
	for _, path := range s.Args().Slice() {
		var info fs.FileInfo
		if stdin, isFile := s.App.Reader.(*os.File); isFile && path == "-" {
			info, _ = stdin.Stat()
		} else if _, isDescriptor := rootfs.Descriptor(path); isDescriptor {
			info, _ = os.Stat(path)
		}
		if info != nil {
			inputs = append(inputs, info)
		}
	}
	return inputs
}

// commit adds the report, and puts all in place.
func (w writer) commit(ctx context.Context) error {
	if path := w.settings.text("report"); path != "" {
		report := normalize.RedactedReport(w.result.Report)
		err := w.stageDocument(ctx, path, func(out io.Writer) error { return encode.JSON(out, report) })
		if err != nil {
			return err
		}
	}
	return w.stage.Commit(ctx)
}

func (w writer) stageOutputs(ctx context.Context, outputs []output) error {
	done := showProgress(w.settings, "writing")
	defer done()
	for _, o := range outputs {
		if err := w.stageOutput(ctx, o); err != nil {
			return fmt.Errorf("%s: %w", o.exporter.Format(), err)
		}
	}
	return nil
}

func (w writer) stageOutput(ctx context.Context, o output) error {
	_, stream := w.standardStream(o.path)
	opts := exporters.Options{Plain: w.settings.on("plain"), Color: bool(colorsFor(stream))}
	if o.exporter.Format().Folder {
		return w.stageFolder(ctx, o, opts)
	}
	return w.stageDocument(ctx, o.path, func(out io.Writer) error {
		return w.result.Export(target{Writer: out}, o.exporter, opts)
	})
}

// standardStream returns standard output or standard error if a path means it, or else nil.
func (w writer) standardStream(path string) (name string, stream io.Writer) {
	number, _ := rootfs.Descriptor(path)
	switch {
	case path == "" || path == "-" || number == 1:
		return "standard output", w.settings.App.Writer
	case number == 2:
		return "standard error", w.settings.App.ErrWriter
	}
	return "", nil
}

func (w writer) stageDocument(ctx context.Context, path string, render func(io.Writer) error) error {
	if name, stream := w.standardStream(path); stream != nil {
		return w.stage.Stream(ctx, name, stream, render)
	}
	return w.stage.File(ctx, path, render)
}

// leftoverFinder is an exporter of a folder that knows which other files there would
// be read back as a part of its output.
type leftoverFinder interface {
	// Leftovers returns globs that start at the folder.
	Leftovers() []string
}

func (w writer) stageFolder(ctx context.Context, o output, opts exporters.Options) error {
	folder := w.stage.Folder(o.path, "."+version.Name+"."+o.exporter.Format().Name+".sha256")
	writeFile := func(name string, data []byte) error { return folder.WriteFile(ctx, name, data) }
	if err := w.result.Export(target{io.Discard, writeFile}, o.exporter, opts); err != nil {
		return err
	}
	var leftovers []string
	if finder, ok := o.exporter.(leftoverFinder); ok {
		leftovers = finder.Leftovers()
	}
	if err := folder.Finish(ctx, leftovers); err != nil {
		return err
	}
	for _, path := range folder.Removed {
		w.result.Report.Infof(graph.Position{File: filepath.ToSlash(path)}, "stale-output",
			"an earlier run wrote this file and this run does not, so it is removed")
	}
	for _, backup := range folder.Backups {
		w.result.Report.Warnf(graph.Position{File: filepath.ToSlash(backup.Path)}, "foreign-file",
			"this file is in the way of the %s output, and is not as an earlier run left it, so it moves to %s; "+
				"take over what you need from it, or write to another folder",
			o.exporter.Format().Name, filepath.Base(backup.KeptAs))
	}
	return nil
}

// target is an exporters.Output.
type target struct {
	io.Writer
	writeFile func(name string, data []byte) error
}

func (t target) WriteFile(name string, data []byte) error { return t.writeFile(name, data) }
