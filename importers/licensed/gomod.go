package licensed

import (
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
)

// goModules holds each module that an app's go.mod or go.sum lists, with its version.
type goModules map[[2]string]bool

// readGoModules looks in the app's folder and then above it, as the go command does.
func readGoModules(in *importers.Input, a *app) goModules {
	dir := a.source
	for dir != a.root && dir != "." && !exists(in.FS, path.Join(dir, "go.mod")) {
		dir = path.Dir(dir)
	}
	modules := goModules{}
	for _, name := range []string{"go.mod", "go.sum"} {
		content, _ := silenced(in).ReadText(path.Join(dir, name)) // the records do without
		for line := range strings.Lines(content) {
			if words := strings.Fields(strings.TrimPrefix(line, "require ")); len(words) > 1 {
				modules[[2]string{words[0], words[1]}] = true
			}
		}
	}
	return modules
}

// holding returns the innermost module of that version with a package, or "".
func (m goModules) holding(importPath, version string) string {
	for !m[[2]string{importPath, version}] {
		i := strings.LastIndexByte(importPath, '/')
		if i < 0 {
			return ""
		}
		importPath = importPath[:i]
	}
	return importPath
}
