package gitmodules_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/gitmodules"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

var commitA, commitB = strings.Repeat("a", 40), strings.Repeat("b", 40)

func section(path, url string, more ...string) string {
	return fmt.Sprintf("[submodule %q]\n\tpath = %s\n\turl = %s\n%s\n", path, path, url, strings.Join(more, "\n"))
}

// superproject returns a repository that pins commits, given as pairs of a path and a commit.
func superproject(t *testing.T, content string, pins ...string) *gittest.Repo {
	t.Helper()
	repo := gittest.New(t)
	formattest.Files{".gitmodules": content}.WriteTo(t, repo.Dir)
	for pin := range slices.Chunk(pins, 2) {
		repo.Pin(pin[0], pin[1])
	}
	return repo
}

// read returns the graph, and the codes of the messages.
func read(t *testing.T, dir string) (*graph.Graph, string) {
	t.Helper()
	in := formattest.DiskInput(t, dir, ".gitmodules")
	return formattest.Import(t, gitmodules.New(), in), formattest.Codes(in.Report)
}

// below returns the purls of the dependencies of c, with commitA and commitB as A and B.
func below(g *graph.Graph, c *graph.Component) string {
	var purls []string
	for _, e := range c.Edges {
		purls = append(purls, g.ByID()[e.To].PURL)
	}
	return strings.NewReplacer(commitA, "A", commitB, "B").Replace(strings.Join(purls, " "))
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestGitlinksSayWhichSubmodulesThereAre(t *testing.T) {
	const url = "https://github.com/Acme/Zip.git"
	for name, c := range map[string]struct {
		content     string
		pins        []string
		want, codes string
	}{
		"empty": {},
		"joined by path": {
			"[submodule \"b\"]\npath = ./a/\nurl = wrong\nurl = " + url, []string{"a", commitA},
			"pkg:github/acme/zip@A", "",
		},
		"stale section": {
			section("a", url) + section("b", url), []string{"b", commitB}, "pkg:github/acme/zip@B", "stale",
		},
		"no gitlink at all": {section("a", url), nil, "", "partly-read"},
		"no section":        {"", []string{"x/a", commitA}, "pkg:generic/a@A", "missing-key"},
		"two paths, one commit": {
			section("a", url) + section("b", "git@github.com:acme/zip"), []string{"a", commitA, "b", commitA},
			"pkg:github/acme/zip@A", "",
		},
		"two commits": {
			section("a", url) + section("b", url), []string{"a", commitA, "b", commitB},
			"pkg:github/acme/zip@A pkg:github/acme/zip@B", "",
		},
		"local path":   {section("a", "/home/ann/zip"), []string{"a", commitA}, "pkg:generic/zip@A", "local-path"},
		"no remote":    {section("a", "../zip.git"), []string{"a", commitA}, "pkg:generic/zip@A", "relative-url"},
		"path outside": {section("a", url, "path = ../a"), nil, "", "bad-value"},
		"name outside": {section("../a", url, "path = a"), nil, "", "bad-value"},
		"account": {
			section("a", "https://ann@github.com/acme/zip"), []string{"a", commitA}, "pkg:github/acme/zip@A", "",
		},
		"comment in a password": {
			section("a", "https://ann:pass#word@github.com/acme/zip"), []string{"a", commitA},
			"pkg:generic/a@A", "bad-value missing-key",
		},
		"include": {"[include]\npath = other", nil, "", "ignored"},
	} {
		t.Run(name, func(t *testing.T) {
			g, codes := read(t, superproject(t, c.content, c.pins...).Dir)
			expect(t, "dependencies", below(g, g.Components[0]), c.want)
			expect(t, "messages", codes, c.codes)
			expect(t, "incomplete", g.Document.Incomplete, false)
		})
	}
}

func TestRelativeURLs(t *testing.T) {
	repo := superproject(t, "", "a", commitA)
	repo.Run("remote", "add", "origin", "https://example.org/not/followed")
	repo.Run("config", "branch.main.remote", "up")
	for _, c := range [][3]string{
		{"https://example.org/acme/app.git", "../y.git", "https://example.org/acme/y.git"},
		{"https://ci:secret@example.org/acme/app/", "../../b/y", "https://example.org/b/y"},
		{"https://example.org/acme/app.git", "./z", "https://example.org/acme/app.git/z"},
		{"ssh://git@example.org:2222/app", "../y", "ssh://git@example.org:2222/y"},
		{"git@example.org:acme/app.git", "../y.git", "git@example.org:acme/y.git"},
		{"git@example.org:app.git", "../y.git", "git@example.org:y.git"},
		{"git@example.org:/srv/app.git", "../y.git", "git@example.org:/srv/y.git"},
		{"https://example.org/app", "../../y", ""},
		{"/home/ann/app", "../y", ""},
		{"file:///home/ann/app", "../y", ""},
	} {
		repo.Run("config", "remote.up.url", c[0])
		formattest.Files{".gitmodules": section("a", c[1])}.WriteTo(t, repo.Dir)
		g, codes := read(t, repo.Dir)
		expect(t, c[0]+" and "+c[1], g.Components[1].VCS.URL, c[2])
		expect(t, "is silent", codes == "", c[2] != "")
	}
}

func TestLinkedWorkTree(t *testing.T) {
	repo := superproject(t, section("a", "../y"), "a", commitA)
	repo.Run("add", ".gitmodules")
	repo.Run("commit", "-qm", "pin")
	repo.Run("remote", "add", "origin", "https://github.com/acme/app")
	linked := filepath.Join(t.TempDir(), "linked")
	repo.Run("worktree", "add", "-q", linked)
	g, codes := read(t, linked)
	expect(t, "dependencies", below(g, g.Components[0])+codes, "pkg:github/acme/y@A")
}

func TestFetchedSubmodule(t *testing.T) {
	lib := superproject(t, section("inner", "../../other/inner"), "inner", commitB)
	formattest.Files{"LICENSE": "SPDX-License-Identifier: MIT\n"}.WriteTo(t, lib.Dir)
	lib.Run("add", ".gitmodules", "LICENSE")
	lib.Run("commit", "-qm", "first")
	commit := lib.Run("rev-parse", "HEAD")
	for _, tag := range []string{"latest", "v1.2", "v1.2.0", "v1.2.0-rc1"} {
		lib.Run("tag", "-am", tag, tag)
	}
	repo := gittest.New(t)
	repo.Run("-c", "protocol.file.allow=always", "submodule", "add", "-q", lib.Dir, "lib")
	formattest.Files{".gitmodules": section("lib", "https://github.com/acme/lib")}.WriteTo(t, repo.Dir)

	g, codes := read(t, repo.Dir)
	c := g.Components[1]
	expect(t, "messages", codes, "")
	expect(t, "identity", c.Version+" "+c.PURL, "v1.2.0 pkg:github/acme/lib@"+commit)
	expect(t, "licence", c.DetectedLicenses[0].Expression, "MIT")
	expect(t, "nested", below(g, c), "pkg:github/other/inner@B")

	repo.Pin("lib", commitA)
	g, codes = read(t, repo.Dir)
	expect(t, "another commit is checked out", g.Components[1].Version+" "+codes, commitA+" vendor-mismatch")

	t.Setenv("PATH", "")
	g, codes = read(t, repo.Dir)
	expect(t, "without git", g.Components[1].VCS.Revision+" "+codes, commit+" no-git no-git partly-read")
}

func TestMergeConflictLeavesTheCommitOpen(t *testing.T) {
	repo := superproject(t, section("a", "https://github.com/acme/a"))
	repo.Feed("160000 "+commitA+" 2\ta\n160000 "+commitB+" 3\ta\n", "update-index", "--index-info")
	g, codes := read(t, repo.Dir)
	expect(t, "result", below(g, g.Components[0])+" "+codes, "pkg:github/acme/a conflict")
	expect(t, "incomplete", g.Document.Incomplete, true)
}

func TestFileOfCopiedCodeNamesNoSubmodule(t *testing.T) {
	repo := gittest.New(t)
	content := section("a", "https://github.com/acme/a")
	repo.Commit(0, formattest.Files{"copied/.gitmodules": content})
	formattest.Files{"unpacked/.gitmodules": content}.WriteTo(t, repo.Dir)
	for dir, want := range map[string]string{"copied": "", "unpacked": "pkg:github/acme/a"} {
		in := formattest.DiskInput(t, repo.Dir, dir+"/.gitmodules")
		in.Searched = true
		g := formattest.Import(t, gitmodules.New(), in)
		expect(t, dir, below(g, g.Components[0]), want)
	}
}

func TestLinksAndOverlappingPathsEnd(t *testing.T) {
	dir, files := t.TempDir(), formattest.Files{}
	const depth = 40
	content := section("a", "./x") + section("a/a", "./y") + section("up", "./z")
	for i := range depth {
		files[strings.Repeat("a/", i)+".gitmodules"] = content
	}
	files.WriteTo(t, dir)
	err := cmp.Or(os.Symlink(".", filepath.Join(dir, "up")), os.Symlink("..", filepath.Join(dir, "a/up")))
	if err != nil {
		t.Skip(err)
	}
	g, _ := read(t, dir)
	expect(t, "components", len(g.Components), 1+3*depth)
}

func TestDamagedFiles(t *testing.T) {
	files := plugintest.Files{".gitmodules": section("a", "https://example.org/a"), "a/.gitmodules": "\n<<<<<<< HEAD"}
	g, report := plugintest.Import(t, gitmodules.New(), files, ".gitmodules")
	expect(t, "a nested one", formattest.Codes(&report), "syntax partly-read")
	expect(t, "its dependencies", g.Components[1].Dependencies, graph.Partial)
	g, report = plugintest.Import(t, gitmodules.New(), files, "a/.gitmodules")
	expect(t, "the input", g == nil && report.Diagnostics[0].Line == 2, true)
}

func TestSBOMKeysThatCannotBeTrusted(t *testing.T) {
	content := section("a", "https://github.com/acme/a", "sbom-cpe = cpe:2.3:a:acme:a:{}", "sbom-hash = "+commitB)
	g, codes := read(t, superproject(t, content, "a", commitA).Dir)
	expect(t, "messages", codes, "missing-key stale-description")
	expect(t, "CPEs", len(g.Components[1].CPEs), 0)
}

func TestCorpus(t *testing.T) {
	lists, _ := filepath.Glob(formattest.Corpus(t, "gitmodules", "*", "GITLINKS.txt"))
	expect(t, "there are cases", len(lists) > 0, true)
	for _, list := range lists {
		dir := filepath.Dir(list)
		t.Run(filepath.Base(dir), func(t *testing.T) {
			gitlinks, _ := os.ReadFile(list)
			content, _ := os.ReadFile(filepath.Join(dir, "dot.gitmodules"))
			repo := superproject(t, string(content))
			repo.Feed(string(gitlinks), "update-index", "--index-info")
			repo.Run("remote", "add", "origin", "https://github.com/acme/app.git")
			g, codes := read(t, repo.Dir)
			expect(t, "messages", codes, "")
			var got []string
			for _, c := range g.Components[1:] {
				expect(t, c.ID+" has a URL", c.VCS.URL != "", true)
				for _, l := range c.Labels {
					if l.Name == "gitmodules:path" {
						got = append(got, "160000 commit "+c.VCS.Revision+"\t"+l.Value+"\n")
					}
				}
			}
			want := slices.Sorted(strings.Lines(string(gitlinks)))
			expect(t, "gitlinks", strings.Join(slices.Sorted(slices.Values(got)), ""), strings.Join(want, ""))
		})
	}
}

func FuzzImport(f *testing.F) {
	f.Add(section("a", "https://u:p@example.org/a.git", "depends = a b", "sbom-cve-exclude-list = CVE-1 no"))
	f.Add(section("a", "git@h:a", `sbom-supplier = "Person: A <a@b.c>" ; x`) + section("b", "../b\\\n"))
	f.Add(section(".git", "..", "sbom-cve-exclude-list = CVE-1"))
	f.Fuzz(func(t *testing.T, content string) {
		files := plugintest.Files{".gitmodules": content, "a/.gitmodules": content}
		plugintest.Import(t, gitmodules.New(), files, ".gitmodules")
	})
}
