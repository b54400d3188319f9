package ortresult

import "testing"

func TestCovers(t *testing.T) {
	for _, test := range []struct {
		versions, version string
		want              bool
	}{
		{"", "3", true}, {"1.0", "1.0", true}, {"1.0", "1.0.0", false},
		{"1.2.+", "1.2.9", true}, {"1.2.+", "1.20", false},
		{"[1.0,2.0]", "2.0.0", true}, {"[1.0,2.0[", "2.0.0", false}, {"[1.0,2.0[", "1.10", true},
		{"]1.0,2.0]", "1.0", false}, {"[1.0,)", "v31.1-jre", true}, {"(,2.0]", "0.1", true}, {"(,2.0]", "2.0.1", false},
		{"[1.0,2.0]", "main", false}, {"[,", "1", false},
	} {
		if got := covers(test.versions, test.version); got != test.want {
			t.Errorf("%q covers %q: %v", test.versions, test.version, got)
		}
	}
}

func TestGlob(t *testing.T) {
	for _, test := range []struct {
		glob, path string
		want       bool
	}{
		{"docs/**", "docs/a/pom.xml", true}, {"./docs/**", "docs/pom.xml", true}, {"docs/**", "docsite/pom.xml", false},
		{"**/test/**", "test/pom.xml", true},
		{"a/**/pom.xml", "a/pom.xml", true}, {"a/**/pom.xml", "a/b/c/pom.xml", true},
		{"*.gradle", "a/build.gradle", false}, {"pom.xm?", "pom.xml", true}, {"pom.xml", "pomaxml", false},
		{"app/[id]/{a}.js", "app/[id]/{a}.js", true}, {"app/[id].js", "app/i.js", false},
	} {
		if got := glob(test.glob)(test.path); got != test.want {
			t.Errorf("%q matches %q: %v", test.glob, test.path, got)
		}
	}
}

func FuzzCovers(f *testing.F) {
	f.Add("[1.0,2.0[", "1.5")
	f.Fuzz(func(t *testing.T, versions, version string) {
		if covers(versions, version) && versions != version && !isOpen(versions) {
			t.Errorf("%q is no range, and covers %q", versions, version)
		}
	})
}
