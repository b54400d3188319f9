package spdx

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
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
	// kept and keptEdges are reused for each element, as it reads back.
	kept      graph.Component
	keptEdges []graph.Edge

	nodes []*node
	// byID finds a node by the ID of its component.
	byID   map[string]*node
	claims spdx.Claims

	// ids holds the identifiers in use, and index resolves them as a reader does.
	ids   distinct.IDs
	index *spdx.Index
	// documentIDs finds the "DocumentRef-x" for a namespace.
	documentIDs map[string]string
	// snippets finds a snippet of the document by its local ID.
	snippets map[string]int

	licenses licenses
	// links are the relationships with an end that is no component.
	links []spdx.Relationship
	// ownAnnotations are those of the document, and of elements in other documents.
	ownAnnotations []spdx.Annotation
	// rootMarks say what the document describes.
	rootMarks []spdx.Relationship
}

func newExport(e exporter, g *graph.Graph, opts exporters.Options) *export {
	g = spdx.WithExtensionsRead(g)
	x := &export{exporter: e, graph: g}
	x.ledger = loss.Ledger{Format: "SPDX " + e.version.Number(), Plain: opts.Plain, CarriesPortable: true}
	x.ledger.Lacks = []string{
		"revision", "vulnerabilities", "keywords", "metadataOnly", "unresolved", "versionRange", "manifest",
	}
	x.claims = spdx.ClaimsOf(g)
	if !x.claims.Unlabelled {
		x.ledger.UseDefaults(g, loss.UnlabelledLicenses)
	}
	x.ledger.UseDefaults(g, defaults()...)
	x.makeNodes()
	x.document = spdx.Document{
		Header:        x.header(),
		Packages:      listOf(x, (*export).addPackages),
		Files:         listOf(x, (*export).addFiles),
		Relationships: x.relationships,
		Annotations:   x.annotations,
	}
	x.addExternalDocuments()
	x.defineComponentLicenses()
	x.addSnippets()
	x.addDefinitions()
	x.addLinks()
	x.addAnnotations()
	x.addAdvisories()
	x.rootMarks = x.spellRoots(&g.Document)
	x.reader = spdx.NewReader(&x.document)
	return x
}

// defaults lists what the document may say once, and not on each package.
func defaults() []loss.Default {
	return []loss.Default{
		{Field: loss.Usage, Means: string(graph.UsageRequired)},
		{Field: loss.AuthorKind, Reads: string(graph.Person)},
		{Field: loss.SupplierKind, Reads: string(graph.Organization)},
		{Field: loss.ManufacturerKind, Reads: string(graph.Organization)},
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
		Version:     string(x.version),
		DataLicense: spdx.DataLicense,
		ID:          spdx.DocumentID,
		Name:        cmp.Or(spdx.OneLine(d.Name), spdx.OneLine(spdx.DefaultName(root)), spdx.DefaultName(nil)),
		Namespace:   spdx.Namespace(d.ID),
		Comment:     d.Comment,
		Creation: spdx.Creation{
			Created:  spdx.Date(d.Created),
			Creators: creators(d),
			Comment:  spdx.CreatorComment(d, x.claims),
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
	for _, n := range x.nodes {
		x.reader.AddStatements(n.ID, n.annotations, n.advisories)
	}
	kept := x.reader.Document(root, x.index, x.links, x.ownAnnotations)
	kept.Roots = truth.Roots
	useOriginalJSON(kept.Extensions, truth.Extensions)
	annotations := x.carry(x.ownAnnotations, x.ledger.CarryDocument(truth, &kept))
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
	x.keptEdges = slices.Grow(x.keptEdges[:0], len(n.Edges))
	kept.Edges = x.keptEdges
	var target graph.Component // what a relationship says of its target is accounted for there
	for r, to := range x.relationshipsOf(n) {
		r.Restore()
		if to == nil {
			kept.Mark(&r)
		} else {
			target.ID = to.ID
			kept.Relate(&r, &target)
		}
	}
	kept.Usage, kept.External = n.readUsage, n.readExternal
	kept.ContainsFiles = n.containsFiles
	for f := range x.ownFiles(n) {
		kept.Files = append(kept.Files, spdx.OwnFile(x.reader.File(f).Component))
	}
	for _, p := range x.ancestors(n) {
		ancestor, _ := spdx.AsAncestor(x.reader.Package(p).Component)
		kept.Pedigree.Ancestors = append(kept.Pedigree.Ancestors, ancestor)
	}
	x.reader.Finish(&kept)
	return x.carry(annotations, x.ledger.Carry(n.Component, kept.Component))
}

// useOriginalJSON gives each extension that was read back the bytes of the true one,
// if the two are the same JSON: a merge escapes differently.
func useOriginalJSON(kept, truth []graph.Extension) {
	for i, e := range kept {
		for _, t := range truth {
			isCounterpart := t.Standard == e.Standard && t.Key == e.Key && t.CopyOf == "" && e.CopyOf == ""
			if isCounterpart && bytes.Equal(canonical(t.Value), canonical(e.Value)) {
				kept[i] = t
			}
		}
	}
}

func canonical(value []byte) []byte {
	v := jsontext.Value(bytes.Clone(value))
	if v.Canonicalize() != nil {
		return value
	}
	return v
}
