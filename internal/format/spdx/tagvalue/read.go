package tagvalue

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// collector gathers the sections of one kind. A tag goes to the last one that was
// started, whatever came between, which forgives the orders that tools write.
type collector[T any] struct {
	fields section[T]
	items  []*T
	starts []graph.Position
	// seen holds the pairs of the last section whose tags do not repeat.
	seen []pair
}

// taker is a collector of any kind.
type taker interface {
	// take reports whether the tag is one of the section's.
	take(p pair, report *graph.Report) bool
}

func (c *collector[T]) start(at graph.Position) {
	c.items, c.starts, c.seen = append(c.items, new(T)), append(c.starts, at), c.seen[:0]
}

func (c *collector[T]) take(p pair, report *graph.Report) bool {
	f := c.fields.find(p.tag)
	if f == nil {
		return false
	}
	if _, isHeader := any(c).(*collector[wire.Header]); p.tag == c.fields[0].tag && !isHeader {
		c.start(p.at)
	}
	switch earlier := slices.IndexFunc(c.seen, func(other pair) bool { return other.tag == p.tag }); {
	case p.value == "":
	case len(c.items) == 0:
		refuse(p, report, "misplaced-tag", "%s stands before any %s and is left out; move it", p.tag, c.fields[0].tag)
	case earlier >= 0 && c.seen[earlier].value == p.value:
		report.Warnf(p.at, "repeated-key", "%s is repeated; remove one", p.tag)
	case earlier >= 0:
		refuse(p, report, "repeated-key", "%s is repeated, and the value in line %d is used; remove the other", p.tag, c.seen[earlier].at.Line)
	case !f.read(c.items[len(c.items)-1], p.value):
		refuse(p, report, "bad-value", "%.80q is no value for %s here and is left out; correct it", p.value, p.tag)
	case !f.repeats:
		c.seen = append(c.seen, p)
	}
	return true
}

func (c *collector[T]) list() wire.List[T] { return wire.List[T](slices.Values(c.items)) }

func (c *collector[T]) values() []T {
	var values []T
	for _, item := range c.items {
		values = append(values, *item)
	}
	return values
}

func refuse(p pair, report *graph.Report, code, format string, args ...any) {
	report.Warnf(p.at, code, format, args...)
	report.Lose("", cmp.Or(p.tag, "line"), p.at.String()+": the line is not understood")
}

type parser struct {
	report *graph.Report

	header        collector[wire.Header]
	packages      collector[wire.Package]
	files         collector[wire.File]
	snippets      collector[wire.Snippet]
	licenses      collector[wire.ExtractedLicense]
	relationships collector[wire.Relationship]
	annotations   collector[annotation]
	reviews       collector[wire.Review]
}

// Read reads a document. What it does not understand is a warning and a loss. It
// returns nil after an error.
func Read(file, content string, report *graph.Report) *wire.Document {
	g, p := tags(), parser{report: report}
	p.header.fields, p.packages.fields, p.files.fields, p.snippets.fields = g.header, g.pkg, g.file, g.snippet
	p.licenses.fields, p.relationships.fields, p.annotations.fields, p.reviews.fields = g.license, g.relationship, g.annotation, g.review
	p.header.start(graph.Position{File: file})

	s := newScanner(file, content)
	takers := []taker{&p.relationships, &p.packages, &p.files, &p.annotations, &p.licenses, &p.snippets, &p.header, &p.reviews}
	var identified taker = &p.header
	for next, ok := s.next(); ok; next, ok = s.next() {
		written := next.tag
		switch next.tag = g.byLower[strings.ToLower(written)]; next.tag {
		case "":
			next.tag = written
			p.unknown(next)
			continue
		case idTag:
			identified.take(next, report)
			continue
		case g.pkg[0].tag:
			identified = &p.packages
		case g.file[0].tag:
			identified = &p.files
		}
		for _, t := range takers {
			if t.take(next, report) {
				break
			}
		}
	}
	if s.unclosed {
		report.Errorf(s.at, "syntax", "this %s is never closed, and the file may have been cut short; add %s", textStart, textEnd)
		return nil
	}
	return p.document()
}

func (p *parser) unknown(line pair) {
	if line.tag == "" {
		refuse(line, p.report, "syntax", "the line has no tag and is left out; put a value of several lines between %s and %s", textStart, textEnd)
		return
	}
	refuse(line, p.report, "unknown-key", "the tag %.80q is unknown and is left out; %s", line.tag, suggest.Or("remove it", line.tag, tags().names))
}

func (p *parser) document() *wire.Document {
	for i, r := range p.relationships.items {
		r.At = p.relationships.starts[i]
	}
	p.placeFiles()
	annotations := p.placeAnnotations()
	return &wire.Document{
		Header:        *p.header.items[0],
		Packages:      p.packages.list(),
		Files:         p.files.list(),
		Snippets:      p.snippets.values(),
		Licenses:      p.licenses.values(),
		Relationships: p.relationships.list(),
		Annotations:   wire.ListOf(annotations),
		Reviews:       p.reviews.values(),
		At:            p.header.starts[0],

		FilesFollowPackages: true,
	}
}

// placeFiles gives each file to the package that it follows.
func (p *parser) placeFiles() {
	for i, pkg := range p.packages.items {
		pkg.At = p.packages.starts[i]
	}
	before := 0
	for i, f := range p.files.items {
		f.At = p.files.starts[i]
		for before < len(p.packages.items) && p.packages.starts[before].Line < f.At.Line {
			before++
		}
		if before > 0 && f.ID != "" {
			owner := p.packages.items[before-1]
			owner.HasFiles = append(owner.HasFiles, f.ID)
		}
	}
}

// placeAnnotations gives each to its subject, and returns those of the document.
func (p *parser) placeAnnotations() (ofDocument []wire.Annotation) {
	if len(p.annotations.items) == 0 {
		return nil
	}
	subjects := map[string]*[]wire.Annotation{}
	for _, s := range slices.Backward(p.snippets.items) {
		subjects[s.ID] = &s.Annotations
	}
	for _, f := range slices.Backward(p.files.items) {
		subjects[f.ID] = &f.Annotations
	}
	for _, pkg := range slices.Backward(p.packages.items) {
		subjects[pkg.ID] = &pkg.Annotations
	}
	subjects[""], subjects[wire.DocumentID], subjects[p.header.items[0].ID] = &ofDocument, &ofDocument, &ofDocument
	for i, a := range p.annotations.items {
		if list := subjects[a.subject]; list != nil {
			*list = append(*list, a.Annotation)
			continue
		}
		at := p.annotations.starts[i]
		p.report.Warnf(at, "dangling-annotation", "the annotation is about %.80q, which is not in the document, and is left out; correct SPDXREF", a.subject)
		p.report.Lose("", "Annotator", at.String()+": the annotation is about no element of the document")
	}
	return ofDocument
}
