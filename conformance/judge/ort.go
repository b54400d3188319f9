package judge

import "context"

// An Analysis is the content of an ORT result or project file.
type Analysis struct {
	Projects []ORTPackage      `json:"projects"`
	Packages []ORTPackage      `json:"packages"`
	Edges    []ORTEdge         `json:"edges"`
	Labels   map[string]string `json:"labels,omitempty"`
	// Vulnerabilities holds the advisor's findings, by the id of their package.
	Vulnerabilities map[string][]string `json:"vulnerabilities,omitempty"`
}

// An ORTPackage is a package, or a project with the fields that projects have.
type ORTPackage struct {
	ID               string   `json:"id"`
	PURL             string   `json:"purl,omitempty"` // as written, never derived from the id
	DeclaredLicenses []string `json:"declaredLicenses,omitempty"`
	// ProcessedLicense is nil where the file leaves it to ORT to work out from the declared licences.
	ProcessedLicense *string           `json:"processedLicense,omitempty"`
	UnmappedLicenses []string          `json:"unmappedLicenses,omitempty"`
	ConcludedLicense string            `json:"concludedLicense,omitempty"`
	Labels           map[string]string `json:"labels,omitempty"`
	// VCS and SourceArtifact are where ORT's scanner gets the source code.
	VCS            ORTVCS `json:"vcs,omitzero"`
	SourceArtifact string `json:"sourceArtifact,omitempty"`
	// Excluded says that no included scope reaches the package, so that ORT's reports leave it out.
	Excluded bool `json:"excluded,omitempty"`
}

// An ORTVCS is a place in a repository.
type ORTVCS struct {
	Type     string `json:"type"`
	URL      string `json:"url"`
	Revision string `json:"revision"`
	Path     string `json:"path"`
}

// An ORTEdge links two ids within one scope of one project.
type ORTEdge struct {
	Project string `json:"project"`
	Scope   string `json:"scope"`
	From    string `json:"from"`
	To      string `json:"to"`
	Linkage string `json:"linkage"`
}

// ORT checks analyzer results by the rules that ORT applies on loading and on first use.
//
// It is an imitation: the rules are restated from the source of ORT 92.4.0, and ORT itself does not run.
func ORT(ctx context.Context, paths ...string) ([]Verdict[Analysis], error) {
	return run[Analysis](ctx, pythonDriver("ort.result"), paths)
}

// ORTProject checks ortproject files by the rules of ORT's plug-in. A folder stands
// for all the files in it, as one analysis. Like [ORT], it is an imitation.
func ORTProject(ctx context.Context, paths ...string) ([]Verdict[Analysis], error) {
	return run[Analysis](ctx, pythonDriver("ort.project_file"), paths)
}
