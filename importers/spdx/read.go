package spdx

import (
	"context"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// element is a package or a file of the document.
type element struct {
	wire.Element
	id       string
	hasFiles []string
	spelling wire.Spelling
	// saysUnanalyzed is filesAnalyzed: false.
	saysUnanalyzed bool
	// mentions counts the relationships and snippets that name the element.
	mentions int
	// folded says that the element has become one of a package's Files.
	folded bool
}

// assembly joins the elements of a document into a graph.
type assembly struct {
	*mender
	reader    *wire.Reader
	outsiders wire.Outsiders

	elements []*element
	// byID leaves a repeated identifier to its first element.
	byID      map[string]*element
	lastOwner *element
	roots     []*element
	// describes says that the document states what it is about, if only NOASSERTION.
	describes bool
	// others are the relationships that are no edges.
	others   []wire.Relationship
	spelling wire.Spelling
}

func read(ctx context.Context, d *wire.Document, report *graph.Report) *graph.Graph {
	a := &assembly{mender: newMender(d, report), byID: map[string]*element{}}
	a.reader, a.outsiders = wire.NewReader(d), wire.OutsidersOf(d)
	for p := range d.Packages {
		if ctx.Err() != nil {
			report.Errorf(d.At, "interrupted", "%v", ctx.Err())
			return nil
		}
		a.pkg(p)
		a.add(&element{
			Element: a.reader.Package(p), id: p.ID, hasFiles: p.HasFiles, spelling: packageSpelling(p),
			saysUnanalyzed: p.FilesAnalyzed != nil && !*p.FilesAnalyzed,
		})
	}
	for f := range d.Files {
		a.file(f)
		a.add(&element{Element: a.reader.File(f), id: f.ID, spelling: fileSpelling(f)})
	}
	a.legalizeIDs()
	for r := range d.Relationships {
		a.relate(r)
	}
	a.relateShortcuts(d)
	a.checkSnippets(d.Snippets)
	a.foldFiles()
	return a.graph(d)
}

func (a *assembly) add(e *element) {
	a.elements = append(a.elements, e)
	if a.byID[e.id] == nil && e.id != "" {
		a.byID[e.id] = e
	}
}

// legalizeIDs renames the elements whose identifiers break the rules. They are
// still found by the old ones.
func (a *assembly) legalizeIDs() {
	var taken *distinct.IDs
	for _, e := range a.elements {
		if a.byID[e.id] != e || wire.HasIDForm(e.id, wire.IDPrefix) && e.id != wire.DocumentID {
			continue
		}
		if taken == nil {
			taken = &distinct.IDs{}
			for id := range a.byID {
				taken.Reserve(id)
			}
			taken.Reserve(wire.DocumentID)
		}
		legal := taken.Reserve(wire.ElementID(strings.TrimPrefix(e.id, wire.IDPrefix)))
		a.warnOfID(e.Origin, e.id, legal)
		e.id, e.ID, a.byID[legal] = legal, wire.ComponentID(legal, e.PURL), e
	}
}

// legalID returns the present identifier of whatever had the given one.
func (a *assembly) legalID(id string) string {
	if e := a.byID[id]; e != nil && id != wire.DocumentID {
		return e.id
	}
	return id
}

func (a *assembly) checkSnippets(snippets []wire.Snippet) {
	for i := range snippets {
		s := &snippets[i]
		s.File = a.legalID(s.File)
		s.PointAtFile()
		file := a.byID[s.File]
		if file != nil {
			file.mentions++
		}
		if !s.Valid() || (file == nil || !file.IsFile) && !a.outsiders.Has(s.File) {
			a.report.Warnf(a.at, "bad-snippet", "the snippet %.80q is not written again; give it a valid SPDXID, a file of the document and a range of bytes", s.ID)
		}
	}
}

// foldFiles turns the files that we wrote for a component's Files back into those,
// unless someone has said more of them since.
func (a *assembly) foldFiles() {
	folded := map[string]*element{}
	for _, e := range a.elements {
		if e.IsFile && e.mentions == 1 && wire.FileOwner(e.id) != "" && a.byID[e.id] == e && isBare(e.Component) {
			folded[e.ID] = e
		}
	}
	if len(folded) == 0 {
		return
	}
	for _, owner := range a.elements {
		edges := owner.Edges[:0]
		for _, edge := range owner.Edges {
			file := folded[edge.To]
			if file == nil || wire.FileOwner(file.id) != owner.id || edge.Kind != graph.Contains || len(edge.Labels) > 0 {
				edges = append(edges, edge)
				continue
			}
			owner.Files = append(owner.Files, wire.OwnFile(file.Component))
			file.folded = true
		}
		owner.Edges = edges
	}
}

func isBare(c *graph.Component) bool {
	return len(loss.Changes(c, &graph.Component{ID: c.ID, Type: c.Type, Name: c.Name, Hashes: c.Hashes})) == 0
}

func (a *assembly) graph(d *wire.Document) *graph.Graph {
	g := &graph.Graph{Components: make([]*graph.Component, 0, len(a.elements))}
	made := spellings{}
	for _, e := range a.elements {
		if e.folded {
			continue
		}
		if e.saysUnanalyzed && (wire.ImpliesAnalysis(e.Component, e.ContainsFiles, wire.V23) || e.spelling.Has(wire.SaysNoLicenseInFiles)) {
			a.report.Warnf(e.Origin, "files-analyzed", "a package with files, licenseInfoFromFiles or a verification code says that no files were analysed; set filesAnalyzed to true, or remove them")
		}
		a.reader.Finish(&e.Element)
		silent := e.Dependencies == graph.Unknown && !wire.HasDependencies(e.Component) && !e.spelling.Has(wire.SaysUnknownDependencies)
		e.spelling.Note(wire.OmitsDependencies, silent && !e.IsFile)
		made.add(&e.Extensions, e.spelling)
		g.Components = append(g.Components, e.Component)
	}
	var first *graph.Component
	if len(a.roots) > 0 {
		if first = a.roots[0].Component; first.ID == "" { // the only package, with no SPDXID
			normalize.Identify(g, a.report)
		}
	}
	g.Document = a.reader.Document(first, a.others, a.documentAnnotations(d))
	made.add(&g.Document.Extensions, a.spelling)
	for _, root := range a.roots {
		g.Document.Roots = append(g.Document.Roots, root.ID)
	}
	a.reader.Carried.Restore(g, d.At.File, a.report)
	return g
}
