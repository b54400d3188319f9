package spdx_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

func TestActorsReadBack(t *testing.T) {
	for actor, party := range map[string]graph.Party{
		"Person: Ada (ada@example.com)":             {Kind: graph.Person, Name: "Ada", Email: "ada@example.com"},
		"Person: ada@example.com (ada@example.com)": {Kind: graph.Person, Email: "ada@example.com"},
		"Organization: Acme (Europe)":               {Kind: graph.Organization, Name: "Acme (Europe)"},
		"Organization: (none) ()":                   {Kind: graph.Organization, Name: "(none)"},
		"":                                          {},
	} {
		if got := spdx.Actor(party, graph.Person); got != actor {
			t.Errorf("Actor(%v) = %q, want %q", party, got, actor)
		}
		if diff := cmp.Diff(party, spdx.Party(actor)); diff != "" {
			t.Errorf("Party(%q): %s", actor, diff)
		}
	}
}

func TestParseTool(t *testing.T) {
	for text, want := range map[string]graph.Tool{
		"sbom-maker-1.0-rc1":  {Name: "sbom-maker", Version: "1.0-rc1"},
		"trivy-v0.50":         {Name: "trivy", Version: "v0.50"},
		"sbom-viewer":         {Name: "sbom-viewer"},
		"Scanner - 2":         {Name: "Scanner - 2"},
		"manifest2sbom-devel": {Name: "manifest2sbom", Version: "devel"},
	} {
		if diff := cmp.Diff(want, spdx.ParseTool(text)); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestVCSLocatorsReadBack(t *testing.T) {
	for locator, vcs := range map[string]graph.VCS{
		"git+https://example.com/a@v1#src": {Type: "git", URL: "https://example.com/a", Revision: "v1", Path: "src"},
		"hg+ssh://hg@example.com/a":        {Type: "mercurial", URL: "ssh://hg@example.com/a"},
		"svn://example.com/a@7":            {Type: "subversion", URL: "svn://example.com/a", Revision: "7"},
		"https://example.com/a":            {URL: "https://example.com/a"},
	} {
		if got := spdx.VCSLocator(vcs); got != locator {
			t.Errorf("VCSLocator(%v) = %q, want %q", vcs, got, locator)
		}
		if got := spdx.ParseVCS(locator); got != vcs {
			t.Errorf("ParseVCS(%q) = %v, want %v", locator, got, vcs)
		}
	}
}

func TestIsVCSLocation(t *testing.T) {
	for locator, want := range map[string]bool{
		"git+https://example.io/a":         true,
		"git+https://example.cloud/a":      true,
		"git+https://example.com:8443/a":   true,
		"git+https://example.com:123456/a": false,
		"git+https://example.online/a":     false,
		"git+https://a--b.com/a":           false,
		"git+https://gitserver/a":          false,
		"https://example.com/a":            false,
	} {
		if got := spdx.IsVCSLocation(locator); got != want {
			t.Errorf("%s: got %v", locator, got)
		}
	}
}

func TestGroup(t *testing.T) {
	for purl, want := range map[string]string{
		"pkg:maven/org.acme/a@1?type=jar": "org.acme",
		"pkg:npm/%40acme/a":               "@acme",
		"pkg:maven/org.acme/other@1":      "",
		"pkg:deb/debian/a@1":              "",
		"pkg:golang/example.com/a":        "",
		"pkg:pypi/a@1":                    "",
	} {
		if got := spdx.Group(purl, "a"); got != want {
			t.Errorf("%s: got %q, want %q", purl, got, want)
		}
	}
}

func TestChecksumsOfEachVersion(t *testing.T) {
	for _, c := range []struct {
		algorithm, want string
		digits          int
		in22, in23      bool
	}{
		{"SHA-1", "SHA1", 40, true, true},
		{"SHA-224", "SHA224", 56, true, true},
		{"SHA-256", "SHA256", 64, true, true},
		{"SHA-384", "SHA384", 96, true, true},
		{"SHA-512", "SHA512", 128, true, true},
		{"MD5", "MD5", 32, true, true},
		{"SHA3-256", "SHA3-256", 64, false, true},
		{"BLAKE3", "BLAKE3", 64, false, false},
		{"SHA-256", "SHA256", 40, false, false},
	} {
		hash := graph.Hash{Algorithm: c.algorithm, Value: strings.Repeat("a", c.digits)}
		_, in22 := spdx.Checksum(hash, spdx.V22)
		checksum, in23 := spdx.Checksum(hash, spdx.V23)
		if string(checksum.Algorithm) != c.want || in22 != c.in22 || in23 != c.in23 {
			t.Errorf("%v: got %s, %v, %v", c, checksum.Algorithm, in22, in23)
		}
	}
}

func TestElementIDs(t *testing.T) {
	for id, want := range map[string]string{
		"a.b-c":     "SPDXRef-a.b-c",
		"a_/ü:b":    "SPDXRef-a-b",
		"":          "SPDXRef-unnamed",
		"a--file.1": "SPDXRef-a--file-1",
	} {
		if got := spdx.ElementID(id); got != want {
			t.Errorf("%q: got %q, want %q", id, got, want)
		}
	}
}

func FuzzExactIDsReadBack(f *testing.F) {
	for _, id := range []string{"a", "a@1-3A", "a--file.1", "file.1 --file.2", "-", "ü", "id..a-40", "a-4", "a:-"} {
		f.Add(id)
	}
	f.Fuzz(func(t *testing.T, id string) {
		written := spdx.ExactID(id)
		if !spdx.HasIDForm(written, spdx.IDPrefix) || spdx.FileOwner(written)+spdx.AncestorOwner(written) != "" {
			t.Errorf("%q gives %q", id, written)
		}
		// An ID that looks like an escaped one is carried.
		isExact := id != "" && utf8.ValidString(id) && !strings.HasPrefix(id, "id..")
		if back := spdx.ComponentID(written, ""); isExact && back != id {
			t.Errorf("%q gives %q and then %q", id, written, back)
		}
	})
}
