package loss_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// noType is the default of a format that demands a type, and writes none as "library".
var noType = loss.Default{Field: loss.Type, Reads: "library"}

func withTypes(types ...string) *graph.Graph {
	g := &graph.Graph{}
	for i, typ := range types {
		g.Components = append(g.Components, &graph.Component{ID: string(rune('a' + i)), Type: typ})
	}
	return g
}

func TestADefaultIsSaidOnceAndItsExceptionsEachTime(t *testing.T) {
	g := withTypes("", "", "", "library", "file")
	native := withTypes("library", "library", "library", "library", "file")
	var ledger loss.Ledger
	ledger.UseDefaults(g, noType)

	var carried loss.Carried
	var withEntries []string
	for i, c := range g.Components {
		for _, e := range ledger.Carry(c, native.Components[i]) {
			carried.Add(native.Components[i], e)
			withEntries = append(withEntries, c.ID)
		}
	}
	if !slices.Equal(withEntries, []string{"d"}) {
		t.Errorf("%q have entries, want only the true library", withEntries)
	}
	entries := ledger.CarryDocument(&g.Document, &native.Document)
	want := []loss.Entry{{Name: "manifest2sbom:default:type", Value: `{"reads":"library","means":""}`}}
	if diff := cmp.Diff(want, entries); diff != "" {
		t.Fatal(diff)
	}

	carried.AddDocument(entries[0])
	var report graph.Report
	carried.Restore(native, "f", &report)
	if diff := cmp.Diff(g.Components, native.Components); diff != "" || len(report.Diagnostics) > 0 {
		t.Error(diff, report.Diagnostics)
	}
}

func TestADefaultIsUsedOnlyIfItSavesEntries(t *testing.T) {
	for _, c := range []struct {
		types []string
		want  bool
	}{
		{[]string{""}, false},
		{[]string{"", "", "file"}, true},
		{[]string{"", "", "library"}, false},
	} {
		if got := noType.Pays(withTypes(c.types...)); got != c.want {
			t.Errorf("%q: got %t", c.types, got)
		}
	}
}

func TestNoDefaultHidesALossOfPlainOutput(t *testing.T) {
	g := withTypes("", "", "")
	ledger := loss.Ledger{Plain: true}
	ledger.UseDefaults(g, noType)
	for _, c := range g.Components {
		ledger.Carry(c, &graph.Component{ID: c.ID, Type: "library"})
	}
	if len(ledger.Report.Losses) != 3 {
		t.Errorf("got %v", ledger.Report.Losses)
	}
}
