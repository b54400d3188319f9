package qompoter

import "testing"

func TestVersionForms(t *testing.T) {
	for _, test := range []struct {
		version         Version
		form            Form
		exact, ref      string
		prebuilt, valid bool
	}{
		{"v1.0", Literal, "v1.0", "v1.0", false, true},
		{"master", Literal, "master", "master", false, true},
		{"v2.0-lib:linux", Literal, "v2.0-lib", "v2.0-lib", true, true},
		{"v2.0:build-lib", Literal, "v2.0", "v2.0", false, true},
		{"dev-next", Branch, "dev-next", "next", false, true},
		{"dev-my-library", Branch, "dev-my-library", "my-library", true, true},
		{"dev-fix/crash", Branch, "dev-fix/crash", "fix/crash", false, false},
		{"#12xy", Commit, "12xy", "12xy", false, true},
		{"v1.*-lib", Wildcard, "", "", true, true},
		{"..", Literal, "..", "..", false, false},
		{"--orphan", Literal, "--orphan", "--orphan", false, false},
		{"^1.2", Unusable, "", "", false, false},
		{"1.0 - 2.0", Unusable, "", "", false, false},
		{"https://example.com/a.git", Unusable, "", "", false, false},
		{"", Unusable, "", "", false, false},
	} {
		v, got := test.version, test
		got.form, got.exact, got.ref = v.Form(), v.Exact(), v.Ref()
		got.prebuilt, got.valid = v.Prebuilt(), v.Valid()
		if got != test {
			t.Errorf("got %+v, want %+v", got, test)
		}
	}
}

func TestWildcards(t *testing.T) {
	for _, test := range []struct {
		wildcard     Version
		name         string
		ours, script bool
	}{
		{"v1.*", "v1.2.3", true, true},
		{"v1.*", "v1", true, true},
		{"v1.*", "v1.1-RC1", true, true},
		{"v1.*", "v10.0", false, true},
		{"v1.*", "old-v1.0", false, true},
		{"v1.*", "1.0", false, false},
		{"1.*", "v1.0", true, true},
		{"1.*", "v2.1", false, true},
		{"v1*", "v1.4", true, false},
		{"v1*", "v14", false, false},
		{"v1.*-lib", "v1.4-lib", true, true},
		{"v1.*-lib", "v14-lib", false, true},
		{"v1.*-lib", "v1.4", false, false},
		{"version-3.*", "version-3.1", true, true},
		{"v1.(*", "v1.2", false, false},
		{"*", "anything", true, true},
	} {
		ours := test.wildcard.Matcher()(test.name)
		script := test.wildcard.ScriptMatcher()(test.name)
		if ours != test.ours || script != test.script {
			t.Errorf("%q on %q: ours %v, the script's %v", test.wildcard, test.name, ours, script)
		}
	}
}
