package identity_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
)

type component = graph.Component

func withPURL(purl string) component { return component{Name: "a", Version: "1", PURL: purl} }

func withHash(value string) component {
	return component{Name: "a", Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: value}}}
}

func TestWhichComponentsAreOnePackage(t *testing.T) {
	for name, c := range map[string]struct {
		a, b component
		same bool
	}{
		"a default qualifier": {withPURL("pkg:maven/g/a@1?type=jar"), withPURL("pkg:maven/g/a@1"), true},
		"a classifier":        {withPURL("pkg:maven/g/a@1?classifier=tests"), withPURL("pkg:maven/g/a@1"), false},
		"one origin":          {withPURL("pkg:deb/debian/a@1?distro=12"), withPURL("pkg:deb/debian/a@1"), true},
		"two origins": {
			withPURL("pkg:deb/debian/a@1?distro=12"), withPURL("pkg:deb/debian/a@1?distro=13"), false,
		},
		"two architectures": {
			withPURL("pkg:deb/debian/a@1?arch=arm64"), withPURL("pkg:deb/debian/a@1?arch=i386"), false,
		},
		"case in PyPI":        {withPURL("pkg:pypi/A_b@1"), withPURL("pkg:pypi/a-b@1"), true},
		"case in Maven":       {withPURL("pkg:maven/g/A@1"), withPURL("pkg:maven/g/a@1"), false},
		"two ecosystems":      {withPURL("pkg:npm/a@1"), withPURL("pkg:pypi/a@1"), false},
		"a name and a purl":   {withPURL("pkg:npm/a@1"), withPURL(""), true},
		"a name alone":        {component{Name: "a"}, component{Name: "a"}, false},
		"a name and one hash": {withHash("01"), withHash("01"), true},
		"a name and two":      {withHash("01"), withHash("02"), false},
		"a group in the name": {
			component{Group: "g", Name: "a", Version: "1"}, component{Name: "g:a", Version: "1"}, true,
		},
	} {
		var index identity.Index
		first := index.Add("", []*component{&c.a})
		second := index.Add("", []*component{&c.b})
		if got := first[0] == second[0]; got != c.same {
			t.Errorf("%s: same is %v", name, got)
		}
	}
}

func TestANameThatFitsTwoPackagesJoinsNeither(t *testing.T) {
	var index identity.Index
	index.Add("", []*component{new(withPURL("pkg:npm/a@1")), new(withPURL("pkg:pypi/a@1"))})
	index.Add("", []*component{new(withPURL(""))})
	if len(index.Packages) != 3 {
		t.Errorf("there are %d packages", len(index.Packages))
	}
}

func TestWhichLicensesAreTheSame(t *testing.T) {
	custom := func(id, text string) graph.License {
		return graph.License{Expression: id, Texts: []graph.LicenseText{{ID: id, Text: text}}}
	}
	for name, c := range map[string]struct {
		a, b graph.License
		same bool
	}{
		"a listed name":     {graph.License{Name: "Apache License 2.0"}, graph.License{Expression: "Apache-2.0"}, true},
		"another order":     {graph.License{Expression: "MIT OR ISC"}, graph.License{Expression: "ISC OR MIT"}, true},
		"another operator":  {graph.License{Expression: "MIT OR ISC"}, graph.License{Expression: "MIT AND ISC"}, false},
		"one text, two ids": {custom("LicenseRef-1", "Use it."), custom("LicenseRef-2", "Use\nit. "), true},
		"one id, two texts": {custom("LicenseRef-1", "Use it."), custom("LicenseRef-1", "Do not."), false},
		"no real text":      {custom("LicenseRef-1", "NOASSERTION"), custom("LicenseRef-2", "NOASSERTION"), false},
	} {
		if got := identity.License(c.a) == identity.License(c.b); got != c.same {
			t.Errorf("%s: same is %v", name, got)
		}
	}
}
