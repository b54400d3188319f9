package licensed

import (
	"io/fs"
	"maps"
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/project"
)

// companionFiles holds the files that list a source's packages, besides its sourceFiles.
var companionFiles = map[string][]string{
	"cargo":     {"Cargo.lock"},
	"cocoapods": {"Podfile.lock"},
	"composer":  {"composer.lock"},
	"gradle":    {"gradle.lockfile"},
	"mix":       {"mix.exs"},
	"nuget":     {"packages.lock.json"},
	"pip":       {"poetry.lock", "uv.lock"},
	"pipenv":    {"Pipfile"},
	"swift":     {"Package.resolved"},
}

// coveredFiles returns the package managers' files whose packages an app accounts
// for, so that a search does not name them as unread.
func (a *app) coveredFiles(in *importers.Input) []string {
	var covered []string
	entries, _ := fs.ReadDir(in.FS, a.source) // an unreadable folder has nothing to cover
	for _, sourceType := range slices.Sorted(maps.Keys(sourceFiles)) {
		if !a.uses(sourceType) || a.sourceGuessed {
			continue
		}
		isCached := a.cache != "" && isDir(in.FS, path.Join(a.cache, sourceType))
		if file := a.projectFile(in, sourceType); file != "" {
			if isCached || slices.Contains(a.uncachedSources(in, nil), sourceType) {
				covered = append(covered, project.Files(in.FS, sourceType, a.root, file)...)
			}
			continue
		}
		// Submodules have an importer of their own, which knows more of them.
		if !isCached || sourceType == "git_submodule" {
			continue
		}
		for _, entry := range entries {
			if matchesAny(slices.Concat(sourceFiles[sourceType], companionFiles[sourceType]), entry.Name()) {
				covered = append(covered, path.Join(a.source, entry.Name()))
			}
		}
	}
	return covered
}

func matchesAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matches, _ := path.Match(pattern, name) // the patterns are valid
		return matches
	})
}
