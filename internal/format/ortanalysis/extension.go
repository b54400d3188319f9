package ortanalysis

import (
	"reflect"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/emit"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
)

const standard = "ort"

// The extensions of a component. Each is there only if the component's facts
// alone would be written in another way.
const (
	// VCSKey is the place that the package names, before ORT processed it.
	VCSKey = "vcs"
	// DeclaredKey is the licence names, with what ORT mapped them to.
	DeclaredKey = "declared_licenses"
	// OriginsKey is the order in which ORT looks for the source code.
	OriginsKey = "source_code_origins"
	// UncuratedKey is the package before its curations.
	UncuratedKey = "uncurated"
	// IssuesKey is the issues of the references to the component.
	IssuesKey = "issues"
	// EmptyScopesKey is the names of a project's scopes that hold nothing.
	EmptyScopesKey = "empty_scopes"
)

// NestedLabel marks an edge from a project that is in none of its own scopes:
// the project has that dependency only where another project uses it.
const NestedLabel = "ort:nested"

// part is a part of a result that rides along as an extension of the document.
type part struct {
	key string
	// field points to the part.
	field any
}

func (r *Result) parts() []part {
	return []part{
		{"repository", &r.Repository.Checkouts},
		{"repository.config", &r.Repository.Config},
		{"analyzer.end_time", &r.Analyzer.EndTime},
		{"analyzer.environment", &r.Analyzer.Environment},
		{"analyzer.config", &r.Analyzer.Config},
		{"analyzer.issues", &r.Analyzer.Result.Issues},
		{"scanner", &r.Scanner},
		{"advisor", &r.Advisor},
		{"evaluator", &r.Evaluator},
		{"license_choices", &r.Resolved.LicenseChoices},
		{"package_configurations", &r.Resolved.PackageConfigurations},
		{"package_curations", &r.Resolved.PackageCurations},
		{"resolutions", &r.Resolved.Resolutions},
	}
}

// Restore returns a result that holds the parts which rode along in a document.
func Restore(d *graph.Document) *Result {
	r := &Result{}
	for _, p := range r.parts() {
		Extension(d.Extensions, p.key, p.field)
	}
	return r
}

// extensions returns the parts of a result that no fact of the graph implies.
func (r *Result) extensions() []graph.Extension {
	rest := *r
	if reflect.DeepEqual(rest.Repository.Checkouts, CheckoutsOf(r.Analyzer.Result.Projects)) {
		rest.Repository.Checkouts = Checkouts{}
	}
	if string(rest.Repository.Config) == "{}" {
		rest.Repository.Config = nil
	}
	if rest.Analyzer.EndTime == rest.Analyzer.StartTime {
		rest.Analyzer.EndTime = ""
	}
	var found []graph.Extension
	for _, p := range rest.parts() {
		if !reflect.ValueOf(p.field).Elem().IsZero() {
			found = extend(found, p.key, p.field)
		}
	}
	return found
}

func extend(extensions []graph.Extension, key string, value any) []graph.Extension {
	data, _ := emit.Compact(value) // these types, and JSON that was parsed, always marshal
	return append(extensions, graph.Extension{Standard: standard, Key: key, Value: data})
}

// Extension fills what target points to, and reports whether there is a sound
// extension of that key.
func Extension(extensions []graph.Extension, key string, target any) bool {
	i := slices.IndexFunc(extensions, func(e graph.Extension) bool { return e.Standard == standard && e.Key == key })
	if i < 0 {
		return false
	}
	if json.Unmarshal(extensions[i].Value, target, json.RejectUnknownMembers(true), jsontext.AllowInvalidUTF8(true)) != nil {
		reflect.ValueOf(target).Elem().SetZero()
		return false
	}
	return true
}

// spellings returns what a package says beyond the facts of its component.
func spellings(p *ortwire.Package, c *graph.Component, isProject bool) []graph.Extension {
	var found []graph.Extension
	if at := p.Location(); at != p.VCS || !isProject && p.VCSProcessed != nil && !at.Normal() {
		found = extend(found, VCSKey, p.VCS)
	}
	if p.Processed != nil && !p.Equal(ortwire.Evident(c)) {
		found = extend(found, DeclaredKey, p.Declared)
	}
	if p.SourceCodeOrigins != nil {
		found = extend(found, OriginsKey, p.SourceCodeOrigins)
	}
	return found
}
