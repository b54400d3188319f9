package ortwire

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/purl"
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
		p.PURL = &c.PURL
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
	if url, hashes := strings.TrimSpace(p.SourceArtifact.URL), p.SourceArtifact.Hash.Graph(); url != "" || hashes != nil {
		c.Artifacts = append(c.Artifacts, graph.Artifact{Source: true, URL: url, Hashes: hashes})
	}
	return c
}

// IsLooseFile reports whether a component is one of the files that an SBOM
// lists beside its packages. ORT finds those itself, and would try to download
// each if it were a package.
func IsLooseFile(c *graph.Component) bool {
	return c.Type == "file" && c.PURL == "" && c.Version == "" && c.Manifest == ""
}

// LooseFileReason says in a loss report why such a file is left out.
const LooseFileReason = "ORT lists packages, and this is a file with no purl or version"
