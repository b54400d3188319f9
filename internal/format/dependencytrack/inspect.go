package dependencytrack

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Effect is what a fault does on the server. Its text is the code of the message.
type Effect string

// The effects.
const (
	// Fails means that the whole import fails, after the server has answered 200.
	Fails Effect = "import-fails"
	// Empties means that the project is left with no component.
	Empties Effect = "empty"
	// Cut means that a value is stored in part.
	Cut Effect = "shortened"
	// Dropped means that a fact is not stored, although the server has a field for it.
	Dropped Effect = "dropped"
	// Unmatched means that no public source can match a vulnerability to a component.
	Unmatched Effect = "never-matches"
	// Misses means that some advisories of a component would not match it.
	Misses Effect = "may-not-match"
)

// ForbidsUpload reports whether a document with such a fault must not be sent.
func (e Effect) ForbidsUpload() bool { return e == Fails || e == Empties }

// Field names a value of a component in a message.
type Field string

// The fields that a rule of the configuration can set.
const (
	Version Field = "version"
	PURL    Field = "purl"
	CPE     Field = "CPE"
	License Field = "licence"
)

// Fault is something in a document that the server would not store as it is meant.
type Fault struct {
	Effect Effect
	// Component is nil for a fault of the document or of a service.
	Component *graph.Component
	Field     Field
	Message   string
}

// Inspect reads CycloneDX JSON as the server would import it. The graph is what
// the document was written from, and gives the faults their components.
func (s Server) Inspect(bom []byte, g *graph.Graph) ([]Fault, error) {
	var d document
	if err := json.Unmarshal(bom, &d); err != nil {
		return nil, fmt.Errorf("the document for Dependency-Track cannot be read back: %w", err)
	}
	in := inspection{server: s, columns: s.columns(), byID: g.ByID(), roots: g.Document.RootSet()}
	in.inspectDocument(&d)
	if root := d.Metadata.Component; root != nil {
		in.inspectValues(project, root, in.byID[root.Ref])
		in.inspectComponents(root.Components, in.byID[root.Ref])
	}
	in.inspectComponents(d.Components, nil)
	in.inspectServices(d.Services)
	return in.faults, nil
}

type inspection struct {
	server  Server
	columns map[Field]column
	byID    map[string]*graph.Component
	roots   map[string]bool
	faults  []Fault
}

func (in *inspection) inspectDocument(d *document) {
	root := d.Metadata.Component
	isEmpty := len(d.Components) == 0 && (root == nil || len(root.Components) == 0)
	add := func(effect Effect, message string) {
		in.faults = append(in.faults, Fault{Effect: effect, Message: message})
	}
	switch {
	case isEmpty:
		add(Empties, "the SBOM has no component but the product, so an upload would empty the project")
	case root == nil:
		add(Dropped, "the SBOM names no single product, so the server would show no dependency graph; "+
			"give --source-name")
	case d.hasGraphWithout(root.Ref):
		add(Dropped, "the product depends on nothing, so the server would show no dependency graph; "+
			"state its dependencies in the input")
	}
}

// hasGraphWithout reports whether there are dependencies, and none of them starts at ref.
func (d *document) hasGraphWithout(ref string) bool {
	hasGraph := false
	for _, entry := range d.Dependencies {
		if len(entry.DependsOn) == 0 {
			continue
		}
		if entry.Ref == ref {
			return false
		}
		hasGraph = true
	}
	return hasGraph
}

// inspectComponents reports the faults of a component's files on the component itself,
// since the graph has no components for the files.
func (in *inspection) inspectComponents(components []object, parent *graph.Component) {
	for i := range components {
		o := &components[i]
		owner, inGraph := in.byID[o.Ref]
		if !inGraph {
			owner = parent
		}
		in.inspectValues(component, o, owner)
		if dropped := o.droppedLicenses(); len(dropped) > 0 {
			in.add(Dropped, o, owner, License, fmt.Sprintf(
				"would lose the licence %s: of a list, the server keeps %s alone; conclude one expression",
				strings.Join(dropped, ", "), o.keptLicense()))
		}
		if in.needsMatch(o) {
			effect, field, text := matchFault(o.identity())
			in.add(effect, o, owner, field, text)
		}
		in.inspectComponents(o.Components, owner)
	}
}

// needsMatch is false for the product's own projects, and for what has no advisories.
func (in *inspection) needsMatch(o *object) bool {
	c := in.byID[o.Ref]
	isOwn := c != nil && (in.roots[c.ID] || c.Manifest != "")
	return !isOwn && o.Type != "file" && o.Type != cryptographicAsset
}

func (in *inspection) inspectServices(services []object) {
	for i := range services {
		in.inspectValues(service, &services[i], nil)
		in.inspectServices(services[i].Services)
	}
}

func (in *inspection) inspectValues(of kind, o *object, owner *graph.Component) {
	fails, remedy := "would fail the import: ", "correct it in the input or with a rule"
	if of == service {
		fails, remedy = "is a service that "+fails, "correct it in the input"
	}
	if !in.server.hasType(o.Type) {
		in.add(Fails, o, owner, "type", fails+fmt.Sprintf(
			"%s has no type %s; drop it with a rule, or use a server of version 5", in.server, o.Type))
	}
	for _, v := range o.values() {
		effect, reason := in.columns[v.field].misfit(of, v.text)
		switch effect {
		case Fails:
			in.add(Fails, o, owner, v.field, fails+fmt.Sprintf("its %s%s %s; %s", v.field, v.detail, reason, remedy))
		case Cut:
			in.add(Cut, o, owner, v.field, fmt.Sprintf("would be cut short: its %s%s %s", v.field, v.detail, reason))
		}
	}
}

// add records a fault, if there is an effect. The text continues a sentence about the object.
func (in *inspection) add(effect Effect, o *object, owner *graph.Component, field Field, text string) {
	if effect != "" {
		in.faults = append(in.faults, Fault{effect, owner, field, o.identity().String() + " " + text})
	}
}
