package licensed

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// LabelPrefix starts the name of each label.
const LabelPrefix = "licensed:"

// The labels of an app, besides its settings.
const (
	// LabelStrategy is "git" where the versions of manifest packages are commits.
	LabelStrategy = LabelPrefix + "version_strategy"
	// LabelUncached is a source type that is turned on and has no records.
	LabelUncached = LabelPrefix + "uncached"
	// LabelSourcePath is the app's folder, where that is not the root.
	LabelSourcePath = LabelPrefix + "source_path"
)

// Settings returns the keys of a configuration that steer licensed and say
// nothing of the packages, in their usual order. Each is kept as a label of the app.
func Settings() []string {
	keys := slices.DeleteFunc(Types(), func(name string) bool { return name == Manifest })
	keys = append(keys, "python", "rubygem", "rubygems", "licensee", "stale_records_action")
	return append(keys, "allowed", "ignored", "reviewed", "additional_terms")
}

// SettingLabel returns the label of a setting, whose value is JSON.
func SettingLabel(key string, value parse.Node) graph.Label {
	return graph.Label{Name: LabelPrefix + key, Value: string(value.JSON())}
}

// SetCoverage says how much of an app's direct dependencies its edges are. gaps says
// that some are missing, and uncertain that the edges may be other than the direct ones.
func SetCoverage(app *graph.Component, gaps, uncertain bool) {
	switch {
	case len(app.Edges) == 0:
		app.Dependencies = graph.Unknown
	case gaps:
		app.Dependencies = graph.Partial
	case uncertain:
		app.Dependencies = graph.Unknown
		app.CompletenessStated = true
	default:
		app.Dependencies = graph.Complete
	}
}

// IndirectEdge returns the edge from an app to a package that it needs only through
// others, where nothing tells which. A dependency edge would call the package direct.
func IndirectEdge(id string) graph.Edge {
	return graph.Edge{To: id, Kind: "other", Scope: "indirect"}
}

// IsIndirect reports whether an edge is one that IndirectEdge made.
func IsIndirect(e graph.Edge) bool {
	indirect := IndirectEdge(e.To)
	return e.Kind == indirect.Kind && e.Scope == indirect.Scope
}

// Incomplete reports whether a component leaves the document incomplete.
func Incomplete(c *graph.Component) bool {
	return c.Unresolved || c.Dependencies == graph.Partial || graph.LabelValue(c.Labels, LabelUncached) != ""
}

// Unnamed is the name of an app that has neither a name nor a folder with one.
const Unnamed = "project"

// App returns the component of an app, with no edges or labels yet.
func App(name string) *graph.Component {
	return &graph.Component{ID: name, Type: "application", Name: name}
}
