package classpath

import (
	"cmp"
	"testing"
)

func TestVersionOrder(t *testing.T) {
	ascending := []string{
		"0.9", "1.0.0.Final", "1-beta", "1.0-beta.2", "1.0.0-rc1", "1.0.0_rc2", "1.0.0-rc10", "1.00", "1.0.0.1",
		"1.0.0-2",
		"1.0.1", "1.9", "1.10", "31.1-jre", "99999999999999999999",
	}
	for i, a := range ascending {
		for j, b := range ascending {
			va, okA := parseVersion(a)
			vb, okB := parseVersion(b)
			if got := cmp.Compare(va.compare(vb), 0); !okA || !okB || got != cmp.Compare(i, j) {
				t.Errorf("%s against %s gives %d", a, b, got)
			}
		}
	}
}

func FuzzVersion(f *testing.F) {
	f.Add("1.0.0-rc1", "1.0-beta.2")
	f.Fuzz(func(t *testing.T, a, b string) {
		va, _ := parseVersion(a)
		vb, _ := parseVersion(b)
		if cmp.Compare(va.compare(vb), 0) != cmp.Compare(0, vb.compare(va)) {
			t.Errorf("%q and %q have no order", a, b)
		}
	})
}
