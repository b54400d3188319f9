package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func TestFlagsBeatVariablesWhichBeatTheFile(t *testing.T) {
	enter(t, formattest.Files{
		".git/HEAD":           "",
		"sub/ortproject.yml":  project("one", "a@1", "t@1 test"),
		".manifest2sbom.yaml": "version: 1\nproduct: {name: file, version: 1.10}\noutputs: tree\nno-dev: true\n",
	})
	t.Chdir("sub")
	t.Setenv("MANIFEST2SBOM_OUTPUT", "")
	expect(t, "file 1.10\n└── a 1\n", succeed(t))
	t.Setenv("MANIFEST2SBOM_SOURCE_NAME", "variable")
	expect(t, "variable 1.10\n└── a 1\n", succeed(t))
	expect(t, "flag 1.10\n├── a 1\n└── t 1 (test)\n", succeed(t, "--source-name", "flag", "--no-dev=false"))
	expect(t, "variable\n└── a 1\n", succeed(t, "--no-config", "-o", "tree", "--exclude-scope", "test"))
}

func TestAFoundFileCannotWriteOutsideItsRoot(t *testing.T) {
	for _, setting := range []string{
		"outputs: ../out.json",
		"outputs: csv=link/new/out",
		"outputs: sysand=link",
		"report: .git/config",
		"outputs: csv=/dev/stdout",
		"outputs: csv=link/../../out",
	} {
		outside := t.TempDir()
		enter(t, formattest.Files{"ortproject.yml": project("one"), ".manifest2sbom.yaml": "version: 1\n" + setting})
		if err := os.Symlink(outside, "link"); err != nil {
			t.Fatal(err)
		}
		got := execute(t, "")
		namesLine := strings.Contains(got.stderr, ".manifest2sbom.yaml:2:1: error")
		if got.code != exitNotDone || !namesLine || len(golden.Read(t, outside)) > 0 {
			t.Errorf("%s gives %+v", setting, got)
		}
	}
}

func TestAFoundFileWritesOnlyBelowItsOwnFolder(t *testing.T) {
	for outputs, want := range map[string]int{
		"tree=../../Makefile": exitNotDone,
		"licensed=..":         exitNotDone,
		"tree=.hg/hgrc":       exitNotDone,
		"tree=out/tree":       exitDone,
	} {
		enter(t, formattest.Files{
			".git/HEAD":                   "",
			"Makefile":                    "mine",
			"third/x/ortproject.yml":      project("one"),
			"third/x/.manifest2sbom.yaml": "version: 1\noutputs: " + outputs,
		})
		got := execute(t, "", "third/x")
		if got.code != want || golden.Read(t, ".")["Makefile"] != "mine" {
			t.Errorf("%s gives %+v", outputs, got)
		}
	}
	succeed(t, "third/x", "-o", "tree=Makefile")
}

func TestNoLocationLetsAFoundFileReadOutsideItsRoot(t *testing.T) {
	for _, location := range []string{
		"../outside", "x://../../outside", "x.y://../../outside", "file://../outside", "FILE:../outside",
		"./file:../outside", "./file:/../../outside", "me@host:/../../outside", `..\outside`, "link",
	} {
		enter(t, formattest.Files{
			"repo/.git/HEAD":           "",
			"repo/qompoter.json":       `{"name": "acme/app", "require": {"quay/plot": "v1.*"}}`,
			"repo/.manifest2sbom.yaml": "version: 1\nqompoter-repo: '" + location + "'",
			"outside/quay/plot/v1.7/a": "",
		})
		t.Chdir("repo")
		if err := os.Symlink("../outside", "link"); err != nil {
			t.Fatal(err)
		}
		if got := execute(t, "", "-o", "tree"); strings.Contains(got.stdout, "v1.7") {
			t.Errorf("%s is read: %+v", location, got)
		}
		if got := succeed(t, "-o", "tree", "--qompoter-repo", "../outside"); !strings.Contains(got, "v1.7") {
			t.Errorf("the flag gives %s", got)
		}
	}
}

func TestOnlyANamedFileMayUseTheNetworkOrWidenTheRoot(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		w.WriteHeader(http.StatusNotFound)
	}))
	defer server.Close()
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	enter(t, formattest.Files{
		"project.yaml":        "info: {languages: java}\ndependencies: {a: {spec: 'remote:g:a:1', scope: compile}}",
		".manifest2sbom.yaml": "version: 1\nroot: ..\nmaven-repos: " + server.URL,
	})
	got := execute(t, "")
	warnings := strings.Count(got.stderr, "not named with -c")
	if warnings != 2 || requests.Load() > 0 || !strings.Contains(got.stdout, `"project.yaml"`) {
		t.Errorf("a found file gives %d requests and %+v", requests.Load(), got)
	}
	sbom := succeed(t, "-c", ".manifest2sbom.yaml")
	if requests.Load() == 0 || !strings.Contains(sbom, `"shop/project.yaml"`) {
		t.Errorf("a named file gives %d requests and %s", requests.Load(), sbom)
	}
}

func TestAFoundFileSaysThatItChangesAnSBOM(t *testing.T) {
	enter(t, formattest.Files{
		"in.json":             supplierSBOM,
		".manifest2sbom.yaml": "version: 1\nproduct: {name: ours}\nrules: [{match: {name: a}, drop: true}]",
	})
	const note = ".manifest2sbom.yaml: info: its corrections apply to this SBOM too; " +
		"--no-config leaves the SBOM as it is\n"
	expect(t, note, execute(t, "", "in.json").stderr)
	expect(t, note, execute(t, "", "check", "in.json").stderr)
	expect(t, "", execute(t, "", "in.json", "-c", ".manifest2sbom.yaml").stderr)
	got := execute(t, "", "in.json", "-v").stderr
	for _, want := range []string{
		"info: widget@1.0: name was widget, and is replaced as asked",
		"in.json:4:16: info: a@1 is left out as asked",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}
