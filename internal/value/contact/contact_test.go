package contact_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

func TestParseAndFormat(t *testing.T) {
	const email, url = "ada@example.com", "https://example.com"
	for line, want := range map[string]graph.Party{
		"Ada <" + email + "> (" + url + ")": {Name: "Ada", Email: email, URLs: []string{url}},
		"<" + email + ">":                   {Email: email},
		"Acme (Europe)":                     {Name: "Acme (Europe)"},
		"Ada <at home>":                     {Name: "Ada <at home>"},
		"Ada <ada@localhost>":               {Name: "Ada <ada@localhost>"},
	} {
		if diff := cmp.Diff(want, contact.Parse(line)); diff != "" {
			t.Errorf("%s: %s", line, diff)
		}
		if got := contact.Format(want); got != line {
			t.Errorf("got %q, want %q", got, line)
		}
	}
}
