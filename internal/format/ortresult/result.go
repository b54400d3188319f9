// Package ortresult is the result file of the OSS Review Toolkit, and what it
// means as a graph. The importer reads through it, and the exporter asks it what
// a reader would get back.
package ortresult

import (
	"cmp"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// ORT passes over a package that no scope of a project reaches. These two hold
// such packages, and are no facts: a reader takes neither into the graph.
const (
	// UnreferencedScope is the scope for them.
	UnreferencedScope = loss.Prefix + "unreferenced"
	// HolderType is the type of the project for a graph that has none.
	HolderType = "manifest2sbom"
)

// Of qualifies the top-level labels that carry the facts of a project, which has
// no labels of its own. The project's identifier and a colon follow it.
const Of = "of:"

// Result is the file.
type Result struct {
	Repository Repository     `json:"repository"`
	Analyzer   Run            `json:"analyzer"`
	Scanner    jsontext.Value `json:"scanner"`
	Advisor    jsontext.Value `json:"advisor"`
	Evaluator  jsontext.Value `json:"evaluator"`
	Resolved   Resolved       `json:"resolved_configuration"`
	Labels     ort.Labels     `json:"labels,omitempty"`

	// These are sections in a form that ORT no longer reads. Their findings count,
	// but they are not written again.
	OldScanner jsontext.Value `json:"-"`
	OldAdvisor jsontext.Value `json:"-"`
}

// parseResult opens a part of a result that is kept as JSON. A missing part is empty.
func parseResult(part jsontext.Value) parse.Node {
	node, _ := parse.File(".json", cmp.Or(string(part), "null"), &graph.Report{}, parse.Options{})
	return node
}

// Repository is the checkout that was analysed.
type Repository struct {
	Checkouts
	// Config is the project's .ort.yml.
	Config jsontext.Value `json:"config"`
}

// Checkouts are the repositories of which each project must belong to one.
type Checkouts struct {
	VCS          ort.VCS            `json:"vcs"`
	VCSProcessed *ort.VCS           `json:"vcs_processed,omitzero"`
	Nested       map[string]ort.VCS `json:"nested_repositories,omitempty"`
}

// Run is a run of the analyzer.
type Run struct {
	StartTime   string      `json:"start_time"`
	EndTime     string      `json:"end_time"`
	Environment Environment `json:"environment"`
	Config      RunConfig   `json:"config"`
	Result      Findings    `json:"result"`
}

// Environment is where the analyzer ran.
type Environment struct {
	ORTVersion   string            `json:"ort_version,omitzero"`
	BuildJDK     string            `json:"build_jdk,omitzero"`
	JavaVersion  string            `json:"java_version,omitzero"`
	OS           string            `json:"os,omitzero"`
	Processors   int64             `json:"processors,omitzero"`
	MaxMemory    int64             `json:"max_memory,omitzero"`
	Variables    map[string]string `json:"variables,omitzero"`
	ToolVersions map[string]string `json:"tool_versions,omitzero"`
}

// RunConfig is how the analyzer was set up.
type RunConfig struct {
	AllowDynamicVersions    *bool          `json:"allow_dynamic_versions,omitzero"`
	EnabledPackageManagers  []string       `json:"enabled_package_managers,omitzero"`
	DisabledPackageManagers []string       `json:"disabled_package_managers,omitzero"`
	PackageManagers         jsontext.Value `json:"package_managers,omitzero"`
	Analyzers               jsontext.Value `json:"analyzers,omitzero"`
	SkipExcluded            *bool          `json:"skip_excluded,omitzero"`
}

// Findings are what the analyzer found.
type Findings struct {
	Projects []Project                  `json:"projects"`
	Packages []ort.Package              `json:"packages"`
	Issues   map[string][]Issue         `json:"issues,omitzero"`
	Graphs   map[string]DependencyGraph `json:"dependency_graphs,omitempty"`
}

// Project has its dependencies in Scopes, or under ScopeNames in a graph.
type Project struct {
	ID                 string   `json:"id"`
	CPE                string   `json:"cpe,omitzero"`
	DefinitionFilePath string   `json:"definition_file_path"`
	Authors            []string `json:"authors,omitempty"`
	ort.Declared
	VCS          ort.VCS  `json:"vcs"`
	VCSProcessed *ort.VCS `json:"vcs_processed,omitzero"`
	Description  string   `json:"description,omitzero"`
	HomepageURL  string   `json:"homepage_url"`
	Scopes       []Scope  `json:"scopes,omitzero"`
	ScopeNames   []string `json:"scope_names,omitzero"`

	Origin graph.Position `json:"-"`
}

// Scope is a group of a project's dependencies, as trees.
type Scope struct {
	Name         string      `json:"name"`
	Dependencies []Reference `json:"dependencies,omitempty"`
}

// Reference is a node of such a tree.
type Reference struct {
	ID           string      `json:"id"`
	Linkage      ort.Linkage `json:"linkage,omitzero"`
	Dependencies []Reference `json:"dependencies,omitempty"`
	Issues       []Issue     `json:"issues,omitempty"`
}

// Issue is something that went wrong in a run.
type Issue struct {
	Timestamp    string `json:"timestamp,omitzero"`
	Source       string `json:"source"`
	Message      string `json:"message"`
	Severity     string `json:"severity,omitzero"`
	AffectedPath string `json:"affected_path,omitzero"`
}

// DependencyGraph holds the dependencies of one package manager's projects.
type DependencyGraph struct {
	Packages []string `json:"packages,omitempty"`
	// ScopeRoots is the older form of Nodes and Edges.
	ScopeRoots []Node `json:"scope_roots,omitempty"`
	// Scopes are keyed by a project's coordinates, a colon and the scope's name.
	Scopes map[string][]Root `json:"scopes,omitempty"`
	Nodes  []Node            `json:"nodes,omitempty"`
	Edges  []Edge            `json:"edges,omitempty"`
}

// Node is a package with one linkage and one set of dependencies.
type Node struct {
	// Package is an index into the graph's Packages.
	Package int `json:"pkg,omitzero"`
	// Fragment tells the nodes of one package apart.
	Fragment int         `json:"fragment,omitzero"`
	Linkage  ort.Linkage `json:"linkage,omitzero"`
	Issues   []Issue     `json:"issues,omitempty"`
	// Dependencies are only for ScopeRoots.
	Dependencies []Node `json:"dependencies,omitempty"`
}

// Root names the node of a direct dependency.
type Root struct {
	Package  int `json:"root"`
	Fragment int `json:"fragment,omitzero"`
}

// Edge holds two indexes into Nodes.
type Edge struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// Resolved is the configuration that ORT gathered for the run.
type Resolved struct {
	LicenseChoices        jsontext.Value `json:"license_choices,omitzero"`
	PackageConfigurations jsontext.Value `json:"package_configurations,omitzero"`
	PackageCurations      []Provider     `json:"package_curations,omitzero"`
	Resolutions           jsontext.Value `json:"resolutions,omitzero"`
}

// ProjectOf returns the part of a package that a project can hold.
func ProjectOf(p ort.Package) Project {
	return Project{
		ID: p.ID, CPE: p.CPE, Authors: p.Authors, Declared: p.Declared, VCS: p.VCS, VCSProcessed: p.VCSProcessed,
		Description: p.Description, HomepageURL: p.HomepageURL,
	}
}

func (p *Project) asPackage() ort.Package {
	return ort.Package{
		ID: p.ID, CPE: p.CPE, Authors: p.Authors, Declared: p.Declared, VCS: p.VCS, VCSProcessed: p.VCSProcessed,
		Description: p.Description, HomepageURL: p.HomepageURL, Origin: p.Origin,
	}
}
