package manifest2sbom

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// adjust applies what the user asked for, and reports whether that changed the graph.
func adjust(g *graph.Graph, opts Options, from provenance, report *graph.Report) bool {
	productChanged := setProduct(g, opts.Product, from, report)

	before := takeSnapshot(g)
	corrected := opts.Correct != nil && opts.Correct(g, report)
	before.promoteCopies(g, before.editedFields(g))
	if corrected {
		normalize.Graph(g, "", report)
	}
	filtered := filter.Scopes{Names: opts.ExcludeScopes, NoDev: opts.NoDev}.Apply(g, report)
	documentChanged := describeDocument(&g.Document, opts, report)

	changed := productChanged || corrected || filtered || documentChanged
	removed := before.removed(g)
	losesIdentity := changed && g.Document.ID != ""
	if len(removed) > 0 || losesIdentity {
		refs.AfterRemoval(g, removed, standards(), report)
	}
	return changed
}

// describeDocument sets the labels, the authors and the time, and reports whether that
// changed anything.
func describeDocument(d *graph.Document, opts Options, report *graph.Report) bool {
	before := *d
	edit.SetLabels(d, opts.Labels, report)
	loss.Unite(d, &graph.Document{Authors: opts.Authors})
	d.Created = cmp.Or(opts.Timestamp.UTC(), d.Created)
	return len(loss.Changes(&before, d)) > 0
}
