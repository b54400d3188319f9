package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func TestAFileBesideAManifestThatCannotBeReadIsNamed(t *testing.T) {
	traps := map[string]func(name, moved string) error{
		"pipe":     func(name, _ string) error { return syscall.Mkfifo(name, 0o644) },
		"link out": func(name, moved string) error { return os.Symlink(moved, name) },
		"loop":     func(name, _ string) error { return os.Symlink(filepath.Base(name), name) },
	}
	for caseName, names := range map[string][]string{
		"sysand-locked":     {".meta.json", "sysand-lock.toml", ".sysand/env.toml", "archives/valves.kpar"},
		"qompoter-locked":   {"qompoter.lock", "vendor/storage/qompoter.json"},
		"licensed-basic":    {".licenses/manifest.json", "vendor/ring/LICENSE", "legal/crc.txt"},
		"licensed-cache":    {".licenses/billing/go/example.com", ".licenses/billing/rubygem/invoice.txt"},
		"builder-locations": {"modules/gates/project.yaml", "app/jars/valve-bus-1.0.0.jar"},
	} {
		c := goldenCases(t, caseName)[0]
		for _, name := range names {
			for kind, set := range traps {
				t.Run(caseName+"/"+kind, func(t *testing.T) {
					args, moved := c.enter(t), filepath.Join(t.TempDir(), "moved")
					clean := execute(t, "", args...)
					if err := errors.Join(os.Rename(name, moved), set(name, moved)); err != nil {
						t.Fatal(err)
					}
					if got := execute(t, "", args...); got.stderr == clean.stderr || got.stdout == clean.stdout {
						t.Errorf("%s is read, or passed over in silence: %s", name, got.stderr)
					}
				})
			}
		}
	}
}

// Whatever file of a project links into .git, the checkout's token stays there.
func TestNoLinkMakesAVCSFileContent(t *testing.T) {
	for _, name := range []string{"sysand-locked", "builder-locations", "licensed-basic", "qompoter-locked"} {
		t.Run(name, func(t *testing.T) {
			args := goldenCases(t, name)[0].enter(t)
			files := golden.Read(t, ".")
			formattest.Files{".git/config": "[http]\n\textraheader = basic " + secret + "\n"}.WriteTo(t, ".")
			config, _ := filepath.Abs(".git/config")
			refusals := 0
			for file, content := range files {
				if err := errors.Join(os.Remove(file), os.Symlink(config, file)); err != nil {
					t.Fatal(err)
				}
				got := execute(t, "", append(args, "-v")...)
				expectNoSecret(t, "the run with a link at "+file, got.stdout+got.stderr)
				refusals += strings.Count(got.stderr, "version control system's own files")
				if err := errors.Join(os.Remove(file), os.WriteFile(file, []byte(content), 0o644)); err != nil {
					t.Fatal(err)
				}
			}
			if refusals < 2 {
				t.Errorf("%d links are refused", refusals)
			}
		})
	}
}

func TestAFileInAVCSFolderIsReadIfTheUserNamesIt(t *testing.T) {
	enter(t, formattest.Files{".git/last.json": supplierSBOM})
	expect(t, "widget 1.0\n└── a 1\n", succeed(t, ".git/last.json", "-o", "tree"))
}

func TestNamesStayText(t *testing.T) {
	names := []string{
		"../../up", "/etc/a", "..", `..\a`, "C:/a", "a/../../../b", "a\x00b", "-rf",
		"a\nPackageName: b", "</text>", "]]></name>", "a: {b", strings.Repeat("n", 300),
	}
	const component = `{"bom-ref": "c%d", "type": "library",
		"name": %s, "group": %[2]s, "version": %[2]s, "copyright": %[2]s,
		"licenses": [{"license": {"name": %[2]s, "text": {"content": "Terms."}}}],
		"properties": [{"name": "manifest2sbom:manifest", "value": %[2]s}]}`
	const document = `{"bomFormat": "CycloneDX", "specVersion": "1.6",
		"metadata": {"component": {"bom-ref": "r", "type": "application", "name": "app"}},
		"components": [%s], "dependencies": [{"ref": "r", "dependsOn": [%s]}]}`
	var components, refs []string
	for i, name := range names {
		quoted := strings.ReplaceAll(strconv.Quote(name), `\x00`, `\u0000`)
		components = append(components, fmt.Sprintf(component, i, quoted))
		refs = append(refs, fmt.Sprintf(`"c%d"`, i))
	}
	bom := fmt.Sprintf(document, strings.Join(components, ","), strings.Join(refs, ","))
	enter(t, formattest.Files{"a/b/c/bom.json": bom})
	for _, exporter := range manifest2sbom.Exporters() {
		f := exporter.Format()
		out := "a/b/c/out/" + outputName(f)
		if _, got := convertAsTold(t, "a/b/c/bom.json", "-o", f.String()+"="+out); got.code != exitDone {
			t.Errorf("%s: %s", f, got.stderr)
		} else if f.Kind == exporters.SBOM {
			succeed(t, "diff", "a/b/c/bom.json", out)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(golden.Read(t, "."))) {
		if name != "a/b/c/bom.json" && !strings.HasPrefix(name, "a/b/c/out/") {
			t.Errorf("%s is written", name)
		}
	}
}

func TestGitTakesNoNameForAnOptionAndWaitsOnNoPipe(t *testing.T) {
	repo := gittest.New(t)
	repo.Commit(1, formattest.Files{
		".licensed.yml": "name: app", "--output=x/a.c": "a", ":(top)b/b.c": "b",
		".licenses/manifest.json": `{"--output=x/a.c": "a", ":(top)b/b.c": "b"}`,
	})
	t.Chdir(repo.Dir)
	commit := strings.TrimSpace(repo.Run("rev-parse", "HEAD"))
	if got := succeed(t, "-o", "tree"); strings.Count(got, commit) != 2 || repo.Run("status", "--porcelain") != "" {
		t.Errorf("both packages should have the version %s, and no file be written:\n%s", commit, got)
	}
	if err := errors.Join(os.Remove(".git/HEAD"), syscall.Mkfifo(".git/HEAD", 0o644)); err != nil {
		t.Fatal(err)
	}
	if got := execute(t, "", "-o", "tree"); !strings.Contains(got.stderr, "named pipe") {
		t.Error(got.stderr)
	}
}
