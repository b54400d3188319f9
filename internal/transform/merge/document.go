package merge

import (
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// uniteDocuments returns the document of the result, less its roots.
func (m *merger) uniteDocuments() graph.Document {
	m.warnOfConflictingAnalyses()
	var united graph.Document
	var lists []*graph.Document
	var comments []string
	var extensions []extensionsOf
	for _, in := range m.inputs {
		d := in.Graph.Document
		keepIdentityAsLabels(&d)
		m.dropMergedDocuments(in, &d)
		values := graph.Document{Supplier: d.Supplier, Incomplete: d.Incomplete}
		for _, change := range loss.UniteValues(&united, &values) {
			m.contradiction("", "the document", in.position(), change)
		}
		if d.Comment != "" {
			comments = append(comments, d.Comment)
		}
		extensions = append(extensions, extensionsOf{in.position(), d.Extensions})
		d.Roots, d.Vulnerabilities = nil, nil
		lists = append(lists, &d)
	}
	loss.UniteLists(&united, lists)
	united.Comment = strings.Join(distinct.Items(comments), "\n\n")
	united.Vulnerabilities = m.vulnerabilities.unite()
	united.Extensions = m.uniteExtensions("", extensions)
	return united
}

// keepIdentityAsLabels records what an input said of itself, which is not true of the result.
func keepIdentityAsLabels(d *graph.Document) {
	edit.Derive(d)
	if d.Name != "" {
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:name", Value: d.Name})
	}
	if !d.Created.IsZero() {
		created := d.Created.UTC().Format(time.RFC3339Nano)
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:created", Value: created})
	}
}

// dropMergedDocuments takes out the external documents that are now a part of this
// one. What was known of them becomes a label.
func (m *merger) dropMergedDocuments(in *input, d *graph.Document) {
	d.ExternalDocuments = slices.DeleteFunc(slices.Clone(d.ExternalDocuments), func(other graph.ExternalDocument) bool {
		if !m.links.Covers(in.index, other.URI) || m.linked[documentKey(other.URI)] {
			return false
		}
		details := []string{other.Location, other.Comment}
		for _, h := range other.Hashes {
			details = append(details, h.Algorithm+":"+h.Value)
		}
		details = slices.DeleteFunc(details, func(detail string) bool { return detail == "" })
		if len(details) > 0 {
			value := other.URI + " " + strings.Join(details, " ")
			d.Labels = append(d.Labels, graph.Label{Name: "derived-from:document", Value: value})
		}
		return true
	})
}

func (m *merger) contradiction(id, owner string, at graph.Position, change loss.Change) {
	kept := strings.Join(change.Removed, ", ")
	dropped := strings.Join(change.Added, ", ")
	m.report.Warnf(at, "contradiction",
		"%s has %s %.200q here and %.200q in an earlier input, which wins; correct one, or change their order",
		owner, change.Field, dropped, kept)
	m.report.Lose(id, change.Field, at.String()+": "+dropped+" contradicts an earlier input")
}
