package conformance

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// These tests ask what ORT does with a file after it has loaded it.

// convertForORT reads files as one folder, or one file alone, and writes them in a judge's formats.
func convertForORT(t *testing.T, prefixes []string, name string, files formattest.Files) []output {
	t.Helper()
	dir := t.TempDir()
	files.WriteTo(t, dir)
	in := input{name, dir, dir}
	if files[name] != "" {
		in.path = filepath.Join(dir, name)
	}
	return formatsOf(prefixes).write(t, name, in.read(t), exporters.Options{})
}

// cycloneDXOf returns a document in which pump needs codec, and codec needs mock.
func cycloneDXOf(codec, mock string) formattest.Files {
	return formattest.Files{"in.cdx.json": `{"bomFormat": "CycloneDX", "specVersion": "1.6",
		"metadata": {"component": {"bom-ref": "p", "type": "application", "name": "https://example.com/acme/pump"}},
		"components": [
			{"bom-ref": "c", "type": "library", "version": "1", ` + codec + `},
			{"bom-ref": "m", "type": "library", "version": "1", ` + mock + `}],
		"dependencies": [{"ref": "p", "dependsOn": ["c"]}, {"ref": "c", "dependsOn": ["m"]}]}`}
}

func TestORTExcludesWork(t *testing.T) {
	t.Parallel()
	const config = `config: {excludes: {paths: [{pattern: "demo/**", reason: EXAMPLE_OF}], ` +
		`scopes: [{pattern: "docs|excluded", reason: DEV_DEPENDENCY_OF}]}}`
	folder := formattest.Files{
		"app/ortproject.yml": "projectName: app\ndependencies:\n" +
			"- {purl: pkg:generic/core@1, scopes: [main]}\n- {purl: pkg:generic/docgen@1, scopes: [docs]}",
		"demo/ortproject.yml": "projectName: demo\ndependencies: [{purl: pkg:generic/toy@1, scopes: [main]}]",
	}
	sbom := cycloneDXOf(`"name": "codec"`, `"name": "mock", "scope": "excluded"`)
	yaml := []string{"ort-yaml"}
	outputs := slices.Concat(convertForORT(t, yaml, "folder", folder), convertForORT(t, yaml, "in.cdx.json", sbom))
	for _, o := range outputs {
		configured := strings.Replace(readFile(t, o.path), "config: {}", config, 1)
		formattest.Files{filepath.Base(o.path): configured}.WriteTo(t, filepath.Dir(o.path))
	}
	want := map[string]string{outputs[0].name: "[demo: docgen:1 toy:1]", outputs[1].name: "[mock:1]"}
	accepts(t, judge.ORT, outputs, func(t *testing.T, o output, saw judge.Analysis) {
		var excluded []string
		for _, p := range slices.Concat(saw.Projects, saw.Packages) {
			if p.Excluded {
				excluded = append(excluded, ortName(p.ID))
			}
		}
		if got := fmt.Sprint(excluded); got != want[o.name] {
			t.Errorf("ORT excludes %s, want %s", got, want[o.name])
		}
	})
}

// acceptsInAllORTFormats puts a document before both judges, as YAML and as JSON.
func acceptsInAllORTFormats(t *testing.T, name string, files formattest.Files, check func(*testing.T, judge.Analysis)) {
	t.Helper()
	compare := func(t *testing.T, _ output, saw judge.Analysis) { check(t, saw) }
	accepts(t, judge.ORT, convertForORT(t, judged.ort, name, files), compare)
	accepts(t, judge.ORTProject, convertForORT(t, judged.ortProject, name, files), compare)
}

func TestORTTakesAwkwardTexts(t *testing.T) {
	t.Parallel()
	files := cycloneDXOf(
		`"name": "https://example.com/acme/codec", "description": "One\u2028two\u2029three"`,
		`"name": "A", "purl": "pkg:cocoapods/A@1#Sub", "properties": [{"name": "<<", "value": "shift"}]`)
	acceptsInAllORTFormats(t, "in.cdx.json", files, func(t *testing.T, saw judge.Analysis) {
		if len(saw.Packages) != 2 || saw.Packages[1].ID != "Pod::A/Sub:1" {
			t.Errorf("%+v", saw.Packages)
		}
	})
}

func TestORTFindsTheSourceCode(t *testing.T) {
	t.Parallel()
	pkg := func(id, name, location, rest string) string {
		return fmt.Sprintf(`{"SPDXID": "SPDXRef-%s", "name": %q, "versionInfo": "1", "downloadLocation": %q%s}`,
			id, name, location, rest)
	}
	purl := func(text string) string {
		return `, "externalRefs": [{"referenceCategory": "PACKAGE-MANAGER", "referenceType": "purl", ` +
			`"referenceLocator": "` + text + `"}]`
	}
	relate := func(from, kind, to string) string {
		const form = `{"spdxElementId": "SPDXRef-%s", "relationshipType": %q, "relatedSpdxElement": "SPDXRef-%s"}`
		return fmt.Sprintf(form, from, kind, to)
	}
	packages := []string{
		pkg("app", "app", "NOASSERTION", ""),
		pkg("a", "a", "NOASSERTION", purl("pkg:npm/a@1")),
		pkg("a-vcs", "a", "git+https://example.com/a.git@v1#lib", purl("pkg:npm/a@1")),
		pkg("a-source-artifact", "a", "https://example.com/a.tgz", purl("pkg:npm/a@1")),
		pkg("b", "b", "https://example.com/b.zip", `, "primaryPackagePurpose": "SOURCE"`),
		pkg("c", "c", "NOASSERTION", purl("pkg:generic/c@1?vcs_url=https://github.com/acme/c/tree/v1/src")),
	}
	relationships := []string{
		relate("DOCUMENT", "DESCRIBES", "app"),
		relate("a", "GENERATED_FROM", "a-vcs"),
		relate("a", "GENERATED_FROM", "a-source-artifact"),
	}
	files := formattest.Files{"in.spdx.json": `{"spdxVersion": "SPDX-2.3", "SPDXID": "SPDXRef-DOCUMENT", "name": "app",
		"packages": [` + strings.Join(packages, ",") + `],
		"relationships": [` + strings.Join(relationships, ",") + `]}`}
	want := []string{
		"a:1 {Git https://example.com/a.git v1 lib} https://example.com/a.tgz",
		"b:1 {   } https://example.com/b.zip",
		"c:1 {Git https://github.com/acme/c v1 src} ",
	}
	acceptsInAllORTFormats(t, "in.spdx.json", files, func(t *testing.T, saw judge.Analysis) {
		var got []string
		for _, p := range saw.Packages {
			got = append(got, fmt.Sprintf("%s %v %s", ortName(p.ID), p.VCS, p.SourceArtifact))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

// The warning that two converted SBOMs abort ORT's analysis is true, and both its remedies work.
func TestORTAnalyzesTwoSuppliers(t *testing.T) {
	t.Parallel()
	const zlib = `"name": "zlib", "purl": "pkg:generic/zlib@1"`
	sources := t.TempDir()
	formattest.Files{
		"pump.cdx.json":  cycloneDXOf(zlib, `"name": "a"`)["in.cdx.json"],
		"valve.cdx.json": cycloneDXOf(`"name": "b"`, zlib)["in.cdx.json"],
	}.WriteTo(t, sources)
	pump, valve := filepath.Join(sources, "pump.cdx.json"), filepath.Join(sources, "valve.cdx.json")

	// repository writes one ortproject file for each group of SBOMs.
	repository := func(name string, opts exporters.Options, groups ...[]string) output {
		dir := t.TempDir()
		for i, paths := range groups {
			result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Root: sources}, paths...)
			if err != nil {
				t.Fatal(err)
			}
			written := formatsOf(judged.ortProject)[:1].write(t, fmt.Sprint(name, i), result, opts)
			formattest.Files{fmt.Sprint(i, ".ortproject.yml"): readFile(t, written[0].path)}.WriteTo(t, dir)
		}
		return output{name: name, path: dir}
	}
	repositories := []output{
		repository("side by side", exporters.Options{}, []string{pump}, []string{valve}),
		repository("plain", exporters.Options{Plain: true}, []string{pump}, []string{valve}),
		repository("one file", exporters.Options{}, []string{pump, valve}),
	}
	hear(t, judge.ORTProject, repositories, func(t *testing.T, o output, v judge.Verdict[judge.Analysis]) {
		aborts := strings.Contains(strings.Join(v.Messages, " "), "different packages")
		if want := o.name == "side by side"; aborts != want || v.Accepted == want {
			t.Errorf("accepted = %v: %q", v.Accepted, v.Messages)
		}
	})
}
