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
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

// configNames are in licensed's order of preference.
var configNames = [...]string{".licensed.yml", ".licensed.yaml", ".licensed.json"}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:     "licensed",
		Summary:  "licensed configuration, with its manifest and cached records",
		Patterns: append(configNames[:], licensed.DefaultCache+"/"),
	}
}

// configIn returns the configuration that licensed takes in a folder, or "".
func configIn(fsys fs.FS, dir string) string {
	for _, name := range configNames {
		if file := path.Join(dir, name); exists(fsys, file) {
			return file
		}
	}
	return ""
}

func (importer) Detect(in *importers.Input) bool {
	switch name := path.Base(in.Path); {
	case isDir(in.FS, in.Path):
		return (!in.Searched || configIn(in.FS, in.Dir()) == "") && len(caches(in)) > 0
	case in.Searched:
		return in.Path == configIn(in.FS, in.Dir())
	case name == licensed.DefaultManifest:
		return inDefaultCache(in, in.Dir())
	default:
		return slices.Contains(configNames[:], name) || isRecord(in) ||
			parse.HasKey(in.Content, "version_strategy") || parse.HasKey(in.Content, "cache_path")
	}
}

// Claims implements [ownership.Claimer]. A configuration claims its cache, which need not
// lie beside it, and a cache the files of the package managers that it has records of.
func (importer) Claims(in *importers.Input) (claims []ownership.Claim) {
	claimCovered := func(a *app) {
		for _, file := range a.coveredFiles(in) {
			claims = append(claims, ownership.Claim{Path: file})
		}
	}
	if isDir(in.FS, in.Path) {
		for _, a := range bareApps(in, caches(in), "") {
			claimCovered(a)
		}
		return claims
	}
	if !slices.Contains(configNames[:], path.Base(in.Path)) && (in.Searched || isRecord(in)) {
		return nil
	}
	config, _ := parse.File(in.Path, in.Content, in.Report, parse.Options{Lenient: true})
	for _, a := range readApps(in, config) {
		claimCovered(a)
		claims = append(claims, ownership.Claim{Path: path.Join(a.root, licensed.DefaultCache)})
		if before, _, ok := strings.Cut(a.cache, licensed.DefaultCache); ok {
			claims = append(claims, ownership.Claim{Path: before + licensed.DefaultCache})
		}
	}
	return claims
}

func (importer) Import(ctx context.Context, in *importers.Input) (g *graph.Graph) {
	start := len(in.Report.Diagnostics)
	switch {
	case isDir(in.FS, in.Path) && len(caches(in)) > 0:
		g = importBare(ctx, in, caches(in), "")
	case isRecord(in):
		g = importRecord(in)
	default:
		g = importFile(ctx, in)
	}
	if ctx.Err() != nil {
		in.Report.Errorf(graph.Position{File: in.Path}, "interrupted", "%v", ctx.Err())
	}
	removeRepeats(in.Report, start)
	return g
}

// importFile reads a configuration, or a manifest in its place.
func importFile(ctx context.Context, in *importers.Input) *graph.Graph {
	config, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{Lenient: true})
	switch {
	case !ok:
		return nil
	case config.Exists() && config.Kind() != parse.Map:
		config.Errorf("wrong-type", "the configuration is %s; make it a mapping", config.Kind())
		return nil
	case !slices.Contains(configNames[:], path.Base(in.Path)) && exists(in.FS, in.Path) && isManifest(config):
		return importBare(ctx, in, []string{in.Dir()}, in.Path)
	}
	return assemble(ctx, in, readApps(in, config))
}

// silenced returns the input with a report that nobody reads.
func silenced(in *importers.Input) *importers.Input {
	quiet := *in
	quiet.Report = &graph.Report{}
	return &quiet
}

// removeRepeats keeps one message for a fault that several apps inherit.
func removeRepeats(report *graph.Report, start int) {
	report.Diagnostics = append(report.Diagnostics[:start], distinct.Items(report.Diagnostics[start:])...)
	report.Losses = distinct.Items(report.Losses)
}

// forEachParallel calls work for 0 to n-1 on all cores. Each call gets an input with a
// report of its own, and the reports are added to that of in by order.
func forEachParallel(ctx context.Context, in *importers.Input, n int, work func(i int, in *importers.Input)) {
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

func isFile(fsys fs.FS, name string) bool {
	info, err := fs.Stat(fsys, name)
	return err == nil && info.Mode().IsRegular()
}

// relative returns a path as seen from a folder above it, or else unchanged.
func relative(dir, name string) string {
	if name == dir {
		return "."
	}
	return strings.TrimPrefix(name, dir+"/")
}
