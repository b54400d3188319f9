package schema_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
)

func TestFit(t *testing.T) {
	json := func(v schema.Version) schema.Target { return schema.Target{Version: v} }
	xml := func(v schema.Version) schema.Target { return schema.Target{Version: v, XML: true} }
	for _, tc := range []struct {
		name                    string
		target                  schema.Target
		path, in, want, altered string
	}{
		{"newer member", json(4), "services", `[{"name":"a","trustZone":"z"}]`, `[{"name":"a"}]`, "trustZone"},
		{"newer word", json(4), "vulnerabilities",
			`[{"ratings":[{"method":"CVSSv4","score":9}]}]`, `[{"ratings":[{"score":9}]}]`, "method"},
		{"required member is missing", json(6), "services", `[{"version":"1"},{"name":"a"}]`, `[{"name":"a"}]`, ""},
		{"twins", json(6), "services", `[{"name":"a"},{"name":"a"}]`, `[{"name":"a"}]`, ""},
		{"repeated bom-ref", json(6), "services",
			`[{"bom-ref":"s","name":"a"},{"bom-ref":"s","name":"b"}]`,
			`[{"bom-ref":"s","name":"a"},{"bom-ref":"s-1","name":"b"}]`, "bom-ref"},
		{"only in XML", json(4), "properties", `[{"name":"a"}]`, `null`, ""},
		{"in XML", xml(4), "properties", `[{"name":"a","value":"\u0007"}]`, `[{"name":"a","value":"�"}]`, "value"},
		{"one of two", json(6), "metadata.lifecycles",
			`[{"phase":"build","name":"x","description":"y"}]`, `[{"phase":"build"}]`, "name description"},
		{"range of a bundled component", json(7), "components",
			`[{"type":"file","name":"a","versionRange":"vers:npm/1"}]`, `[{"type":"file","name":"a"}]`, "versionRange"},
		{"expression beside a licence", json(6), "metadata.licenses",
			`[{"license":{"id":"MIT"}},{"expression":"ISC"}]`, `[{"expression":"ISC"}]`, ""},
		{"one identity", json(5), "metadata.component.evidence.identity",
			`[{"field":"purl"},{"field":"name"}]`, `{"field":"purl"}`, ""},
		{"out of bounds", json(6), "metadata.component.evidence.identity",
			`{"field":"PURL","confidence":2}`, `[{"field":"purl"}]`, "field confidence"},
		{"exponent", xml(6), "vulnerabilities",
			`[{"ratings":[{"score":1e-3}]}]`, `[{"ratings":[{"score":0.001}]}]`, "score"},
		{"git address", json(6), "externalReferences",
			`[{"type":"vcs","url":"git@example.com:a.git"}]`,
			`[{"type":"vcs","url":"ssh://git@example.com/a.git"}]`, "url"},
		{"party with only a name", json(7), "metadata.component.patentAssertions",
			`[{"assertionType":"license","asserter":{"name":"A"}}]`,
			`[{"assertionType":"license","asserter":{"name":"A","url":[]}}]`, ""},
	} {
		fitter := schema.Fitter{Target: tc.target, Refs: map[string]bool{}}
		got := string(schema.JSON(fitter.Fit(schema.Parse([]byte(tc.in)), schema.Lookup("bom").Member(tc.path))))
		if altered := strings.Join(fitter.Altered, " "); got != tc.want || altered != tc.altered {
			t.Errorf("%s: got %s, altered %q; want %s, %q", tc.name, got, altered, tc.want, tc.altered)
		}
	}
}

func TestURL(t *testing.T) {
	for in, want := range map[string]string{
		"https://example.com/a b": "https://example.com/a%20b",
		"${project.url}":          "$%7Bproject.url%7D",
		"../docs/a.html":          "../docs/a.html",
		"urn:cdx:a/1#b":           "urn:cdx:a/1#b",
		"http://[bad":             "",
		"a b:c":                   "",
		"":                        "",
	} {
		if got, ok := schema.URL(in); ok != (want != "") || ok && got != want {
			t.Errorf("URL(%q) = %q, %v; want %q", in, got, ok, want)
		}
	}
}

func TestXMLTakesOnlyWellFormedCPEs(t *testing.T) {
	for cpe, want := range map[string]bool{
		`cpe:2.3:a:acme:alpha\+\+:1.2:*:*:en-us:*:*:*:*`: true,
		"cpe:/a:acme:alpha:1":                            true,
		"cpe:2.3:a:acme:alpha:1.2":                       false,
		"cpe:2.3:a:acme:a b:1:*:*:*:*:*:*:*":             false,
	} {
		if got := (schema.Target{Version: schema.V16, XML: true}).TakesCPE(cpe); got != want {
			t.Errorf("TakesCPE(%q) = %v", cpe, got)
		}
	}
}
