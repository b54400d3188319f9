package notice

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

func TestWhichLicencesHaveAText(t *testing.T) {
	withText := func(id, source string) graph.License {
		return graph.License{Expression: id, Source: source, Texts: []graph.LicenseText{{ID: id, Text: "Terms."}}}
	}
	c := &graph.Component{DetectedLicenses: []graph.License{
		{Expression: "Apache-2.0", Source: "LICENSE"}, withText("LicenseRef-choice", "LICENSE"),
		{Expression: "GPL-2.0-or-later", Source: "a.c"}, withText("GPL-2.0-only", "COPYING"),
		{Expression: "ISC", Source: "b.c"},
	}}
	if got := strings.Join(withoutText(c), " "); got != "ISC" {
		t.Errorf("%q have no text", got)
	}
	if got := licenseLine(c); strings.Contains(got, "AND") {
		t.Errorf("%q says that all apply", got)
	}
}
