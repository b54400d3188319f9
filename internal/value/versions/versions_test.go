package versions_test

import (
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

func TestIsRange(t *testing.T) {
	ranges := []string{
		"^2.0.0", "~1.2", "~> 1.4", "~=2.1", ">= 1.0,< 2", "<3", "[2.8,2.9)", "(,1.0]", "1.x", "2.*.*", "1.+", "*",
		"1.0 || 2.0", "1.0 - 2.0", "vers:npm/>=1",
	}
	for _, text := range ranges {
		if !versions.IsRange(text) {
			t.Errorf("%q is a range", text)
		}
	}
	exact := []string{"", "1.2.3", "1:2.3~rc1-4+deb12u1", "(devel)", "<none>", "1.0.x86", "2.x-dev", "1.0 beta", "R2x"}
	for _, text := range exact {
		if versions.IsRange(text) {
			t.Errorf("%q is no range", text)
		}
	}
}

func TestCompare(t *testing.T) {
	want := []string{"1.0", "1.0.1", "v1.2", "1.10", "1.a", "9.0.0", "10.0.0"}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortFunc(got, versions.Compare)
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestSharedParts(t *testing.T) {
	if got := versions.SharedParts("v2.0.0", "2.0.1"); got != 2 {
		t.Errorf("got %d", got)
	}
}
