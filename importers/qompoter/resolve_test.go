package qompoter_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestResolution(t *testing.T) {
	const demoSum = "24fb00fc257d7c3af74d3637fa1767cd"
	for name, test := range map[string]struct {
		files       files
		want, codes string
	}{
		"first request wins, breadth first, and ends cycles": {files{
			"qompoter.json": requiring(`"acme/a": "v1", "acme/b": "v1"`),
			"vendor/a/qompoter.json": requiring(`"acme/c": "v1", "acme/b": "v2"`,
				`"require-dev": {"acme/never": "v1"}`),
			"vendor/b/qompoter.json": requiring(`"acme/d": "v2", "fork/a": "v1"`),
			"vendor/c/qompoter.json": requiring(`"acme/d": "v3"`),
			"vendor/d/d.h":           "",
		}, "app>a>b. a@v1>c>b. b@v1>d>a. c@v1>d. d@v2.", "first-request-wins name-clash first-request-wins"},
		"require-dev wins when it comes first": {files{
			"qompoter.json": `{"name": "acme/app", "require-dev": {"acme/a": "v2"}, "require": {"acme/a": "v1"}}`,
		}, "app>a>a. a@v2 incomplete", "first-request-wins"},
		"a prebuilt package is not followed": {files{
			"qompoter.json":          requiring(`"acme/a": "v1-lib"`),
			"vendor/a/qompoter.json": requiring(`"acme/never": "v1"`),
		}, "app>a. a@v1-lib", ""},
		"a package's broken manifest fails no run": {files{
			"qompoter.json":          requiring(`"acme/a": "v1"`),
			"vendor/a/qompoter.json": "{",
		}, "app>a. a@v1 incomplete", "syntax"},
		"an installed copy names its version": {files{
			"qompoter.json":               requiring(`"acme/a": "v1.*", "acme/b": "v1.*"`),
			"vendor/a/qompoter.json":      `{"version": "v1.4"}`,
			"vendor/acme/b/qompoter.json": `{"version": "v0.9"}`,
		}, "app>a>b. a@v1.4. b?. incomplete", "unresolved"},
		"vendor-dir as Qompoter makes it": {files{
			"qompoter.json": requiring(`"acme/a": "v1"`, `"vendor-dir": "deps"`),
			"\tdeps/a/a.h":  "",
		}, "app>a. a@v1.", "vendor-dir"},
		"a lock without vendor": {files{
			"qompoter.json": requiring(`"acme/a": "v1.*"`),
			"qompoter.lock": locking("acme/a v1.2", "acme/b v3"),
		}, "app>a>b. a@v1.2 b@v3", ""},
		"a lock of 2016": {files{
			"qompoter.json": requiring(`"acme/a": "dev-master", "acme/b": "v1"`),
			"qompoter.lock": strings.Replace(locking("acme/b v1 qompoter-fs", "acme/a master git"), "\n,", "\n", 1),
		}, "app>a>b. a@master? b@v1 incomplete", "missing-comma"},
		"a stale lock stands": {files{
			"qompoter.json": requiring(`"acme/a": "v2-lib", "acme/b": "v1-lib", "acme/c": "v1.*-lib", `+
				`"acme/d": "v1-lib"`, `"require-dev": {"acme/e": "v1-lib"}`),
			"qompoter.lock": locking("acme/a v1-lib", "acme/c v10.0-lib", "fork/d v1-lib", "acme/gone v1"),
		}, "app>a>b>c>d>e>gone. a@v1-lib b@v1-lib c@v10.0-lib fork/d@v1-lib e@v1-lib gone@v1",
			"stale-lock stale-lock loose-wildcard stale-lock not-locked stale-lock"},
		"a wildcard in a lock is no version": {files{
			"qompoter.json": requiring(`"acme/a": "v1.*-lib"`),
			"qompoter.lock": locking("acme/a v1.*-lib"),
		}, "app>a. a? incomplete", "unresolved"},
		"md5sums": {files{
			"qompoter.json": requiring(`"acme/demo": "v1", "acme/edited": "v1", "acme/absent": "v1"`),
			"qompoter.lock": locking("acme/demo v1 git x "+demoSum, "acme/edited v1 git x "+demoSum,
				"acme/absent v1"),
			"vendor/demo/a.txt":     "a\n",
			"vendor/demo/src/b.txt": "b\n",
			"vendor/demo/src/c.txt": "c\n",
			"vendor/edited/a.txt":   "",
		}, "app>demo>edited>absent. demo@v1. edited@v1. absent@v1", "vendor-mismatch vendor-mismatch"},
		"the folder in a lock": {files{
			"qompoter.json":         requiring(`"acme/a": "v1"`),
			"store/a/qompoter.json": requiring(`"acme/b": "v1"`),
			"qompoter.lock":         locking("acme/a v1 qompotist-fs store/a", "acme/b v1 qompotist-fs /elsewhere/b"),
		}, "app>a. a@v1>b. b@v1", ""},
		"a repository folder": {files{
			"qompoter.json": requiring(`"acme/a": "v1.*", "acme/b": "v2.*", "acme/c": "v7"`,
				`"repositories": {"acme/a": "repo", "acme/b": "repo/", "acme/c": "repo", "acme/d": "repo"}`),
			"repo/acme/a/v1.9/x":              "",
			"repo/acme/a/v1.10-RC1/x":         "",
			"repo/acme/a/v1.10/qompoter.json": requiring(`"acme/d": "v1.*"`),
			"repo/acme/b/v2.0/x":              "",
			"repo/acme/b/v20.0/x":             "",
			"repo/acme/c/v1/x":                "",
			"repo/acme/d/v1.0/x":              "",
		}, "app>a>b>c. a@v1.10>d. b@v2.0. c@v7 d? incomplete",
			"unused-repository loose-wildcard no-such-version unresolved"},
	} {
		t.Run(name, func(t *testing.T) {
			in := test.files.Input(t, "qompoter.json")
			got := outline(formattest.Import(t, qompoter.New(), in))
			if got != test.want || formattest.Codes(in.Report) != test.codes {
				t.Errorf("got %q, %v", got, in.Report.Diagnostics)
			}
		})
	}
}

func TestLockNamedDirectly(t *testing.T) {
	tree := files{"qompoter.lock": locking("acme/a v1.2 git https://github.com/acme/a.git", "acme/b v3")}
	g := formattest.Import(t, qompoter.New(), tree.Input(t, "qompoter.lock"))
	if got := outline(g); got != "app>a>b. a@v1.2 b@v3" || g.Components[1].PURL != "pkg:github/acme/a@v1.2" {
		t.Errorf("alone: got %q, %s", got, g.Components[1].PURL)
	}
	tree["qompoter.json"] = requiring(`"acme/a": "v1.*"`, `"version": "2"`)
	g = formattest.Import(t, qompoter.New(), tree.Input(t, "qompoter.lock"))
	if got := outline(g); got != "app@2>a>b. a@v1.2 b@v3" {
		t.Errorf("with its manifest: got %q", got)
	}
	tree["qompoter.lock"] = "<<<<<<< HEAD"
	if formattest.Try(t, qompoter.New(), tree.Input(t, "qompoter.json")) != nil {
		t.Error("a lock that cannot be read is passed over")
	}
}

func TestClones(t *testing.T) {
	head, other, tag := strings.Repeat("a", 40), strings.Repeat("b", 40), strings.Repeat("c", 40)
	sha256Commit := strings.Repeat("d", 64)
	var object bytes.Buffer
	w := zlib.NewWriter(&object)
	fmt.Fprintf(w, "tag 130\x00object %s\ntype commit\ntag v1.3\n", head)
	w.Close()
	packed := "# pack-refs\n" + tag + " refs/tags/v1.1\n^" + head + "\n" + other + " refs/tags/v1.2\n" + head +
		" refs/heads/next\n"
	for _, test := range []struct {
		asked               string
		git                 files
		version, rev, codes string
	}{
		{"v1.*", files{"HEAD": head, "packed-refs": packed}, "v1.1", head, ""},
		{"v1.*", files{"HEAD": head, "refs/tags/v1.3": tag, "objects/cc/" + tag[2:]: object.String()}, "v1.3", head,
			""},
		{"v1.*", files{"HEAD": head, "refs/tags/v1.4": head}, "v1.4", head, ""},
		{"v2.*", files{"HEAD": head, "packed-refs": packed}, "", head, "unresolved"},
		{"v1.2", files{"HEAD": head, "packed-refs": packed}, "v1.2", head, "vendor-mismatch"},
		{"dev-next", files{"HEAD": sha256Commit}, "dev-next", sha256Commit, ""},
		{"dev-next", files{"HEAD": sha256Commit[1:]}, "dev-next", "", ""},
		{"#bbb", files{"HEAD": head}, "bbb", head, "vendor-mismatch"},
		{"dev-next", files{"HEAD": "ref: refs/heads/next\n", "packed-refs": packed}, "dev-next", head, ""},
		{"dev-next", files{"HEAD": "ref: refs/heads/next\n", "packed-refs": packed, "refs/heads/next": other},
			"dev-next", other, ""},
		{"v1", files{"HEAD": "ref: refs/../../../../secret"}, "v1", "", ""},
	} {
		for _, gitDir := range []string{"vendor/a/.git/", ".git/modules/a/"} {
			tree := files{"qompoter.json": requiring(`"acme/a": "` + test.asked + `"`), "secret": head}
			for name, content := range test.git {
				tree[gitDir+name] = content
			}
			if !strings.HasPrefix(gitDir, "vendor") {
				tree["vendor/a/.git"] = "gitdir: ../../" + gitDir
			}
			in := tree.Input(t, "qompoter.json")
			c := formattest.Import(t, qompoter.New(), in).Components[1]
			codes := formattest.Codes(in.Report)
			if c.Version != test.version || c.VCS.Revision != test.rev || codes != test.codes {
				t.Errorf("%s in %s: got %q at %q, %q", test.asked, gitDir, c.Version, c.VCS.Revision, codes)
			}
		}
	}
}

func TestEvidence(t *testing.T) {
	c := formattest.Import(t, qompoter.New(), files{
		"qompoter.json":          requiring(`"acme/a": "v1"`),
		"vendor/a/qompoter.json": `{"license": "LGPL-3.1"}`,
		"vendor/a/src/a.cpp":     "// SPDX-License-Identifier: Zlib\n",
		"vendor/a/NOTICE":        "Made at Acme.\n",
	}.Input(t, "qompoter.json")).Components[1]
	detected := reflect.DeepEqual(c.DetectedLicenses, []graph.License{{Expression: "Zlib", Source: "src/a.cpp"}})
	declared := reflect.DeepEqual(c.DeclaredLicenses, []graph.License{{Name: "LGPL-3.1"}})
	if !detected || !declared || len(c.Notices) != 1 {
		t.Errorf("got %v, %v, %v", c.DetectedLicenses, c.DeclaredLicenses, c.Notices)
	}
}

func TestOnlyTheUserLeavesTheRoot(t *testing.T) {
	dir, private := t.TempDir(), `{"description": "PRIVATE"}`
	files{
		"app/qompoter.json": requiring(`"acme/a": "v1.*", "acme/git": "v1.*", "acme/b": "v1.*", `+
			`"../private": "v1", "acme/c": "../../../private/v1",
			"acme/..": "v1", "acme/link": "v1", "acme/out": "v1"`, `"repositories": {"acme/b": "../repo"}`),
		"app/vendor/vendor.pri":                "",
		"repo/acme/a/v1.0/qompoter.json":       `{"name": "acme/a",}`,
		"repo/acme/b/v1.0/x":                   "",
		"repo/acme/c/v1/x":                     "",
		"repo/acme/git/git.git/HEAD":           "",
		"repo/acme/git/git.git/refs/tags/v1.5": "",
		"private/v1/qompoter.json":             private,
		"repo/v1/qompoter.json":                private,
	}.WriteTo(t, dir)
	links := map[string]string{"app/vendor/link": "../../private/v1", "repo/acme/out": "../../private"}
	for link, target := range links {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	in := formattest.DiskInput(t, filepath.Join(dir, "app"), "qompoter.json")
	in.Options.QompoterRepo = filepath.Join(dir, "repo")
	g := formattest.Import(t, qompoter.New(), in)
	refusals := strings.Count(formattest.Codes(in.Report), "outside-root")
	if got := outline(g); !strings.Contains(got, " a@v1.0. git@v1.5 b? ") || refusals != 2 {
		t.Errorf("got %q, %v", got, in.Report.Diagnostics)
	}
	for _, c := range g.Components {
		if text := fmt.Sprintf("%#v", *c); strings.Contains(text, "PRIVATE") || strings.Contains(text, dir) {
			t.Error(text)
		}
	}
	if !strings.Contains(fmt.Sprint(in.Report.Diagnostics), "../repo/acme/a/v1.0/qompoter.json:1:18: warning") {
		t.Errorf("no message leads to the file in the repository: %v", in.Report.Diagnostics)
	}

	in.Options.QompoterRepo, in.Report = filepath.Join(dir, "missing"), &graph.Report{}
	if formattest.Try(t, qompoter.New(), in) != nil {
		t.Error("a repository that is not there is accepted")
	}
}

func TestAnAddressIsNeverOpenedAsAFolder(t *testing.T) {
	dir := t.TempDir()
	files{"app/qompoter.json": requiring(`"acme/a": "v1.*"`), "outside/acme/a/v1.7/x": ""}.WriteTo(t, dir)
	t.Chdir(filepath.Join(dir, "app"))
	for base, want := range map[string]string{
		"../outside":             "v1.7",
		"file://../outside":      "v1.7",
		"x://../../outside":      "",
		"me@host:/../../outside": "",
	} {
		in := formattest.DiskInput(t, filepath.Join(dir, "app"), "qompoter.json")
		in.Options.QompoterRepo = base
		if got := formattest.Import(t, qompoter.New(), in).Components[1].Version; got != want {
			t.Errorf("%s: got the version %q, want %q", base, got, want)
		}
	}
}
