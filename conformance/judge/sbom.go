package judge

import "context"

// An SBOM is what a CycloneDX or SPDX reader saw.
type SBOM struct {
	SpecVersion string       `json:"specVersion"`
	Roots       []string     `json:"roots"`              // refs of metadata.component, or of the described elements
	Components  []Component  `json:"components"`         // the roots and nested components too
	Files       []Component  `json:"files,omitempty"`    // SPDX only, with a ref and a name
	Services    []string     `json:"services,omitempty"` // CycloneDX only: their refs
	Edges       []Edge       `json:"edges"`
	LicenseRefs []LicenseRef `json:"licenseRefs,omitempty"` // SPDX 2 only
	Facts       []Fact       `json:"facts,omitempty"`
}

// A Fact is something else that a reader saw, such as a vulnerability or an annotation.
type Fact struct {
	// About is the ref of an element, or "" for the document.
	About string `json:"about"`
	Says  string `json:"says"`
	// Of is the ref of the element that Says ends with, if any.
	Of string `json:"of,omitempty"`
}

// A LicenseRef is a licence that a document defines.
type LicenseRef struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Comment string `json:"comment,omitempty"`
}

// A Component is a CycloneDX component or an SPDX package.
type Component struct {
	Ref       string   `json:"ref"` // bom-ref or SPDX id
	Group     string   `json:"group,omitempty"`
	Name      string   `json:"name"`
	Version   string   `json:"version,omitempty"`
	PURL      string   `json:"purl,omitempty"`
	Licenses  []string `json:"licenses,omitempty"`  // CycloneDX: every id, name and expression; SPDX: the declared
	Concluded string   `json:"concluded,omitempty"` // SPDX only
}

// An Edge links two refs.
type Edge struct {
	From string `json:"from"`
	To   string `json:"to"`
	// Kind is the SPDX relationship type as that version spells it. For CycloneDX it is DEPENDS_ON, or CONTAINS for a
	// nested component.
	Kind string `json:"kind,omitempty"`
}

// CycloneDX validates and parses JSON and XML documents with cyclonedx-core-java, as Dependency-Track does.
func CycloneDX(ctx context.Context, paths ...string) ([]Verdict[SBOM], error) {
	return run[SBOM](ctx, javaDriver("CycloneDxJudge"), paths)
}

// SPDX parses and fully validates SPDX 2.2 and 2.3 documents with spdx-tools.
// The file's ending selects the parser: .json, .yaml, .yml, or .spdx for tag-value.
func SPDX(ctx context.Context, paths ...string) ([]Verdict[SBOM], error) {
	return run[SBOM](ctx, pythonDriver("spdx2"), paths)
}

// SPDX3 checks SPDX 3.0.1 documents against the JSON schema and the SHACL model with spdx3-validate.
func SPDX3(ctx context.Context, paths ...string) ([]Verdict[SBOM], error) {
	return run[SBOM](ctx, pythonDriver("spdx3"), paths)
}
