package filter

import (
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Own returns the IDs of the product and of its own projects. Any other component is
// a third party's.
//
// A root is the product only if it is the only one: some generators call every package a
// root. Where manifests were read, the projects that an SBOM brings may be a supplier's.
// So may those in the fetched copy of a dependency.
func Own(g *graph.Graph) map[string]bool {
	own := map[string]bool{}
	if roots := g.Document.Roots; len(roots) == 1 {
		own[roots[0]] = true
	}
	hasManifests := slices.ContainsFunc(g.Components, isReadFromItsManifest)
	isCopy := map[string]bool{}
	for _, c := range g.Components {
		for _, folder := range c.Folders {
			isCopy[folder] = true
		}
	}
	for _, c := range g.Components {
		isProject := isReadFromItsManifest(c) || c.Manifest != "" && !hasManifests
		if isProject && !liesIn(isCopy, c.Manifest) {
			own[c.ID] = true
		}
	}
	return own
}

func liesIn(folders map[string]bool, file string) bool {
	for ; file != path.Dir(file); file = path.Dir(file) {
		if folders[file] {
			return true
		}
	}
	return false
}

// isReadFromItsManifest compares names alone, since the two paths start at different folders.
func isReadFromItsManifest(c *graph.Component) bool {
	return c.Manifest != "" && path.Base(c.Manifest) == path.Base(c.Origin.File)
}
