// Package qompoter reads the projects of Qompoter, the package manager for Qt and
// C++: qompoter.json, its lock, the vendor folder and repository folders.
package qompoter

import (
	"cmp"
	"context"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:        "qompoter",
		Summary:     "Qompoter project or lock",
		Patterns:    []string{qompoter.FileName},
		InstallDirs: []string{defaultVendorDir},
	}
}

func (importer) Detect(in *importers.Input) bool {
	switch name := path.Base(in.Path); {
	case name == qompoter.FileName || name == "qompoter.lock":
		return true
	case name == "composer.json" || len(in.Content) > limit.Manifest:
		return false
	case !parse.HasKey(in.Content, qompoter.Require) && !parse.HasKey(in.Content, qompoter.RequireDev):
		return false
	default:
		isDatedLock := isLock(in) && strings.Contains(in.Content, `"date"`)
		return strings.Contains(name, "qompoter") || isDatedLock || parsesCleanly(in)
	}
}

// parsesCleanly tells a manifest under another name from one of Composer, which has
// keys, names and ranges that Qompoter lacks.
func parsesCleanly(in *importers.Input) bool {
	var report graph.Report
	return qompoter.Parse(qompoter.FileName, in.Content, &report) != nil &&
		!slices.ContainsFunc(report.Diagnostics, func(d graph.Diagnostic) bool {
			return slices.Contains([]string{"unknown-key", "wrong-type", "bad-name", "bad-version"}, d.Code)
		})
}

func isLock(in *importers.Input) bool {
	switch path.Ext(in.Path) {
	case ".lock":
		return true
	case ".json":
		return false
	}
	return strings.Contains(in.Content, `"md5sum"`) && parse.HasKey(in.Content, "date")
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	manifest, locked := readProject(in)
	if in.Report.Has(graph.Error) {
		return nil
	}
	r := &resolver{ctx: ctx, in: in, lock: locked}
	if repository := r.openRepository(); repository != nil {
		defer repository.Close()
	}
	return r.resolve(manifest)
}

// readProject reads the manifest and the lock, either of which may be missing.
func readProject(in *importers.Input) (manifest *qompoter.Manifest, locked *lock) {
	dir, name := path.Split(in.Path)
	if isLock(in) {
		locked = parseLock(in.Path, in.Content, in.Report)
		if file, content, ok := readPartner(in, dir, name, ".lock", ".json"); ok {
			manifest = qompoter.Parse(file, content, in.Report)
		}
		return manifest, locked
	}
	manifest = qompoter.Parse(in.Path, in.Content, in.Report)
	if file, content, ok := readPartner(in, dir, name, ".json", ".lock"); ok {
		locked = parseLock(file, content, in.Report)
	}
	return manifest, locked
}

// readPartner reads the lock of a manifest, or the reverse. Like Qompoter, it replaces the first ending in the name.
func readPartner(in *importers.Input, dir, name, ending, partnerEnding string) (file, content string, ok bool) {
	if !strings.Contains(name, ending) {
		return "", "", false
	}
	file = dir + strings.Replace(name, ending, partnerEnding, 1)
	content, ok = in.ReadText(file)
	return file, content, ok
}

// project returns the root, under the best name that there is.
func project(in *importers.Input, manifest *qompoter.Manifest, locked *lock) *graph.Component {
	named := qompoter.Manifest{At: graph.Position{File: in.Path}}
	if manifest != nil {
		named = *manifest
	}
	if locked != nil {
		named.Name = cmp.Or(named.Name, locked.name)
	}
	if named.Name == "" {
		named.Name = "unnamed"
		folder := filepath.Base(filepath.Join(in.RootDir, in.Dir()))
		if in.Path != "-" && qompoter.IsFolderName(folder) {
			named.Name = qompoter.Name(folder)
		}
		in.Report.Warnf(named.At, "no-name",
			`the project has no name, and is called %q; add "name": "vendor/project"`, named.Name)
	}
	root := named.Component()
	if locked != nil {
		root.Labels = qompoter.WithLabel(root.Labels, labelLockDate, locked.date)
	}
	return root
}

// silenced returns the input with a report that nobody reads.
func silenced(in *importers.Input) *importers.Input {
	quiet := *in
	quiet.Report = &graph.Report{}
	return &quiet
}
