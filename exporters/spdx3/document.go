package spdx3

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// addDocument queues the SpdxDocument, its CreationInfo, the preserved elements, and
// all that the document says beyond its components. If the source has no SBOM that
// still fits, it returns a new one, which is to be written last, when its elements
// are known.
func (w *writer) addDocument() (sbom *wire.Object) {
	d := &w.graph.Document
	for _, o := range []*wire.Object{w.creation, w.Document} {
		if w.keys[o] == "" {
			w.queue = append(w.queue, o)
		}
	}
	w.queue = append(w.queue, w.Objects...)
	w.addCreators(d)
	if w.Document.Text("rootElement") == "" && !w.keepsSubject {
		sbom = w.newSbom(d)
		w.Document.Add("rootElement", sbom.ID)
	}
	w.setHeader(d)
	w.addStatements(d)
	w.setImports(d, w.queue)

	kept := w.ReadDocument(w.queue)
	var keys []string
	for _, e := range d.Extensions {
		if e.Standard == wire.Standard {
			kept.Extensions = append(kept.Extensions, e)
			keys = append(keys, e.Key)
		}
	}
	for _, key := range distinct.Items(append(keys, wire.Spelling)) {
		w.reportIfAltered(key)
	}
	w.carry(w.Document.ID, w.ledger.CarryDocument(d, &kept))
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
		w.creation.Add("createdUsing", w.tool(tool, d.ToolDetails))
	}
	if w.creation.Text("createdBy") == "" {
		w.creation.Add("createdBy", w.program(ownName))
	}
}

// ownName stands in for a creator, which SPDX demands, where none is known.
const ownName = "manifest2sbom"

// program returns the ID of the agent that is the program of that name.
func (w *writer) program(name string) string {
	return w.share("agent", "program "+name, func() *wire.Object { return wire.New(wire.SoftwareAgent, "name", name) })
}

// tool returns the ID of the element for a tool.
func (w *writer) tool(t graph.Tool, details []graph.Component) string {
	element := wire.NewTool(t, details)
	return w.share("tool", string(element.JSON()), func() *wire.Object { return element })
}

// setHeader sets each property of the SpdxDocument that does not say what the graph does.
func (w *writer) setHeader(d *graph.Document) {
	said := w.Header(w.Document)
	hasOwnFacts := !w.Document.Understood
	before := w.Document.JSON()
	if said.Name != d.Name || said.Comment != d.Comment {
		w.Document.Set("name", d.Name)
		w.Document.Set("comment", d.Comment)
	}
	w.setDataLicense(d, said.Licenses)
	labels := missingFacts(d.Labels, w.labelsElsewhere())
	if !sameFacts(wire.Labels(w.Document), labels) {
		w.Document.Remove(wire.HoldsLabels)
		wire.AddLabels(w.Document, labels)
	}
	if !sameFacts(said.References, d.References) {
		w.Document.Set("externalRef", "")
		wire.AddLinks(w.Document, d.References)
	}
	w.Header(w.Document)
	if hasOwnFacts && w.Document.Understood {
		w.alter(w.Document)
	} else if !bytes.Equal(w.Document.JSON(), before) {
		w.respell(w.Document)
	}
}

// setDataLicense also lets all expressions name the version of the licence list, if
// this first one can.
func (w *writer) setDataLicense(d *graph.Document, said []graph.License) {
	w.listVersion = wire.ListVersion(d.Labels)
	switch {
	case !sameFacts(said, d.Licenses):
		w.Document.Set("dataLicense", w.expression(d.Licenses))
	case len(said) == 0 && strings.HasPrefix(d.Format, "SPDX 2."):
		w.Document.Set("dataLicense", w.shareExpression("implied", wire.NewImpliedDataLicense))
	}
	if len(wire.ListVersions(w.queue)) == 0 {
		w.listVersion = "" // it is written as a label
	}
}

// labelsElsewhere returns the document's labels that are properties of other elements.
func (w *writer) labelsElsewhere() []graph.Label {
	return slices.Concat(w.Creation(w.creation).Labels, w.Subject(w.Document).Labels, wire.ListVersions(w.queue))
}

func (w *writer) newSbom(d *graph.Document) *wire.Object {
	sbom := wire.NewSbom(d)
	sbom.Add("creationInfo", w.creation.ID)
	sbom.ID = w.newID("sbom")
	w.ByID[sbom.ID] = sbom
	for _, id := range d.Roots {
		sbom.Add("rootElement", w.iris[id])
	}
	return sbom
}

func newCreation(d *graph.Document) *wire.Object {
	return wire.New(wire.CreationInfo, "specVersion", wire.Version, "created", d.Created.UTC().Format(time.RFC3339),
		"comment", graph.LabelValue(d.Labels, wire.LabelCreatorComment))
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

// addProfile adds to the profiles of a document that lists any.
func addProfile(document *wire.Object, profile string) {
	profiles := document.Texts("profileConformance")
	if len(profiles) > 0 && !slices.Contains(profiles, profile) {
		document.Add("profileConformance", profile)
	}
}

// documentIRI returns the spdxId for a document's ID.
func documentIRI(id string) string {
	if wire.IsIRI(id) && strings.Count(id, "#") <= 1 {
		return id
	}
	return "urn:manifest2sbom:document:" + wire.Escape(id)
}
