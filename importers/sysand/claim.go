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
	name := path.Base(in.Path)
	if sysand.IsManifest(name) || name == sysand.WorkspaceFile {
		for _, lock := range []string{lockFile, oldLockFile} {
			claims = append(claims, ownership.Claim{Path: path.Join(in.Dir(), lock)})
		}
	}
	if name == sysand.InfoFile && hasModel(in, in.Dir()) {
		claims = append(claims, ownership.Claim{Path: path.Join(in.Dir(), sysand.ModelFile)})
	}
	follow := func(place string, isMember bool) {
		dir, inside := in.Resolve(in.Dir(), place, graph.Position{})
		// As a dependency, a project resolves in its user's scope before its own,
		// so one with a scope of its own must also be imported by itself.
		if !inside || place == "" || !isMember && hasOwnScope(in.FS, dir) {
			return
		}
		claims = append(claims, ownership.Claim{Path: manifestIn(in, dir), Followed: true})
	}
	members, usages := namedProjects(in, kind)
	for _, member := range members {
		follow(member, true)
	}
	for _, u := range usages {
		place, _ := fileIRIPath(u.Resource)
		follow(cmp.Or(u.Dir, place), false)
	}
	return claims
}

// namedProjects returns the paths of a workspace's members, or a project's usages.
func namedProjects(in *importers.Input, kind fileKind) (members []string, usages []sysand.Usage) {
	var info sysand.Info
	if kind == modelKind || kind == modelWorkspaceKind {
		root, _ := parse.TOML(in.Path, in.Content, in.Report, parse.Options{})
		for n := range root.Get("inline-usages").Items() {
			addUsage(&info, n, modelUsage)
		}
		return root.Get("workspace").Get("members").Texts(), info.Usages
	}
	root, _ := parse.File(in.Path, in.Content, in.Report, parse.Options{})
	for member := range root.Get("projects").Items() {
		members = append(members, member.Get("path").Text())
	}
	for n := range root.Get("usage").Items() {
		addUsage(&info, n, jsonUsage)
	}
	return members, info.Usages
}

// hasOwnScope reports whether a folder has its own lock, overrides or environment.
func hasOwnScope(fsys fs.FS, dir string) bool {
	return slices.ContainsFunc([]string{lockFile, oldLockFile, configFile, envDir, oldEnvDir}, func(name string) bool {
		_, err := fs.Stat(fsys, path.Join(dir, name))
		return err == nil
	})
}
