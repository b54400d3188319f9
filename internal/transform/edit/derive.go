// Package edit changes the facts of a graph, and keeps a record of what they were.
package edit

import (
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// SourceID names the label that keeps the ID of a document which has since changed.
const SourceID = "derived-from:id"

// Derive turns a document's ID into a label. A document whose content has
// changed is another document, and must not pass for the one it came from.
func Derive(d *graph.Document) {
	if d.ID != "" {
		d.Labels = append(d.Labels, graph.Label{Name: SourceID, Value: d.ID})
	}
	if d.Revision > 1 {
		d.Labels = append(d.Labels, graph.Label{Name: "derived-from:revision", Value: strconv.Itoa(d.Revision)})
	}
	d.ID, d.Address, d.Revision = "", "", 0
}
