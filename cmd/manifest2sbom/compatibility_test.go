package main

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/command/diff"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

func TestCommandLineSurface(t *testing.T) {
	lines := []string{fmt.Sprintf("exit: done %d, gate failed %d, not done %d", exitDone, exitGateFailed, exitNotDone)}
	for _, command := range newApp(streams{}).Commands {
		lines = append(lines, "command: "+command.Name)
		for _, flag := range command.Flags {
			flag, value := flag.(cli.DocGenerationFlag), ""
			if flag.TakesValue() {
				value = "=VALUE"
			}
			for _, name := range slices.Concat(flag.Names(), flag.GetEnvVars()) {
				lines = append(lines, fmt.Sprintf("flag of %s: %s%s", command.Name, name, value))
			}
		}
	}
	for _, importer := range manifest2sbom.Importers() {
		lines = append(lines, "input: "+importer.Format().Name)
	}
	for _, exporter := range manifest2sbom.Exporters() {
		lines = append(lines, "output: "+exporter.Format().String())
		for _, ending := range exporter.Format().Endings {
			lines = append(lines, "ending: "+ending+" for "+exporter.Format().Name)
		}
	}
	for name, answer := range map[string]any{"report": graph.Report{}, "check": check.Result{}, "diff": diff.Diff{}} {
		lines = append(lines, jsonKeys("key: "+name, reflect.TypeOf(answer))...)
	}
	golden.Promises(t, "../../testdata/cli.txt", lines)
}

func jsonKeys(path string, t reflect.Type) (keys []string) {
	if t.Kind() == reflect.Slice {
		return jsonKeys(path+"[]", t.Elem())
	} else if t.Kind() != reflect.Struct {
		return []string{path + " (" + t.Kind().String() + ")"}
	}
	for _, field := range reflect.VisibleFields(t) {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" {
			keys = append(keys, jsonKeys(path+"."+key, field.Type)...)
		}
	}
	return keys
}

// stored returns the files that releases have written, by a pattern for their names.
func stored(t *testing.T, pattern string) []string {
	t.Helper()
	top, _ := filepath.Abs("../../testdata/stored")
	paths, err := filepath.Glob(filepath.Join(top, "*", pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no stored file matches %s (%v)", pattern, err)
	}
	return paths
}

func readWhole(t *testing.T, path string) *graph.Graph {
	t.Helper()
	result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Root: filepath.Dir(path)}, path)
	if err != nil || len(result.Report.Losses) > 0 || result.Report.Has(graph.Warning) {
		t.Fatalf("%s: %v", path, result.Report)
	}
	return result.Graph
}

// Each folder holds one graph as JSON, and the documents that were written from it.
func TestStoredDocumentsGiveTheirFacts(t *testing.T) {
	for _, path := range stored(t, "sbom.*") {
		var want graph.Graph
		readJSON(t, filepath.Join(filepath.Dir(path), "graph.json"), &want)
		for _, d := range graphtest.Differences(&want, readWhole(t, path)) {
			t.Errorf("%s: %s", filepath.Base(path), d)
		}
	}
}

// The details in source.cdx.json, for which SPDX has no fields, must come back from its conversions.
func TestStoredConversionsGiveTheirSource(t *testing.T) {
	for _, path := range stored(t, "converted.*") {
		want := readWhole(t, filepath.Join(filepath.Dir(path), "source.cdx.json"))
		for _, d := range graphtest.Differences(want, readWhole(t, path)) {
			if namesTheRelease := d.Component == "" && d.Field == "tools"; !namesTheRelease {
				t.Errorf("%s: %s", filepath.Base(path), d)
			}
		}
	}
}

// The labels in FORMAT.cdx.json must still give the manifest in the folder FORMAT.
func TestStoredLabelsGiveTheirManifests(t *testing.T) {
	for format, name := range map[string]string{
		"builder":    "project.yaml",
		"qompoter":   "qompoter.json",
		"ortproject": "ortproject.yml",
		"sysand":     "",
		"licensed":   "",
	} {
		for _, path := range stored(t, format+".cdx.json") {
			then, now := strings.TrimSuffix(path, ".cdx.json"), filepath.Join(t.TempDir(), format)
			succeed(t, path, "--no-config", "-o", format+"="+filepath.Join(now, name))
			read := func(dir string) *graph.Graph {
				result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Root: dir}, dir)
				if err != nil {
					t.Fatal(err)
				}
				return result.Graph
			}
			for _, d := range graphtest.Differences(read(then), read(now)) {
				t.Errorf("%s: %s", format, d)
			}
		}
	}
}

func TestAStoredFolderOutputIsKnownAsOurs(t *testing.T) {
	for _, list := range stored(t, "licensed/.manifest2sbom.licensed.sha256") {
		enter(t, golden.Read(t, filepath.Dir(list)))
		if got := execute(t, supplierSBOM, "-", "-o", "licensed=."); got.code != exitDone {
			t.Fatalf("got %+v", got)
		}
		for name := range golden.Read(t, ".") {
			if strings.HasSuffix(name, ".bak") || strings.HasSuffix(name, "crc.dep.yml") {
				t.Errorf("%s is left of the earlier output", name)
			}
		}
	}
}

func TestAStoredConfigurationHasItsEffect(t *testing.T) {
	for _, path := range stored(t, "configured") {
		enter(t, golden.Read(t, path))
		if got := execute(t, ""); got.code != exitDone || got.stderr != "" {
			t.Fatalf("got %+v", got)
		}
		for _, d := range graphtest.Differences(readWhole(t, "expected.cdx.json"), readWhole(t, "out/sbom.cdx.json")) {
			namesTheRelease := d.Component == "" && (d.Field == "id" || d.Field == "tools")
			if !namesTheRelease {
				t.Error(d)
			}
		}
	}
}
