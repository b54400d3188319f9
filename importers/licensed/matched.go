package licensed

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// This file chooses among the folders that the patterns of a source_path match.
// A pattern such as "**/*" matches every folder, and licensed passes over those
// in which no source finds anything.

// goSources is the pattern of the files that make a folder a Go package.
const goSources = "*.go"

// sourceFiles holds the patterns of the files that a source looks for in a folder.
var sourceFiles = map[string][]string{
	"bower":         {"bower.json", ".bowerrc"},
	"bundler":       {"Gemfile", "gems.rb"},
	"cabal":         {"*.cabal"},
	"cargo":         {"Cargo.toml"},
	"cocoapods":     {"Podfile"},
	"composer":      {"composer.json"},
	"dep":           {"Gopkg.lock"},
	"git_submodule": {".gitmodules"},
	"go":            {"go.mod", goSources},
	"gradle":        {"build.gradle", "build.gradle.kts"},
	"mix":           {"mix.lock"},
	"npm":           {"package.json"},
	"nuget":         {"*.csproj", "*.fsproj", "*.vbproj"},
	"pip":           {"requirements*.txt", "pyproject.toml", "setup.py"},
	"pipenv":        {"Pipfile.lock"},
	"pnpm":          {"package.json"},
	"swift":         {"Package.swift"},
	"yarn":          {"package.json"},
}

// chooseMatched returns those of the matched folders that are apps.
func chooseMatched(in *importers.Input, apps []*app) []*app {
	sharers := map[string]int{}
	for _, a := range apps {
		sharers[a.cache]++
	}
	apps = slices.DeleteFunc(apps, func(a *app) bool { return a.isInToolFolder() })
	slices.SortStableFunc(apps, func(a, b *app) int { return depth(a.source) - depth(b.source) })

	var chosen []*app
	bySource := map[string]*app{}
	for _, a := range apps {
		isShared := sharers[a.cache] > 1
		found := a.sourcePatterns(in.FS)
		hasOwnRecords := !isShared && exists(in.FS, a.cache)
		if len(found) == 0 && !hasOwnRecords && !a.setting("manifest").Exists() {
			continue
		}
		// With no project file and no cache of its own, a Go package is part of the app above it.
		isPackage := isShared && slices.Equal(found, []string{goSources})
		if parent := appAbove(a.source, bySource); isPackage && parent != nil {
			parent.subfolders = append(parent.subfolders, a.source)
			continue
		}
		bySource[a.source] = a
		chosen = append(chosen, a)
	}
	if len(chosen) == 0 {
		return apps
	}
	return chosen
}

// isInToolFolder reports whether an app's folder belongs to git, npm or licensed itself.
func (a *app) isInToolFolder() bool {
	folder := relative(a.root, a.source)
	parts := strings.Split(folder, "/")
	isInCache := a.cacheTop != a.root && strings.HasPrefix(a.source+"/", a.cacheTop+"/")
	isInstalled := slices.Contains(parts, "node_modules") || slices.Contains(parts, licensed.DefaultCache)
	return rootfs.InVCS(folder) || isInCache || isInstalled
}

// sourcePatterns returns the patterns of the app's sources that match a file in its folder.
func (a *app) sourcePatterns(fsys fs.FS) []string {
	entries, _ := fs.ReadDir(fsys, a.source) // an unreadable folder has nothing for licensed either
	var found []string
	for sourceType, patterns := range sourceFiles {
		for _, pattern := range patterns {
			matches := func(entry fs.DirEntry) bool { return matchesAny([]string{pattern}, entry.Name()) }
			if a.uses(sourceType) && slices.ContainsFunc(entries, matches) {
				found = append(found, pattern)
			}
		}
	}
	return found
}

// hasFileFor reports whether the app's folder has a file that a source looks for.
func (a *app) hasFileFor(fsys fs.FS, sourceType string) bool {
	return slices.ContainsFunc(a.sourcePatterns(fsys), func(pattern string) bool {
		return slices.Contains(sourceFiles[sourceType], pattern)
	})
}

// isIdle reports whether a source is known to find nothing in the app's folder. One
// with the files of no source, such as a copy of the cache alone, shows nothing.
func (a *app) isIdle(fsys fs.FS, sourceType string) bool {
	needsFile := sourceFiles[sourceType] != nil && sourceType != "pip" // pip is asked what is installed
	return needsFile && len(a.sourcePatterns(fsys)) > 0 && !a.hasFileFor(fsys, sourceType)
}

func appAbove(dir string, bySource map[string]*app) *app {
	for dir != "." {
		dir = path.Dir(dir)
		if a := bySource[dir]; a != nil {
			return a
		}
	}
	return nil
}

func depth(dir string) int {
	if dir == "." {
		return 0
	}
	return 1 + strings.Count(dir, "/")
}
