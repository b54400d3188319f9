package purl_test

import (
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func TestWhichPurlsNameOnePackage(t *testing.T) {
	for _, c := range []struct {
		a, b             string
		sameKey, samePkg bool
	}{
		{"pkg:maven/g/a@1?type=jar", "pkg:maven/g/a@1", true, true},
		{"pkg:maven/g/a@1?type=pom", "pkg:maven/g/a@1", false, false},
		{"pkg:maven/g/a@1?classifier=tests&type=jar", "pkg:maven/g/a@1", false, false},
		{"pkg:maven/g/A@1", "pkg:maven/g/a@1", false, false},
		{"pkg:gem/a@1?platform=ruby", "pkg:gem/a@1", true, true},
		{"pkg:gem/a@1?platform=java", "pkg:gem/a@1", false, false},
		{"pkg:golang/example.com/a@v1?type=module", "pkg:golang/example.com/a@v1", true, true},
		{"pkg:nuget/Serilog@1", "pkg:nuget/serilog@1", true, true},
		{"pkg:npm/JSONStream@1", "pkg:npm/jsonstream@1", false, false},
		{"pkg:pypi/zope.event@1RC1", "pkg:pypi/Zope_Event@1rc1", true, true},
		{"pkg:pypi/zope.event@1", "pkg:pypi/zope-event@1", true, true},
		{"pkg:hex/Acme/A@1", "pkg:hex/acme/a@1", true, true},
		{"pkg:rpm/r/a@1?arch=x&repository_id=os", "pkg:rpm/r/a@1?arch=x&distro=r-9&upstream=a.src", false, true},
		{"pkg:rpm/r/a@1?distro=r-8", "pkg:rpm/r/a@1?distro=r-9", false, false},
		{"pkg:rpm/r/a@1?arch=x", "pkg:rpm/r/a@1", false, false},
		{"pkg:git/github.com/Acme/A@1", "pkg:git/github.com/acme/a@1", true, true},
		{"pkg:git/example.com/Acme/A@1", "pkg:git/example.com/acme/a@1", false, false},
		{"pkg:gem/a@1?repository_url=https://example.com/", "pkg:gem/a@1?repository_url=example.com", false, true},
		{"pkg:rpm/r/a@1?epoch=0", "pkg:rpm/r/a@1", true, true},
		{"pkg:rpm/r/a@1?epoch=1", "pkg:rpm/r/a@1", false, false},
	} {
		keyA, originA := purl.SplitOrigin(c.a)
		keyB, originB := purl.SplitOrigin(c.b)
		sameKey := purl.Key(c.a) == purl.Key(c.b)
		samePkg := keyA == keyB && !originA.Conflicts(originB)
		if sameKey != c.sameKey || samePkg != c.samePkg {
			t.Errorf("%s and %s: same key %v, same package %v", c.a, c.b, sameKey, samePkg)
		}
	}
}
