package licensed

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// defaultRoot returns the top of the git work tree, as licensed does, or else the
// configuration's folder. A configuration that was written for another place,
// as when a project is copied into a monorepo, is known by where its paths lead.
func defaultRoot(in *importers.Input, config parse.Node) string {
	top, inGit := workTree(in.FS, in.Dir())
	if !inGit {
		top = in.Dir()
	}
	expected := expectedPaths(config)
	fits := func(dir string) bool {
		return slices.ContainsFunc(expected, func(name string) bool { return exists(in.FS, path.Join(dir, name)) })
	}
	if config.Get("root").Exists() || fits(top) {
		return top
	}
	for dir := in.Dir(); ; dir = path.Dir(dir) {
		if fits(dir) {
			if inGit {
				config.Warnf("moved-root",
					"the paths are taken to start at %s, but licensed starts them at the top of the work tree; "+
						"set root", dir)
			}
			return dir
		}
		// Only a configuration with a name of its own is run from a folder above it.
		if dir == "." || slices.Contains(configNames[:], path.Base(in.Path)) {
			return top
		}
	}
}

// expectedPaths returns paths of which one should exist below the root.
func expectedPaths(config parse.Node) []string {
	expected := []string{licensed.DefaultCache}
	manifest := config.Get("manifest")
	for _, n := range []parse.Node{config.Get("cache_path"), manifest.Get("path")} {
		if n.Kind() == parse.String {
			expected = append(expected, n.Text())
		}
	}
	if dependencies := manifest.Get("dependencies"); dependencies.Kind() == parse.Map {
		for _, patterns := range dependencies.Fields() {
			if first := patterns.Texts(); len(first) > 0 && fixedFolder(first[0]) != "" {
				return append(expected, fixedFolder(first[0]))
			}
		}
	}
	return expected
}

// fixedFolder returns the folders that a pattern starts with, before any wildcard.
func fixedFolder(pattern string) string {
	wildcard := strings.IndexAny(pattern+"*", "*?[{")
	return pattern[:strings.LastIndex(pattern[:wildcard], "/")+1]
}

// workTree returns the nearest folder from dir upwards that has a .git, or ".".
func workTree(fsys fs.FS, dir string) (string, bool) {
	for ; !exists(fsys, path.Join(dir, ".git")); dir = path.Dir(dir) {
		if dir == "." {
			return dir, false
		}
	}
	return dir, true
}
