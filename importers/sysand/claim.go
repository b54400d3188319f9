package sysand

import (
	"cmp"
	"io/fs"
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Claims implements [ownership.Claimer]. A manifest or a workspace takes in the lock
// beside it, and follows the projects that it names by path.
func (importer) Claims(in *importers.Input) []ownership.Claim {
	kind := kindOf(in)
	if kind == archiveKind || kind == lockKind {
		return nil
	}
	var claims []ownership.Claim
	if name := path.Base(in.Path); name == sysand.InfoFile || name == sysand.WorkspaceFile {
		claims = append(claims, ownership.Claim{Path: path.Join(in.Dir(), lockFile)})
	}
	follow := func(place string, isMember bool) {
		dir, inside := in.Resolve(in.Dir(), place, graph.Position{})
		if !inside || place == "" {
			return
		}
		// As a dependency, a project resolves in its user's scope before its own,
		// so one with a scope of its own must also be imported by itself.
		if isMember || !hasOwnScope(in.FS, dir) {
			claims = append(claims, ownership.Claim{Path: path.Join(dir, sysand.InfoFile), Followed: true})
		}
	}
	root, _ := parse.File(in.Path, in.Content, in.Report, parse.Options{})
	for member := range root.Get("projects").Items() {
		follow(member.Get("path").Text(), true)
	}
	for _, u := range readUsages(root.Get("usage")) {
		place, _ := fileIRIPath(u.Resource)
		follow(cmp.Or(u.Dir, place), false)
	}
	return claims
}

// hasOwnScope reports whether a folder has its own lock, overrides or environment.
func hasOwnScope(fsys fs.FS, dir string) bool {
	return slices.ContainsFunc([]string{lockFile, oldLockFile, configFile, envDir, oldEnvDir}, func(name string) bool {
		_, err := fs.Stat(fsys, path.Join(dir, name))
		return err == nil
	})
}
