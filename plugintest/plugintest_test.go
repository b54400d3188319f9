package plugintest_test

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

// part is an entry of a made-up format, a JSON list. Its two sides use only public packages.
type part struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Version string `json:"version"`
}

func (p part) component() *graph.Component {
	return &graph.Component{ID: p.ID, Name: p.Name, Version: p.Version}
}

// partsWriter with overstates tells its ledger of a field that it does not write.
type partsWriter struct{ overstates bool }

func (partsWriter) Format() exporters.Format {
	return exporters.Format{Name: "parts", Kind: exporters.SBOM}
}

func (w partsWriter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	ledger := exporters.NewLedger(g, w.Format())
	parts := []part{}
	for _, c := range g.Components {
		if c.Type == "file" {
			ledger.Omit(c, "a file is no part")
			continue
		}
		p := part{c.ID, c.Name, c.Version}
		parts = append(parts, p)
		kept := p.component()
		if w.overstates {
			kept.PURL = c.PURL
		}
		ledger.Keep(c, kept)
	}
	return ledger.Report(), json.NewEncoder(out).Encode(parts)
}

// importerFunc is an importer of the files called parts.json.
type importerFunc func(in *importers.Input) *graph.Graph

func (importerFunc) Format() importers.Format {
	return importers.Format{Name: "parts", Patterns: []string{"parts.json"}}
}

func (importerFunc) Detect(*importers.Input) bool { return true }

func (f importerFunc) Import(_ context.Context, in *importers.Input) *graph.Graph { return f(in) }

func readParts(in *importers.Input) *graph.Graph {
	top, _ := in.Parse()
	g := &graph.Graph{}
	for item := range top.Items() {
		p := part{item.Get("id").Verbatim(), item.Get("name").Verbatim(), item.Get("version").Verbatim()}
		g.Components = append(g.Components, p.component())
	}
	return g
}

// recorder takes the failures that a check is meant to have.
type recorder struct {
	testing.TB
	failures string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.failures += fmt.Sprintf(format+"\n", args...)
}

func (r *recorder) Failed() bool { return r.failures != "" }

func TestALedgerReportsExactlyWhatIsLost(t *testing.T) {
	plugintest.CheckLosses(t, partsWriter{}, importerFunc(readParts), "parts.json")
}

func TestALossThatIsNotReportedFailsTheCheck(t *testing.T) {
	r := &recorder{TB: t}
	plugintest.CheckLosses(r, partsWriter{overstates: true}, importerFunc(readParts), "parts.json")
	if !strings.Contains(r.failures, "purl") {
		t.Errorf("got %q", r.failures)
	}
}

func TestAnImporterThatBreaksAPromiseFailsTheCheck(t *testing.T) {
	runs := 0
	for want, importer := range map[string]importerFunc{
		"no graph and no error": func(*importers.Input) *graph.Graph { return nil },
		"names no component": func(*importers.Input) *graph.Graph {
			return &graph.Graph{Document: graph.Document{Roots: []string{"gone"}}}
		},
		"two imports differ": func(*importers.Input) *graph.Graph {
			runs++
			return &graph.Graph{Document: graph.Document{Revision: runs}}
		},
	} {
		r := &recorder{TB: t}
		plugintest.Import(r, importer, plugintest.Files{"parts.json": "[]"}, "parts.json")
		if !strings.Contains(r.failures, want) {
			t.Errorf("got %q, want %q", r.failures, want)
		}
	}
}
