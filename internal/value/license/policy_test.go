package license_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

func setOf(t *testing.T, entries string) license.Set {
	t.Helper()
	var set license.Set
	for _, entry := range strings.FieldsFunc(entries, func(r rune) bool { return r == ',' }) {
		if err := set.Add(entry); err != nil {
			t.Fatalf("%s: %v", entry, err)
		}
	}
	return set
}

func TestPolicy(t *testing.T) {
	const classpath = "GPL-2.0-only WITH Classpath-exception-2.0"
	const allowed, unknown = license.Allowed, license.Unknown
	const notAllowed, denied = license.NotAllowed, license.Denied
	for _, c := range []struct {
		allow, deny, expression string
		want                    license.Verdict
		terms                   string
	}{
		{"mit", "", "MIT", allowed, ""},
		{"MIT", "", "ISC", notAllowed, "ISC"},
		{"", "MIT", "ISC", allowed, ""},
		{"MIT", "MIT", "MIT", denied, "MIT"},

		{"MIT", "GPL-3.0-only", "GPL-3.0-only OR MIT", allowed, ""},
		{"MIT", "GPL-3.0-only", "MIT AND ISC AND GPL-3.0-only", denied, "GPL-3.0-only"},
		{"MIT", "GPL-3.0-only", "GPL-3.0-only OR ISC OR Zlib", notAllowed, "ISC,Zlib"},
		{"MIT", "", "MIT OR ISC AND Zlib", allowed, ""},
		{"MIT", "", "ISC AND Zlib OR MIT", allowed, ""},
		{"MIT", "", "(MIT OR ISC) AND Zlib", notAllowed, "Zlib"},
		{"MIT", "", "((ISC AND ISC))", notAllowed, "ISC"},

		{"GPL-3.0-only", "", "GPL-2.0-or-later", allowed, ""},
		{"GPL-3.0-only", "", "GPL-2.0+", allowed, ""},
		{"GPL-3.0-only", "", "GPL-2.0-only", notAllowed, "GPL-2.0-only"},
		{"GPL-2.0-only", "", "GPL-3.0-or-later", notAllowed, "GPL-3.0-or-later"},
		{"GPL-3.0-only", "", "LGPL-2.1-or-later", notAllowed, "LGPL-2.1-or-later"},
		{"Apache-2.0", "", "Apache-1.1+", allowed, ""},
		{"LPPL-1.3c", "", "LPPL-1.3a+", allowed, ""},
		{"BSD-3-Clause", "", "BSD-2-Clause+", notAllowed, "BSD-2-Clause+"},
		{"CC-BY-NC-4.0", "", "CC-BY-3.0+", notAllowed, "CC-BY-3.0+"},
		{"LGPL-2.1-or-later", "", "LGPL-3.0-only", allowed, ""},
		{"", "GPL-2.0-only", "GPL-2.0", denied, "GPL-2.0"},
		{"", "GPL-2.0", "GPL-2.0-or-later", allowed, ""},
		{"", "GPL-3.0", "GPL-3.0-or-later", denied, "GPL-3.0-or-later"},
		{"", "GPL-2.0+", "GPL-3.0-only", denied, "GPL-3.0-only"},

		{classpath, "GPL-*", classpath, allowed, ""},
		{classpath, "GPL-*", "GPL-2.0-or-later WITH Classpath-exception-2.0", allowed, ""},
		{classpath, "", "GPL-2.0-with-classpath-exception", allowed, ""},
		{classpath, "", "GPL-2.0-only", notAllowed, "GPL-2.0-only"},
		{"", "GPL-2.0-only", classpath, denied, classpath},
		{"GPL-2.0-only", classpath, classpath, denied, classpath},
		{"Apache-2.0", "", "Apache-2.0 WITH LLVM-exception", allowed, ""},
		{"MIT", "", "MIT WITH AdditionRef-no-sale", unknown, "MIT WITH AdditionRef-no-sale"},
		{"MIT WITH AdditionRef-a", "", "MIT WITH AdditionRef-a", allowed, ""},

		{"", "MIT", "LicenseRef-acme", unknown, "LicenseRef-acme"},
		{"*", "", "LicenseRef-acme", unknown, "LicenseRef-acme"},
		{"*,LicenseRef-ACME-*", "", "ISC AND LicenseRef-acme-eula", allowed, ""},
		{"LicenseRef-acme", "", "MIT", notAllowed, "MIT"},
		{"", "LicenseRef-*", "LicenseRef-acme", denied, "LicenseRef-acme"},
		{"", "GPL-*", "GPL-1.0+", denied, "GPL-1.0+"},
		{"", "GPL-*", "LGPL-2.1-only", allowed, ""},
	} {
		policy := license.Policy{Allow: setOf(t, c.allow), Deny: setOf(t, c.deny)}
		got := policy.Judge(license.Parse(c.expression))
		if got.Verdict != c.want || strings.Join(got.Terms, ",") != c.terms {
			t.Errorf("%+v gives %+v", c, got)
		}
	}
}

func TestASetRefusesWhatWouldMatchNothing(t *testing.T) {
	for _, entry := range []string{"", "GPL", "GPL-3", "NONE", "MIT OR ISC", "GLP-*", "*-or-later", "[A-Z]*"} {
		var set license.Set
		if err := set.Add(entry); err == nil {
			t.Errorf("%q is taken", entry)
		}
	}
}
