package sysand_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
)

func TestUsageIRI(t *testing.T) {
	longest := strings.Repeat("a", 50)
	for _, test := range []struct{ publisher, name, want string }{
		{"Acme Labs", "Big.Gears 2", "pkg:sysand/acme-labs/big.gears-2"},
		{"abc", longest, "pkg:sysand/abc/" + longest},
		{"abc", longest + "a", "urn:sysand:abc/" + longest + "a"},
		{"ab", "gears", "urn:sysand:ab/gears"},
		{"acme.io", "gears", "urn:sysand:acme.io/gears"},
		{"acme", "big_gears", "urn:sysand:acme/big_gears"},
		{"acme", "big  gears", "urn:sysand:acme/big%20%20gears"},
		{"acme", "-gears", "urn:sysand:acme/-gears"},
		{"acme", "gears.", "urn:sysand:acme/gears."},
		{"acme", "räder/1", "urn:sysand:acme/räder%2F1"},
	} {
		u := sysand.Usage{Dir: "lib", Publisher: test.publisher, Name: test.name}
		if got := u.IRI(); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestNamed(t *testing.T) {
	for iri, want := range map[string]sysand.Info{
		"pkg:sysand/acme/gears@1.0.0":                  {Name: "gears", Version: "1.0.0"},
		"urn:sysand:Acme%20Labs/big_gears":             {Publisher: "Acme Labs", Name: "big_gears"},
		"urn:kpar:gears":                               {Name: "gears"},
		"urn:kpar:systems-library":                     {Name: "SysML Systems Library"},
		"https://example.com/big%20gears.kpar?raw=a/b": {Name: "big gears"},
		"git+https://example.com/gears.git/":           {Name: "gears"},
	} {
		if diff := cmp.Diff(want, sysand.Named(iri)); diff != "" {
			t.Errorf("%s: %s", iri, diff)
		}
	}
}

func TestValidPath(t *testing.T) {
	for name, want := range map[string]bool{
		"lib": true, "../lib/": true,
		"": false, "/lib": false, "C:/lib": false, `a\b`: false, "a//b": false,
	} {
		if got := sysand.ValidPath(name); got != want {
			t.Errorf("%q: got %v", name, got)
		}
	}
}

func TestLibraryIsBuiltInForOneEdition(t *testing.T) {
	const metadata = "https://www.omg.org/spec/SysML/20250201/Metadata-Domain-Library.kpar"
	var used []string
	for _, u := range sysand.Library(metadata).Usages {
		used = append(used, sysand.Library(u.Resource).Name+" "+u.Constraint)
	}
	want := []string{"Kernel Semantic Library 1.0.0", "Kernel Data Type Library 1.0.0", "SysML Systems Library 2.0.0"}
	if diff := cmp.Diff(want, used); diff != "" {
		t.Error(diff)
	}
	if older := sysand.Library(strings.Replace(metadata, "2025", "2024", 1)); older != nil {
		t.Errorf("an older edition gives %+v", older)
	}
}

func TestLicenseIDsAreFileNames(t *testing.T) {
	info := sysand.Info{License: "GPL-2.0+ WITH Classpath-exception-2.0 OR LicenseRef-a OR LicenseRef-A OR " +
		"DocumentRef-d:LicenseRef-b"}
	want := []string{"GPL-2.0", "LicenseRef-a", "Classpath-exception-2.0"}
	if diff := cmp.Diff(want, info.LicenseIDs()); diff != "" {
		t.Error(diff)
	}
}
