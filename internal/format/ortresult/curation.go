package ortresult

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// Provider is a source of curations, with those that it had for the run.
type Provider struct {
	Provider struct {
		ID string `json:"id"`
	} `json:"provider"`
	Curations []Curation `json:"curations,omitzero"`
}

// Curation corrects the packages that its identifier matches.
type Curation struct {
	ID   string     `json:"id"`
	Data Correction `json:"curations"`
}

// Correction replaces each value that it has.
type Correction struct {
	Comment           *string           `json:"comment,omitzero"`
	PURL              *string           `json:"purl,omitzero"`
	CPE               *string           `json:"cpe,omitzero"`
	Authors           []string          `json:"authors,omitzero"`
	ConcludedLicense  *string           `json:"concluded_license,omitzero"`
	Description       *string           `json:"description,omitzero"`
	HomepageURL       *string           `json:"homepage_url,omitzero"`
	BinaryArtifact    *ort.Artifact     `json:"binary_artifact,omitzero"`
	SourceArtifact    *ort.Artifact     `json:"source_artifact,omitzero"`
	VCS               *VCSCorrection    `json:"vcs,omitzero"`
	IsMetadataOnly    *bool             `json:"is_metadata_only,omitzero"`
	IsModified        *bool             `json:"is_modified,omitzero"`
	LicenseMapping    map[string]string `json:"declared_license_mapping,omitzero"`
	SourceCodeOrigins []string          `json:"source_code_origins,omitzero"`
	Labels            ort.Labels        `json:"labels,omitzero"`
}

// VCSCorrection replaces parts of a place.
type VCSCorrection struct {
	Type     *string `json:"type,omitzero"`
	URL      *string `json:"url,omitzero"`
	Revision *string `json:"revision,omitzero"`
	Path     *string `json:"path,omitzero"`
}

// Curator applies curations as ORT does when it loads a result.
type Curator struct {
	// byID holds the curations for one version under that version, and those for
	// a range under none.
	byID map[ort.ID][]rankedCuration
}

type rankedCuration struct {
	rank     int
	versions string
	*Correction
}

// NewCurator indexes curations, of which the earlier win.
func NewCurator(providers []Provider) Curator {
	index, rank := map[ort.ID][]rankedCuration{}, 0
	for _, p := range providers {
		for i, c := range p.Curations {
			id, _ := ort.ParseID(c.ID)
			ranked := rankedCuration{rank, id.Version, &p.Curations[i].Data}
			id.Type = strings.ToLower(id.Type)
			if isOpen(id.Version) {
				id.Version = ""
			}
			index[id] = append(index[id], ranked)
			rank++
		}
	}
	return Curator{index}
}

// Curate returns the package after its curations, and whether it has any.
func (c Curator) Curate(p ort.Package) (ort.Package, bool) {
	if len(c.byID) == 0 {
		return p, false
	}
	id, _ := ort.ParseID(p.ID)
	var matching []rankedCuration
	for _, name := range slices.Compact([]string{id.Name, ""}) {
		for _, version := range slices.Compact([]string{id.Version, ""}) {
			key := ort.ID{Type: strings.ToLower(id.Type), Namespace: id.Namespace, Name: name, Version: version}
			for _, curation := range c.byID[key] {
				if covers(curation.versions, id.Version) {
					matching = append(matching, curation)
				}
			}
		}
	}
	slices.SortFunc(matching, func(a, b rankedCuration) int { return b.rank - a.rank })
	for _, curation := range matching {
		curation.apply(&p)
	}
	return p, len(matching) > 0
}

func (c *Correction) apply(p *ort.Package) {
	p.PURL = cmp.Or(c.PURL, p.PURL)
	replace(&p.CPE, c.CPE)
	replace(&p.ConcludedLicense, c.ConcludedLicense)
	replace(&p.Description, c.Description)
	replace(&p.HomepageURL, c.HomepageURL)
	replace(&p.BinaryArtifact, c.BinaryArtifact)
	replace(&p.SourceArtifact, c.SourceArtifact)
	replace(&p.IsMetadataOnly, c.IsMetadataOnly)
	replace(&p.IsModified, c.IsModified)
	if c.Authors != nil {
		p.Authors = c.Authors
	}
	if c.SourceCodeOrigins != nil {
		p.SourceCodeOrigins = c.SourceCodeOrigins
	}
	if c.VCS != nil {
		vcs := p.Location()
		replace(&vcs.Type, c.VCS.Type)
		replace(&vcs.URL, c.VCS.URL)
		replace(&vcs.Revision, c.VCS.Revision)
		replace(&vcs.Path, c.VCS.Path)
		p.VCS, p.VCSProcessed = vcs, &vcs
	}
	if len(c.LicenseMapping) > 0 {
		p.Declared = p.Remap(c.LicenseMapping)
	}
	if len(c.Labels) > 0 {
		labels := maps.Collect(maps.All(p.Labels))
		maps.Copy(labels, c.Labels)
		p.Labels = labels
	}
}

func replace[T any](value, correction *T) {
	if correction != nil {
		*value = *correction
	}
}
