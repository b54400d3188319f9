package cyclonedx

import (
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// stream yields the components of the top level. Plain ones are mapped on all cores,
// a little ahead of their being written. Others reserve bom-refs, so they go in turn.
func (w *writer) stream(nodes []*node) schema.Stream {
	const batchSize = 128
	type batch struct {
		unmapped []*node
		mapped   schema.List
		report   graph.Report
	}
	return func(yield func(any) bool) {
		template := *w
		template.ledger.Report = graph.Report{}
		template.keptEdges = nil
		mapBatch := func(nodes []*node) batch {
			own := template
			if slices.ContainsFunc(nodes, own.needsObject) {
				return batch{unmapped: nodes}
			}
			mapped := own.components(nodes)
			return batch{mapped: mapped, report: own.ledger.Report}
		}
		for b := range parallel.Batches(nodes, batchSize, mapBatch) {
			w.ledger.Report.Append(b.report)
			for _, item := range append(b.mapped, w.components(b.unmapped)...) {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// needsObject reports whether there is more to write than cyclonedx-go's types hold.
// They misplace isExternal and versionRange in XML.
func (w *writer) needsObject(n *node) bool {
	isExternal := n.External && w.Version >= schema.V17 || w.isProvided(n)
	return len(n.nested)+len(n.variants) > 0 || isExternal || slices.ContainsFunc(n.Extensions, w.isCurrent)
}

func (w *writer) components(nodes []*node) schema.List {
	items := make(schema.List, len(nodes))
	for i, n := range nodes {
		items[i] = w.component(n)
	}
	return items
}

// component returns a value of cyclonedx-go, or an object.
func (w *writer) component(n *node) any {
	native := w.encode(n.Component)
	native.BOMRef = n.ref
	w.addRelations(n, native)
	if n == w.root && !w.manufacture.IsZero() {
		native.Manufacturer = nil
	} else if w.Version < schema.V16 && native.Author == "" {
		native.Author = w.authorLine([]graph.Party{n.Manufacturer}) // an author may be an organisation there
	}
	w.checkLengths(n, native)
	if w.needsObject(n) {
		return w.object(n, native)
	}
	w.kept = cyclonedx.Facts(native)
	native.Properties = appendTo(native.Properties, w.account(n, &w.kept))
	native.ExternalReferences = appendTo(native.ExternalReferences, n.links)
	return native
}

func appendTo[T any](list *[]T, items []T) *[]T {
	if len(items) == 0 {
		return list
	}
	return new(append(cyclonedx.Items(list), items...))
}

// object adds a component's extensions and the components nested in it.
func (w *writer) object(n *node, native *cdx.Component) *schema.Object {
	files := native.Components
	native.Components = nil
	o := w.componentObject(native)
	x := w.newComponentExtender(n.ID)
	x.extend(o, n.Extensions)
	w.addVariants(n, o)
	fitter := schema.Fitter{Target: w.Target}
	fitter.Constrain(o) // a version rules out a range

	kept := w.readComponent(o)
	cyclonedx.TakeVariants(kept, n.ID, w.identities)
	kept.Files = cyclonedx.Facts(&cdx.Component{Components: files}).Files
	o.Append("properties", schema.ListOf(w.account(n, kept))...)
	x.explain()
	o.Append(cyclonedx.References, schema.ListOf(n.links)...)
	o.Append("components", schema.ListOf(cyclonedx.Items(files))...)
	o.Append("components", w.components(n.nested)...)
	return o
}

func (w *writer) componentObject(native *cdx.Component) *schema.Object {
	fitter := schema.Fitter{Target: w.Target}
	return fitter.FitObject(schema.Parse(schema.JSON(native)), "component")
}

func (w *writer) readComponent(o *schema.Object) *graph.Component {
	reader := cyclonedx.Reader{Version: w.Version}
	c, _ := reader.Component(schema.Parse(schema.JSON(o)))
	return c
}

// account returns the properties that carry what is not kept.
func (w *writer) account(n *node, kept *graph.Component) []cdx.Property {
	w.keptEdges = append(n.edges(w.keptEdges[:0]), kept.Edges...)
	kept.Edges = w.keptEdges
	if n == w.root && !w.manufacture.IsZero() {
		kept.Manufacturer = w.manufacture
	}
	kept.Dependencies = w.completeness.Dependencies(n.ref, w.hasEmptyEntry(n))
	if n == w.root && dependsMostlyOnParts(n) {
		return asProperties(w.ledger.CarryWith(partsAsDependencies, n.Component, kept))
	}
	return asProperties(w.ledger.Carry(n.Component, kept))
}

// partsAsDependencies is for a root whose packages are lifted to the top level.
var partsAsDependencies = loss.Default{Field: loss.EdgeKind, Means: string(graph.Contains)}

func dependsMostlyOnParts(n *node) bool {
	dependencies := 0
	for _, e := range n.Edges {
		if e.Kind == graph.DependsOn {
			dependencies++
		}
	}
	return len(n.dependsOn) > 2*dependencies
}

func asProperties(entries []loss.Entry) []cdx.Property {
	properties := make([]cdx.Property, len(entries))
	for i, e := range entries {
		properties[i] = cdx.Property(e)
	}
	return properties
}

func (w *writer) checkLengths(n *node, native *cdx.Component) {
	if len(native.PackageURL) > maxPURL {
		w.ledger.Report.Warnf(n.Origin, "long-purl",
			"the purl of %s has more than %d characters, and Dependency-Track fails to import it; remove qualifiers",
			n, maxPURL)
	}
	if len(n.Publisher) > maxPublisher && native.Publisher != w.line(n.Publisher) {
		w.ledger.Report.Infof(n.Origin, "long-publisher",
			"the publisher of %s is cut to the %d characters that Dependency-Track imports; list people as authors", n,
			maxPublisher)
	}
}
