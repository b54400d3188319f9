package merge

import (
	"path/filepath"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// hangBelowCopies deals with the projects that lie in the fetched copy of another input's
// dependency, such as a git submodule. They are roots no longer: one with no name is the
// dependency itself, and any other goes below it. It returns how many inputs have no root left.
func hangBelowCopies(inputs []Input) (rootless int) {
	owners := map[string]*graph.Component{}
	for _, in := range inputs {
		for _, c := range in.Graph.Components {
			for _, folder := range c.Folders {
				folder = filepath.Join(in.RootDir, filepath.FromSlash(folder))
				if other := owners[folder]; other != nil {
					takeCommit(other, c)
					takeCommit(c, other)
				}
				owners[folder] = c
			}
		}
	}
	if len(owners) == 0 {
		return 0
	}
	for _, in := range inputs {
		g := in.Graph
		standIns := map[*graph.Component]*graph.Component{}
		for _, project := range projects(in) {
			owner := ownerOf(owners, folderOf(in, project))
			if owner == nil || slices.Contains(g.Components, owner) {
				continue
			}
			g.Document.Roots = slices.DeleteFunc(g.Document.Roots, func(id string) bool { return id == project.ID })
			if len(g.Document.Roots) == 0 {
				rootless++
			}
			if project.Name == "" {
				becomeStandIn(project, owner)
				project.Dependencies = graph.Unknown // one list is not all that the dependency has
				rename(g, project, owner.ID)
				continue
			}
			if standIns[owner] == nil {
				above := &graph.Component{Origin: project.Origin}
				becomeStandIn(above, owner)
				above.ID = unusedID(g, above, owner.ID)
				g.Components = append(g.Components, above)
				standIns[owner] = above
			}
			standIns[owner].Edges = append(standIns[owner].Edges, graph.Edge{To: project.ID})
		}
	}
	return rootless
}

// takeCommit makes c one with the repository that another list has pinned in c's folder,
// unless c has a revision of its own.
func takeCommit(c, pinned *graph.Component) {
	if c.VCS.Revision != "" || !repository.IsCommit(pinned.VCS.Revision) || asRepository(pinned) == nil {
		return
	}
	if c.PURL != "" && !purl.IsGeneric(c.PURL) {
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: "purl", Value: c.PURL})
	}
	if c.VCS.URL != "" && repository.Key(c.VCS.URL) != repository.Key(pinned.VCS.URL) {
		c.References = append(c.References, graph.Reference{Type: "other", URL: c.VCS.URL, Comment: "repository"})
	}
	c.PURL, c.VCS, c.Manifest, c.Unresolved = pinned.PURL, pinned.VCS, "", false
}

// ownerOf returns the component of the innermost copy that holds a folder, or nil.
func ownerOf(owners map[string]*graph.Component, folder string) *graph.Component {
	for owners[folder] == nil && folder != filepath.Dir(folder) {
		folder = filepath.Dir(folder)
	}
	return owners[folder]
}

// becomeStandIn gives c what a merge needs to make it one with the owner.
func becomeStandIn(c, owner *graph.Component) {
	c.Type, c.Group, c.Name, c.Version = owner.Type, owner.Group, owner.Name, owner.Version
	c.PURL, c.VCS, c.Unresolved, c.Manifest = owner.PURL, owner.VCS, owner.Unresolved, ""
}
