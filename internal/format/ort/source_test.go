package ort_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

const commit = "0123456789abcdef0123456789abcdef01234567"

func show(v graph.VCS) string {
	return strings.TrimRight(strings.Join([]string{v.Type, v.URL, v.Revision, v.Path}, " "), " ")
}

func TestSplitVCS(t *testing.T) {
	const a, hub = "https://example.com/a.git", "https://github.com/acme/a"
	for _, test := range []struct{ url, want string }{
		{"git+" + a + "@v1.0#lib", "git " + a + " v1.0 lib"},
		{"git+" + a + "@release/1#egg=a&subdirectory=py/a", "git " + a + " release/1 py/a"},
		{"git+" + a + "#" + commit, "git " + a + " " + commit},
		{"git+" + a + "#v1.2.3", "git " + a + " v1.2.3"},
		{"git+" + a + "#packages/a", "git " + a + "  packages/a"},
		{"git+" + a + "#semver:^1.0", "git " + a},
		{"git+" + a + "?tag=v1#" + commit, "git " + a + " " + commit},
		{"git+" + a + "?rev=v1", "git " + a + " v1"},
		{"git+ssh://git@example.com/a.git@v1", "git ssh://git@example.com/a.git v1"},
		{"git+git@example.com:acme/a.git@v1", "git git@example.com:acme/a.git v1"},
		{"git+https://example.com/@acme/a", "git https://example.com/@acme/a"},
		{"git://example.com/a", "git git://example.com/a"},
		{"hg+https://example.com/a@tip", "mercurial https://example.com/a tip"},
		{"svn+https://example.com/a/trunk@7", "subversion https://example.com/a/trunk 7"},
		{"svn+ssh://example.com/a@7", "subversion svn+ssh://example.com/a 7"},
		{"scm:git:" + a, "git " + a},
		{"scm:git:git://example.com/a.git/core", "git git://example.com/a.git  core"},
		{"scm:git:git@github.com:acme/a.git/core", "git git@github.com:acme/a.git  core"},
		{"scm:git@github.com:acme/a.git", "git git@github.com:acme/a.git"},
		{"scm:svn:https://example.com/a/trunk", "subversion https://example.com/a/trunk"},
		{hub + "/tree/v1.0/lib/", "git " + hub + " v1.0 lib"},
		{hub + "/blob/main/x.h#L1", "git " + hub + " main x.h"},
		{hub + "/commit/" + commit, "git " + hub + " " + commit},
		{hub + "/releases/tag/a%401", "git " + hub + " a@1"},
		{hub + "/core", "git " + hub + "  core"},
		{hub + "@v1", "git " + hub + " v1"},
		{hub + "#readme", "git " + hub},
		{"https://git.example.com/g/sub/a/-/tree/v1/lib", "git https://git.example.com/g/sub/a v1 lib"},
		{"https://bitbucket.org/acme/a/src/v1/lib", "git https://bitbucket.org/acme/a v1 lib"},
		{"https://example.com/acme/a/src/tag/v1/lib", "git https://example.com/acme/a v1 lib"},
		{"https://a.googlesource.com/b/+/refs/tags/v1", "git https://a.googlesource.com/b v1"},
		{"https://example.com/a#" + commit, " https://example.com/a " + commit},
	} {
		if got := show(ort.SplitVCS(graph.VCS{URL: test.url})); got != test.want {
			t.Errorf("%s: got %q, want %q", test.url, got, test.want)
		}
	}
	for _, url := range []string{
		"", a, hub, hub + "/", "git@github.com:acme/a.git",
		"https://gitlab.com/g/sub/a", "https://gitlab.com/g/sub/a.git",
		"https://example.com/repos?p=a", "https://example.com/tree/a/b", "scm:cvs:pserver:example.com:/a",
	} {
		if got := ort.SplitVCS(graph.VCS{URL: url}); got != (graph.VCS{URL: url}) {
			t.Errorf("%s has nothing to split off, and gives %+v", url, got)
		}
	}
	if got := ort.SplitVCS(graph.VCS{URL: hub + "/tree/main/lib", Revision: commit}); got.Revision != commit {
		t.Errorf("the field does not win: %+v", got)
	}
}

func FuzzSplitVCS(f *testing.F) {
	f.Add("scm:git:git+ssh://git@github.com/a/b.git@v1?rev=2#c")
	f.Fuzz(func(t *testing.T, url string) {
		if got := ort.SplitVCS(graph.VCS{URL: url}); !strings.Contains(url, got.URL) {
			t.Errorf("%q gives the made-up URL %q", url, got.URL)
		}
	})
}

// packageOf returns the package for the first component.
func packageOf(components ...*graph.Component) ort.Package {
	sources := ort.NewSources(&graph.Graph{Components: components})
	return ort.PackageOf(ort.ID{}, new(sources.Locate(components[0])))
}

func TestWhichDownloadsAreSourceCode(t *testing.T) {
	hash := graph.Hash{Algorithm: "SHA-1", Value: commit}
	for _, test := range []struct {
		kind, purl, path string
		isSource         bool
	}{
		{"source", "", "download?id=1", true},
		{"library", "", "zlib-1.3.tar.xz", true},
		{"application", "", "tool-1-src.zip", true},
		{"library", "pkg:maven/g/a@1", "a-1-sources.jar", true},
		{"library", "pkg:npm/a@1", "a-1.tgz", true},
		{"library", "pkg:cargo/a@1", "a-1.crate", true},
		{"library", "pkg:composer/g/a@1", "g/a/zipball/" + commit, true},
		{"application", "", "g/a/archive/v1.zip", true},
		{"library", "pkg:maven/g/a@1", "a-1.jar", false},
		{"library", "pkg:maven/g/a@1", "maven-source-plugin-1.jar", false},
		{"library", "pkg:pypi/a@1", "a-1-py3-none-any.whl", false},
		{"library", "pkg:npm/a@1", "package/a", false},
		{"library", "pkg:conda/a@1", "a-1.tar.bz2", false},
		{"library", "", "sdk-1-linux-x86_64.tar.gz", false},
		{"library", "", "sdk-1.zip", false},
		{"firmware", "", "image-1.tar.gz", false},
	} {
		url := "https://example.com/" + test.path
		p := packageOf(&graph.Component{
			Type: test.kind, PURL: test.purl, Hashes: []graph.Hash{hash}, Artifacts: []graph.Artifact{{URL: url}},
		})
		got, other := p.BinaryArtifact, p.SourceArtifact
		if test.isSource {
			got, other = other, got
		}
		if got.URL != url || got.Hash.Value != commit || other != (ort.Artifact{}) {
			t.Errorf("%s: binary %v, source %v", test.path, p.BinaryArtifact, p.SourceArtifact)
		}
	}
}

func TestAPackageFromORTKeepsItsLocations(t *testing.T) {
	download := []graph.Artifact{{URL: "https://example.com/a-1.tgz"}}
	p := packageOf(&graph.Component{ID: "NPM::a:1", Name: "a", Version: "1", PURL: "pkg:npm/a@1", Artifacts: download})
	if p.BinaryArtifact.URL == "" || p.SourceArtifact.URL != "" {
		t.Errorf("binary %v, source %v", p.BinaryArtifact, p.SourceArtifact)
	}
}

func TestLocationsInAPURL(t *testing.T) {
	const host = "https://example.com/"
	for qualifiers, want := range map[string]string{
		"vcs_url=git%2B" + host + "a.git%40v1#lib":                    "git " + host + "a.git v1 lib|||",
		"vcs_type=Mercurial&vcs_revision=7&vcs_url=" + host + "a":     "mercurial " + host + "a 7|||",
		"checksum=sha1:" + commit + "&download_url=" + host + "a.zip": "|" + host + "a.zip|" + commit + "|",
		"download_url=" + host + "a.jar":                              "|||" + host + "a.jar",
	} {
		p := packageOf(&graph.Component{PURL: "pkg:generic/a@1?" + qualifiers})
		source := p.SourceArtifact
		got := fmt.Sprint(show(p.VCS.Graph()), "|", source.URL, "|", source.Hash.Value, "|", p.BinaryArtifact.URL)
		if got != want {
			t.Errorf("%s: got %s, want %s", qualifiers, got, want)
		}
	}
}

func TestARepositoryAsDownloadLocationIsTheVCS(t *testing.T) {
	p := packageOf(&graph.Component{Artifacts: []graph.Artifact{{URL: "https://example.com/a.git"}}})
	if p.VCS.URL != "https://example.com/a.git" || p.BinaryArtifact.URL != "" {
		t.Errorf("%+v %+v", p.VCS, p.BinaryArtifact)
	}
}

func TestGeneratedPackages(t *testing.T) {
	from := func(ids ...string) (edges []graph.Edge) {
		for _, id := range ids {
			edges = append(edges, graph.Edge{To: id, Kind: "generated-from"})
		}
		return edges
	}
	download := func(name string) []graph.Artifact { return []graph.Artifact{{URL: "https://example.com/" + name}} }
	a := &graph.Component{ID: "a", Name: "a", Artifacts: download("a.tgz")}
	a.Edges = from("repository", "archive", "other")
	repository := &graph.Component{ID: "repository", Name: "a", VCS: graph.VCS{URL: "https://example.com/a.git"}}
	archive := &graph.Component{ID: "archive", Name: "a", Artifacts: download("a.zip")}
	other := &graph.Component{ID: "other", Name: "other", Artifacts: download("other.zip")}
	g := &graph.Graph{Components: []*graph.Component{a, repository, archive, other}}

	p := packageOf(g.Components...)
	got := [...]string{p.VCS.URL, p.SourceArtifact.URL, p.BinaryArtifact.URL}
	if got != [...]string{repository.VCS.URL, archive.Artifacts[0].URL, a.Artifacts[0].URL} {
		t.Error(got)
	}
	omitted := func() (ids []string) {
		for _, c := range g.Components {
			if ort.NewSources(g).WhyOmitted(c) != "" {
				ids = append(ids, c.ID)
			}
		}
		return ids
	}
	if got := fmt.Sprint(omitted()); got != "[repository archive]" {
		t.Errorf("omitted: %s", got)
	}
	other.Edges = []graph.Edge{{To: "archive"}}
	if got := fmt.Sprint(omitted()); got != "[repository]" {
		t.Errorf("omitted, although a package depends on the archive: %s", got)
	}

	a.Edges = from("other")
	if got := packageOf(g.Components...).SourceArtifact.URL; got != other.Artifacts[0].URL {
		t.Errorf("from its only origin: %q", got)
	}
	a.Edges = from("other", "repository")
	if got := packageOf(g.Components...).SourceArtifact.URL; got != "" {
		t.Errorf("from one of two origins: %q", got)
	}
}
