package ortproject

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// warnOfHiddenLicenses names the licences that only a label holds. They are not
// lost, but ORT's rules and reports would go by other licences, or by none.
func (w *writer) warnOfHiddenLicenses(entries []*entry) {
	var hidden []*graph.Component
	for _, e := range entries {
		if ort.HidesLicense(e.component) {
			hidden = append(hidden, e.component)
		}
	}
	if len(hidden) == 0 || w.ledger.Plain { // with no labels, they are losses
		return
	}
	which := hidden[0].String()
	if len(hidden) > 1 {
		which += fmt.Sprintf(" and %d more", len(hidden)-1)
	}
	w.ledger.Report.Warnf(graph.Position{}, "license-unseen", "an ortproject file has only declared licences, so ORT "+
		"will not see the concluded or detected licence of %s; -o ort-yaml keeps concluded ones", which)
}

// warnOfSharedPackages tells of what no single file can prevent: ORT aborts if two
// files differ in anything about one package. Carried labels differ with a
// package's place in each graph, so two converted SBOMs seldom agree. Only a single
// SBOM, which is likely to be one supplier's of several, gets a warning.
func (w *writer) warnOfSharedPackages(entries []*entry) {
	const code = "ort-shared-packages"
	const message = "ORT aborts if another file of the repository has a package with the same id and other " +
		"details or labels; convert all SBOMs into one file, or leave the labels out with --plain"
	switch {
	case w.ledger.Plain || len(entries) == 0:
	case w.graph.Document.Format != "":
		w.ledger.Report.Warnf(graph.Position{}, code, message)
	case slices.ContainsFunc(entries, (*entry).carries):
		w.ledger.Report.Infof(graph.Position{}, code, message)
	}
}

func (e *entry) carries() bool {
	for name := range e.Labels {
		if loss.Reserved(name) {
			return true
		}
	}
	return false
}
