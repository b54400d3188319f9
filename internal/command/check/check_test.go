package check_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func run(t *testing.T, in *check.Input, profileNames ...string) check.Result {
	t.Helper()
	profiles, err := check.Profiles(profileNames)
	if err != nil {
		t.Fatal(err)
	}
	in.Report = &graph.Report{}
	result, err := check.Run(in, profiles)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func hashes(algorithm, digit string, length int) []graph.Hash {
	return []graph.Hash{{Algorithm: algorithm, Value: strings.Repeat(digit, length)}}
}

// compliant returns a graph of "app" and "lib" that meets ntia, cisa and bsi.
func compliant() *graph.Graph {
	g := graphtest.Sketch("app > lib", "lib")
	acme := graph.Party{Name: "Acme", Email: "oss@example.com"}
	g.Document = graph.Document{
		Format: "CycloneDX 1.6", ID: "urn:x", Created: time.Unix(1, 0), Roots: []string{"app"},
		Authors: []graph.Party{acme}, Tools: []graph.Tool{{Name: "t", Version: "1"}}, Phases: []string{"build"},
	}
	for _, c := range g.Components {
		c.Version, c.PURL, c.Supplier = "1", "pkg:generic/"+c.Name+"@1", acme
		c.Dependencies, c.Origin.File = graph.Complete, "in.json"
		c.ConcludedLicenses = []graph.License{{Expression: "MIT"}}
		c.Hashes = hashes("SHA-512", "a", 128)
		for _, name := range []string{"filename", "executable", "archive", "structured"} {
			c.Labels = append(c.Labels, graph.Label{Name: "bsi:component:" + name, Value: name})
		}
	}
	return g
}

func codes(t *testing.T, g *graph.Graph) string {
	t.Helper()
	var found []string
	for _, f := range run(t, &check.Input{Graph: g}, "ntia", "cisa", "bsi").Findings {
		found = append(found, f.Code)
	}
	return strings.Join(found, " ")
}

func TestEachRequirementOfAComponent(t *testing.T) {
	type component = graph.Component
	const noVersion = "ntia/version cisa/version bsi/version"
	conclude := func(l graph.License) func(*component) {
		return func(c *component) { c.ConcludedLicenses = []graph.License{l} }
	}
	moveToArtifact := func(isSource bool) func(*component) {
		return func(c *component) {
			c.Artifacts = []graph.Artifact{{Source: isSource, Name: "lib.zip", Hashes: c.Hashes}}
			c.Hashes, c.Labels = nil, c.Labels[1:]
		}
	}
	for name, tt := range map[string]struct {
		edit func(*component)
		want string
	}{
		"whole":            {func(*component) {}, ""},
		"SHA-256":          {func(c *component) { c.Hashes = hashes("SHA-256", "a", 64) }, "bsi/hash"},
		"SHA3-512":         {func(c *component) { c.Hashes = hashes("SHA3-512", "a", 128) }, "bsi/hash"},
		"zeros":            {func(c *component) { c.Hashes = hashes("SHA-512", "0", 128) }, "cisa/hash bsi/hash"},
		"deployable":       {moveToArtifact(false), ""},
		"source archive":   {moveToArtifact(true), "bsi/hash bsi/filename"},
		"not built yet":    {func(c *component) { c.Manifest, c.Hashes, c.Labels = "project.yaml", nil, nil }, ""},
		"two properties":   {func(c *component) { c.Labels = c.Labels[:3] }, "bsi/properties"},
		"unknown property": {func(c *component) { c.Labels[1].Value = "unknown" }, "bsi/properties"},
		"silent":           {func(c *component) { c.Dependencies = graph.Unknown }, "bsi/dependencies"},
		"stated unknown":   {func(c *component) { c.Dependencies, c.CompletenessStated = graph.Unknown, true }, ""},
		"UNKNOWN version":  {func(c *component) { c.Version = "UNKNOWN" }, noVersion},
		"range":            {func(c *component) { c.Version = "^1.2" }, noVersion},
		"unknown name":     {func(c *component) { c.Name = "unknown" }, "ntia/name cisa/name bsi/name"},
		"named so":         {func(c *component) { c.Name, c.PURL = "unknown", "pkg:npm/unknown@1" }, ""},
		"NONE":             {conclude(graph.License{Expression: "NONE"}), "bsi/license"},
		"licence name":     {conclude(graph.License{Name: "Acme EULA"}), "bsi/license"},
		"unknown licence":  {conclude(graph.License{Name: "Unknown"}), "cisa/license bsi/license"},
		"unknown ref":      {conclude(graph.License{Expression: "LicenseRef-UNKNOWN"}), "cisa/license bsi/license"},
		"unknown supplier": {
			func(c *component) { c.Supplier = graph.Party{Name: "NOASSERTION", URLs: []string{"n/a"}} },
			"ntia/supplier cisa/producer bsi/creator",
		},
		"unknown identifier": {
			func(c *component) { c.PURL, c.Identifiers = "", []graph.Identifier{{Type: "swid", Value: "none"}} },
			"ntia/identifier cisa/identifier",
		},
	} {
		g := compliant()
		tt.edit(g.Components[1])
		if got := codes(t, g); got != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}

func TestEachRequirementOfTheDocument(t *testing.T) {
	for want, edit := range map[string]func(*graph.Document){
		"ntia/author cisa/author bsi/author":  func(d *graph.Document) { d.Authors = []graph.Party{{Name: "n/a"}} },
		"bsi/author":                          func(d *graph.Document) { d.Authors = []graph.Party{{Name: "Ada"}} },
		"cisa/tool":                           func(d *graph.Document) { d.Tools[0].Version = "unknown" },
		"cisa/context":                        func(d *graph.Document) { d.Phases = nil },
		"cisa/identity":                       func(d *graph.Document) { d.ID = "" },
		"bsi/format":                          func(d *graph.Document) { d.Format = "SPDX 2.3" },
		"ntia/dependencies cisa/dependencies": func(d *graph.Document) { d.Roots = nil },
		"bsi/vulnerabilities": func(d *graph.Document) {
			d.Vulnerabilities = make([]graph.Vulnerability, 1)
		},
		"ntia/timestamp cisa/timestamp bsi/timestamp": func(d *graph.Document) { d.Created = time.Time{} },
	} {
		g := compliant()
		edit(&g.Document)
		if got := codes(t, g); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBSIExemptsOnlyAFileThatIsAPart(t *testing.T) {
	const held = "bsi/version bsi/creator bsi/dependencies bsi/license bsi/hash bsi/properties"
	for _, tt := range []struct {
		kinds []graph.EdgeKind
		want  string
	}{
		{nil, held},
		{[]graph.EdgeKind{graph.DependsOn}, held},
		{[]graph.EdgeKind{graph.Contains, graph.DependsOn}, held},
		{[]graph.EdgeKind{graph.Contains}, ""},
		{[]graph.EdgeKind{"distribution-artifact"}, ""},
		{[]graph.EdgeKind{"generated-from"}, ""},
	} {
		g := compliant()
		g.Components = append(g.Components, &graph.Component{ID: "blob", Type: "file", Name: "libblob.so"})
		for _, kind := range tt.kinds {
			g.Components[0].Edges = append(g.Components[0].Edges, graph.Edge{To: "blob", Kind: kind})
		}
		if got := codes(t, g); got != tt.want {
			t.Errorf("%q: got %q, want %q", tt.kinds, got, tt.want)
		}
	}
}

func TestALongPathKeepsItsStartAndItsEnd(t *testing.T) {
	var lines []string
	for i := range 20 {
		lines = append(lines, fmt.Sprintf("c%d > c%d", i, i+1))
	}
	g := graphtest.Sketch(append(lines, "c20 > c1")...)
	policy := config.Parse("f.yaml", "licenses: {allow: MIT}", &graph.Report{}).Licenses
	findings := run(t, &check.Input{Graph: g, Licenses: policy}, "licenses").Findings
	const want = "by c0 > … > c9 > c10 > c11 > c12 > c13 > c14 > c15 > c16 > c17 > c18 > c19 > c20"
	if got := findings[len(findings)-1].Message; !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
}
