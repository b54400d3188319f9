package ortresult

import (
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

// Contain reports whether ORT is sure to find every project in the repositories.
// It throws on one that it does not find.
func (c *Checkouts) Contain(projects []Project) bool {
	nested := c.nestedPaths()
	for i := range projects {
		own := checkoutOf(&projects[i])
		_, isNested := nested[own]
		isExempt := own == (graph.VCS{}) && hasSPDXType(projects[i].ID)
		if !isNested && !isExempt && !c.isTopLevel(own) {
			return false
		}
	}
	return true
}

func (c *Checkouts) isTopLevel(own graph.VCS) bool {
	if c.VCSProcessed == nil {
		return own == checkout(c.VCS)
	}
	normalized := checkout(ort.VCS(own).Completed())
	return normalized == checkout(*c.VCSProcessed) && c.VCSProcessed.IsNormalized()
}

// hasSPDXType reports whether ORT read the project of an identifier from an SPDX file.
func hasSPDXType(id string) bool { return strings.HasPrefix(strings.ToUpper(id), "SPDX") }

// CheckoutsOf returns the repository of the first project. ORT normalises its
// URL once, and a project's vcs_processed once more, so the two agree if the
// project's is left as written.
func CheckoutsOf(projects []Project) Checkouts {
	var vcs ort.VCS
	if len(projects) > 0 && projects[0].VCSProcessed != nil {
		vcs = *projects[0].VCSProcessed
	}
	if !vcs.IsNormalized() {
		return Checkouts{VCS: vcs}
	}
	return Checkouts{VCS: vcs, VCSProcessed: &vcs}
}
