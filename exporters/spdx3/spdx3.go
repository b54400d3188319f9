// Package spdx3 exports SPDX 3.0.1 as JSON-LD.
package spdx3

import (
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// All returns the exporter spdx-json@3.0.1.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "spdx-json",
		Version: wire.Version,
		Summary: "SPDX 3 as JSON-LD",
		Kind:    exporters.SBOM,
		Endings: []string{".spdx3.json", ".jsonld"},
	}
}

func (exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	w := &writer{
		source: newSource(g),
		graph:  g,
		ledger: loss.Ledger{Format: "SPDX " + wire.Version, Plain: opts.Plain, CarriesPortable: true},
		linked: map[string][]*wire.Object{},
		shared: map[sharedKey]string{},
	}
	w.ledger.Lacks = []string{"revision", "keywords", "metadataOnly", "unresolved", "versionRange", "manifest"}
	w.ledger.UseDefaults(g, loss.UnlabelledLicenses,
		loss.Default{Field: loss.Usage, Means: string(graph.UsageRequired)})
	err := encode.JSON(out, struct {
		Context string  `json:"@context"`
		Graph   *writer `json:"@graph"`
	}{wire.Context, w})
	return w.ledger.Report, err
}

// writer makes the elements of one component at a time, and streams them.
type writer struct {
	*source
	graph  *graph.Graph
	ledger loss.Ledger

	// queue holds the elements that are made and not yet written.
	queue []*wire.Object
	// minted lists the IDs of the new elements.
	minted []string
	// shared holds the IDs of the elements that are written once for all users.
	shared map[sharedKey]string
	// linked holds the minted relationships from each component to dependencies that
	// are no components.
	linked map[string][]*wire.Object
	// listVersion is the version of the licence list that new expressions name, if any.
	listVersion string
}

type sharedKey struct{ kind, content string }

// Emit writes the list of elements.
func (w *writer) Emit(e *encode.Encoder) {
	e.Open('[')
	sbom := w.addDocument()
	for _, c := range w.graph.Components {
		w.addComponent(c)
		w.flush(e)
		if e.Failed() {
			break
		}
	}
	if sbom != nil {
		for _, id := range w.minted {
			sbom.Add("element", id)
		}
		w.queue = append(w.queue, sbom)
	}
	w.flush(e)
	e.Close(']')
}

func (w *writer) flush(e *encode.Encoder) {
	for _, o := range w.queue {
		o.Emit(e)
	}
	w.queue = w.queue[:0]
}

// add queues a new element under that ID.
func (w *writer) add(id string, o *wire.Object) *wire.Object {
	o.ID = id
	w.queue = append(w.queue, o)
	if o.Class == wire.CreationInfo {
		return o
	}
	if o.Text("creationInfo") == "" {
		o.Add("creationInfo", w.creation.ID)
	}
	w.minted = append(w.minted, id)
	return o
}

// define is add for an element that is read again by its ID.
func (w *writer) define(id string, o *wire.Object) { w.ByID[id] = w.add(id, o) }

// share returns the ID of the element with that content, and makes it on first
// use. It returns "" if build returns nil.
func (w *writer) share(kind, content string, build func() *wire.Object) string {
	key := sharedKey{kind, content}
	id, known := w.shared[key]
	if !known {
		if o := build(); o != nil {
			id = w.newID(kind)
			w.define(id, o)
		}
		w.shared[key] = id
	}
	return id
}

// carry queues an annotation for each carried entry of an element.
func (w *writer) carry(subject string, entries []loss.Entry) {
	for _, entry := range entries {
		o := wire.New(wire.Annotation, "annotationType", "other", "subject", subject, "statement", entry.String())
		w.add(w.newID("annotation"), o)
	}
}
