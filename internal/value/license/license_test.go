package license_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

func TestFromText(t *testing.T) {
	for text, want := range map[string]string{
		"mit or ( apache-2.0 and isc )":                           "MIT OR (Apache-2.0 AND ISC)",
		"gpl-2.0+ with classpath-exception-2.0":                   "GPL-2.0+ WITH Classpath-exception-2.0",
		"DocumentRef-a:licenseref-B":                              "DocumentRef-a:LicenseRef-B",
		"The Apache Software License, Version 2.0":                "Apache-2.0",
		"The MIT License (MIT)":                                   "MIT",
		`BSD 3-Clause "New" or "Revised" License`:                 "BSD-3-Clause",
		"GNU Lesser General Public License v3 or later (LGPLv3+)": "LGPL-3.0-or-later",
		"LGPLv3+":                        "LGPL-3.0-or-later",
		"Eclipse Public License - v 1.0": "EPL-1.0",
		strings.Repeat("MIT AND ", 100_000) + "MIT": strings.Repeat("MIT AND ", 100_000) + "MIT",
	} {
		if got := license.FromText(text); got.Expression != want || got.Name != "" {
			t.Errorf("FromText(%.50q) = %.80v, want %.50q", text, got, want)
		}
	}
	for _, name := range []string{
		"BSD", "GPL", "LGPL-3.1", "GPLv2", "Apache", "Not MIT", "MIT/Apache-2.0", "Public Domain", "NOASSERTION",
		"MIT (non-commercial)", "MIT (ISC)", "GNU General Public License v2 (GPLv2)",
		"GNU Library General Public License 2.1+",
		"MIT AND", "(MIT", "MIT)", "MIT ISC", "(MIT) WITH Classpath-exception-2.0", "LicenseRef-a_b", "MIT++",
	} {
		if got := license.FromText(name); got.Expression != "" || got.Name != name {
			t.Errorf("FromText(%q) guesses %v", name, got)
		}
	}
}

func TestCanonical(t *testing.T) {
	for text, want := range map[string]string{
		"MIT AND (ISC AND Zlib) AND MIT": "ISC AND MIT AND Zlib",
		"Zlib OR MIT AND ISC":            "(ISC AND MIT) OR Zlib",
		"((Zlib OR MIT)) AND ISC":        "(MIT OR Zlib) AND ISC",
		"(MIT OR ISC) AND (ISC OR MIT)":  "ISC OR MIT",
		"some name":                      "some name",
	} {
		if got := license.Canonical(text); got != want {
			t.Errorf("Canonical(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("(mit OR GPL-2.0+ WITH Classpath-exception-2.0) AND LicenseRef-a")
	f.Fuzz(func(t *testing.T, text string) {
		if e := license.Parse(text); e != nil {
			again := license.Parse(e.Text)
			if again == nil || again.Text != e.Text || license.Parse(license.Canonical(text)) == nil {
				t.Errorf("%q becomes %q, which does not read back", text, e.Text)
			}
		}
	})
}
