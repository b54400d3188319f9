package spdx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/version"
)

// export is one run of an exporter. The lists of its document make each package,
// file and relationship when the writer asks for it, and account for it then, so
// each list is gone through once.
type export struct {
	exporter
	graph    *graph.Graph
	document wire.Document
	ledger   loss.Ledger
	// reader tells what our importer gets back.
	reader *wire.Reader

	nodes []*node
	// byID finds a node by the ID of its component.
	byID map[string]*node
	// listsAll says that the document claims to list all dependencies.
	listsAll bool

	licenses  licenses
	outsiders wire.Outsiders
	// others are the relationships that ride along.
	others []wire.Relationship
	// rootMarks say what the document describes.
	rootMarks []wire.Relationship
}

// node is a component with its place in the document.
type node struct {
	*graph.Component
	id             string
	isFile, isRoot bool
	spelling       wire.Spelling
	// targets are where the edges lead.
	targets []*node
}

func newExport(e exporter, g *graph.Graph, opts exporters.Options) *export {
	x := &export{exporter: e, graph: g, ledger: loss.Ledger{Format: "SPDX " + e.version.Number(), Plain: opts.Plain}}
	x.identify()
	x.listsAll = slices.ContainsFunc(g.Components, func(c *graph.Component) bool {
		return c.Dependencies == graph.Complete && wire.HasDependencies(c)
	})
	x.document = wire.Document{
		Header: x.header(), Packages: listOf(x, (*export).addPackage), Files: listOf(x, (*export).addFiles),
		Relationships: x.relationships, Annotations: x.annotations,
	}
	x.addExtensions()
	x.rootMarks = x.spellRoots(&g.Document)
	// A later component may bring the text of a licence that an earlier one names.
	for _, n := range parallel.Filter(x.nodes, (*node).mayDefineLicense) {
		x.licenseFields(n)
	}
	for _, l := range x.licenses.definitions {
		written := *l
		if wire.OneLine(written.ExtractedText) == "" {
			written.ExtractedText = wire.NoAssertion // SPDX demands a text
		}
		x.fit(&written)
		x.document.Licenses = append(x.document.Licenses, written)
	}
	x.reader = wire.NewReader(&x.document)
	return x
}

// identify gives out the identifiers. IDs that are legal as they are go first:
// extensions refer to them.
func (x *export) identify() {
	x.nodes, x.byID = make([]*node, len(x.graph.Components)), make(map[string]*node, len(x.graph.Components))
	for i, c := range x.graph.Components {
		x.nodes[i] = &node{Component: c}
		x.byID[c.ID] = x.nodes[i]
	}
	parallel.Each(x.nodes, func(n *node) {
		n.id, n.isFile, n.spelling = wire.ElementID(n.ID), wire.IsFile(n.Component), wire.SpellingOf(n.Extensions)
		n.targets = make([]*node, len(n.Edges))
		for i := range n.Edges {
			n.targets[i] = x.byID[n.Edges[i].To]
		}
	})
	taken := distinct.NewIDs(len(x.nodes))
	taken.Reserve(wire.DocumentID)
	var altered []*node
	for _, n := range x.nodes {
		if n.id[len(wire.IDPrefix):] == n.ID && n.id != wire.DocumentID {
			taken.Reserve(n.id)
		} else {
			altered = append(altered, n)
		}
	}
	for _, n := range altered {
		n.id = taken.Reserve(n.id)
	}
	for _, id := range x.graph.Document.Roots {
		x.byID[id].isRoot = true
	}
}

func (x *export) firstRoot() *node {
	if roots := x.graph.Document.Roots; len(roots) > 0 {
		return x.byID[roots[0]]
	}
	return nil
}

func (x *export) header() wire.Header {
	d := &x.graph.Document
	var root *graph.Component
	if n := x.firstRoot(); n != nil {
		root = n.Component
	}
	h := wire.Header{
		Version:           string(x.version),
		DataLicense:       wire.DataLicense,
		ID:                wire.DocumentID,
		Name:              cmp.Or(wire.OneLine(d.Name), wire.OneLine(wire.DefaultName(root)), wire.DefaultName(nil)),
		Namespace:         wire.Namespace(d.ID),
		Comment:           d.Comment,
		ExternalDocuments: externalDocuments(d.Extensions),
		Creation:          wire.Creation{Created: wire.Date(d.Created), Creators: creators(d), Comment: wire.CreatorComment(d, x.listsAll)},
	}
	list := graph.LabelValue(d.Labels, wire.LabelLicenseListVersion)
	if major, minor, _ := strings.Cut(list, "."); wire.IsNumber(major) && wire.IsNumber(minor) {
		h.Creation.LicenseListVersion = list
	}
	x.fit(&h)
	return h
}

func creators(d *graph.Document) []string {
	var actors []string
	for _, author := range d.Authors {
		actors = appendStated(actors, wire.Actor(author, graph.Person))
	}
	for _, tool := range d.Tools {
		actors = appendStated(actors, wire.ToolActor(tool))
	}
	if len(actors) == 0 {
		return []string{wire.ToolActor(graph.Tool{Name: version.Name, Version: version.String()})}
	}
	return actors
}

func appendStated(texts []string, text string) []string {
	if wire.Stated(text) == "" {
		return texts
	}
	return append(texts, text)
}

// annotations comes last, when the reader knows which licences are in use.
func (x *export) annotations(yield func(*wire.Annotation) bool) {
	var root *graph.Component
	if n := x.firstRoot(); n != nil {
		root = x.nativeRoot(n)
	}
	truth := &x.graph.Document
	annotations := foreignAnnotations(truth.Extensions)
	for i := range annotations {
		x.fit(&annotations[i])
	}
	kept := x.reader.Document(root, x.others, annotations)
	kept.Roots = truth.Roots
	respell(kept.Extensions, truth.Extensions)
	wire.ListOf(x.carry(annotations, x.ledger.CarryDocument(truth, &kept)))(yield)
}

// nativeRoot returns the root as it reads before any carried fact is restored.
func (x *export) nativeRoot(n *node) *graph.Component {
	if n.isFile {
		return x.reader.File(x.file(n)).Component
	}
	return x.reader.Package(x.pkg(n)).Component
}

// carry appends an annotation for each entry.
func (x *export) carry(annotations []wire.Annotation, entries []loss.Entry) []wire.Annotation {
	annotations = slices.Grow(annotations, len(entries))
	for _, entry := range entries {
		annotations = append(annotations, wire.Annotation{
			Annotator: wire.Tool + ": " + version.Name,
			Date:      x.document.Creation.Created,
			Type:      wire.AnnotationOther,
			Comment:   entry.String(),
		})
	}
	return annotations
}

// account gives the element what the reader learns from the rest of the document,
// and returns the annotations with those that carry the difference.
func (x *export) account(n *node, kept wire.Element, annotations []wire.Annotation) []wire.Annotation {
	kept.Edges = make([]graph.Edge, 0, len(n.Edges))
	for r, to := range x.relationshipsOf(n) {
		if r.Restore(); to == nil {
			kept.Mark(&r)
		} else {
			kept.Relate(&r, to.ID)
		}
	}
	kept.ContainsFiles = n.containsFiles()
	for f := range x.ownFiles(n) {
		kept.Files = append(kept.Files, wire.OwnFile(x.reader.File(f).Component))
	}
	x.reader.Finish(&kept)
	respell(kept.Extensions, n.Extensions)
	return x.carry(annotations, x.ledger.Carry(n.Component, kept.Component))
}
