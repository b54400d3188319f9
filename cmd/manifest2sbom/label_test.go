package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// gitLabProperties returns a line for the document and each component of a CycloneDX
// file, with its properties of GitLab's namespace.
func gitLabProperties(t *testing.T, path string) string {
	t.Helper()
	type owner struct {
		Name       string
		Properties []graph.Label
	}
	var bom struct {
		Metadata   owner
		Components []owner
	}
	readJSON(t, path, &bom)
	var out strings.Builder
	for _, o := range append([]owner{bom.Metadata}, bom.Components...) {
		out.WriteString(o.Name + ":")
		for _, p := range o.Properties {
			if name, ok := strings.CutPrefix(p.Name, "gitlab:"); ok {
				fmt.Fprintf(&out, " %s=%s", strings.TrimPrefix(name, "dependency_scanning:"), p.Value)
			}
		}
		out.WriteString("\n")
	}
	return out.String()
}

func TestLabelsComeFromTheConfigurationAndFlagsReplaceThem(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml":      project("one", "a@1"),
		".manifest2sbom.yaml": "version: 1\nlabels: {'gitlab:meta:schema_version': 1, 'gitlab:x': old}",
	})
	succeed(t, "--plain", "-o", "first.cdx.json")
	expect(t, ": meta:schema_version=1 x=old\na:\n", gitLabProperties(t, "first.cdx.json"))

	got := execute(t, "", "first.cdx.json", "-v", "-o", "next.cdx.json",
		"--label", "gitlab:x=a=b, c", "--label", "gitlab:x=")
	expect(t, ": meta:schema_version=1 x=a=b, c x=\na:\n", gitLabProperties(t, "next.cdx.json"))
	if !strings.Contains(got.stderr, `gitlab:x was "old"`) || !strings.Contains(got.stderr, "has been changed") {
		t.Errorf("the old value and the new identity should be named: %s", got.stderr)
	}
	got = execute(t, "", "--label", "team")
	if got.code != exitNotDone || !strings.Contains(got.stderr, "NAME=VALUE") {
		t.Errorf("got %v", got)
	}
}

func TestAMergeMovesGitLabsPropertiesToTheComponents(t *testing.T) {
	const bom = `{"bomFormat": "CycloneDX", "specVersion": "1.4",
		"metadata": {"properties": [
			{"name": "gitlab:meta:schema_version", "value": "1"},
			{"name": "gitlab:dependency_scanning:input_file:path", "value": "%s.lock"}]},
		"components": [
			{"type": "library", "name": "%[1]s", "version": "1"},
			{"type": "library", "name": "%[1]s-own", "version": "1",
				"properties": [{"name": "gitlab:dependency_scanning:input_file:path", "value": "own.lock"}]}]}`
	enter(t, formattest.Files{
		"a.json": fmt.Sprintf(bom, "a"), "b.json": fmt.Sprintf(bom, "b"), "ortproject.yml": project("one", "c@1"),
	})
	succeed(t, "a.json", "b.json", ".", "--strict", "-o", "merged.cdx.json")
	expect(t, `: meta:schema_version=1
a: input_file:path=a.lock
a-own: input_file:path=own.lock
b: input_file:path=b.lock
b-own: input_file:path=own.lock
one:
c:
`, gitLabProperties(t, "merged.cdx.json"))

	succeed(t, "a.json", "-o", "alone.cdx.json")
	expect(t, ": meta:schema_version=1 input_file:path=a.lock\na:\na-own: input_file:path=own.lock\n",
		gitLabProperties(t, "alone.cdx.json"))
}
