package ort

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Package is ORT's description of a package, with the keys of an analyzer
// result. Projects and the entries of an ortproject file are parts of it.
type Package struct {
	ID string `json:"id"`
	// PURL is derived from the ID if it is nil; if it is empty, there is none.
	PURL    *string  `json:"purl,omitzero"`
	CPE     string   `json:"cpe,omitzero"`
	Authors []string `json:"authors,omitempty"`
	Declared
	ConcludedLicense  string   `json:"concluded_license,omitzero"`
	Description       string   `json:"description"`
	HomepageURL       string   `json:"homepage_url"`
	BinaryArtifact    Artifact `json:"binary_artifact"`
	SourceArtifact    Artifact `json:"source_artifact"`
	VCS               VCS      `json:"vcs"`
	VCSProcessed      *VCS     `json:"vcs_processed,omitzero"`
	IsMetadataOnly    bool     `json:"is_metadata_only,omitzero"`
	IsModified        bool     `json:"is_modified,omitzero"`
	SourceCodeOrigins []string `json:"source_code_origins,omitzero"`
	Labels            Labels   `json:"labels,omitempty"`

	Origin graph.Position `json:"-"`
}

// PackageOf returns all that a package can say of a component. ORT takes every
// value in it.
func PackageOf(id ID, c *graph.Component) Package {
	p := Package{
		ID:               id.String(),
		PURL:             new(string),
		Authors:          authorsOf(c),
		Declared:         declaredOf(c),
		ConcludedLicense: concludedOf(c),
		Description:      cmp.Or(c.Description, c.Summary),
		HomepageURL:      c.Homepage(),
		BinaryArtifact:   artifactOf(c, false),
		SourceArtifact:   artifactOf(c, true),
		VCS:              vcsOf(c.VCS),
		IsMetadataOnly:   c.MetadataOnly,
		IsModified:       c.Modified,
		Labels:           LabelsOf(c.Labels),
	}
	if purl.Valid(c.PURL) {
		*p.PURL = c.PURL
	}
	if len(c.CPEs) > 0 {
		p.CPE = c.CPEs[0]
	}
	p.BinaryArtifact.Hash = cmp.Or(p.BinaryArtifact.Hash, bestHash(c.Hashes))
	return p
}

// Location returns the place in a repository that ORT downloads from, or else
// the one that the package names.
func (p *Package) Location() VCS {
	if p.VCSProcessed != nil && *p.VCSProcessed != (VCS{}) {
		return *p.VCSProcessed
	}
	return p.VCS
}

// Component returns what the package says, with carried facts still as labels.
func (p *Package) Component() *graph.Component {
	id, _ := ParseID(p.ID)
	names := id.Joined()
	c := &graph.Component{
		ID:                id.String(),
		Type:              "library",
		Group:             names.Namespace,
		Name:              names.Name,
		Version:           id.Version,
		CPEs:              Set([]string{p.CPE}),
		Authors:           parties(p.Authors),
		Description:       p.Description,
		VCS:               p.Location().Graph(),
		Hashes:            p.BinaryArtifact.Hash.Graph(),
		DeclaredLicenses:  p.Graph(),
		ConcludedLicenses: licenses([]string{p.ConcludedLicense}, nil),
		Modified:          p.IsModified,
		MetadataOnly:      p.IsMetadataOnly,
		Labels:            p.Labels.Graph(),
		Origin:            p.Origin,
	}
	if p.PURL == nil {
		c.PURL = id.PURL()
	} else {
		c.PURL = strings.TrimSpace(*p.PURL)
	}
	if url := strings.TrimSpace(p.HomepageURL); url != "" {
		c.References = []graph.Reference{{Type: graph.Website, URL: url}}
	}
	if url := strings.TrimSpace(p.BinaryArtifact.URL); url != "" {
		c.Artifacts = append(c.Artifacts, graph.Artifact{URL: url})
	}
	source := graph.Artifact{
		Source: true,
		URL:    strings.TrimSpace(p.SourceArtifact.URL),
		Hashes: p.SourceArtifact.Hash.Graph(),
	}
	if source.URL != "" || source.Hashes != nil {
		c.Artifacts = append(c.Artifacts, source)
	}
	return c
}

// IsLooseFile reports whether a component is one of the files that an SBOM
// lists beside its packages. ORT finds those itself, and would try to download
// each if it were a package.
func IsLooseFile(c *graph.Component) bool {
	return c.Type == "file" && c.PURL == "" && c.Version == "" && c.Manifest == ""
}

// WithoutEdgesTo returns the component less its edges to components that are
// left out of the file, and reports those edges: no label can carry them.
func WithoutEdgesTo(omitted map[string]bool, c *graph.Component, report *graph.Report) *graph.Component {
	isDangling := func(e graph.Edge) bool { return omitted[e.To] }
	first := slices.IndexFunc(c.Edges, isDangling)
	if first < 0 {
		return c
	}
	report.Lose(c.ID, "edges", "the edges to components that are left out, such as "+c.Edges[first].To+", go with them")
	rest := *c
	rest.Edges = slices.DeleteFunc(slices.Clone(c.Edges), isDangling)
	return &rest
}

// parties splits an author into name and address only where joining them again
// gives the same line: Python packages list several people in one.
func parties(authors []string) []graph.Party {
	var found []graph.Party
	for _, line := range Set(authors) {
		p := contact.Parse(line)
		if strings.Contains(p.Name, "<") || contact.Format(p) != line {
			p = graph.Party{Name: line}
		}
		found = append(found, p)
	}
	return found
}

func authorsOf(c *graph.Component) []string {
	var lines []string
	for _, p := range c.Authors {
		lines = append(lines, contact.Format(p))
	}
	return Set(lines)
}

// Set returns the texts trimmed, in order, without repeats or empty ones.
func Set(texts []string) []string {
	var trimmed []string
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if text != "" {
			trimmed = append(trimmed, text)
		}
	}
	return distinct.Items(trimmed)
}
