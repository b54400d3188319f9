package tolerate_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
)

func TestOnlyNewErrorsBecomeWarnings(t *testing.T) {
	for lenient, want := range map[bool]graph.Severity{true: graph.Warning, false: graph.Error} {
		var report graph.Report
		fail := func() { report.Errorf(graph.Position{}, "syntax", "bad") }
		fail()
		ok := tolerate.ErrorsIf(lenient, &report, fail)
		earlier, added := report.Diagnostics[0].Severity, report.Diagnostics[1].Severity
		if ok == lenient || earlier != graph.Error || added != want {
			t.Errorf("lenient %v: got %v, %v", lenient, ok, report.Diagnostics)
		}
	}
}

func TestAWarningIsNoFailure(t *testing.T) {
	var report graph.Report
	if !tolerate.Errors(&report, func() { report.Warnf(graph.Position{}, "unknown-key", "odd") }) {
		t.Error("it counts as one")
	}
}
