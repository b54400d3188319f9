package dependencytrack

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// faultsOf sums up the faults of a document that has more members in its root, in
// its one component and in its one service.
func faultsOf(t *testing.T, s Server, members [kinds]string) string {
	t.Helper()
	for i, m := range members {
		members[i] = strings.TrimSuffix(","+m, ",")
	}
	bom := fmt.Sprintf(`{"metadata": {"component": {"bom-ref": "r" %s}},
		"components": [{"bom-ref": "a", "cpe": "cpe:/a:a:a:1" %s}],
		"services": [{"services": [{"bom-ref": "s" %s}]}]}`, members[project], members[component], members[service])
	return summary(t, s, bom, &graph.Graph{})
}

func summary(t *testing.T, s Server, bom string, g *graph.Graph) string {
	t.Helper()
	faults, err := s.Inspect([]byte(bom), g)
	if err != nil {
		t.Fatal(err)
	}
	var effects []string
	for _, f := range faults {
		effect := string(f.Effect)
		if f.Component != nil {
			effect += "@" + f.Component.ID
		}
		effects = append(effects, effect)
	}
	return strings.Join(effects, " ")
}

func TestEachColumnAtItsWidthAndBeyond(t *testing.T) {
	for _, c := range []struct {
		member string
		fits   int
		want   [kinds]Effect
	}{
		{`"group": "%s"`, 255, [kinds]Effect{"", Cut, Fails}},
		{`"name": "%s"`, 255, [kinds]Effect{"", Cut, Fails}},
		{`"version": " %s\n"`, 255, [kinds]Effect{"", Cut, Fails}},
		{`"description": "%s"`, 1024, [kinds]Effect{"", Cut, Fails}},
		{`"copyright": "%s"`, 1024, [kinds]Effect{"", Cut, ""}},
		{`"publisher": "é😀%s"`, 255 - 3, [kinds]Effect{Fails, Fails, ""}},
		{`"purl": "pkg:npm/%s"`, 786 - 8, [kinds]Effect{Fails, Fails, ""}},
		{`"cpe": "cpe:/a:%s"`, 255 - 7, [kinds]Effect{Fails, Cut, ""}},
		{`"swid": {"tagId": "%s"}`, 255, [kinds]Effect{Fails, Fails, ""}},
		{`"licenses": [{"license": {"name": "%s"}}]`, 255, [kinds]Effect{"", Cut, ""}},
		{`"licenses": [{"license": {"id": "MIT", "url": "%s"}}]`, 255, [kinds]Effect{"", Cut, ""}},
		{`"properties": [{"name": "%s"}]`, 255, [kinds]Effect{"", Fails, ""}},
		{`"properties": [{"name": "%s:b"}]`, 255, [kinds]Effect{"", Fails, ""}},
		{`"properties": [{"name": "a:b:%s"}]`, 255 - 2, [kinds]Effect{"", Fails, ""}},
		{`"properties": [{"name": "a", "value": "%s"}]`, 1024, [kinds]Effect{"", Cut, ""}},
	} {
		for of := range kinds {
			for length, want := range map[int]Effect{c.fits: "", c.fits + 1: c.want[of]} {
				var members [kinds]string
				members[of] = fmt.Sprintf(c.member, strings.Repeat("x", length))
				if got := faultsOf(t, Default(), members); got != string(want) {
					t.Errorf("%s of kind %d with %d characters: got %q, want %q", c.member, of, length, got, want)
				}
			}
		}
	}
}

func TestFaultsOfAComponent(t *testing.T) {
	purlOf := func(length int) string { return `"purl": "pkg:npm/` + strings.Repeat("x", length-8) + `"` }
	v410, v4, v5 := Server{4, 10, 1}, Default(), Server{5, 0, 0}
	const concluded = `{"license": {"id": "MIT", "acknowledgement": "concluded"}}`
	for _, c := range []struct {
		server  Server
		members string
		want    Effect
	}{
		{v410, purlOf(256), Fails},
		{v5, purlOf(1024), ""},
		{v5, purlOf(1025), Fails},
		{v4, `"type": "cryptographic-asset"`, Fails},
		{v5, `"type": "cryptographic-asset", "cpe": ""`, ""},
		{v410, `"properties": [{"name": "` + strings.Repeat("x", 256) + `"}]`, ""},

		{v5, `"description": "a\u0000b"`, Fails},
		{v5, `"description": "trimmed\u0000"`, ""},

		{v4, `"licenses": [{"license": {"name": "Mine"}}, {"license": {"id": "MIT"}}]`, Dropped},
		{v4, `"licenses": [` + concluded + `, {"license": {"id": "ISC"}}]`, ""},
		{v4, `"licenses": [{"license": {"id": "ISC"}}, ` + concluded + `]`, Dropped},
		{v4, `"licenses": [{"expression": "MIT AND ISC"}]`, ""},

		{v4, `"cpe": "", "purl": "pkg:npm/a@1"`, ""},
		{v4, `"cpe": "", "purl": "pkg:deb/debian/a@1"`, ""},
		{v4, `"cpe": "", "purl": "pkg:npm/a"`, Unmatched},
		{v4, `"cpe": "", "purl": "pkg:npm/a@UNKNOWN"`, Unmatched},
		{v4, `"cpe": "", "purl": "pkg:npm/a@%5E2.0.0"`, Unmatched},
		{v4, `"cpe": "", "purl": "pkg:github/a/a@1"`, Unmatched},
		{v4, `"cpe": "", "type": "file"`, ""},
		{v4, `"version": "[2.8,2.9)"`, Misses},
		{v4, `"purl": "pkg:npm/a@1.x"`, Misses},
		{v4, `"cpe": "cpe:/a:a:a:v1"`, Misses},
	} {
		if got := faultsOf(t, c.server, [kinds]string{component: c.members}); got != string(c.want) {
			t.Errorf("%s, %.80s: got %q, want %q", c.server, c.members, got, c.want)
		}
	}
}

func TestFaultsOfADocument(t *testing.T) {
	g := &graph.Graph{Components: []*graph.Component{{ID: "r"}, {ID: "a"}, {ID: "own", Manifest: "project.yaml"}}}
	const root, own = `"metadata": {"component": {"bom-ref": "r"}}`, `"components": [{"bom-ref": "own"}]`
	const edge = `, "dependencies": [{"ref": "r", "dependsOn": []}, {"ref": "%s", "dependsOn": ["own"]}]`
	longFile := `{"type": "file", "name": "` + strings.Repeat("x", 256) + `"}`
	for _, c := range []struct{ members, want string }{
		{root, "empty"},
		{root + "," + own, ""},
		{own, "dropped"},
		{root + "," + own + fmt.Sprintf(edge, "r"), ""},
		{root + "," + own + fmt.Sprintf(edge, "own"), "dropped"},
		{`"metadata": {"component": {"components": [{"bom-ref": "a"}]}}`, "never-matches@a"},
		{root + `, "components": [{"bom-ref": "own", "components": [` + longFile + `]}]`, "shortened@own"},
	} {
		if got := summary(t, Default(), "{"+c.members+"}", g); got != c.want {
			t.Errorf("%.120s: got %q, want %q", c.members, got, c.want)
		}
	}
}

func TestStoredPURL(t *testing.T) {
	for text, want := range map[string]string{
		"pkg:npm/%40a/b@1.0-rc_1~":           "pkg:npm/%40a/b@1.0-rc_1~",
		"pkg:deb/d/a@1:2+b":                  "pkg:deb/d/a@1%3A2%2Bb",
		"pkg:generic/a?e=&u=http://x/y#/b/c": "pkg:generic/a?u=http%3A%2F%2Fx%2Fy#b/c",
		"pkg:generic/%C3%A9":                 "pkg:generic/%FFFFFFC3%FFFFFF83%FFFFFFC2%FFFFFFA9",
		"pkg:generic/é":                      "pkg:generic/%FFFFFFC3%FFFFFFA9",
		"pkg:generic/%41%":                   "pkg:generic/A%25",
		"":                                   "",
	} {
		if got := storedPURL(text); got != want {
			t.Errorf("%s is stored as %s, want %s", text, got, want)
		}
	}
}

func TestWhatEachReleaseTakes(t *testing.T) {
	for version, want := range map[string]string{
		"4.8.2": "1.4 false false", "4.9": "1.5 false false", "4.11.3": "1.5 false false", "4.11.4": "1.6 false false",
		"4.12.6": "1.6 true false", "v4.12.7": "1.6 true true", "5.1.0-SNAPSHOT": "1.6 true true",
	} {
		s, err := ParseServer(version)
		got := fmt.Sprint(s.SpecVersion(), " ", s.TakesTagsAndLatest(), s.RetagsProjects())
		if err != nil || got != want {
			t.Errorf("%s: got %s and %v, want %s", version, got, err, want)
		}
	}
	for _, version := range []string{"", "4", "latest", "4.x"} {
		if _, err := ParseServer(version); err == nil {
			t.Errorf("%q is taken for a version", version)
		}
	}
}
