package ortresult

import (
	"reflect"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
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

// The extensions of the document that hold findings on packages.
const (
	analyzerIssuesKey = "analyzer.issues"
	scannerKey        = "scanner"
	advisorKey        = "advisor"
	// advisorRunKey is the advisor's section less its vulnerabilities.
	advisorRunKey = "advisor.run"
	evaluatorKey  = "evaluator"
)

// NestedLabel marks an edge from a project that is in none of its own scopes:
// the project has that dependency only where another project uses it.
const NestedLabel = "ort:nested"

// part is a part of a result that is kept as an extension of the document.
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
		{analyzerIssuesKey, &r.Analyzer.Result.Issues},
		{scannerKey, &r.Scanner},
		{advisorKey, &r.Advisor},
		{evaluatorKey, &r.Evaluator},
		{"license_choices", &r.Resolved.LicenseChoices},
		{"package_configurations", &r.Resolved.PackageConfigurations},
		{"package_curations", &r.Resolved.PackageCurations},
		{"resolutions", &r.Resolved.Resolutions},
	}
}

// Restore returns a result with the parts that a document keeps as extensions.
func Restore(d *graph.Document) *Result {
	r := &Result{}
	for _, p := range r.parts() {
		Extension(d.Extensions, p.key, p.field)
	}
	return r
}

// extensions returns the parts of a result that no fact of the graph implies.
func (r *Result) extensions() []graph.Extension {
	rest, implied := *r, CheckoutsOf(r.Analyzer.Result.Projects)
	if reflect.DeepEqual(rest.Repository.Checkouts, implied) {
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
		if p.key == advisorKey {
			found = append(found, advisorExtensions(r.Advisor)...)
		} else if !reflect.ValueOf(p.field).Elem().IsZero() {
			found = extend(found, spelling(p.key, saysNothing(p.field, implied.VCS)), p.field)
		}
	}
	return found
}

// saysNothing reports whether a part of a result is empty, or only names the
// repository of a project again.
func saysNothing(field any, repository ort.VCS) bool {
	switch part := field.(type) {
	case *jsontext.Value:
		return string(*part) == "[]" || string(*part) == "{}"
	case *[]Provider:
		return !slices.ContainsFunc(*part, func(p Provider) bool { return len(p.Curations) > 0 })
	case *Checkouts:
		coversProcessed := part.VCSProcessed == nil || repository.Covers(*part.VCSProcessed)
		return len(part.Nested) == 0 && repository.Covers(part.VCS) && coversProcessed
	}
	return false
}

// spelling marks the key of an extension that holds no fact, so that no other
// format reports it as lost.
func spelling(key string, holdsNoFact bool) string {
	if holdsNoFact {
		return loss.Spelling + key
	}
	return key
}

func extend(extensions []graph.Extension, key string, value any) []graph.Extension {
	data, _ := encode.Compact(value) // these types, and JSON that was parsed, always marshal
	return append(extensions, graph.Extension{Standard: standard, Key: key, Value: data})
}

// Extension fills what target points to, and reports whether there is a sound
// extension of that key.
func Extension(extensions []graph.Extension, key string, target any) bool {
	i := slices.IndexFunc(extensions, func(e graph.Extension) bool {
		return e.Standard == standard && strings.TrimPrefix(e.Key, loss.Spelling) == key
	})
	if i < 0 {
		return false
	}
	err := json.Unmarshal(extensions[i].Value, target, json.RejectUnknownMembers(true), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		reflect.ValueOf(target).Elem().SetZero()
		return false
	}
	return true
}

// extrasOf returns what a package says beyond the facts of its component.
func extrasOf(p *ort.Package, c *graph.Component, isProject bool) []graph.Extension {
	var found []graph.Extension
	location := p.Location()
	// The exporter would leave a package's vcs_processed out if its URL is not normalised.
	hasUnusualProcessed := !isProject && p.VCSProcessed != nil && !location.IsNormalized()
	if location != p.VCS || hasUnusualProcessed {
		found = extend(found, spelling(VCSKey, location.Covers(p.VCS)), p.VCS)
	}
	if p.Processed != nil && !p.Equal(ort.ProcessedIfObvious(c)) {
		found = extend(found, spelling(DeclaredKey, p.MappingIsSpelling()), p.Declared)
	}
	if p.SourceCodeOrigins != nil {
		found = extend(found, OriginsKey, p.SourceCodeOrigins)
	}
	return found
}
