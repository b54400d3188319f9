// Package west reads the manifest of west, Zephyr's tool, with the manifests that it
// imports and the zephyr/module.yml of each project that is cloned.
package west

import (
	"context"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/gitmodules"
)

const usualFile = "west.yml"

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "west",
		Summary:       "Zephyr's west manifest",
		Patterns:      []string{usualFile, "west.yaml", "west-*.yml"},
		Supplementary: true,
	}
}

var (
	manifestKey = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^[\s{]*"?manifest"?\s*:`) })
	innerKey    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(projects|remotes|self)"?\s*:`) })
)

func (i importer) Detect(in *importers.Input) bool {
	hasKey := func(key func() *regexp.Regexp) bool { return key().MatchString(in.Content) }
	switch {
	case isModuleFile(in.Path):
		return true
	case path.Base(in.Path) == usualFile: // a workflow or a region's settings may have this name too
		return hasKey(manifestKey) || hasKey(innerKey)
	}
	return strings.Contains(in.Content, "manifest") && hasKey(manifestKey) && hasKey(innerKey)
}

// Claims implements [importers.Claimer]. A workspace has one manifest, which claims what
// it imports, the clones, and the variants beside it.
func (i importer) Claims(in *importers.Input) (claims []importers.Claim) {
	w := findWorkspace(in)
	if w.manifest != "" && w.manifest != in.Path {
		return nil
	}
	m := resolve(in, w)
	if m == nil {
		return nil
	}
	for _, file := range m.files {
		claims = append(claims, importers.Claim{Path: file})
	}
	for _, p := range m.projects {
		if dir := m.cloneOf(p); dir != "" {
			claims = append(claims, importers.Claim{Path: dir})
		}
	}
	if w.manifest == in.Path || path.Base(in.Path) == usualFile {
		entries, _ := fs.ReadDir(in.FS, in.Dir()) // the search has listed it
		for _, entry := range entries {
			if i.Format().Matches(entry.Name()) {
				claims = append(claims, importers.Claim{Path: path.Join(in.Dir(), entry.Name())})
			}
		}
	}
	return claims
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	// The file does not name its project, which may have dependencies of other kinds.
	root := &graph.Component{Type: "application", Manifest: in.Path, Origin: graph.Position{File: in.Path}}
	b := newBuilder(in, gitmodules.NewReader(in.FS, in.RootDir, in.Report, root), root)
	if isModuleFile(in.Path) {
		top, ok := parseYAML(in.Path, in.Content, in.Report)
		if !ok {
			return nil
		}
		root.Manifest = in.Dir() // so that the project is that of the module's folder
		b.describeModule(root, path.Dir(in.Dir()), top)
		return b.repos.Finish()
	}
	w := findWorkspace(in)
	if in.Searched && w.manifest != in.Path && liesDeepInSubmodule(in) {
		in.Report.Infof(root.Origin, "claimed", "a manifest deep in a submodule is read only when it is named")
		return b.repos.Finish()
	}
	m := resolve(in, w)
	if m == nil {
		return nil
	}
	return b.build(ctx, m)
}

// liesDeepInSubmodule reports whether the input lies below the top of a submodule. Libraries
// keep such manifests for their examples and tests, and no product is built from them.
func liesDeepInSubmodule(in *importers.Input) bool {
	isInClone := false
	for dir := in.Dir(); dir != path.Dir(dir); dir = path.Dir(dir) {
		if !isInClone && in.Commit(dir) != "" {
			if dir == in.Dir() {
				return false
			}
			isInClone = true
		}
		if _, err := fs.Stat(in.FS, path.Join(path.Dir(dir), gitmodules.FileName)); err == nil && isInClone {
			return true
		}
	}
	return false
}
