package spdx

import (
	"context"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// element is a package or a file of the document.
type element struct {
	spdx.Element
	id       string
	hasFiles []string
	spelling spdx.Spelling
	// saysUnanalyzed is filesAnalyzed: false.
	saysUnanalyzed bool
	// mentions counts the relationships and snippets that name the element.
	mentions int
	// folded says that the element has become one of a package's Files.
	folded bool
}

// assembly joins the elements of a document into a graph.
type assembly struct {
	*repairer
	reader        *spdx.Reader
	otherElements spdx.OtherElements

	elements []*element
	// byID leaves a repeated identifier to its first element.
	byID      map[string]*element
	lastOwner *element
	roots     []*element
	// describes says that the document states what it is about, if only NOASSERTION.
	describes bool
	// others are the relationships that are no edges.
	others   []spdx.Relationship
	spelling spdx.Spelling
}

func read(ctx context.Context, d *spdx.Document, report *graph.Report) *graph.Graph {
	a := &assembly{repairer: newRepairer(d, report), byID: map[string]*element{}}
	a.reader = spdx.NewReader(d)
	a.otherElements = spdx.OtherElementsOf(d)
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
		isLegal := spdx.HasIDForm(e.id, spdx.IDPrefix) && e.id != spdx.DocumentID
		if isLegal || a.byID[e.id] != e {
			continue
		}
		if taken == nil {
			taken = &distinct.IDs{}
			for id := range a.byID {
				taken.Reserve(id)
			}
			taken.Reserve(spdx.DocumentID)
		}
		legal := taken.Reserve(spdx.ElementID(strings.TrimPrefix(e.id, spdx.IDPrefix)))
		a.warnOfID(e.Origin, e.id, legal)
		e.id = legal
		e.ID = spdx.ComponentID(legal, e.PURL)
		a.byID[legal] = e
	}
}

// legalID returns the present identifier of whatever had the given one.
func (a *assembly) legalID(id string) string {
	if e := a.byID[id]; e != nil && id != spdx.DocumentID {
		return e.id
	}
	return id
}

func (a *assembly) checkSnippets(snippets []spdx.Snippet) {
	for i := range snippets {
		s := &snippets[i]
		s.File = a.legalID(s.File)
		s.PointAtFile()
		file := a.byID[s.File]
		if file != nil {
			file.mentions++
		}
		hasFile := file != nil && file.IsFile || a.otherElements.Has(s.File)
		if !s.Valid() || !hasFile {
			a.report.Warnf(a.at, "bad-snippet", "the snippet %.80q is not written again; "+
				"give it a valid SPDXID, a file of the document and a range of bytes", s.ID)
		}
	}
}

// foldFiles turns the files that we wrote for a component's Files back into those,
// unless someone has said more of them since.
func (a *assembly) foldFiles() {
	folded := map[string]*element{}
	for _, e := range a.elements {
		isOurs := e.IsFile && spdx.FileOwner(e.id) != "" && a.byID[e.id] == e
		if isOurs && e.mentions == 1 && isBare(e.Component) {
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
			isOwnFile := file != nil && spdx.FileOwner(file.id) == owner.id
			if !isOwnFile || edge.Kind != graph.Contains || len(edge.Labels) > 0 {
				edges = append(edges, edge)
				continue
			}
			owner.Files = append(owner.Files, spdx.OwnFile(file.Component))
			file.folded = true
		}
		owner.Edges = edges
	}
}

// isBare reports whether a file has nothing but a name and hashes.
func isBare(c *graph.Component) bool {
	return len(loss.Changes(c, &graph.Component{ID: c.ID, Type: c.Type, Name: c.Name, Hashes: c.Hashes})) == 0
}

func (a *assembly) graph(d *spdx.Document) *graph.Graph {
	g := &graph.Graph{Components: make([]*graph.Component, 0, len(a.elements))}
	made := spellings{}
	for _, e := range a.elements {
		if e.folded {
			continue
		}
		a.finish(e)
		made.add(&e.Extensions, e.spelling)
		g.Components = append(g.Components, e.Component)
	}
	var first *graph.Component
	if len(a.roots) > 0 {
		first = a.roots[0].Component
		if first.ID == "" { // the only package, with no SPDXID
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

func (a *assembly) finish(e *element) {
	showsAnalysis := spdx.ImpliesAnalysis(e.Component, e.ContainsFiles, spdx.V23) ||
		e.spelling.Has(spdx.SaysNoLicenseInFiles)
	if e.saysUnanalyzed && showsAnalysis {
		a.report.Warnf(e.Origin, "files-analyzed", "a package with files, licenseInfoFromFiles or a verification code "+
			"says that no files were analysed; set filesAnalyzed to true, or remove them")
	}
	a.reader.Finish(&e.Element)
	unknown := e.Dependencies == graph.Unknown && !spdx.HasDependencies(e.Component)
	e.spelling.Note(spdx.OmitsDependencies, unknown && !e.IsFile && !e.spelling.Has(spdx.SaysUnknownDependencies))
}
