package cyclonedx

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/doclink"
)

// addStatements writes the vulnerabilities and the annotations. Where the copies
// of the source's own still say what the graph does, it writes those.
func (x *extender) addStatements(bom *schema.Object, d *graph.Document) {
	s := statementEncoder{
		encoder:  x.encoder,
		byID:     x.byID,
		snippets: map[string]bool{},
		created:  formatTime(d.Created),
		self:     cyclonedx.SelfLink(d),
	}
	for _, snippet := range d.Snippets {
		s.snippets[snippet.LocalID] = true
	}
	add := func(key string, truth graph.Document, encode func() schema.List) {
		items, ok := x.copies(d, key, &truth)
		if !ok {
			items = schema.JSON(encode())
		}
		bom.Set(key, x.fit(key, items, bom.Type().Member(key)))
	}
	if len(d.Vulnerabilities) > 0 {
		truth := graph.Document{Vulnerabilities: d.Vulnerabilities}
		add(cyclonedx.Vulnerabilities, truth, func() schema.List { return s.vulnerabilities(d.Vulnerabilities) })
	}
	if len(d.Annotations) > 0 {
		truth := graph.Document{Annotations: d.Annotations}
		add(cyclonedx.Annotations, truth, func() schema.List { return s.annotations(d.Annotations) })
	}
}

// copies returns the copies of a key as a JSON list, if they are of this version
// and read as the truth.
func (w *writer) copies(d *graph.Document, key string, truth *graph.Document) ([]byte, bool) {
	copies := slices.DeleteFunc(ofKey(d.Extensions, key), func(e graph.Extension) bool {
		return e.CopyOf == "" || !w.isSourceVersion(e)
	})
	if len(copies) == 0 {
		return nil, false
	}
	items := joined(copies)
	read := w.readDocument(header(d).Set(key, schema.Literal(items)), nil)
	said := graph.Document{Vulnerabilities: read.Vulnerabilities, Annotations: read.Annotations}
	return items, loss.Changes(truth, &said) == nil
}

// statementEncoder encodes what a document says about its elements. What it makes
// is fitted to the target afterwards.
type statementEncoder struct {
	encoder
	byID     map[string]*node
	snippets map[string]bool
	// created and self are the document's time and its BOM-Link.
	created, self string
}

// ref returns false for a subject that CycloneDX cannot name: a snippet, an element
// of an SPDX document, or none.
func (s statementEncoder) ref(subject graph.Ref) (string, bool) {
	if n := s.byID[subject.ID]; n != nil {
		return n.ref, true
	}
	if subject.ID != "" {
		return subject.ID, !s.snippets[subject.ID]
	}
	return subject.URI, doclink.IsBOMLink(subject.URI)
}

// vulnerabilities writes one entry for each run of statements that have one analysis.
func (s statementEncoder) vulnerabilities(all []graph.Vulnerability) (entries schema.List) {
	for _, v := range all {
		shared := s.vulnerability(v)
		for _, run := range s.runs(v.Statements) {
			entry := shared
			entry.Affects = filterMap(run, s.affects)
			if len(run) > 0 {
				entry.Analysis = analysis(run[0].Analysis)
			}
			entries = append(entries, withExtensions(entry, "vulnerability", v.Extensions))
			shared.BOMRef = ""
		}
	}
	return entries
}

// runs returns at least one run, which may be empty.
func (s statementEncoder) runs(statements []graph.Statement) [][]graph.Statement {
	runs := [][]graph.Statement{nil}
	for _, statement := range statements {
		if _, isNamed := s.ref(statement.Subject); !isNamed && statement.Subject != (graph.Ref{}) {
			continue // its analysis would read as being about everything
		}
		last := len(runs) - 1
		if runs[last] == nil || cyclonedx.ShareEntry(runs[last][0], statement) {
			runs[last] = append(runs[last], statement)
		} else {
			runs = append(runs, []graph.Statement{statement})
		}
	}
	return runs
}

// withExtensions returns a value of cyclonedx-go with the members that its extensions hold.
func withExtensions(value any, typeName string, extensions []graph.Extension) any {
	if !slices.ContainsFunc(extensions, isCycloneDX) {
		return value
	}
	var fitter schema.Fitter
	o := fitter.FitObject(schema.Parse(schema.JSON(value)), typeName)
	for _, e := range extensions {
		path := cyclonedx.Path(e.Key)
		if m := o.Type().Member(path); m != nil && isCycloneDX(e) {
			o.Set(path, fitter.Fit(schema.Parse(e.Value), m))
		}
	}
	return o
}

func (e encoder) vulnerability(v graph.Vulnerability) cdx.Vulnerability {
	return cdx.Vulnerability{
		BOMRef:         v.LocalID,
		ID:             v.ID,
		Source:         source(v.Source),
		References:     filterMap(v.Aliases, alias),
		Ratings:        filterMap(v.Ratings, e.rating),
		CWEs:           cyclonedx.Pointer(v.CWEs),
		Description:    v.Description,
		Detail:         v.Detail,
		Recommendation: v.Recommendation,
		Workaround:     v.Workaround,
		Advisories:     filterMap(v.Advisories, advisory),
		Created:        formatTime(v.Created),
		Published:      formatTime(v.Published),
		Updated:        formatTime(v.Updated),
		Rejected:       formatTime(v.Rejected),
		Properties:     e.properties(v.Labels),
	}
}

func source(s graph.Source) *cdx.Source {
	if s == (graph.Source{}) {
		return nil
	}
	return new(cdx.Source(s))
}

// alias always has a source, if only an empty one: CycloneDX demands it.
func alias(a graph.Alias) (cdx.VulnerabilityReference, bool) {
	return cdx.VulnerabilityReference{ID: a.ID, Source: new(cdx.Source(a.Source))}, a.ID != ""
}

func advisory(s graph.Source) (cdx.Advisory, bool) {
	return cdx.Advisory{Title: s.Name, URL: s.URL}, s.URL != ""
}

func (e encoder) rating(r graph.Rating) (cdx.VulnerabilityRating, bool) {
	w := cdx.VulnerabilityRating{
		Source:        source(r.Source),
		Severity:      cdx.Severity(r.Severity),
		Method:        cdx.ScoringMethod(r.Method),
		Vector:        r.Vector,
		Justification: r.Justification,
	}
	if r.Method != "" && !e.Allows("scoreMethod", r.Method) {
		w.Method = cdx.ScoringMethodOther
	}
	score, err := strconv.ParseFloat(r.Score, 64)
	if err == nil && !math.IsInf(score, 0) && !math.IsNaN(score) {
		w.Score = &score
	}
	return w, true
}

func (s statementEncoder) affects(statement graph.Statement) (cdx.Affects, bool) {
	versions := filterMap(statement.Versions, func(v graph.AffectedVersion) (cdx.AffectedVersions, bool) {
		return cdx.AffectedVersions{Version: v.Version, Range: v.Range, Status: cdx.VulnerabilityStatus(v.Status)}, true
	})
	ref, ok := s.ref(statement.Subject)
	return cdx.Affects{Ref: ref, Range: versions}, ok
}

func analysis(a graph.Analysis) *cdx.VulnerabilityAnalysis {
	if a.IsZero() {
		return nil
	}
	responses := filterMap(a.Responses, func(r string) (cdx.ImpactAnalysisResponse, bool) {
		return cdx.ImpactAnalysisResponse(r), true
	})
	return &cdx.VulnerabilityAnalysis{
		State:         cdx.ImpactAnalysisState(a.State),
		Justification: cdx.ImpactAnalysisJustification(a.Justification),
		Response:      responses,
		Detail:        a.Detail,
		FirstIssued:   formatTime(a.Issued),
		LastUpdated:   formatTime(a.Updated),
	}
}

// annotations writes as one the annotations that differ only in their subjects.
func (s statementEncoder) annotations(all []graph.Annotation) (entries schema.List) {
	type entry struct {
		graph.Annotation
		subjects []cdx.BOMReference
	}
	var grouped []*entry
	latest := map[string]*entry{} // by the facts that its annotations share
	seen := map[[2]string]bool{}
	for _, a := range all {
		subject, ok := s.ref(a.Subject)
		if a.Subject == (graph.Ref{}) {
			subject, ok = s.self, s.self != ""
		}
		if !ok {
			continue
		}
		shared := a
		shared.LocalID, shared.Subject = "", graph.Ref{}
		key := string(schema.JSON(shared))
		if latest[key] == nil || a.LocalID != "" || seen[[2]string{key, subject}] {
			latest[key] = &entry{Annotation: a}
			grouped = append(grouped, latest[key])
		}
		seen[[2]string{key, subject}] = true
		latest[key].subjects = append(latest[key].subjects, cdx.BOMReference(subject))
	}
	for _, e := range grouped {
		native := cdx.Annotation{
			BOMRef:    e.LocalID,
			Subjects:  &e.subjects,
			Annotator: s.annotator(e.Annotation),
			Timestamp: cmp.Or(formatTime(e.Created), s.created), // CycloneDX demands a time
			Text:      e.Text,
		}
		entries = append(entries, withExtensions(native, "annotation", e.Extensions))
	}
	return entries
}

// annotator returns an empty organisation for an unknown author: CycloneDX demands one.
func (e encoder) annotator(a graph.Annotation) *cdx.Annotator {
	person, isNamed := e.contact(a.Author)
	switch {
	case isNamed && a.Author.Kind != graph.Organization:
		return &cdx.Annotator{Individual: &person}
	case a.Author.IsZero() && a.Tool.Name != "":
		tool := e.identity(graph.Ancestor{
			Type: cyclonedx.ToolType, Group: a.Tool.Vendor, Name: a.Tool.Name, Version: a.Tool.Version,
		})
		return &cdx.Annotator{Component: &tool}
	}
	return &cdx.Annotator{Organization: cmp.Or(e.entity(a.Author), &cdx.OrganizationalEntity{})}
}
