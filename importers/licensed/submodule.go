package licensed

import (
	"context"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// absentSubmodules returns the folders of the submodules that are not checked out,
// in the work tree at top and in those of its submodules that are.
func absentSubmodules(ctx context.Context, in *importers.Input, top string) []string {
	var absent []string
	for _, name := range submodulePaths(ctx, in, top) {
		dir := path.Join(top, name)
		if entries, _ := fs.ReadDir(in.FS, dir); len(entries) == 0 {
			absent = append(absent, dir)
		} else if !isLink(in.FS, dir) && dir != top && exists(in.FS, path.Join(dir, ".git")) {
			absent = append(absent, absentSubmodules(ctx, in, dir)...)
		}
	}
	return absent
}

// submodulePaths asks git. Without it, as in a source archive, they are the folders
// that .gitmodules names.
func submodulePaths(ctx context.Context, in *importers.Input, top string) []string {
	if commits, err := repositoryAt(in, top).Submodules(ctx, "."); err == nil {
		return slices.Sorted(maps.Keys(commits))
	}
	content, _ := silenced(in).ReadText(path.Join(top, ".gitmodules"))
	var paths []string
	settings, _ := git.ParseConfig(content) // a fault is for the importer of that file to report
	for _, s := range settings {
		if s.Key == "path" && fs.ValidPath(s.Value) && isDir(in.FS, path.Join(top, s.Value)) {
			paths = append(paths, s.Value)
		}
	}
	return paths
}

// repositoryAt returns git in a folder of the input. It has no answers if that is not on disk.
func repositoryAt(in *importers.Input, dir string) git.Dir {
	if in.RootDir == "" {
		return ""
	}
	return git.Dir(filepath.Join(in.RootDir, dir))
}

func isLink(fsys fs.FS, name string) bool {
	info, err := fs.Lstat(fsys, name)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

func warnAbsent(report *graph.Report, submodule string) {
	report.Warnf(graph.Position{File: submodule}, "missing-submodule",
		"the submodule is not checked out, so its files are not read; run git submodule update --init --recursive")
}

// noteAbsentAround reports the absent submodules that hold an app or its cache.
func noteAbsentAround(ctx context.Context, in *importers.Input, a *app) {
	top, _ := workTree(in.FS, a.root)
	if !exists(in.FS, path.Join(top, ".gitmodules")) {
		return
	}
	for _, submodule := range absentSubmodules(ctx, in, top) {
		if isWithin(submodule, a.cache) || isWithin(submodule, a.source) {
			warnAbsent(in.Report, submodule)
		}
	}
}

// isWithin reports whether a path is a folder or lies below it.
func isWithin(dir, name string) bool {
	return dir == "." || name == dir || strings.HasPrefix(name, dir+"/")
}

// noteAbsentInPatterns reports the absent submodules whose files the patterns would
// take, and marks the packages that would have them.
func (m *manifest) noteAbsentInPatterns(absent []string, dependencies, exclude parse.Node) {
	for _, submodule := range absent {
		dir := relative(m.app.root, submodule)
		// No file of it is known, so the patterns are tried on one of any name.
		chooser := newChooser([]string{dir + "/file"})
		isExcluded := len(chooser.choose(exclude)) > 0
		isUsed := false
		for _, p := range m.packages {
			patterns := dependencies.Get(p.name)
			leadsInto := slices.ContainsFunc(patterns.Texts(), func(pattern string) bool {
				return isWithin(dir, path.Clean(fixedFolder(pattern)))
			})
			if leadsInto || !isExcluded && len(chooser.choose(patterns)) > 0 {
				p.lacksSubmodule = true
				isUsed = true
			}
		}
		if isUsed || !isExcluded {
			m.gaps = true
			warnAbsent(m.in.Report, submodule)
		}
	}
}

// noteAbsentInList reports the absent submodules that hold a package's missing
// files, and returns the files that are missing for another reason.
func (m *manifest) noteAbsentInList(p *vendored, missing []string) []string {
	for _, submodule := range m.absentSubmodules() {
		others := slices.DeleteFunc(slices.Clone(missing), func(name string) bool { return isWithin(submodule, name) })
		if len(others) < len(missing) {
			p.lacksSubmodule = true
			m.gaps = true
			warnAbsent(m.in.Report, submodule)
		}
		missing = others
	}
	return missing
}
