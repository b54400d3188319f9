package semver_test

import (
	"cmp"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

func outcome(constraint, version string) string {
	c, err := semver.ParseConstraint(constraint)
	if err != nil {
		return "bad-constraint"
	}
	v, ok := semver.Parse(version)
	if !ok {
		return "bad-version"
	}
	return strconv.FormatBool(c.Allows(v))
}

func TestAllows(t *testing.T) {
	for _, test := range []struct{ constraint, allowed, refused string }{
		{"3.4.5", "3.4.5 3.9.0 3.4.5+b", "3.4.4 4.0.0 3.5.0-rc"},
		{"^0.4.5", "0.4.5 0.4.9", "0.4.4 0.5.0"},
		{"^0.0.5", "0.0.5", "0.0.6 0.1.5"},
		{"^0.0", "0.0.7", "0.1.0"},
		{"^0", "0.9.9", "1.0.0"},
		{"~3.4.5", "3.4.5 3.4.9", "3.4.4 3.5.0"},
		{"~3", "3.9.0", "4.0.0 2.9.0"},
		{"3.4.x", "3.4.0 3.4.9", "3.5.0"},
		{" * ", "0.0.0 9.9.9", "1.0.0-rc"},
		{"=3.4", "3.4.7", "3.5.0"},
		{">3.4", "3.5.0", "3.4.9"},
		{"<= 3.4, >= 2", "3.4.9 2.0.0", "3.5.0 1.9.9"},
		{">=3.0.0-rc.2, <4", "3.0.0-rc.10 3.0.0 3.1.0", "3.0.0-rc.1 3.1.0-rc.3 4.0.0-rc"},
		{"^3.4, >=3.4.0-a", "3.4.0-b", ""},
		{"~3.4, >=3.4.0-a", "3.4.0", "3.4.0-b"},
	} {
		for want, versions := range map[string]string{"true": test.allowed, "false": test.refused} {
			for version := range strings.FieldsSeq(versions) {
				if got := outcome(test.constraint, version); got != want {
					t.Errorf("%q with %s: got %s, want %s", test.constraint, version, got, want)
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{
		"", "v3", "3 4", "3 || 4", "3,", "==3", "3.*.1", "*.*", ">*", "03", "3.4-rc", "3.4.*-rc", "3.4.5.6",
		"3.4.5-", "18446744073709551616", strings.Repeat("1,", 32) + "1",
	} {
		if _, err := semver.ParseConstraint(text); err == nil {
			t.Errorf("the constraint %q is taken", text)
		}
	}
	for _, text := range []string{"3.4", "v3.4.5", "3.4.x", "3.4.5-01", "3.4.5-a..b", "3.4.5+", "3.4.5-a_b", " 3.4.5"} {
		if semver.Valid(text) {
			t.Errorf("the version %q is taken", text)
		}
	}
}

func TestCompare(t *testing.T) {
	ascending := strings.Fields("1.0.0-2 1.0.0-10 1.0.0-1a1 1.0.0-a 1.0.0-a.1 1.0.0-a.b 1.0.0-b 1.0.0 1.2.0 1.10.0")
	for i, first := range ascending {
		for j, second := range ascending {
			a, _ := semver.Parse(first)
			b, _ := semver.Parse(second)
			if got := semver.Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("Compare(%s, %s) = %d", first, second, got)
			}
		}
	}
}

func TestExact(t *testing.T) {
	for text, want := range map[string]string{
		"= 1.2.3": "1.2.3", ">1, =2.0.0-rc": "2.0.0-rc", "1.2.3": "", "=1.2": "", "=1.2.*": "", "=1.2.3, >2": "",
	} {
		if c, err := semver.ParseConstraint(text); err != nil || c.Exact() != want {
			t.Errorf("%q: got %q, %v, want %q", text, c.Exact(), err, want)
		}
	}
}

// The table holds the answers of the semver crate.
func TestCorpus(t *testing.T) {
	data, err := os.ReadFile(formattest.Corpus(t, "sysand", "constraint-cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSuffix(string(data), "\n"), "\n")[1:] {
		row := strings.Split(line, "\t")
		if got := outcome(row[0], row[1]); got != row[2] {
			t.Errorf("%q with %s: got %s, want %s", row[0], row[1], got, row[2])
		}
	}
}

func FuzzConstraint(f *testing.F) {
	f.Add(">=1.2.3-rc.1, =1.4.0+b")
	f.Add("~0.x")
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := semver.ParseConstraint(text); err == nil && c.Exact() != "" && outcome(text, c.Exact()) != "true" {
			t.Errorf("%q refuses its own version %q", text, c.Exact())
		}
	})
}
