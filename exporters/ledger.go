package exporters

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// Ledger works out the losses of one export. The exporter tells it what a reader
// of the output gets back, and it reports the rest of the graph as lost: also the
// fields that the graph gains after the exporter was written.
type Ledger struct {
	graph      *graph.Graph
	format     Format
	document   graph.Document
	components map[string]*graph.Component
	reasons    map[string]string
}

// NewLedger returns a ledger in which nothing of the graph is kept yet.
func NewLedger(g *graph.Graph, format Format) *Ledger {
	return &Ledger{graph: g, format: format, components: map[string]*graph.Component{}, reasons: map[string]string{}}
}

// Keep records that the output holds a component, which reads back as kept. The edges
// of kept name components by their IDs in the graph. Its own ID need not be set if the
// format is a [Manifest], which is not expected to keep IDs and manifest paths.
func (l *Ledger) Keep(c, kept *graph.Component) { l.components[c.ID] = kept }

// KeepDocument is Keep for the document, whose roots are IDs in the graph.
func (l *Ledger) KeepDocument(kept graph.Document) { l.document = kept }

// Omit says why a component is not kept. Without it, the loss has a general reason.
func (l *Ledger) Omit(c *graph.Component, reason string) { l.reasons[c.ID] = reason }

// Report returns a loss for each field that differs from what was kept of it, and for
// each component that was not kept.
func (l *Ledger) Report() graph.Report {
	account := loss.Ledger{Format: l.format.String(), Manifest: l.format.Kind == Manifest}
	account.LoseDocument(&l.graph.Document, &l.document)
	for _, c := range l.graph.Components {
		if kept := l.components[c.ID]; kept != nil {
			account.Lose(c, kept)
		} else {
			account.Omit(c, cmp.Or(l.reasons[c.ID], "it is not written to "+account.Format))
		}
	}
	return account.Report
}
