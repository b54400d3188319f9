package spdx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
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
	document spdx.Document
	ledger   loss.Ledger
	// reader tells what our importer gets back.
	reader *spdx.Reader

	nodes []*node
	// byID finds a node by the ID of its component.
	byID map[string]*node
	// listsAll says that the document declares that it lists all dependencies.
	listsAll bool

	licenses      licenses
	otherElements spdx.OtherElements
	// others are the relationships that the graph holds as an extension.
	others []spdx.Relationship
	// rootMarks say what the document describes.
	rootMarks []spdx.Relationship
}

// node is a component with its place in the document.
type node struct {
	*graph.Component
	id             string
	isFile, isRoot bool
	spelling       spdx.Spelling
	// targets are where the edges lead.
	targets []*node
}

func newExport(e exporter, g *graph.Graph, opts exporters.Options) *export {
	x := &export{exporter: e, graph: g}
	x.ledger = loss.Ledger{Format: "SPDX " + e.version.Number(), Plain: opts.Plain}
	x.identify()
	x.listsAll = slices.ContainsFunc(g.Components, func(c *graph.Component) bool {
		return c.Dependencies == graph.Complete && spdx.HasDependencies(c)
	})
	x.document = spdx.Document{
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
		if spdx.OneLine(written.ExtractedText) == "" {
			written.ExtractedText = spdx.NoAssertion // SPDX demands a text
		}
		x.fit(&written)
		x.document.Licenses = append(x.document.Licenses, written)
	}
	x.reader = spdx.NewReader(&x.document)
	return x
}

// identify gives out the identifiers. IDs that are legal as they are go first:
// extensions refer to them.
func (x *export) identify() {
	x.nodes = make([]*node, len(x.graph.Components))
	x.byID = make(map[string]*node, len(x.graph.Components))
	for i, c := range x.graph.Components {
		x.nodes[i] = &node{Component: c}
		x.byID[c.ID] = x.nodes[i]
	}
	parallel.Each(x.nodes, func(n *node) {
		n.id = spdx.ElementID(n.ID)
		n.isFile = spdx.IsFile(n.Component)
		n.spelling = spdx.SpellingOf(n.Extensions)
		n.targets = make([]*node, len(n.Edges))
		for i := range n.Edges {
			n.targets[i] = x.byID[n.Edges[i].To]
		}
	})
	taken := distinct.NewIDs(len(x.nodes))
	taken.Reserve(spdx.DocumentID)
	var altered []*node
	for _, n := range x.nodes {
		if n.id[len(spdx.IDPrefix):] == n.ID && n.id != spdx.DocumentID {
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

func (x *export) header() spdx.Header {
	d := &x.graph.Document
	var root *graph.Component
	if n := x.firstRoot(); n != nil {
		root = n.Component
	}
	h := spdx.Header{
		Version:           string(x.version),
		DataLicense:       spdx.DataLicense,
		ID:                spdx.DocumentID,
		Name:              cmp.Or(spdx.OneLine(d.Name), spdx.OneLine(spdx.DefaultName(root)), spdx.DefaultName(nil)),
		Namespace:         spdx.Namespace(d.ID),
		Comment:           d.Comment,
		ExternalDocuments: externalDocuments(d.Extensions),
		Creation: spdx.Creation{
			Created:  spdx.Date(d.Created),
			Creators: creators(d),
			Comment:  spdx.CreatorComment(d, x.listsAll),
		},
	}
	list := graph.LabelValue(d.Labels, spdx.LabelLicenseListVersion)
	if major, minor, _ := strings.Cut(list, "."); spdx.IsNumber(major) && spdx.IsNumber(minor) {
		h.Creation.LicenseListVersion = list
	}
	x.fit(&h)
	return h
}

func creators(d *graph.Document) []string {
	var actors []string
	for _, author := range d.Authors {
		actors = appendStated(actors, spdx.Actor(author, graph.Person))
	}
	for _, tool := range d.Tools {
		actors = appendStated(actors, spdx.ToolActor(tool))
	}
	if len(actors) == 0 {
		return []string{spdx.ToolActor(graph.Tool{Name: version.Name, Version: version.String()})}
	}
	return actors
}

func appendStated(texts []string, text string) []string {
	if spdx.Stated(text) == "" {
		return texts
	}
	return append(texts, text)
}

// annotations comes last, when the reader knows which licences are in use.
func (x *export) annotations(yield func(*spdx.Annotation) bool) {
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
	useOriginalJSON(kept.Extensions, truth.Extensions)
	annotations = x.carry(annotations, x.ledger.CarryDocument(truth, &kept))
	spdx.ListOf(annotations)(yield)
}

// nativeRoot returns the root as it reads before any carried fact is restored.
func (x *export) nativeRoot(n *node) *graph.Component {
	if n.isFile {
		return x.reader.File(x.file(n)).Component
	}
	return x.reader.Package(x.pkg(n)).Component
}

// carry appends an annotation for each entry.
func (x *export) carry(annotations []spdx.Annotation, entries []loss.Entry) []spdx.Annotation {
	annotations = slices.Grow(annotations, len(entries))
	for _, entry := range entries {
		annotations = append(annotations, spdx.Annotation{
			Annotator: spdx.Tool + ": " + version.Name,
			Date:      x.document.Creation.Created,
			Type:      spdx.AnnotationOther,
			Comment:   entry.String(),
		})
	}
	return annotations
}

// account gives the element what the reader learns from the rest of the document,
// and returns the annotations with those that carry the difference.
func (x *export) account(n *node, kept spdx.Element, annotations []spdx.Annotation) []spdx.Annotation {
	kept.Edges = make([]graph.Edge, 0, len(n.Edges))
	for r, to := range x.relationshipsOf(n) {
		r.Restore()
		if to == nil {
			kept.Mark(&r)
		} else {
			kept.Relate(&r, to.ID)
		}
	}
	kept.ContainsFiles = n.containsFiles()
	for f := range x.ownFiles(n) {
		kept.Files = append(kept.Files, spdx.OwnFile(x.reader.File(f).Component))
	}
	x.reader.Finish(&kept)
	useOriginalJSON(kept.Extensions, n.Extensions)
	return x.carry(annotations, x.ledger.Carry(n.Component, kept.Component))
}
