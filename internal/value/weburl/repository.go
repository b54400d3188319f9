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
	address, hasGitPrefix := strings.CutPrefix(v.URL, "git+")
	if hasGitPrefix && strings.Contains(address, "://") || strings.HasPrefix(address, "git://") {
		v.Type, v.URL = "git", address
	}
	address, fragment, _ := strings.Cut(v.URL, "#")
	hasCommitLength := len(fragment) == 40 || len(fragment) == 64 // SHA-1 or SHA-256
	if hasCommitLength && strings.Trim(fragment, "0123456789abcdef") == "" {
		v.URL, v.Revision = address, fragment
	}
	return v
}
