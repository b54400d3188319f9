package spdx

import (
	"context"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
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
	// folded says that the element has become one of another's files or ancestors.
	folded bool
}

// assembly joins the elements of a document into a graph.
type assembly struct {
	*repairer
	reader *spdx.Reader
	index  *spdx.Index

	elements []*element
	// byID leaves a repeated identifier to its first element.
	byID      map[string]*element
	lastOwner *element
	roots     []*element
	// describes says that the document states what it is about, if only NOASSERTION.
	describes bool
	// links are the relationships with an end that is no package and no file.
	links    []spdx.Relationship
	spelling spdx.Spelling
}

func read(ctx context.Context, d *spdx.Document, report *graph.Report) *graph.Graph {
	a := &assembly{repairer: newRepairer(d, report), byID: map[string]*element{}}
	a.reader = spdx.NewReader(d)
	a.index = spdx.NewIndex(d.ExternalDocuments, a.componentID)
	for p := range d.Packages {
		if ctx.Err() != nil {
			report.Errorf(d.At, "interrupted", "%v", ctx.Err())
			return nil
		}
		a.pkg(p)
		e := &element{Element: a.reader.Package(p), id: p.ID, hasFiles: p.HasFiles, spelling: packageSpelling(p)}
		e.saysUnanalyzed = p.FilesAnalyzed != nil && !*p.FilesAnalyzed
		e.spelling.Note(spdx.OmitsGroup, spdx.PackageName(e.Component) != strings.TrimSpace(p.Name))
		a.add(e)
	}
	for f := range d.Files {
		a.file(f)
		a.add(&element{Element: a.reader.File(f), id: f.ID, spelling: fileSpelling(f)})
	}
	a.legalizeIDs()
	d.Snippets = a.placeSnippets(d.Snippets)
	for r := range d.Relationships {
		a.relate(r)
	}
	a.relateShortcuts(d)
	a.foldFiles()
	a.foldAncestors()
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
		// Another document's link to the element is respelt in this way when that is read.
		inLinks := spdx.LegalID(spdx.IDPrefix, strings.TrimPrefix(e.id, spdx.IDPrefix))
		if a.byID[inLinks] == nil {
			e.Address = inLinks
		}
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

func (a *assembly) componentID(elementID string) (string, bool) {
	if e := a.byID[elementID]; e != nil {
		return e.ID, true
	}
	return "", false
}

// placeSnippets returns the snippets whose files exist, and adds them to the index.
func (a *assembly) placeSnippets(snippets []spdx.Snippet) []spdx.Snippet {
	var placed []spdx.Snippet
	for _, s := range snippets {
		s.File = a.legalID(s.File)
		s.PointAtFile()
		file := a.byID[s.File]
		if file != nil {
			file.mentions++
		}
		ref, _ := a.index.Ref(s.File)
		isExternal := ref.URI != ""
		if file == nil && !isExternal {
			a.report.Warnf(a.at, "bad-snippet",
				"the snippet %.80q is in no file of the document, and is left out; correct snippetFromFile", s.ID)
			a.report.Lose("", "snippets", a.at.String()+": "+s.ID+" is in no file of the document")
			continue
		}
		if !s.Valid() || !isExternal && !file.IsFile {
			a.report.Warnf(a.at, "bad-snippet",
				"the snippet %.80q is invalid; give it a valid SPDXID, a file and a range of bytes", s.ID)
		}
		a.index.AddSnippet(s.ID)
		placed = append(placed, s)
	}
	return placed
}

// documentAnnotations returns the annotations that belong to no element of this document.
func (a *assembly) documentAnnotations(d *spdx.Document) []spdx.Annotation {
	var annotations []spdx.Annotation
	for annotation := range d.Annotations {
		annotation.Subject = a.external(a.at, annotation.Subject, spdx.IDPrefix)
		if _, known := a.index.Ref(annotation.Subject); !known && annotation.Subject != "" {
			a.report.Warnf(a.at, "dangling-annotation", "the annotation is about %.80q, whose document is not named, "+
				"and is left out; add an ExternalDocumentRef", annotation.Subject)
			a.report.Lose("", "Annotator", a.at.String()+": the annotation is about no known element")
			continue
		}
		annotations = append(annotations, *annotation)
	}
	for _, r := range d.Reviews {
		review := spdx.Annotation{Annotator: r.Reviewer, Date: r.Date, Type: spdx.AnnotationReview, Comment: r.Comment}
		annotations = append(annotations, review)
	}
	a.annotations(a.at, annotations)
	return annotations
}

func (a *assembly) graph(d *spdx.Document) *graph.Graph {
	g := &graph.Graph{Components: make([]*graph.Component, 0, len(a.elements))}
	made := spellings{}
	// An element with no SPDXID, or with another's, gets its ID early if the document refers to it.
	needsIDs := false
	for _, e := range a.elements {
		if e.folded {
			continue
		}
		a.finish(e)
		made.add(&e.Extensions, e.spelling)
		g.Components = append(g.Components, e.Component)
		isReferredTo := len(e.Annotations)+len(e.Advisories) > 0 || len(a.roots) > 0 && a.roots[0] == e
		needsIDs = needsIDs || isReferredTo && a.byID[e.id] != e
	}
	if needsIDs {
		normalize.Identify(g, a.report)
	}
	for _, e := range a.elements {
		a.reader.AddStatements(e.ID, e.Annotations, e.Advisories)
	}

	var first *graph.Component
	if len(a.roots) > 0 {
		first = a.roots[0].Component
	}
	g.Document = a.reader.Document(first, a.index, a.links, a.documentAnnotations(d))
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
