// Package licensed reads a configuration of GitHub's licensed, with the vendored
// packages of its manifest source and the cached records of all its sources.
package licensed

import (
	"context"
	"io/fs"
	"path"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensedwire"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:     "licensed",
		Summary:  "licensed configuration, with its manifest and cached records",
		Patterns: []string{".licensed.yml", ".licensed.yaml", ".licensed.json"}, // in licensed's order of preference
	}
}

func (i importer) Detect(in *importers.Input) bool {
	names := i.Format().Patterns
	rank := slices.Index(names, path.Base(in.Path))
	if in.Searched {
		return rank >= 0 && !slices.ContainsFunc(names[:rank], func(name string) bool { return exists(in.FS, path.Join(in.Dir(), name)) })
	}
	return rank >= 0 || strings.HasSuffix(in.Path, licensedwire.RecordEnding) ||
		tree.HasKey(in.Content, "version_strategy") || tree.HasKey(in.Content, "cache_path")
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	if strings.HasSuffix(in.Path, licensedwire.RecordEnding) {
		return importRecord(in)
	}
	config, ok := tree.Parse(in.Path, in.Content, in.Report, tree.Options{Lenient: true})
	if !ok {
		return nil
	}
	if config.Exists() && config.Kind() != tree.Map {
		config.Errorf("wrong-type", "the configuration is %s; make it a mapping", config.Kind())
		return nil
	}
	start := len(in.Report.Diagnostics)
	g := assemble(ctx, in, readApps(in, config))
	if ctx.Err() != nil {
		in.Report.Errorf(graph.Position{File: in.Path}, "interrupted", "%v", ctx.Err())
	}
	sayOnce(in.Report, start)
	return g
}

// importRecord reads one cached record on its own.
func importRecord(in *importers.Input) *graph.Graph {
	r := parseRecord(in.Path, in.Content, path.Base(in.Dir()), in.Report)
	if r == nil {
		return nil
	}
	c := r.component(nil)
	return &graph.Graph{Document: graph.Document{Roots: []string{c.ID}, Incomplete: c.Unresolved}, Components: []*graph.Component{c}}
}

// sayOnce removes the repeats that come of several apps inheriting one fault.
func sayOnce(report *graph.Report, start int) {
	report.Diagnostics = append(report.Diagnostics[:start], distinct(report.Diagnostics[start:])...)
	report.Losses = distinct(report.Losses)
}

func distinct[T comparable](list []T) []T {
	seen := make(map[T]bool, len(list))
	return slices.DeleteFunc(list, func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// parallel calls work for 0 to n-1 on all cores. Each call gets an input with a
// report of its own, and the reports are added to that of in by order.
func parallel(ctx context.Context, in *importers.Input, n int, work func(i int, in *importers.Input)) {
	reports := make([]graph.Report, n)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < n && ctx.Err() == nil; i++ {
		own := *in
		own.Report = &reports[i]
		group.Go(func() error {
			work(i, &own)
			return nil
		})
	}
	_ = group.Wait() // work returns no error
	for _, report := range reports {
		in.Report.Append(report)
	}
}

func exists(fsys fs.FS, name string) bool {
	_, err := fs.Stat(fsys, name)
	return err == nil
}

func isDir(fsys fs.FS, name string) bool {
	info, err := fs.Stat(fsys, name)
	return err == nil && info.IsDir()
}

// relative returns a path as seen from a folder above it, or else unchanged.
func relative(dir, name string) string {
	if name == dir {
		return "."
	}
	return strings.TrimPrefix(name, dir+"/")
}
