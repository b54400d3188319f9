package sysand

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// addUsages writes a usage for each direct dependency that ships.
func (w *writer) addUsages(m *member) {
	owners := map[string]*graph.Component{} // by IRI
	written := map[sysand.Usage]bool{}
	edges := m.component.Edges
	if len(w.members) == 1 {
		edges = normalize.DirectEdges(w.graph, m.component)
	}
	for _, e := range edges {
		target := w.byID[e.To]
		u, refusal := usage(e, target, isNative(m.component))
		iri := sysand.Canonical(u.IRI())
		if owner := owners[iri]; refusal == "" && owner != nil && owner != target {
			refusal = "Sysand holds one project for an IRI, and " + owner.String() + " has " + iri
		}
		if target == m.component && !isNative(target) {
			continue // a usage would name another copy of the project
		}
		if refusal != "" {
			w.refusals[e.To] = refusal
		} else if !written[u] {
			owners[iri] = target
			written[u] = true
			m.Usages = append(m.Usages, u)
			m.targets = append(m.targets, target)
		}
	}
}

// usage returns the usage for an edge, or why there is none. An edge of a native
// project says all that its manifest did, so no locked version is added to it.
func usage(e graph.Edge, target *graph.Component, native bool) (u sysand.Usage, refusal string) {
	switch {
	case e.Kind != graph.DependsOn && e.Kind != graph.Contains:
		return u, "it is related to the project, but is no dependency"
	case e.Class.Development() || target.Usage == graph.UsageExcluded:
		return u, "it is for development only, and every usage of Sysand ships"
	case graph.LabelValue(e.Labels, sysand.LabelLockOnly) != "":
		return u, "only a stale lock records it"
	}
	if u, ok := pathUsage(e, target); ok {
		return u, ""
	}
	u.Resource = resource(e, target)
	if u.Resource == "" {
		return u, "it has no IRI, .kpar address, git repository or purl that Sysand takes"
	}
	u.Constraint = constraint(e)
	library := sysand.Library(u.Resource)
	builtIn := library != nil && library.Version == target.Version // publishing refuses a constraint on it
	if version := semanticVersion(target.Version); u.Constraint == "" && version != "" && !native && !builtIn {
		version, _, _ = strings.Cut(version, "+")
		u.Constraint = "=" + version
	}
	return u, ""
}

func pathUsage(e graph.Edge, target *graph.Component) (sysand.Usage, bool) {
	u := sysand.Usage{Publisher: strings.TrimSpace(target.Publisher), Name: strings.TrimSpace(target.Name)}
	u.Dir = strings.TrimSpace(graph.LabelValue(e.Labels, sysand.LabelDir))
	if u.Dir == "" {
		u.Archive = strings.TrimSpace(graph.LabelValue(e.Labels, sysand.LabelArchive))
	}
	return u, sysand.ValidPath(u.Path()) && u.Publisher != "" && u.Name != ""
}

// resource returns the best IRI of a dependency: one that it had in Sysand, one
// that Sysand can fetch, or else its purl, which an override or an index can serve.
func resource(e graph.Edge, c *graph.Component) string {
	candidates := []string{graph.LabelValue(e.Labels, sysand.LabelResource), sysand.Resource(c)}
	for _, artifact := range c.Artifacts {
		if sysand.IsArchiveURL(artifact.URL) {
			candidates = append(candidates, artifact.URL)
		}
	}
	candidates = append(candidates, repository(c), packageIRI(c))
	for _, candidate := range candidates {
		if iri := sysand.ValidIRI(candidate); iri != "" {
			return iri
		}
	}
	return ""
}

// repository returns the git repository whose top is the component, or "". A
// package of a registry is not its repository, and keeps its purl.
func repository(c *graph.Component) string {
	p, _ := purl.Parse(c.PURL) // with none, the type is empty
	switch {
	case c.VCS.Path != "" || !slices.Contains([]string{"", "generic", "github", "gitlab", "bitbucket"}, p.Type):
		return ""
	case strings.EqualFold(c.VCS.Type, "git"):
		return sysand.GitIRI(c.VCS.URL)
	case c.VCS.Type == "":
		return sysand.GitIRI(sysand.Repository(c.VCS.URL).URL)
	}
	return ""
}

// packageIRI returns the purl, less a version that a constraint can hold.
func packageIRI(c *graph.Component) string {
	p, err := purl.Parse(c.PURL)
	if err != nil {
		return ""
	}
	if semanticVersion(c.Version) != "" {
		p.Version = ""
	}
	return p.ToString()
}

// constraint returns an edge's constraint in Sysand's grammar, or "" if that has
// none of the same meaning.
func constraint(e graph.Edge) string {
	text := strings.TrimSpace(e.Constraint)
	switch e.Syntax {
	case sysand.Syntax:
	case "qompoter":
		text = strings.TrimPrefix(text, "v")
		if semver.Valid(text) && !strings.Contains(text, "-lib") {
			text = "=" + text
		} else if !strings.HasSuffix(text, "*") || strings.Trim(text, "0123456789.*") != "" {
			return ""
		}
	case "maven":
		exact := strings.TrimSuffix(strings.TrimPrefix(text, "["), "]")
		if len(exact) != len(text)-len("[]") || !semver.Valid(exact) {
			return ""
		}
		text = "=" + exact
	default:
		return ""
	}
	if _, err := semver.ParseConstraint(text); err != nil {
		return ""
	}
	return text
}
