package main

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

// project returns an ORT project file. Each dependency is an npm "name@version",
// perhaps followed by a space and a scope.
func project(name string, purls ...string) string {
	text := "projectName: " + name + "\n"
	if len(purls) > 0 {
		text += "dependencies:\n"
	}
	for _, purl := range purls {
		purl, scope, _ := strings.Cut(purl, " ")
		text += "  - purl: pkg:npm/" + purl + "\n"
		if scope != "" {
			text += "    scopes: [" + scope + "]\n"
		}
	}
	return text
}

const supplierSBOM = `{"bomFormat": "CycloneDX", "specVersion": "1.6", "version": 2,
"serialNumber": "urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79",
"metadata": {"timestamp": "2024-01-02T03:04:05Z", ` +
	`"component": {"bom-ref": "r", "type": "application", "name": "widget", "version": "1.0"}},
"components": [{"bom-ref": "x", "type": "library", "name": "a", "version": "1", "purl": "pkg:npm/a@1",
	"licenses": [{"license": {"id": "MIT"}}]}],
"dependencies": [{"ref": "r", "dependsOn": ["x"]}]}`

func expect(t *testing.T, want, got string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, text)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestASearchFindsManifestsAndNothingElse(t *testing.T) {
	enter(t, formattest.Files{
		"a/ortproject.yml":              project("one", "a@1", "t@1 test"),
		"b/deep/ortproject.yml":         project("two", "a@1"),
		"b/project.yaml":                "homepage: https://example.com\n",
		"node_modules/x/ortproject.yml": project("installed"),
		"old/ortproject.yml":            project("excluded"),
		"sbom.cdx.json":                 supplierSBOM,
	})
	got := succeed(t, "--no-dev", ".", "-o", "tree", "--exclude=old")
	expect(t, "shop\n├── one\n│   └── a 1\n└── two\n    └── a 1\n", got)
}

func TestMistakesGetAdviceAndExitCode2(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml": project("one", "a@1"),
		"empty/x":        "",
		"{}.json":        "{}",
		"cut.json":       `{"a": [`,
	})
	for args, want := range map[string]string{
		"--stict":                     "convert has no flag --stict; did you mean --strict?",
		"--version 1.2":               "use --source-version",
		"help chekc":                  `did you mean "check"?`,
		"chekc":                       `did you mean "check"?`,
		"version":                     `did you mean "--version"?`,
		"--format spdx-json":          "write -o FORMAT",
		"-o":                          "-o needs a value",
		"-o cyclonedx":                `did you mean "cyclonedx-json"?`,
		"-o spdx-json@2.9":            "use one of 2.3, 2.2, 3.0.1",
		"-o out.txt":                  "write -o FORMAT=out.txt",
		"-o table -o tree":            "standard output holds one document",
		"-o sysand":                   "name a folder",
		"-o ortproject.yml":           "ortproject.yml is an input of this run",
		"--from cyclonedx-json x":     `did you mean "cyclonedx"?`,
		"--timestamp 01/02/2024":      "is no time",
		"--set novalue":               "write NAME=VALUE",
		"--exclude [":                 "is no glob",
		"--root empty ortproject.yml": "widen --root",
		"missing.json":                "missing.json: error: there is no such file",
		"empty":                       "looked for *ortproject.yml",
		"{}.json":                     "in no known format",
		"cut.json":                    "cut.json:1:8: error: not valid JSON",
		"diff .":                      "diff OLD NEW",
		"check --profile nita":        `did you mean "ntia"?`,
		"upload":                      "give --url",
	} {
		got := execute(t, "", strings.Fields(args)...)
		if got.code != exitNotDone || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s gives %+v, want %q", args, got, want)
		}
	}
}

func TestSeveralOutputsByNameAndByEnding(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	stdout := succeed(t, "-o", "out/a.spdx.json", "--output", "cyclonedx-xml@1.4=out/a=b", "-o", "out/bom.json",
		"-o", "table", "--source-supplier", "Acme, Inc.")
	files := golden.Read(t, "out")
	for name, want := range map[string]string{
		"a.spdx.json": "Organization: Acme, Inc.",
		"a=b":         "schema/bom/1.4",
		"bom.json":    `"specVersion": "1.6"`,
	} {
		if !strings.Contains(files[name], want) {
			t.Errorf("%s lacks %s: %s", name, want, files[name])
		}
	}
	if !strings.HasPrefix(stdout, "NAME") || len(files) != 3 {
		t.Errorf("got %q and %d files", stdout, len(files))
	}
}

func TestAFailedRunWritesOnlyTheReport(t *testing.T) {
	for args, want := range map[string]struct {
		code        int
		diagnostics string
	}{
		"--strict typo/ortproject.yml":                 {exitGateFailed, "read unknown-key"},
		"--strict --plain -o csv ortproject.yml":       {exitGateFailed, "read"},
		"ortproject.yml bad/ortproject.yml":            {exitNotDone, "read syntax"},
		"--keep-going bad/ortproject.yml":              {exitNotDone, "syntax"},
		"ortproject.yml -o spdx-json=ortproject.yml/x": {exitNotDone, "not-done read"},
	} {
		before := formattest.Files{
			"ortproject.yml":      project("one", "a@1 main"),
			"typo/ortproject.yml": "projectNmae: a\n",
			"bad/ortproject.yml":  "a: [",
			"old.json":            "old",
		}
		enter(t, before)
		got := execute(t, "", append(strings.Fields(args), "-o", "old.json", "--report", "report.json")...)
		after := golden.Read(t, ".")
		var report graph.Report
		if err := json.Unmarshal([]byte(after["report.json"]), &report); err != nil {
			t.Fatalf("%s: %v", args, err)
		}
		codes := slices.Compact(slices.Sorted(strings.FieldsSeq(formattest.Codes(&report))))
		delete(after, "report.json")
		wroteNothing := got.stdout == "" && maps.Equal(before, after)
		if got.code != want.code || !wroteNothing || strings.Join(codes, " ") != want.diagnostics {
			t.Errorf("%s gives %+v and %v", args, got, codes)
		}
	}
}

func TestKeepGoingSaysThatTheResultIsIncomplete(t *testing.T) {
	enter(t, formattest.Files{"a/ortproject.yml": project("one"), "b/ortproject.yml": "dependencies: [{purl: x}]"})
	got := execute(t, "", "--keep-going", "-o", "tree")
	namesFile := strings.Contains(got.stderr, "b/ortproject.yml: warning: the file is skipped")
	if got.code != exitDone || !strings.Contains(got.stdout, "Incomplete") || !namesFile {
		t.Errorf("got %+v", got)
	}
}

func TestStandardInputMergesWithAFolder(t *testing.T) {
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	got := execute(t, gzipped(t, supplierSBOM), ".", "-", "-o", "table",
		"--source-name", "all", "--source-version", "2")
	expect(t, `NAME    VERSION  LICENCE  SCOPE  PURL
all     2        -        -      -
a       1        MIT      -      pkg:npm/a@1
one     -        -        -      -
widget  1.0      -        -      -
`, got.stdout+got.stderr)
}

func TestTimeAndIdentity(t *testing.T) {
	type header struct {
		SerialNumber string
		Metadata     struct{ Timestamp string }
	}
	convert := func(args ...string) (h header) {
		if err := json.Unmarshal([]byte(succeed(t, args...)), &h); err != nil {
			t.Fatal(err)
		}
		return h
	}
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1"), "in.json": supplierSBOM})
	const theirs = "urn:uuid:3e671687-395b-41f5-a30f-a58921a69b79"
	serials := map[string]bool{}
	for args, want := range map[string]string{
		"in.json":                        "2024-01-02T03:04:05Z",
		"in.json --source-version 2":     "2024-01-02T03:04:05Z",
		"in.json --timestamp 1700000000": "2023-11-14T22:13:20Z",
		"in.json .":                      "2026-01-01T00:00:00Z",
		".":                              "2026-01-01T00:00:00Z",
	} {
		got := convert(strings.Fields(args)...)
		keepsSerial := got.SerialNumber == theirs
		isUnchanged := args == "in.json"
		if got.Metadata.Timestamp != want || keepsSerial != isUnchanged || serials[got.SerialNumber] {
			t.Errorf("%s gives %v", args, got)
		}
		serials[got.SerialNumber] = true
	}
}

func TestTheSameBytesAtAnyPath(t *testing.T) {
	examples := golden.Read(t, "../../examples")
	convert := func(fromInside bool) formattest.Files {
		enter(t, examples)
		dir, _ := os.Getwd()
		out := t.TempDir()
		if !fromInside {
			t.Chdir(out)
		}
		succeed(t, dir, "-o", out+"/a.json", "-o", out+"/a.spdx", "-o", out+"/a.spdx3.json",
			"-o", "ort-yaml="+out+"/ort", "-o", out+"/a.html")
		return golden.Read(t, out)
	}
	if diff := cmp.Diff(convert(true), convert(false)); diff != "" {
		t.Error(diff)
	}
}

func TestRepeatedMessagesAreCounted(t *testing.T) {
	manifest := "dependencies:\n"
	for _, key := range strings.Fields("k0 k0 k0 k1 k2 k3 k4 k5 k6") {
		manifest += "  - {purl: pkg:npm/a@1, " + key + ": v}\n"
	}
	enter(t, formattest.Files{"ortproject.yml": manifest})
	lines := strings.Split(execute(t, "", "-o", "tree").stderr, "\n")
	if len(lines) < 7 {
		t.Fatalf("got %q", lines)
	}
	if !strings.HasSuffix(lines[0], "(3 times)") || !strings.Contains(lines[5], "and 2 more of this kind") {
		t.Errorf("got %q", lines)
	}
	quiet := execute(t, "", "-q").stderr
	verbose := execute(t, "", "-v").stderr
	if quiet != "" || strings.Count(verbose, `"k0"`) < 3 {
		t.Errorf("got %q with -q, and %q with -v", quiet, verbose)
	}
}
