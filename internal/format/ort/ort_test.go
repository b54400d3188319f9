package ort_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

func TestPURLFromID(t *testing.T) {
	for text, want := range map[string]string{
		"Maven:org.acme:core:1.0":       "pkg:maven/org.acme/core@1.0",
		"Maven::core:1.0":               "",
		"NPM:@types:node:20.1.0+b":      "pkg:npm/%40types/node@20.1.0%2Bb",
		"crate::bits:1":                 "pkg:cargo/bits@1",
		"Cargo::bits:1":                 "pkg:generic/bits@1",
		"Go::example.com/acme/ring:1.2": "pkg:golang/example.com/acme/ring@1.2",
		"Pod::Kit:2":                    "pkg:cocoapods/Kit@2",
		"Gleam::json:1":                 "pkg:otp/json@1",
		"PyPI::Foo_Bar:1":               "pkg:pypi/foo-bar@1",
		"NuGet:System.IO:Pipes:4.3":     "pkg:nuget/System.IO.Pipes@4.3",
		"deb:debian:libc6:":             "pkg:generic/debian/libc6",
	} {
		if id, ok := ort.ParseID(text); !ok || id.PURL() != want {
			t.Errorf("%s gives %q, want %q", text, id.PURL(), want)
		}
	}
}

func TestIDFromPURL(t *testing.T) {
	for _, test := range []struct{ purl, derived, native string }{
		{"pkg:maven/org.acme/core@1?classifier=x", "Maven:org.acme:core:1", "Maven:org.acme:core:1"},
		{"pkg:npm/%40types/node@2", "npm:@types:node:2", "NPM:@types:node:2"},
		{"pkg:cargo/bits", "crate::bits:", "Crate::bits:"},
		{"pkg:cocoapods/Kit@2", "pod::Kit:2", "Pod::Kit:2"},
		{"pkg:cocoapods/Kit@2#Core/Net", "pod::Kit:2", "Pod::Kit/Core/Net:2"},
		{"pkg:cocoapods/Kit%2FCore@2", "pod:Kit:Core:2", "Pod::Kit/Core:2"},
		{"pkg:cocoapods/Kit/Core@2", "pod:Kit:Core:2", "Pod::Kit/Core:2"},
		{"pkg:golang/example.com/Acme/ring@v1", "go:example.com/acme:ring:v1", "Go::example.com/Acme/ring:v1"},
		{"pkg:nuget/Polly@8", "nuget::Polly:8", "NuGet::Polly:8"},
		{"pkg:nuget/System.IO@4", "nuget::System.IO:4", "NuGet:System:IO:4"},
		{"pkg:nuget/System.Text.Json.X@4", "nuget::System.Text.Json.X:4", "NuGet:System.Text:Json.X:4"},
		{"pkg:nuget/7Zip.Core@1", "nuget::7Zip.Core:1", "NuGet::7Zip.Core:1"},
		{"pkg:deb/debian/libc6@1:2", "deb:debian:libc6:1:2", "deb:debian:libc6:1_2"},
	} {
		derived, err := ort.FromPURL(test.purl)
		native := ort.PackageID(&graph.Component{PURL: test.purl})
		if err != nil || derived.String() != test.derived || native.String() != test.native {
			t.Errorf("%s gives %s and %s, %v", test.purl, derived, native, err)
		}
	}
}

func TestIDsHaveNoEmptySegment(t *testing.T) {
	for _, test := range []struct{ group, name, want string }{
		{"", "https://example.com/a", "Unmanaged::https_/example.com/a:"},
		{"", "src/", "Unmanaged::src:"},
		{"a/", "b", "Unmanaged:a/:b:"},
		{"a", "/b/c", "Unmanaged:a:b/c:"},
		{"", "/usr/lib", "Unmanaged::/usr/lib:"},
		{"", "/", "Unmanaged::unnamed:"},
	} {
		if got := ort.ProjectID(&graph.Component{Group: test.group, Name: test.name}).String(); got != test.want {
			t.Errorf("%q and %q give %s, want %s", test.group, test.name, got, test.want)
		}
	}
}

func TestOwnIDFollowsCorrections(t *testing.T) {
	c := &graph.Component{ID: "Ant:acme:core:1", Group: "acme", Name: "core", Version: "2"}
	c.PURL = "pkg:maven/acme/core@2"
	if got := ort.PackageID(c).String(); got != "Ant:acme:core:2" {
		t.Errorf("after a new version: %s", got)
	}
	c.Name = "renamed"
	if ort.PackageID(c).String() != "Maven:acme:core:2" {
		t.Errorf("after a new name: %s", ort.PackageID(c))
	}
}

func TestNormal(t *testing.T) {
	for url, want := range map[string]bool{
		"":                                true,
		"https://example.com/a":           true,
		"https://github.com/acme/a.git":   true,
		"ssh://git@gitlab.com/acme/a.git": true,
		"svn+ssh://example.com/a":         true,
		"https://github.com/acme/a":       false,
		"http://github.com/acme/a.git":    false,
		"https://www.github.com/a/b.git":  false,
		"https://example.com/a/":          false,
		"git://example.com/a":             false,
		"git+https://example.com/a":       false,
		"git@example.com:acme/a.git":      false,
		"../a":                            false,
	} {
		if got := (ort.VCS{URL: url}).IsNormalized(); got != want {
			t.Errorf("%q: %v", url, got)
		}
	}
}

func TestDeclaredLicenses(t *testing.T) {
	names := []string{"Eclipse", "Lesser"}
	mapped := map[string]string{"Eclipse": "EPL-1.0", "Lesser": "LGPL-2.1-only"}
	processed := func(expression string) ort.Declared {
		return ort.Declared{Licenses: names, Processed: &ort.Processed{Expression: expression, Mapped: mapped}}
	}
	choice := processed("EPL-1.0 OR LGPL-2.1-only")
	remapped := func(to string) ort.Declared { return choice.Remap(map[string]string{"Lesser": to}) }
	for name, test := range map[string]struct {
		declared ort.Declared
		want     []graph.License
	}{
		"unprocessed": {
			ort.Declared{Licenses: []string{"mit", "BSD", "NOASSERTION"}},
			[]graph.License{{Expression: "MIT"}, {Name: "BSD"}},
		},
		"all apply": {
			processed("EPL-1.0 AND LGPL-2.1-only"),
			[]graph.License{{Expression: "EPL-1.0"}, {Expression: "LGPL-2.1-only"}},
		},
		"choice":          {choice, []graph.License{{Expression: "EPL-1.0 OR LGPL-2.1-only"}}},
		"ORT's word wins": {processed("MIT"), []graph.License{{Expression: "MIT"}}},
		"curated choice":  {remapped("MIT"), []graph.License{{Expression: "EPL-1.0 OR MIT"}}},
		"curated away":    {remapped("NONE"), []graph.License{{Expression: "EPL-1.0"}}},
	} {
		if got := test.declared.Graph(); !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func FuzzParseID(f *testing.F) {
	f.Add("Maven: a:b\x01:1:2")
	f.Fuzz(func(t *testing.T, text string) {
		id, _ := ort.ParseID(text)
		if again, ok := ort.ParseID(id.String()); !ok || again != id || strings.Count(id.String(), ":") != 3 {
			t.Errorf("%q reads as %q, and that as %q", text, id, again)
		}
	})
}
