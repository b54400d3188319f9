// Package cyclonedx writes CycloneDX 1.4 to 1.7, as JSON or XML.
package cyclonedx

import (
	"bufio"
	"cmp"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// All returns an exporter for each encoding and version. The default is 1.6, the
// newest that released versions of Dependency-Track take.
func All() []exporters.Exporter {
	var all []exporters.Exporter
	for _, isXML := range []bool{false, true} {
		for _, version := range []schema.Version{schema.V16, schema.V14, schema.V15, schema.V17} {
			all = append(all, exporter{schema.Target{Version: version, XML: isXML}})
		}
	}
	return all
}

type exporter struct{ target schema.Target }

func (e exporter) Format() exporters.Format {
	f := exporters.Format{
		Name: "cyclonedx-json", Version: e.target.Version.String(), Summary: "CycloneDX as JSON",
		Kind: exporters.SBOM, Endings: []string{".cdx.json", ".json"},
	}
	if e.target.XML {
		f.Name, f.Summary, f.Endings = "cyclonedx-xml", "CycloneDX as XML", []string{".cdx.xml", ".xml"}
	}
	return f
}

func (e exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	ledger := loss.Ledger{Format: "CycloneDX " + e.target.Version.String(), Plain: opts.Plain}
	ledger.Lacks = []string{"snippets", "unusedLicenses", "metadataOnly", "unresolved", "manifest"}
	ledger.UseDefaults(g, defaults...)
	g = &graph.Graph{Document: prepare(g.Document, &ledger.Report), Components: g.Components}
	w := writer{
		encoder:   encoder{e.target},
		layout:    newLayout(g, e.target),
		ledger:    ledger,
		rewritten: map[string][]byte{},
	}
	w.identities = sync.OnceValue(w.indexIdentities)

	bom := w.document(&g.Document)
	buffered := bufio.NewWriterSize(out, 64<<10)
	var err error
	if e.target.XML {
		err = schema.WriteXML(buffered, bom, e.target.Version)
	} else {
		err = encode.JSON(buffered, bom)
	}
	return w.ledger.Report, cmp.Or(err, buffered.Flush())
}

// defaults are what CycloneDX most often reads in place of the truth: it demands a
// type, and gives the kind of a party by its place.
var defaults = []loss.Default{
	{Field: loss.Type, Reads: "library"},
	{Field: loss.AuthorKind, Means: string(graph.Person)},
	{Field: loss.SupplierKind, Reads: string(graph.Organization), Means: string(graph.Person)},
	{Field: loss.SupplierKind, Reads: string(graph.Organization)},
}

// writer makes one document. Components are mapped as they are written.
type writer struct {
	encoder
	*layout
	dependencies
	ledger loss.Ledger
	// manufacture is the root's manufacturer, if a reader takes that from metadata.manufacture.
	manufacture graph.Party
	// identities finds the component that a variant names.
	identities func() cyclonedx.Identities
	// rewritten holds what an extension comes to in the graph's own fields, as JSON.
	// A large document has the same few on many components.
	rewritten map[string][]byte
	// kept and keptEdges are what a reader gets. They are reused from component to component.
	kept      graph.Component
	keptEdges []graph.Edge
}
