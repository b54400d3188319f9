package ortresult

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// checkout is a place less its path, which is how ORT matches repositories.
func checkout(v ort.VCS) graph.VCS {
	v.Path = ""
	return v.Graph()
}

func checkoutOf(p *Project) graph.VCS {
	if p.VCSProcessed != nil {
		return checkout(*p.VCSProcessed)
	}
	return checkout(p.VCS)
}

// nestedPaths returns the folder of each nested repository.
func (c *Checkouts) nestedPaths() map[graph.VCS]string {
	paths := make(map[graph.VCS]string, len(c.Nested))
	for path, vcs := range c.Nested {
		if earlier, taken := paths[checkout(vcs)]; !taken || path < earlier {
			paths[checkout(vcs)] = path
		}
	}
	return paths
}

// Hold reports whether ORT is sure to find every project in the repositories.
// It throws on one that it does not find.
func (c *Checkouts) Hold(projects []Project) bool {
	nested := c.nestedPaths()
	return !slices.ContainsFunc(projects, func(p Project) bool {
		own := checkoutOf(&p)
		if _, found := nested[own]; found || own == (graph.VCS{}) && strings.HasPrefix(strings.ToUpper(p.ID), "SPDX") {
			return false
		}
		if c.VCSProcessed == nil {
			return own != checkout(c.VCS)
		}
		return checkout(ort.VCS(own).Completed()) != checkout(*c.VCSProcessed) || !c.VCSProcessed.Normal()
	})
}

// CheckoutsOf returns the repository of the first project. ORT normalises its
// URL once, and a project's vcs_processed once more, so the two agree if the
// project's is left as written.
func CheckoutsOf(projects []Project) Checkouts {
	var vcs ort.VCS
	if len(projects) > 0 && projects[0].VCSProcessed != nil {
		vcs = *projects[0].VCSProcessed
	}
	if !vcs.Normal() {
		return Checkouts{VCS: vcs}
	}
	return Checkouts{VCS: vcs, VCSProcessed: &vcs}
}
