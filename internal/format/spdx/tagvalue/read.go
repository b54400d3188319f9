package tagvalue

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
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

// consumer is a collector of any kind.
type consumer interface {
	// take reports whether the tag is one of the section's.
	take(p pair, report *graph.Report) bool
}

func (c *collector[T]) start(at graph.Position) {
	c.items = append(c.items, new(T))
	c.starts = append(c.starts, at)
	c.seen = c.seen[:0]
}

func (c *collector[T]) take(p pair, report *graph.Report) bool {
	f := c.fields.find(p.tag)
	if f == nil {
		return false
	}
	// The one header is started by the parser, since its first tag may be missing.
	_, isHeader := any(c).(*collector[spdx.Header])
	if p.tag == c.fields[0].tag && !isHeader {
		c.start(p.at)
	}
	earlier := slices.IndexFunc(c.seen, func(other pair) bool { return other.tag == p.tag })
	switch {
	case p.value == "":
	case len(c.items) == 0:
		refuse(p, report, "misplaced-tag", "%s stands before any %s and is left out; move it", p.tag, c.fields[0].tag)
	case earlier >= 0 && c.seen[earlier].value == p.value:
		report.Warnf(p.at, "repeated-key", "%s is repeated; remove one", p.tag)
	case earlier >= 0:
		refuse(p, report, "repeated-key", "%s is repeated, and the value in line %d is used; remove the other",
			p.tag, c.seen[earlier].at.Line)
	default:
		c.read(f, p, report)
	}
	return true
}

// read puts a value into the last section.
func (c *collector[T]) read(f *field[T], p pair, report *graph.Report) {
	understood := f.read(c.items[len(c.items)-1], p.value)
	if !understood {
		refuse(p, report, "bad-value", "%.80q is no value for %s here and is left out; correct it", p.value, p.tag)
	} else if !f.repeats {
		c.seen = append(c.seen, p)
	}
}

func (c *collector[T]) list() spdx.List[T] { return spdx.List[T](slices.Values(c.items)) }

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
	// consumers are the collectors below, those of the most frequent tags first.
	consumers []consumer
	// identified is the collector that the next SPDXID belongs to.
	identified consumer

	header        collector[spdx.Header]
	packages      collector[spdx.Package]
	files         collector[spdx.File]
	snippets      collector[spdx.Snippet]
	licenses      collector[spdx.ExtractedLicense]
	relationships collector[spdx.Relationship]
	annotations   collector[spdx.Annotation]
	reviews       collector[spdx.Review]
}

// Read reads a document. What it does not understand is a warning and a loss. It
// returns nil after an error.
func Read(file, content string, report *graph.Report) *spdx.Document {
	p := newParser(file, report)
	s := newScanner(file, content)
	for {
		next, ok := s.next()
		if !ok {
			break
		}
		p.take(next)
	}
	if s.unclosed {
		report.Errorf(s.at, "syntax", "this %s is never closed, and the file may have been cut short; add %s",
			textStart, textEnd)
		return nil
	}
	return p.document()
}

func newParser(file string, report *graph.Report) *parser {
	g := tags()
	p := &parser{report: report}
	p.header.fields = g.header
	p.packages.fields = g.pkg
	p.files.fields = g.file
	p.snippets.fields = g.snippet
	p.licenses.fields = g.license
	p.relationships.fields = g.relationship
	p.annotations.fields = g.annotation
	p.reviews.fields = g.review
	p.consumers = []consumer{
		&p.relationships, &p.packages, &p.files, &p.annotations, &p.licenses, &p.snippets, &p.header, &p.reviews,
	}
	p.header.start(graph.Position{File: file})
	p.identified = &p.header
	return p
}

// take passes a pair to the collector whose section has its tag.
func (p *parser) take(next pair) {
	tag := tags().byLower[strings.ToLower(next.tag)]
	if tag == "" {
		p.unknown(next)
		return
	}
	next.tag = tag
	switch tag {
	case idTag:
		p.identified.take(next, p.report)
		return
	case p.packages.fields[0].tag:
		p.identified = &p.packages
	case p.files.fields[0].tag:
		p.identified = &p.files
	}
	for _, c := range p.consumers {
		taken := c.take(next, p.report)
		if taken {
			return
		}
	}
}

func (p *parser) unknown(line pair) {
	if line.tag == "" {
		refuse(line, p.report, "syntax",
			"the line has no tag and is left out; put a value of several lines between %s and %s", textStart, textEnd)
		return
	}
	remedy := suggest.Or("remove it", line.tag, tags().names)
	refuse(line, p.report, "unknown-key", "the tag %.80q is unknown and is left out; %s", line.tag, remedy)
}

func (p *parser) document() *spdx.Document {
	for i, r := range p.relationships.items {
		r.At = p.relationships.starts[i]
	}
	p.placeFiles()
	annotations := p.placeAnnotations()
	return &spdx.Document{
		Header:        *p.header.items[0],
		Packages:      p.packages.list(),
		Files:         p.files.list(),
		Snippets:      p.snippets.values(),
		Licenses:      p.licenses.values(),
		Relationships: p.relationships.list(),
		Annotations:   spdx.ListOf(annotations),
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

// placeAnnotations gives each to its subject. It returns those of the document, and
// those of an element in another document, which keep their Subject.
func (p *parser) placeAnnotations() (ofDocument []spdx.Annotation) {
	if len(p.annotations.items) == 0 {
		return nil
	}
	subjects := map[string]*[]spdx.Annotation{}
	for _, s := range slices.Backward(p.snippets.items) {
		subjects[s.ID] = &s.Annotations
	}
	for _, f := range slices.Backward(p.files.items) {
		subjects[f.ID] = &f.Annotations
	}
	for _, pkg := range slices.Backward(p.packages.items) {
		subjects[pkg.ID] = &pkg.Annotations
	}
	for _, id := range []string{"", spdx.DocumentID, p.header.items[0].ID} {
		subjects[id] = &ofDocument
	}
	for i, a := range p.annotations.items {
		if list := subjects[a.Subject]; list != nil {
			a.Subject = ""
			*list = append(*list, *a)
			continue
		}
		if strings.HasPrefix(a.Subject, spdx.ExternalPrefix) {
			ofDocument = append(ofDocument, *a)
			continue
		}
		at := p.annotations.starts[i]
		p.report.Warnf(at, "dangling-annotation",
			"the annotation is about %.80q, which is not in the document, and is left out; correct SPDXREF", a.Subject)
		p.report.Lose("", "Annotator", at.String()+": the annotation is about no element of the document")
	}
	return ofDocument
}
