package builder

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// The labels of a project.
const (
	LabelLanguage = "builder:language"
	// LabelSection is followed by the section's name.
	LabelSection = "builder:section:"
	// labelOrder lists the keys of the dependencies as JSON. Their order is that of
	// the class path, and not every SBOM format keeps that of edges.
	labelOrder = "builder:order"
)

// LabelRelocation holds the coordinates to which a library's POM says it has moved.
const LabelRelocation = "builder:relocated-to"

// The labels of an edge that project.yaml declares. Each has its key; the others
// say only what the component that it leads to does not.
const (
	LabelKey              = "builder:key"
	LabelLocation         = "builder:location"
	LabelGroup            = "builder:group"
	LabelName             = "builder:name"
	LabelClassifier       = "builder:classifier"
	LabelIgnoreTransients = "builder:ignore_transients"
)

// Syntax is the grammar of the constraints on edges.
const Syntax = "maven"

// Component returns the project, with no edges.
func (p *Project) Component() *graph.Component {
	c := &graph.Component{
		Type: "library", Name: p.Name, Version: p.Version, Description: p.Title,
		PURL:         purl.New("generic", "", p.Name, p.Version),
		Dependencies: graph.Complete, Manifest: p.Path, Origin: p.At,
	}
	c.ID = cmp.Or(c.PURL, p.Path)
	if p.Application {
		c.Type = "application"
	}
	for _, language := range p.Languages {
		c.Labels = append(c.Labels, graph.Label{Name: LabelLanguage, Value: language})
	}
	if len(p.Dependencies) > 1 {
		keys := make([]string, len(p.Dependencies))
		for i, d := range p.Dependencies {
			keys[i] = d.Key
		}
		order, _ := encode.Compact(keys) // texts do not fail
		c.Labels = append(c.Labels, graph.Label{Name: labelOrder, Value: string(order)})
	}
	for _, s := range p.Sections {
		c.Labels = append(c.Labels, graph.Label{Name: LabelSection + s.Name, Value: s.JSON})
	}
	return c
}

// Sort puts entries into the order that a project's labels record. Entries that
// are not listed there come last.
func Sort(entries []*Dependency, project *graph.Component) {
	var keys []string
	if json.Unmarshal([]byte(graph.LabelValue(project.Labels, labelOrder)), &keys) != nil {
		return
	}
	fromEnd := make(map[string]int, len(keys))
	for i, key := range keys {
		fromEnd[key] = len(keys) - i
	}
	slices.SortStableFunc(entries, func(a, b *Dependency) int { return fromEnd[b.Key] - fromEnd[a.Key] })
}

// Component returns what the entry alone says of the library.
func (d *Dependency) Component() *graph.Component {
	c := &graph.Component{Type: "library", Group: d.ownGroup(), Name: d.Name, Version: d.Version, Origin: d.At}
	kind := "generic"
	if d.Location == Remote {
		kind = "maven"
		c.Group = d.MavenGroup()
	}
	c.PURL = purl.New(kind, c.Group, c.Name, c.Version, "classifier", d.Classifier)
	c.ID = cmp.Or(c.PURL, d.String())
	return c
}

// ownGroup returns the group unless it is the default.
func (d *Dependency) ownGroup() string {
	if d.Group == d.Name {
		return ""
	}
	return Dotted(d.Group)
}

// Edge returns an edge, with no scope, to the component that meets the
// dependency. If that has another version, the edge keeps the one asked for.
func (d *Dependency) Edge(to *graph.Component) graph.Edge {
	e := graph.Edge{To: to.ID}
	if asked := d.Version + d.Range; asked != to.Version {
		e.Constraint, e.Syntax = asked, Syntax
	}
	return e
}

// Labels returns what an edge needs for [Declared] to give the entry back.
func (d *Dependency) Labels(to *graph.Component) []graph.Label {
	labels := []graph.Label{{Name: LabelKey, Value: d.Key}}
	addUnlessImplied := func(name, value, implied string) {
		if value != implied {
			labels = append(labels, graph.Label{Name: name, Value: value})
		}
	}
	implied := impliedEntry(to)
	addUnlessImplied(LabelLocation, string(d.Location), string(implied.Location))
	addUnlessImplied(LabelGroup, d.MavenGroup(), Dotted(cmp.Or(implied.Group, d.Name)))
	addUnlessImplied(LabelName, d.Name, implied.Name)
	addUnlessImplied(LabelClassifier, d.Classifier, implied.Classifier)
	if d.IgnoreTransients {
		labels = append(labels, graph.Label{Name: LabelIgnoreTransients, Value: "true"})
	}
	return labels
}

// Declared returns the entry that an edge stands for, less its scopes. The key is
// empty unless the edge came from a project.yaml, and the location is empty if
// the component is none that a project.yaml can name.
func Declared(e graph.Edge, to *graph.Component) *Dependency {
	d := impliedEntry(to)
	for _, l := range e.Labels {
		switch l.Name {
		case LabelKey:
			d.Key = l.Value
		case LabelLocation:
			d.Location = Location(l.Value)
		case LabelGroup:
			d.Group = l.Value
		case LabelName:
			d.Name = l.Value
		case LabelClassifier:
			d.Classifier = l.Value
		case LabelIgnoreTransients:
			d.IgnoreTransients = l.Value == "true"
		}
	}
	if d.Key != "" && e.Syntax == Syntax {
		d.Version = e.Constraint
	}
	d.Group = d.ownGroup()
	return d
}

// impliedEntry returns the entry that a component suggests by itself.
func impliedEntry(c *graph.Component) *Dependency {
	d := &Dependency{Group: c.Group, Name: c.Name, Version: c.Version}
	p, err := purl.Parse(c.PURL)
	if err != nil {
		return d
	}
	qualifiers := p.Qualifiers.Map()
	d.Classifier = qualifiers["classifier"]
	if p.Type == "maven" && strings.EqualFold(cmp.Or(qualifiers["type"], "jar"), "jar") {
		d.Location = Remote
		d.Group = p.Namespace
		d.Name = p.Name
		d.Version = cmp.Or(p.Version, c.Version)
	}
	return d
}
