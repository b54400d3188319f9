package osvscanner

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const hash = "9a6bd55c9d0722cb101fe85a3b22d89e4ff4fe52"

// The names are those of the OSV schema's list of ecosystems.
func TestQueries(t *testing.T) {
	for _, c := range []struct {
		purl string
		vcs  graph.VCS
		want string
	}{
		{purl: "pkg:npm/JSONStream@1.3.5", want: "npm JSONStream 1.3.5"},
		{purl: "pkg:composer/acme/log@1.0", want: "Packagist acme/log 1.0"},
		{
			purl: "pkg:golang/example.com/Acme/log@v1.2.3%2Bincompatible#sub",
			want: "Go example.com/Acme/log 1.2.3+incompatible",
		},
		{purl: "pkg:golang/stdlib@go1.22.1", want: "Go stdlib 1.22.1"},
		{purl: "pkg:conan/acme/zlib@1.3?channel=stable", want: "ConanCenter zlib 1.3"},
		{
			purl: "pkg:deb/debian/libssl3@3.0.1-1%2Bb1?distro=debian-12.5&upstream=openssl%403.0.1-1",
			want: "Debian:12 openssl 3.0.1-1",
		},
		{purl: "pkg:deb/debian/zlib@1.2?epoch=1&distro=bookworm", want: "Debian zlib 1:1.2"},
		{purl: "pkg:apk/alpine/musl@1.2.4-r2?distro=3.19.1", want: "Alpine:v3.19 musl 1.2.4-r2"},
		{purl: "pkg:npm/a@1", vcs: graph.VCS{URL: "https://example.com/a", Revision: hash}, want: "npm a 1"},
		{
			purl: "pkg:npm/a", vcs: graph.VCS{URL: "git+https://example.com/a.git#" + hash},
			want: "example.com/a " + hash,
		},
		{
			vcs:  graph.VCS{URL: "git@example.com:x/a.git", Revision: strings.ToUpper(hash)},
			want: "example.com/x/a " + hash,
		},
		{purl: "pkg:generic/a?vcs_url=git%2Bhttps://example.com/a%40" + hash, want: "example.com/a " + hash},
		{purl: "pkg:gitlab/x/a@" + hash, want: "gitlab.com/x/a " + hash},

		{purl: "pkg:npm/a@%5E1.0", want: "exact version"},
		{purl: "pkg:github/x/a@" + hash[:12], want: "whole hash"},
		{purl: "pkg:generic/a@" + hash, want: "needs a git repository"},
		{purl: "pkg:rpm/fedora/a@1", want: "needs a git repository"},
		{
			vcs:  graph.VCS{Type: "mercurial", URL: "https://example.com/a", Revision: hash},
			want: "needs a git repository",
		},
		{vcs: graph.VCS{URL: "hg+https://example.com/a@" + hash}, want: "needs a git repository"},
		{vcs: graph.VCS{URL: "../a", Revision: hash}, want: "needs a git repository"},
	} {
		q, err := queryFor(&graph.Component{PURL: c.purl, VCS: c.vcs})
		got := strings.TrimSpace(fmt.Sprintf("%s %s %s%s", q.Ecosystem, q.Name, q.Version, q.Commit))
		isRefusedAsExpected := err != nil && strings.Contains(err.Error(), c.want)
		if got != c.want && !isRefusedAsExpected {
			t.Errorf("%s %v gives %q (%v), want %q", c.purl, c.vcs, got, err, c.want)
		}
	}
}
