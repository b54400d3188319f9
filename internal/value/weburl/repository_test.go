package weburl_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

func TestRepository(t *testing.T) {
	commit := strings.Repeat("0a", 20)
	for packed, want := range map[graph.VCS]graph.VCS{
		{URL: "git+https://example.com/a.git#" + commit}: {Type: "git", URL: "https://example.com/a.git", Revision: commit},
		{URL: "git://example.com/a#" + commit}:           {Type: "git", URL: "git://example.com/a", Revision: commit},
		{URL: "https://example.com/a#" + commit}:         {URL: "https://example.com/a", Revision: commit},
		{URL: "git+ssh://git@example.com/a#packages/b"}:  {Type: "git", URL: "ssh://git@example.com/a#packages/b"},
		{URL: "https://example.com/a.git"}:               {URL: "https://example.com/a.git"},
		{Type: "git", URL: "git+https://example.com/a"}:  {Type: "git", URL: "git+https://example.com/a"},
	} {
		if got := weburl.Repository(packed); got != want {
			t.Errorf("%+v gives %+v, want %+v", packed, got, want)
		}
	}
}
