package repository_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

const commit = "0123456789abcdef0123456789abcdef01234567"

func TestEverySpellingGivesOnePURL(t *testing.T) {
	generic := func(name, place string) string {
		return "pkg:generic/" + name + "@" + commit + "?vcs_url=git%2Bhttps:%2F%2F" + place + "%40" + commit
	}
	for want, addresses := range map[string][]string{
		"pkg:github/acme/lib@" + commit: {
			"https://github.com/acme/lib", "https://github.com/Acme/Lib.git/", "http://www.GitHub.com/acme//lib",
			"git@github.com:acme/lib.git", "github.com:/acme/lib", "ssh://git@ssh.github.com:443/acme/lib.git",
			"git://github.com/acme/lib.git", "git+https://me:secret@github.com:443/acme/lib?x#y",
			"git+ssh://git@github.com:acme/lib.git",
		},
		generic("lib", "gitlab.com%2Fa%2Fb%2Flib"):    {"https://gitlab.com/A/b/Lib.git", "git@gitlab.com:a/b/lib"},
		generic("Lib", "example.org%2FLib"):           {"https://EXAMPLE.org/Lib/.git", "ssh://example.org:22/Lib"},
		generic("lib", "example.org:8443%2Flib"):      {"https://token@example.org:8443/lib"},
		generic("c", "github.com%2Fa%2Fb%2Ftree%2Fc"): {"https://github.com/a/b/tree/c"},
		"pkg:generic/lib@" + commit:                   {"../lib.git", "/home/me/lib", `C:\me\lib`, "file:///me/lib"},
	} {
		for _, address := range addresses {
			got := repository.Component(graph.VCS{URL: address, Revision: strings.ToUpper(commit)})
			if got.PURL != want {
				t.Errorf("%s has the purl %s, want %s", address, got.PURL, want)
			}
		}
	}
}

func TestComponent(t *testing.T) {
	const address = "git@github.com:Acme/Lib.git"
	for _, tt := range []struct {
		vcs  graph.VCS
		want graph.Component
	}{
		{graph.VCS{URL: address, Revision: commit, Path: "./src/a b/"}, graph.Component{
			Group: "Acme", Name: "Lib", Version: commit, PURL: "pkg:github/acme/lib@" + commit + "#src/a%20b",
			VCS: graph.VCS{Type: "git", URL: address, Revision: commit, Path: "src/a b"},
		}},
		{graph.VCS{URL: address, Revision: "v5"}, graph.Component{
			Group: "Acme", Name: "Lib", Unresolved: true, PURL: "pkg:github/acme/lib@v5",
			VCS: graph.VCS{Type: "git", URL: address, Revision: "v5"},
		}},
		{graph.VCS{URL: "/home/me/lib", Revision: "head"}, graph.Component{
			Name: "lib", Unresolved: true, PURL: "pkg:generic/lib",
		}},
		{graph.VCS{Type: "subversion", URL: "svn://example.org/lib", Revision: "12"}, graph.Component{
			Name: "lib", Version: "12", PURL: "pkg:generic/lib@12?vcs_url=svn%2Bhttps:%2F%2Fexample.org%2Flib%4012",
			VCS: graph.VCS{Type: "subversion", URL: "svn://example.org/lib", Revision: "12"},
		}},
	} {
		tt.want.Type, tt.want.ID = "library", tt.want.PURL
		if diff := cmp.Diff(&tt.want, repository.Component(tt.vcs)); diff != "" {
			t.Error(diff)
		}
	}
}

func FuzzComponent(f *testing.F) {
	f.Add("https://me@example.org:1/a/b.git", commit, "src")
	f.Add("git@github.com:a/b", "v1 #?", "../a%")
	f.Fuzz(func(t *testing.T, address, revision, folder string) {
		c := repository.Component(graph.VCS{URL: address, Revision: revision, Path: folder})
		if c.PURL != "" && !purl.Valid(c.PURL) {
			t.Errorf("%q is no purl", c.PURL)
		}
	})
}

func TestIsCommit(t *testing.T) {
	sha256 := strings.Repeat("0a", 32)
	for revision, want := range map[string]bool{
		commit: true, sha256: true, commit[1:]: false, sha256[1:]: false, "g" + commit[1:]: false,
	} {
		if got := repository.IsCommit(revision); got != want {
			t.Errorf("%s: got %v", revision, got)
		}
	}
}
