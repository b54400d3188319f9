package licensed_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

func expect(t *testing.T, root, name, want string) {
	t.Helper()
	in := formattest.DiskInput(t, root, name)
	if diff := cmp.Diff(want, outline(formattest.Try(t, licensed.New(), in), in.Report)); diff != "" {
		t.Error(diff, in.Report.Diagnostics)
	}
}

func TestVersionsFromCommits(t *testing.T) {
	repo := gittest.New(t)
	first := repo.Commit(9, formattest.Files{
		"app/" + config: "name: app\nroot: true",
		"app/.licenses/manifest.json": `{"tie/b": "tie", "tie/a": "tie", "skew/a": "skew", "skew/b": "skew", ` +
			`"dir": "dir", "new": "new"}`,
		"app/skew/a": "",
		"app/dir/a":  "",
	})
	second := repo.Commit(5, formattest.Files{"app/tie/b": "", "app/skew/b": ""})
	third := repo.Commit(5, formattest.Files{"app/tie/a": "", "app/dir/b": ""})
	formattest.Files{"app/new": ""}.WriteTo(t, repo.Dir)
	want := "codes: no-version\napp >dir >new >skew >tie\npkg:generic/dir@" + third + "\npkg:generic/new unresolved" +
		"\npkg:generic/skew@" + first + "\npkg:generic/tie@" + second
	expect(t, repo.Dir, "app/"+config, want)
	expect(t, filepath.Join(repo.Dir, "app"), config, want)
}

func TestShallowClone(t *testing.T) {
	repo := gittest.New(t)
	repo.Commit(1, formattest.Files{config: "name: app\nmanifest: {exclude: .*, dependencies: {p: p, q: q}}", "p": ""})
	head := repo.Commit(2, formattest.Files{"q": ""})
	repo.Run("clone", "-q", "--depth=1", "--no-local", ".", "clone")
	expect(t, filepath.Join(repo.Dir, "clone"), config,
		"codes: shallow-clone\napp >p >q\npkg:generic/p@"+head+"\npkg:generic/q@"+head)
}

func TestTrackedFiles(t *testing.T) {
	const settings = "name: app\nversion_strategy: contents\n"
	repo := gittest.New(t)
	repo.Commit(1, formattest.Files{
		"top/" + config:     settings + "source_path: below/v\nmanifest: {dependencies: {p: 'below/v/p/*'}}",
		"below/" + config:   settings + "root: true\nmanifest: {exclude: .*, dependencies: {p: 'v/p/*'}}",
		"below/v/p/é.c":     "x",
		"below/v/p/deleted": "y",
		"below/v/deleted":   "",
	})
	repo.Run("config", "core.quotePath", "true")
	for _, name := range []string{"below/v/p/deleted", "below/v/deleted"} {
		if err := os.Remove(filepath.Join(repo.Dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	formattest.Files{
		"below/v/untracked":   "",
		"below/v/p/untracked": "z",
		"copy/" + config:      settings + "manifest: {exclude: .*, dependencies: {p: v/x}}",
		"copy/v/x":            "x",
	}.WriteTo(t, repo.Dir)
	const want = "\napp >p\npkg:generic/p@5c80c09683041123"
	expect(t, repo.Dir, "top/"+config, "codes:"+want)
	expect(t, repo.Dir, "below/"+config, "codes:"+want)
	expect(t, filepath.Join(repo.Dir, "below"), config, "codes:"+want)
	expect(t, filepath.Join(repo.Dir, "copy"), config, "codes: no-git"+want)
	expect(t, repo.Dir, "copy/"+config, "codes: moved-root no-git"+want)
}

func TestLinkOutOfTheRoot(t *testing.T) {
	dir := t.TempDir()
	formattest.Files{
		"secret":                       isc,
		"root/" + config:               "name: app\nversion_strategy: contents",
		"root/.licenses/manifest.json": `{"v/LICENSE": "p", "v/x": "p"}`,
		"root/v/x":                     "x",
	}.WriteTo(t, dir)
	if err := os.Symlink("../../secret", filepath.Join(dir, "root/v/LICENSE")); err != nil {
		t.Skip(err)
	}
	expect(t, filepath.Join(dir, "root"), config, "codes: outside-root outside-root\napp >p\npkg:generic/p unresolved")
}

func TestSubmoduleThatIsNotCheckedOut(t *testing.T) {
	const settings = "name: app\nversion_strategy: contents\n"
	const found = "codes: missing-submodule\napp >a >s\npkg:generic/a@5c80c09683041123\n"
	const absent = found + "pkg:generic/s type=manifest unresolved"
	for name, test := range map[string]struct{ manifest, want string }{
		"all of it":    {"{exclude: .*, dependencies: {a: v/a/*, s: 'v/s/**/*'}}", absent},
		"a part of it": {"{exclude: [.*, 'v/s/*'], dependencies: {a: v/a/*, s: 'v/s/src/*.c'}}", absent},
		"in a list":    {"{path: .list.json}", found + "pkg:generic/s unresolved"},
		"excluded": {
			"{exclude: [.*, 'v/s/**/*'], dependencies: {a: v/a/*}}",
			"codes:\napp >a\npkg:generic/a@5c80c09683041123",
		},
	} {
		t.Run(name, func(t *testing.T) {
			repo := gittest.New(t)
			repo.Commit(1, formattest.Files{
				config:       settings + "manifest: " + test.manifest,
				".list.json": `{"v/a/x": "a", "v/s/y": "s"}`,
				"v/a/x":      "x",
			})
			repo.Run("update-index", "--add", "--cacheinfo", "160000,"+strings.Repeat("1", 40)+",v/s")
			expect(t, repo.Dir, config, test.want)
		})
	}
}

func TestCacheInASubmoduleOfASourceArchive(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(dir))
	formattest.Files{config: "name: app", ".gitmodules": "[submodule \"l\"]\n\tpath = .licenses\n"}.WriteTo(t, dir)
	if err := os.Mkdir(filepath.Join(dir, ".licenses"), 0o755); err != nil {
		t.Fatal(err)
	}
	expect(t, dir, config, "codes: missing-submodule no-records\napp")
}

func TestMissingGitChangesNoVersionUnsaid(t *testing.T) {
	files := formattest.Files{config: "name: app", ".licenses/manifest.json": `{"x": "p"}`, "x": "x"}
	repo, archive := gittest.New(t), t.TempDir()
	repo.Commit(1, files)
	files.WriteTo(t, archive)
	t.Setenv("PATH", t.TempDir())
	expect(t, repo.Dir, config, "codes: no-git\napp >p\npkg:generic/p unresolved")
	expect(t, archive, config, "codes: no-git\napp >p\npkg:generic/p@5c80c09683041123")
}
