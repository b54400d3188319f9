package importers

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// Repository returns the component of a repository at a revision, with its ID, type,
// name, version, purl and VCS. The purl is the same however the URL is spelt, so all
// formats that name one commit give one component; a caller may change the name, and
// the version to that of a release.
//
// Only a whole commit, or a number in Subversion, is a version. With any other revision
// the component is Unresolved. An empty type means git, and a URL that is a local path
// gives only the name.
func Repository(vcs graph.VCS) *graph.Component { return repository.Component(vcs) }

// Commit returns the commit that is checked out in a folder of FS, or "" if the folder
// is not the top of a git clone. It does not run git.
func (in *Input) Commit(dir string) string {
	store, err := git.Open(in.FS, dir)
	if err != nil {
		return ""
	}
	return store.Head()
}
