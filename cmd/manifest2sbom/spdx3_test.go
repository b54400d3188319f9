package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// spdx3Statements runs a conversion to SPDX 3 that must lose nothing. It returns a
// sorted line for each relationship, annotation, snippet and import, in which an
// element stands for its name, or else its type.
func spdx3Statements(t *testing.T, args ...string) (lines []string) {
	t.Helper()
	out := succeed(t, slices.Concat(args, []string{"--plain", "--strict", "-o", "spdx-json@3.0.1"})...)
	var document struct {
		Elements []struct {
			SpdxID, Type, Name, From, RelationshipType, Subject, Statement string

			To     []string
			File   string `json:"software_snippetFromFile"`
			Import []struct{ ExternalSpdxID string }
		} `json:"@graph"`
	}
	if err := json.Unmarshal([]byte(out), &document); err != nil {
		t.Fatal(err)
	}
	names := map[string]string{}
	for _, e := range document.Elements {
		names[e.SpdxID] = e.Name
		if e.Name == "" || e.Type == "SpdxDocument" {
			names[e.SpdxID] = e.Type
		}
		for _, imported := range e.Import {
			names[imported.ExternalSpdxID] = imported.ExternalSpdxID
		}
	}
	for _, e := range document.Elements {
		for _, to := range e.To {
			lines = append(lines, fmt.Sprint(names[e.From], " ", e.RelationshipType, " ", names[to]))
		}
		if e.Subject != "" {
			lines = append(lines, names[e.Subject]+": "+e.Statement)
		}
		if e.File != "" {
			lines = append(lines, "a snippet of "+names[e.File])
		}
	}
	if again := execute(t, out, "-", "-o", "spdx-json@3.0.1"); again.stderr != "" {
		t.Errorf("the output has faults: %s", again.stderr)
	}
	slices.Sort(lines)
	return lines
}

func TestMergedAndFilteredSPDX3KeepsEveryElement(t *testing.T) {
	args := goldenCases(t, "spdx3-merge")[0].enter(t)
	shipped := []string{
		"CVE-2099-0001 fixedIn zip",
		"CVE-2099-0001 hasAssessmentFor zip",
		"CVE-2099-0001 underInvestigationFor lantern",
		"SpdxDocument: Checked against the sources.",
		"a snippet of tls.c",
		"build_Build hasInput tls",
		"build_Build hasInput zip",
		"lantern dependsOn https://example.com/boot/package",
		"lantern dependsOn tls",
		"lantern dependsOn zip",
		"tls contains tls.c",
		"tls dependsOn zip",
	}
	all := slices.Concat(shipped, []string{
		"CVE-2099-0001 underInvestigationFor cc",
		"build_Build hasInput cc",
		"cc: The compiler is pinned.",
		"lantern usesTool cc",
	})
	slices.Sort(all)
	if diff := cmp.Diff(all, spdx3Statements(t, args...)); diff != "" {
		t.Errorf("merged (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(shipped, spdx3Statements(t, append(args, "--no-dev")...)); diff != "" {
		t.Errorf("filtered (-want +got):\n%s", diff)
	}
}

func TestSPDX3MergedWithItselfSaysTheSame(t *testing.T) {
	goldenCases(t, "spdx3-merge")[0].enter(t)
	for _, name := range []string{"image.spdx3.json", "tls.spdx3.json"} {
		copied := succeed(t, name, "-o", "spdx-json@3.0.1")
		formattest.Files{"copy.jsonld": copied}.WriteTo(t, ".")
		if diff := cmp.Diff(spdx3Statements(t, name), spdx3Statements(t, name, "copy.jsonld")); diff != "" {
			t.Errorf("%s (-alone +merged):\n%s", name, diff)
		}
	}
}
