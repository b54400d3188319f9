package weburl_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

func TestRepository(t *testing.T) {
	commit := strings.Repeat("0a", 20)
	sha256 := strings.Repeat("0a", 32)
	const url = "https://example.com/a"
	for packed, want := range map[graph.VCS]graph.VCS{
		{URL: "git+" + url + "#" + commit}:     {Type: "git", URL: url, Revision: commit},
		{URL: "git://example.com/a#" + commit}: {Type: "git", URL: "git://example.com/a", Revision: commit},
		{URL: url + "#" + commit}:              {URL: url, Revision: commit},
		{URL: url + "#" + sha256}:              {URL: url, Revision: sha256},
		{URL: url + "#" + commit[1:]}:          {URL: url + "#" + commit[1:]},
		{URL: "git+ssh://git@example.com/a#b"}: {Type: "git", URL: "ssh://git@example.com/a#b"},
		{URL: url + ".git"}:                    {URL: url + ".git"},
		{Type: "git", URL: "git+" + url}:       {Type: "git", URL: "git+" + url},
	} {
		if got := weburl.Repository(packed); got != want {
			t.Errorf("%+v gives %+v, want %+v", packed, got, want)
		}
	}
}
