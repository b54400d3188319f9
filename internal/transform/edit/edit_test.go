package edit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
)

func TestDeriveKeepsTheOldIdentityInLabels(t *testing.T) {
	id := graph.Label{Name: "derived-from:id", Value: "urn:uuid:1"}
	for revision, want := range map[int][]graph.Label{
		0: {id},
		1: {id},
		2: {id, {Name: "derived-from:revision", Value: "2"}},
	} {
		d := graph.Document{ID: "urn:uuid:1", Address: "urn:uuid:2", Revision: revision}
		edit.Derive(&d)
		if !slices.Equal(d.Labels, want) {
			t.Errorf("revision %d gives the labels %v, want %v", revision, d.Labels, want)
		}
		if d.ID != "" || d.Address != "" || d.Revision != 0 {
			t.Errorf("revision %d keeps its identity: %+v", revision, d)
		}
	}
}

func TestCorrectNamesOnlyWhatItReplaces(t *testing.T) {
	c := &graph.Component{ID: "a", Name: "a", Version: "1"}
	var report graph.Report
	if edit.Correct(c, &report, func() { c.Version = "1" }) {
		t.Error("the same value counts as a change")
	}
	if !edit.Correct(c, &report, func() { c.Copyright = "Ada" }) || len(report.Diagnostics) > 0 {
		t.Errorf("a new fact is no change, or is reported: %v", report)
	}
	edit.Correct(c, &report, func() { c.Version = "2" })
	if len(report.Diagnostics) != 1 || !strings.Contains(report.Diagnostics[0].Message, "a@1: version was 1") {
		t.Errorf("got %v", report.Diagnostics)
	}
}
