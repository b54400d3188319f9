package licensed

import (
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/project"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// describe adds what the package manager's files say of a package.
func describe(c *graph.Component, m project.Match, sourceType string) {
	c.DeclaredLicenses = slices.Clone(m.Licenses)
	c.Hashes = slices.Clone(m.Hashes)
	c.VCS = m.VCS
	if m.DevOnly {
		c.Usage = graph.UsageExcluded
	}
	if m.URL != "" {
		c.Artifacts = []graph.Artifact{{URL: m.URL}}
	}
	for _, alias := range m.Aliases {
		licensed.AddLabel(c, licensed.LabelAlias, alias)
	}
	licensed.AddLabel(c, licensed.LabelGoSum, m.GoSum)
	if m.Dir != "" {
		c.Unresolved = false // its code is at hand, whatever its version
		licensed.AddLabel(c, licensed.LabelFolder, path.Join(m.Dir, m.Subpath))
	}
	if old := m.Replaces; old.Name != "" {
		required := licensed.Record{Name: old.Name, Version: old.Version, Type: sourceType}
		c.Pedigree = graph.Pedigree{
			Ancestors: []graph.Ancestor{{Type: c.Type, Name: old.Name, Version: old.Version, PURL: required.PURL()}},
			Notes:     "go.mod replaces the required module with this one.",
		}
	}
	switch {
	case project.IsNode(sourceType):
		qualifyPURL(c, m.Package, sourceType, "npm")
	case sourceType == "bundler":
		qualifyPURL(c, m.Package, sourceType, "gem")
	}
}

// qualifyPURL keeps a package that is from no registry apart from the one that
// a registry may have under its name.
func qualifyPURL(c *graph.Component, pkg *project.Package, sourceType, purlType string) {
	switch {
	case pkg.Local:
		c.PURL = purl.New("generic", c.Group, c.Name, c.Version)
		if graph.LabelValue(c.Labels, licensed.LabelType) == "" {
			licensed.AddLabel(c, licensed.LabelType, sourceType)
		}
	case pkg.VCS.URL != "":
		location := strings.TrimSuffix("git+"+weburl.Redact(pkg.VCS.URL)+"@"+pkg.VCS.Revision, "@")
		c.PURL = purl.New(purlType, c.Group, c.Name, c.Version, "vcs_url", location)
	case pkg.Unregistered:
		c.PURL = purl.New(purlType, c.Group, c.Name, c.Version, "download_url", weburl.Redact(pkg.URL))
	}
}
