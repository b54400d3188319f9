package qompoter

import (
	"errors"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// gitRepo is a git repository, and the folder in which it was found.
type gitRepo struct {
	*git.Store
	folder folder
}

// clone returns the repository of a work tree, which may be a submodule, or nil.
func (f folder) clone() *gitRepo {
	if f.FS == nil {
		return nil
	}
	return f.gitRepo(git.Open(f.root, f.path))
}

// cloneOrBare is clone for a folder that may also be a bare repository.
func (f folder) cloneOrBare() *gitRepo {
	if f.FS == nil {
		return nil
	}
	return f.gitRepo(git.OpenBare(f.root, f.path))
}

func (f folder) gitRepo(store *git.Store, err error) *gitRepo {
	if errors.Is(err, rootfs.ErrOutside) {
		f.report.Warnf(graph.Position{File: f.shown + "/.git"}, "outside-root", "%v", rootfs.Cause(err))
	}
	if !f.found(".git", err) {
		return nil
	}
	return &gitRepo{Store: store, folder: f}
}

// versions returns the tags that Qompoter can ask for.
func (g *gitRepo) versions() []string {
	tags, err := g.Tags()
	g.folder.found(".", err)
	return slices.DeleteFunc(tags, func(tag string) bool { return !qompoter.Version(tag).Valid() })
}

// isAtOtherVersion reports whether the clone is known not to be at a version.
func (g *gitRepo) isAtOtherVersion(version qompoter.Version) bool {
	switch version.Form() {
	case qompoter.Commit:
		return !strings.HasPrefix(g.Head(), strings.ToLower(version.Ref()))
	case qompoter.Branch:
		branch := g.Branch()
		return branch != "" && version.Ref() != "" && branch != version.Ref()
	case qompoter.Literal:
		commit := g.Tagged(version.Ref())
		return commit != "" && commit != g.Head()
	}
	return false
}

// remoteOrigin returns the address that Qompoter fetches from, unless it is a path
// on this machine.
func (g *gitRepo) remoteOrigin() string {
	origin := g.Origin()
	if !qompoter.IsRemote(origin) {
		return ""
	}
	return qompoter.Redact(origin)
}
