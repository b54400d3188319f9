package weburl

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Repository takes apart what a source with no fields for them packs into a URL:
// "git+https://host/a.git#<commit>" has a type and a revision. A fragment that is
// no whole commit stays, as some tools put a folder there.
func Repository(v graph.VCS) graph.VCS {
	if v.Type != "" || v.Revision != "" {
		return v
	}
	if address, ok := strings.CutPrefix(v.URL, "git+"); ok && strings.Contains(address, "://") || strings.HasPrefix(address, "git://") {
		v.Type, v.URL = "git", address
	}
	address, fragment, _ := strings.Cut(v.URL, "#")
	if (len(fragment) == 40 || len(fragment) == 64) && strings.Trim(fragment, "0123456789abcdef") == "" {
		v.URL, v.Revision = address, fragment
	}
	return v
}
