package spdx3

import (
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// addDocument queues the SpdxDocument, its CreationInfo and the preserved elements.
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
	w.carry(w.document.ID, w.ledger.CarryDocument(d, &kept))
	return sbom
}

func (w *writer) reportIfAltered(key string) {
	switch {
	case !w.altered[key]:
	case key == wire.Spelling:
		w.ledger.Report.Infof(graph.Position{}, "new-ids",
			"elements of the SPDX 3 input that have changed, or were not valid, are written anew with other ids")
	default:
		field := "extensions." + wire.Standard + "." + key
		w.ledger.Report.Lose("", field, "some of it is not valid SPDX, or no longer fits the document")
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
	timesNamed := map[graph.Tool]int{}
	for _, tool := range named.Tools {
		timesNamed[tool]++
	}
	for _, tool := range d.Tools {
		if timesNamed[tool] > 0 {
			timesNamed[tool]--
			continue
		}
		element := wire.NewTool(tool)
		w.creation.Add("createdUsing", w.share("tool", element.Text("name"), func() *wire.Object { return element }))
	}
	if w.creation.Text("createdBy") == "" {
		// SPDX demands a creator, and the only one that we know of is this program.
		standIn := func() *wire.Object { return wire.New(wire.SoftwareAgent, "name", "manifest2sbom") }
		w.creation.Add("createdBy", w.share("agent", "", standIn))
	}
}

func (w *writer) setHeader(d *graph.Document) {
	said := w.Header(w.document)
	if said.Name == d.Name && said.Comment == d.Comment && slices.Equal(said.Labels, d.Labels) {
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
	for _, phase := range distinct.Items(slices.Clone(d.Phases)) {
		sbom.Add("software_sbomType", wire.SbomType(phase))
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
	o := wire.New(wire.Document)
	for _, profile := range []string{"core", "software", "simpleLicensing"} {
		o.Add("profileConformance", profile)
	}
	return o
}

// documentIRI returns the spdxId for a document's ID.
func documentIRI(id string) string {
	if wire.IsIRI(id) && strings.Count(id, "#") <= 1 {
		return id
	}
	return "urn:manifest2sbom:document:" + wire.Escape(id)
}
