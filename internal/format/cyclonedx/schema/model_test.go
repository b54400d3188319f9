package schema

import (
	"slices"
	"testing"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"
)

// A mistake in the files of the model shows as a type with no declaration, or as a
// flag that names no sibling.
func TestModelIsWhole(t *testing.T) {
	for name, typ := range model() {
		if typ.kind == scalar && typ.check == nil {
			t.Errorf("%s is used but not declared", name)
		}
		for _, m := range typ.members {
			for _, sibling := range []string{m.needs, m.excludes} {
				if sibling != "" && !slices.Contains(typ.keys, sibling) {
					t.Errorf("%s.%s names %s, which is no sibling", name, m.name, sibling)
				}
			}
			if m.place.element == anyElement && m.typ.item.kind != union {
				t.Errorf("%s.%s holds no unions", name, m.name)
			}
		}
	}
}

func TestRecentLicensesAreUpToDate(t *testing.T) {
	const inList324 = 659
	older := 0
	for _, id := range slices.Concat(spdxlicenses.GetLicenses(), spdxlicenses.GetDeprecated()) {
		if _, ok := LicenseID(id); ok {
			older++
		}
	}
	if older > inList324 {
		t.Errorf("%d identifiers pass, but list 3.24 has %d: add those of list %s to recentLicenses",
			older, inList324, spdxlicenses.LicenseListVersion())
	}
}
