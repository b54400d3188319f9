// Package ortproject is the file in which users of the OSS Review Toolkit list a
// project's dependencies, and what it means as a graph. The importer reads through
// it, and the exporter asks it what a reader would get back.
package ortproject

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// The project of an ortproject file has no labels, so the carried facts about its
// edges are labels of the dependencies that they lead to.
const (
	// IndirectLabel marks a dependency that the project has no edge to.
	IndirectLabel = loss.Prefix + "indirect"
	// OfProject qualifies the carried edges from the project to a dependency.
	OfProject = "project:"
)

// MaxYAML is the most characters that ORT's parser takes in an ortproject file
// that is YAML. There is no such bound for JSON.
const MaxYAML = 3 << 20

// MergeKey is the one name that a label cannot have. ORT's YAML parser takes it for
// a merge of mappings, even in quotes.
const MergeKey = "<<"

// File is an ortproject file, with its keys in the order of ORT's guide.
type File struct {
	ProjectName      string       `json:"projectName,omitzero"`
	Description      string       `json:"description,omitzero"`
	HomepageURL      string       `json:"homepageUrl,omitzero"`
	DeclaredLicenses []string     `json:"declaredLicenses,omitempty"`
	Authors          []string     `json:"authors,omitempty"`
	Dependencies     []Dependency `json:"dependencies"`
}

// Dependency is an entry of an ortproject file.
type Dependency struct {
	PURL             string          `json:"purl,omitzero"`
	ID               string          `json:"id,omitzero"`
	Description      string          `json:"description,omitzero"`
	VCS              FileVCS         `json:"vcs,omitzero"`
	SourceArtifact   *SourceArtifact `json:"sourceArtifact,omitzero"`
	DeclaredLicenses []string        `json:"declaredLicenses,omitempty"`
	HomepageURL      string          `json:"homepageUrl,omitzero"`
	Labels           ort.Labels      `json:"labels,omitempty"`
	Authors          []string        `json:"authors,omitempty"`
	Scopes           []string        `json:"scopes,omitempty"`
	Linkage          ort.Linkage     `json:"linkage,omitzero"`
	IsModified       bool            `json:"isModified,omitzero"`
	IsMetadataOnly   bool            `json:"isMetadataOnly,omitzero"`
}

// FileVCS is a VCS as people write it, with no empty path.
type FileVCS struct {
	Type     string `json:"type"`
	URL      string `json:"url"`
	Revision string `json:"revision"`
	Path     string `json:"path,omitzero"`
}

// SourceArtifact always has the key "hash": ORT takes null, but not its absence.
type SourceArtifact struct {
	URL  string    `json:"url"`
	Hash *ort.Hash `json:"hash"`
}

// FileOf returns a file that describes a project and has no dependencies yet.
func FileOf(c *graph.Component) File {
	p := ort.PackageOf(ort.ID{}, c)
	id := ort.ID{Name: cmp.Or(ort.CleanPart(c.Name), ort.PackageID(c).Name)}
	return File{
		ProjectName:      id.WithoutEmptySegments().Name,
		Description:      strings.TrimSpace(p.Description),
		HomepageURL:      p.HomepageURL,
		DeclaredLicenses: ort.DeclaredOrConcluded(c),
		Authors:          p.Authors,
	}
}

// Project returns the file's project, without its edges.
func (f *File) Project() *graph.Component {
	name := strings.TrimSpace(f.ProjectName)
	p := ort.Package{
		ID:          ort.ID{Type: ort.ProjectFile, Name: name}.Clean().String(),
		PURL:        new(string),
		Description: strings.TrimSpace(f.Description),
		HomepageURL: f.HomepageURL,
		Declared:    ort.Declared{Licenses: f.DeclaredLicenses},
		Authors:     f.Authors,
	}
	c := p.Component()
	c.Type = "application"
	c.Name = name
	c.Dependencies = graph.Complete
	return c
}

// DependencyOf returns the entry for a component, without its names and scopes.
func DependencyOf(c *graph.Component) Dependency {
	p := ort.PackageOf(ort.ID{}, c)
	delete(p.Labels, MergeKey)
	d := Dependency{
		Description:      strings.TrimSpace(p.Description),
		DeclaredLicenses: ort.DeclaredOrConcluded(c),
		HomepageURL:      p.HomepageURL,
		Labels:           p.Labels,
		Authors:          p.Authors,
		IsModified:       p.IsModified,
		IsMetadataOnly:   p.IsMetadataOnly,
	}
	if p.VCS.URL != "" {
		d.VCS = FileVCS(p.VCS)
	}
	if source := p.SourceArtifact; source.URL != "" {
		d.SourceArtifact = &SourceArtifact{URL: source.URL}
		if source.Hash.Verifiable() {
			d.SourceArtifact.Hash = &source.Hash
		}
	}
	return d
}

// Component returns what the entry says, with carried facts still as labels. Its
// purl, if it has one, must be valid.
func (d *Dependency) Component() *graph.Component {
	p := ort.Package{
		ID:             d.ID,
		Description:    strings.TrimSpace(d.Description),
		VCS:            ort.VCS(d.VCS),
		Declared:       ort.Declared{Licenses: d.DeclaredLicenses},
		HomepageURL:    d.HomepageURL,
		Labels:         d.Labels,
		Authors:        d.Authors,
		IsModified:     d.IsModified,
		IsMetadataOnly: d.IsMetadataOnly,
	}
	if d.PURL != "" {
		p.PURL = &d.PURL
	}
	if source := d.SourceArtifact; source != nil {
		p.SourceArtifact.URL = source.URL
		if source.Hash != nil {
			p.SourceArtifact.Hash = *source.Hash
		}
	}
	c := p.Component()
	if d.ID == "" {
		id := ort.FromPURLKeepingCase(d.PURL)
		c.ID, c.Group, c.Name, c.Version = d.PURL, id.Namespace, id.Name, id.Version
	} else if c.Version == "" {
		c.Version = d.Version()
	}
	ort.Unpin(c)
	c.Unresolved = c.Version == ""
	return c
}

// Version returns the version of the entry's id, or else of its purl, as written.
func (d *Dependency) Version() string {
	id, _ := ort.ParseID(d.ID)
	if id.Version == "" {
		id, _ = ort.FromPURL(d.PURL)
	}
	return id.Version
}

// IsIndirect reports whether the project reaches the entry only through others.
func (d *Dependency) IsIndirect() bool { return d.Labels[IndirectLabel] == "true" }

// Edges returns the edges from the project to the entry, which has the given ID.
func (d *Dependency) Edges(to string) []graph.Edge {
	if d.IsIndirect() {
		return nil
	}
	scopes, constraint := ort.Set(d.Scopes), ort.Range(d.Version())
	if scopes == nil {
		scopes = []string{ort.UnnamedScope}
	}
	edges := make([]graph.Edge, len(scopes))
	for i, scope := range scopes {
		edges[i] = ort.ScopedEdge(to, scope, d.Linkage)
		edges[i].Constraint = constraint
	}
	return edges
}

// AsURI returns a purl as ORT's parser takes it: with no empty segment in its path,
// and with escapes for the characters that no URI may hold.
func AsURI(text string) string {
	path := purl.Package(text)
	rest := text[len(path):]
	for strings.Contains(path, "//") {
		path = strings.ReplaceAll(path, "//", "/")
	}
	if strings.HasPrefix(text, "pkg:/") { // ORT takes slashes before the type
		path = purl.Package(text)
	}
	var out strings.Builder
	inSubpath := false
	for _, c := range []byte(path + rest) {
		if strings.IndexByte("\"<>\\^`{|}[]", c) >= 0 || c == '#' && inSubpath {
			fmt.Fprintf(&out, "%%%02X", c)
		} else {
			out.WriteByte(c)
		}
		inSubpath = inSubpath || c == '#'
	}
	return out.String()
}
