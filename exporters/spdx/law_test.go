package spdx_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	spdxjson "github.com/spdx/tools-golang/json"
	library "github.com/spdx/tools-golang/spdx"
	"github.com/spdx/tools-golang/spdx/v2/common"
	"github.com/spdx/tools-golang/tagvalue"
	spdxyaml "github.com/spdx/tools-golang/yaml"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/spdx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	spdxin "github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

const seeds = 150

// eachSeed gives each seed to two of the six exporters, so that it meets both versions.
func eachSeed(t *testing.T, check func(t *testing.T, e exporters.Exporter, g *graph.Graph)) {
	all := spdx.All()
	for seed := range seeds {
		for _, e := range []exporters.Exporter{all[seed%len(all)], all[(seed+3)%len(all)]} {
			t.Run(fmt.Sprint(seed, "/", e.Format()), func(t *testing.T) {
				check(t, e, graphtest.Random(uint64(seed)))
			})
		}
	}
}

func fileName(e exporters.Exporter) string { return "sbom" + e.Format().Endings[0] }

func TestLaw(t *testing.T) {
	eachSeed(t, func(t *testing.T, e exporters.Exporter, g *graph.Graph) {
		formattest.CheckLaw(t, g, e, exporters.Options{Plain: true}, spdxin.New(), fileName(e))
		out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
		for _, loss := range out.Report.Losses {
			if !strings.HasPrefix(loss.Field, "extensions.other.") {
				t.Errorf("not carried: %v", loss)
			}
		}
		in := formattest.Files{fileName(e): out.String()}.Input(t, fileName(e))
		formattest.Import(t, spdxin.New(), in)
		if len(in.Report.Diagnostics)+len(in.Report.Losses) > 0 {
			t.Errorf("our own output is not clean: %v", in.Report)
		}
	})
}

func TestRandomGraphsPassTheSchema(t *testing.T) {
	formattest.Corpus(t)
	eachSeed(t, func(t *testing.T, e exporters.Exporter, g *graph.Graph) {
		formattest.CheckSchema(t, e.Format(), formattest.Export(t, e, g, exporters.Options{}).Bytes())
	})
}

// readWithLibrary reads a document with spdx/tools-golang, which shares no code
// with our reader.
func readWithLibrary(t *testing.T, e exporters.Exporter, document []byte) *library.Document {
	t.Helper()
	read := map[string]func(io.Reader) (*library.Document, error){
		"spdx-json": spdxjson.Read, "spdx-tag-value": tagvalue.Read, "spdx-yaml": spdxyaml.Read,
	}[e.Format().Name]
	d, err := read(bytes.NewReader(document))
	if err != nil {
		t.Fatalf("tools-golang refuses %s: %v", e.Format(), err)
	}
	return d
}

func TestTheLibraryReadsRandomGraphs(t *testing.T) {
	eachSeed(t, func(t *testing.T, e exporters.Exporter, g *graph.Graph) {
		d := readWithLibrary(t, e, formattest.Export(t, e, g, exporters.Options{}).Bytes())
		defined := map[string]bool{"DOCUMENT": true, "": true}
		components := 0
		for _, p := range d.Packages {
			defined[string(p.PackageSPDXIdentifier)] = true
			if !strings.Contains(string(p.PackageSPDXIdentifier), "--ancestor.") {
				components++
			}
		}
		for _, f := range d.Files {
			defined[string(f.FileSPDXIdentifier)] = true
			if !strings.Contains(string(f.FileSPDXIdentifier), "--file.") {
				components++
			}
		}
		if components != len(g.Components) || len(defined) != 2+len(d.Packages)+len(d.Files) {
			t.Errorf("%d components with %d ids, want %d", components, len(defined)-2, len(g.Components))
		}
		named := map[string]bool{}
		for _, external := range d.ExternalDocumentReferences {
			named[strings.TrimPrefix(string(external.DocumentRefID), "DocumentRef-")] = true
		}
		exists := func(id common.DocElementID) bool {
			if id.DocumentRefID != "" {
				return named[string(id.DocumentRefID)]
			}
			return defined[string(id.ElementRefID)]
		}
		for _, r := range d.Relationships {
			if !exists(r.RefA) || !exists(r.RefB) {
				t.Errorf("%v leads nowhere", r)
			}
		}
	})
}
