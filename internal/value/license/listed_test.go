package license

import (
	"slices"
	"testing"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"
)

func TestEachListedLicenceHasItsName(t *testing.T) {
	var named []string
	for _, id := range idsByName() {
		named = append(named, id)
	}
	for _, id := range spdxlicenses.GetLicenses() {
		if !slices.Contains(named, id) {
			t.Errorf("names.tsv lacks %s", id)
		}
	}
}

func TestByName(t *testing.T) {
	for name, want := range map[string]string{
		"Apache License 2.0":                   "Apache-2.0",
		"gnu general public license v2.0 only": "GPL-2.0-only",
		"Apache License":                       "",
	} {
		if got, _ := ByName(name); got != want {
			t.Errorf("%q: got %q", name, got)
		}
	}
}

func TestReplaceIDs(t *testing.T) {
	got := ReplaceIDs("(LicenseRef-1 OR MIT) AND LicenseRef-10", func(id string) string {
		if id == "LicenseRef-1" {
			return "LicenseRef-x"
		}
		return id
	})
	if want := "(LicenseRef-x OR MIT) AND LicenseRef-10"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestTheCacheOfExpressionsIsBounded(t *testing.T) {
	for i := range 2 * maxCached {
		Parse(RefPrefix + string(rune('a'+i)))
	}
	size := 0
	for range cache.Range {
		size++
	}
	if size > maxCached {
		t.Errorf("the cache holds %d texts", size)
	}
}
