package spdx3

import (
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
)

// addDocument queues the SpdxDocument, its CreationInfo and all that rides along.
// If the source has no SBOM that still fits, it returns a new one, which is to
// be written last, when its elements are known.
func (w *writer) addDocument() (sbom *wire.Object) {
	d := &w.graph.Document
	for _, o := range []*wire.Object{w.creation, w.document} {
		if w.keys[o] == "" {
			w.queue = append(w.queue, o)
		}
	}
	w.queue = append(w.queue, w.Objects...)
	w.addCreators(d)
	w.setHeader(d)
	if w.document.Text("rootElement") == "" && !w.keepsSubject {
		sbom = w.newSbom(d)
		w.document.Add("rootElement", sbom.ID)
	}

	kept := w.Header(w.document)
	kept.Roots, kept.Phases = w.Subject(w.document)
	for _, e := range d.Extensions {
		if e.Standard == wire.Standard {
			kept.Extensions = append(kept.Extensions, e)
			w.reportIfAltered(e.Key)
		}
	}
	w.annotate(w.document.ID, w.ledger.CarryDocument(d, &kept))
	return sbom
}

func (w *writer) reportIfAltered(key string) {
	switch {
	case !w.altered[key]:
	case key == wire.Spelling:
		w.ledger.Report.Infof(graph.Position{}, "new-ids", "elements of the SPDX 3 input that have changed, or were not valid, are written anew with other ids")
	default:
		w.ledger.Report.Lose("", "extensions."+wire.Standard+"."+key, "some of it is not valid SPDX, or no longer fits the document")
	}
}

// addCreators completes the CreationInfo. That of the source names the source's
// authors and tools already.
func (w *writer) addCreators(d *graph.Document) {
	named := w.Creation(w.creation)
	if len(named.Authors) == 0 {
		for _, author := range d.Authors {
			w.creation.Add("createdBy", w.agent(author))
		}
	}
	hasTool := map[graph.Tool]int{}
	for _, tool := range named.Tools {
		hasTool[tool]++
	}
	for _, tool := range d.Tools {
		if hasTool[tool]--; hasTool[tool] < 0 {
			element := wire.NewTool(tool)
			w.creation.Add("createdUsing", w.share("tool", element.Text("name"), func() *wire.Object { return element }))
		}
	}
	if w.creation.Text("createdBy") == "" {
		// SPDX demands a creator, and the only one that we know of is this program.
		w.creation.Add("createdBy", w.share("agent", "", func() *wire.Object { return wire.New(wire.SoftwareAgent, "name", "manifest2sbom") }))
	}
}

func (w *writer) setHeader(d *graph.Document) {
	if said := w.Header(w.document); said.Name == d.Name && said.Comment == d.Comment && slices.Equal(said.Labels, d.Labels) {
		return
	}
	before := string(w.document.JSON())
	w.document.Set("name", d.Name)
	w.document.Set("comment", d.Comment)
	w.document.Remove(wire.HoldsLabels)
	wire.AddLabels(w.document, d.Labels)
	if string(w.document.JSON()) != before {
		w.alter(w.document)
	}
}

func (w *writer) newSbom(d *graph.Document) *wire.Object {
	sbom := wire.New(wire.Sbom, "creationInfo", w.creation.ID, "name", strings.TrimSpace(d.Name))
	sbom.ID = w.newID("sbom")
	w.ByID[sbom.ID] = sbom
	var types []string
	for _, phase := range d.Phases {
		if word := wire.SbomType(phase); !slices.Contains(types, word) {
			types = append(types, word)
			sbom.Add("software_sbomType", word)
		}
	}
	for _, id := range d.Roots {
		sbom.Add("rootElement", w.iris[id])
	}
	return sbom
}

func newCreation(created time.Time) *wire.Object {
	return wire.New(wire.CreationInfo, "specVersion", wire.Version, "created", created.UTC().Format(time.RFC3339))
}

// newDocument does not list the profile "extension", although labels use it: in
// SPDX's JSON-LD context that word is a property, and validators reject it.
func newDocument() *wire.Object {
	return wire.New(wire.Document, "profileConformance", "core", "profileConformance", "software", "profileConformance", "simpleLicensing")
}

// documentIRI returns the spdxId for a document's ID.
func documentIRI(id string) string {
	if wire.IsIRI(id) && strings.Count(id, "#") <= 1 {
		return id
	}
	return "urn:manifest2sbom:document:" + wire.Escape(id)
}
