// Package cyclonedx reads CycloneDX documents of every version, as JSON or XML.
package cyclonedx

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{Name: "cyclonedx", Summary: "CycloneDX 1.0 to 1.7, as JSON or XML"}
}

func (importer) Detect(in *importers.Input) bool {
	if startsLikeXML(in.Content) {
		return schema.IsXML(in.Content)
	}
	has := func(key string) bool { return parse.HasKey(in.Content, key) }
	return has("bomFormat") || has("specVersion") && has("components")
}

func startsLikeXML(content string) bool { return strings.HasPrefix(strings.TrimSpace(content), "<") }

func (importer) Validate(in *importers.Input) {
	if startsLikeXML(in.Content) {
		schema.ValidateXML(in.Path, in.Content, in.Report)
	} else {
		schema.ValidateJSON(in.Path, in.Content, in.Report)
	}
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	bom, ok := parseBOM(in)
	if !ok {
		return nil
	}
	version, ok := specVersion(bom)
	if !ok {
		return nil
	}
	b := builder{report: in.Report, Reader: cyclonedx.Reader{Version: version, Refs: map[string]bool{}}}
	b.graph.Document = b.Document(bom)
	b.graph.Document.Format = "CycloneDX " + version.String()
	root := b.add(bom.Get("metadata").Get("component"))
	if len(b.nestings) > 0 {
		b.extend(cyclonedx.NestedInRoot, true)
	}
	readComponent := func(item parse.Node, part *builder) {
		part.Version = version
		part.add(item)
	}
	for _, part := range parse.Ahead(bom.Get("components"), readComponent) {
		b.join(part)
		if ctx.Err() != nil {
			in.Report.Errorf(graph.Position{File: in.Path}, "interrupted", "%v", ctx.Err())
			return nil
		}
	}
	b.link(root)
	b.readDependencies(bom)
	if root != nil && !carriesManufacturer(bom.Get("metadata").Get("component")) {
		cyclonedx.AdoptManufacture(&b.graph.Document, root)
	}
	b.checkSubjects(bom)
	b.Carried.Restore(&b.graph, in.Path, in.Report)
	return new(b.graph)
}

func parseBOM(in *importers.Input) (parse.Node, bool) {
	if !startsLikeXML(in.Content) {
		return parse.File(in.Path, in.Content, in.Report, parse.Options{Lenient: true})
	}
	json, ok := schema.FromXML(in.Path, in.Content, in.Report)
	if !ok {
		return parse.Node{}, false
	}
	return parse.File(in.Path, json, in.Report, parse.Options{Lenient: true, LinesOnly: true})
}

// specVersion refuses what does not say that it is CycloneDX, so that nothing
// else passes for an empty SBOM.
func specVersion(bom parse.Node) (schema.Version, bool) {
	format, spec := bom.Get("bomFormat"), bom.Get("specVersion")
	version, known := schema.ParseVersion(spec.Text())
	switch {
	case strings.EqualFold(format.Text(), "CycloneDX"):
	case !format.Exists() && known && bom.Get("components").Exists():
		format.Warnf("missing-key", `the key "bomFormat" is missing; add "bomFormat": "CycloneDX"`)
	default:
		format.Errorf("not-cyclonedx",
			`this is no CycloneDX document: it lacks "bomFormat": "CycloneDX"; name the right format with --from`)
		return 0, false
	}
	if !known {
		spec.Warnf("unknown-version",
			"CycloneDX version %q is unknown, and the document is read as %s; state a version from 1.0 to %[2]s",
			spec.Text(), schema.V17)
		return schema.V17, true
	}
	return version, true
}

// builder puts the graph together.
type builder struct {
	cyclonedx.Reader
	report   *graph.Report
	graph    graph.Graph
	nestings []nesting
	byID     map[string]*graph.Component
}

type nesting struct{ outer, inner *graph.Component }

func (b *builder) extend(key string, value any) {
	b.graph.Document.Extensions = append(b.graph.Document.Extensions, b.Extension(key, value))
}

// add reads a component and those inside it. It returns nil if there is none.
func (b *builder) add(n parse.Node) *graph.Component {
	if !hasMembers(n) {
		return nil
	}
	c, nested := b.Component(n)
	b.graph.Components = append(b.graph.Components, c)
	for _, item := range nested {
		if inner := b.add(item); inner != nil {
			b.nestings = append(b.nestings, nesting{c, inner})
		}
	}
	return c
}

// join takes over the components that another builder has read.
func (b *builder) join(part *builder) {
	b.graph.Components = append(b.graph.Components, part.graph.Components...)
	b.nestings = append(b.nestings, part.nestings...)
	b.Carried.Join(&part.Carried)
}

// hasMembers also reports a value that is no mapping.
func hasMembers(n parse.Node) bool {
	for range n.Fields() {
		return true
	}
	return false
}

// link gives each component an ID of its own, and then makes the root and the edges of nesting.
func (b *builder) link(root *graph.Component) {
	var unnamed []*graph.Component
	for _, c := range b.graph.Components {
		if c.ID == "" {
			unnamed = append(unnamed, c)
		}
	}
	b.byID = b.graph.ByID()
	hasRepeats := len(b.byID) < len(b.graph.Components)
	if len(unnamed) > 0 || hasRepeats {
		normalize.Identify(&b.graph, b.report)
		b.byID = b.graph.ByID()
	}
	if len(unnamed) > 0 {
		b.report.Infof(unnamed[0].Origin, "added-bom-ref",
			"components with no bom-ref get one made from their purl or name: %d in all", len(unnamed))
	}
	identities := sync.OnceValue(b.indexIdentities)
	for _, c := range b.graph.Components {
		b.graph.Document.Links = append(b.graph.Document.Links, cyclonedx.TakeLinks(c)...)
		cyclonedx.TakeVariants(c, c.ID, identities)
	}
	if root != nil {
		b.graph.Document.Roots = []string{root.ID}
	} else {
		cyclonedx.TakeRoots(&b.graph.Document, b.isComponent)
	}
	for _, n := range b.nestings {
		n.outer.Edges = append(n.outer.Edges, graph.Edge{To: n.inner.ID, Kind: graph.Contains})
	}
}

func (b *builder) indexIdentities() cyclonedx.Identities {
	index := cyclonedx.Identities{}
	for _, c := range b.graph.Components {
		index.Add(cyclonedx.IdentityOf(c), c.ID)
	}
	return index
}

// carriesManufacturer reports whether a component's manufacturer is in a carried
// entry. metadata.manufacture is then some other party.
func carriesManufacturer(component parse.Node) bool {
	properties := component.Get("properties")
	if properties.Kind() != parse.List {
		return false
	}
	for property := range properties.Items() {
		if name := property.Get("name"); name.Kind() == parse.String && name.Text() == loss.Prefix+"manufacturer" {
			return true
		}
	}
	return false
}

// checkSubjects warns of vulnerabilities and annotations that are about nothing in the
// document. They are kept, since a VEX file may name the components of another.
func (b *builder) checkSubjects(bom parse.Node) {
	elements := sync.OnceValue(func() map[string]string { return cyclonedx.Refs{}.Elements(&b.graph) })
	check := func(key string, subjects []graph.Ref) {
		dangling := slices.DeleteFunc(distinct.Items(subjects), func(ref graph.Ref) bool {
			return ref.ID == "" || b.byID[ref.ID] != nil || b.Refs[ref.ID] || elements()[ref.ID] != ""
		})
		if len(dangling) > 0 {
			bom.Get(key).Warnf("dangling-ref",
				"the %s name what is not in the document, such as %q: %d in all; add it, or use a BOM-Link",
				key, dangling[0].ID, len(dangling))
		}
	}
	var affected, annotated []graph.Ref
	for _, v := range b.graph.Document.Vulnerabilities {
		for _, s := range v.Statements {
			affected = append(affected, s.Subject)
		}
	}
	for _, a := range b.graph.Document.Annotations {
		annotated = append(annotated, a.Subject)
	}
	check(cyclonedx.Vulnerabilities, affected)
	check(cyclonedx.Annotations, annotated)
}
