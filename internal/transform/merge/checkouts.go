package merge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// otherNameLabel keeps a name that an input gave a repository, where another's name won.
const otherNameLabel = "also-known-as"

// uniteCheckouts deals with two members that are one repository at one revision. Each
// list may call it something else, and a release says more than the commit does.
func uniteCheckouts(first, c *graph.Component) {
	plain := cmp.Or(asRepository(first), asRepository(c))
	if plain == nil || first.Name == "" {
		return
	}
	if strings.EqualFold(first.VCS.Revision, c.VCS.Revision) {
		c.VCS.Revision = first.VCS.Revision
	}

	isCommit := func(version string) bool { return version != "" && strings.EqualFold(version, plain.Version) }
	switch {
	case first.Version == "":
	case isCommit(c.Version), strings.TrimPrefix(first.Version, "v") == strings.TrimPrefix(c.Version, "v"):
		c.Version = ""
	case isCommit(first.Version) && c.Version != "":
		first.Version = ""
	}

	// The URL still tells a name that was taken from it.
	isFromURL := strings.EqualFold(c.Name, plain.Name) && (c.Group == "" || strings.EqualFold(c.Group, plain.Group))
	if !isFromURL && !strings.EqualFold(identity.Name(first), identity.Name(c)) {
		c.Labels = append(slices.Clip(c.Labels), graph.Label{Name: otherNameLabel, Value: identity.Name(c)})
	}
	c.Group, c.Name = first.Group, first.Name
}

// asRepository returns the component that the member's VCS alone gives, if the member
// has that one's purl. Otherwise it returns nil.
func asRepository(c *graph.Component) *graph.Component {
	if c.VCS.URL == "" || c.Manifest != "" {
		return nil
	}
	plain := repository.Component(weburl.Repository(c.VCS))
	if plain.PURL != c.PURL && purl.Key(plain.PURL) != purl.Key(c.PURL) {
		return nil
	}
	return plain
}

// WarnOfOtherCommits reports where the lists of one project, in different formats, pin one
// repository to different commits. One of them is usually kept by hand, and has fallen behind.
// It follows NameProjects.
func WarnOfOtherCommits(inputs []Input, report *graph.Report) {
	type subject struct{ project, repository string }
	type pin struct {
		format string
		*graph.Component
	}
	pins := map[subject][]pin{}
	var order []subject
	for _, in := range inputs {
		if !in.Supplementary {
			continue
		}
		byID := in.Graph.ByID()
		for _, project := range projects(in) {
			for _, e := range project.Edges {
				c := byID[e.To]
				if !repository.IsCommit(c.VCS.Revision) || c.VCS.URL == "" {
					continue
				}
				s := subject{folderOf(in, project), repository.Key(c.VCS.URL)}
				if pins[s] == nil {
					order = append(order, s)
				}
				pins[s] = append(pins[s], pin{in.Format, c})
			}
		}
	}
	for _, s := range order {
		first := pins[s][0]
		ofFirstFormat, agrees := map[string]bool{}, map[string]bool{first.format: true}
		for _, p := range pins[s] {
			ofFirstFormat[p.VCS.Revision] = ofFirstFormat[p.VCS.Revision] || p.format == first.format
		}
		for _, p := range pins[s] {
			agrees[p.format] = agrees[p.format] || ofFirstFormat[p.VCS.Revision]
		}
		for _, p := range pins[s] {
			if !agrees[p.format] {
				report.Warnf(p.Origin, "other-commit", "%s is at %s here and at %s in %s, and both are listed; "+
					"correct the one that has fallen behind",
					s.repository, p.VCS.Revision, first.VCS.Revision, first.Origin)
			}
		}
	}
}
