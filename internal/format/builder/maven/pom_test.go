package maven

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func lib() Coordinates { return Coordinates{"g", "lib", "1"} }

// fetch reads g:lib:1 from a repository with version 1 of each named POM.
func fetch(t *testing.T, poms map[string]string) *Package {
	t.Helper()
	fsys := fstest.MapFS{}
	for name, content := range poms {
		fsys["g/"+name+"/1/"+name+"-1.pom"] = &fstest.MapFile{Data: []byte(content)}
	}
	r := &Repositories{Sources: []Source{folder(fsys)}}
	return r.Fetch(t.Context(), r.Sources, lib(), "")
}

func tag(name string, content ...string) string {
	return "<" + name + ">" + strings.Join(content, "") + "</" + name + ">"
}

func project(content ...string) string {
	return tag("project", tag("groupId", "g"), tag("version", "1"), strings.Join(content, ""))
}

func dep(name, version string, more ...string) string {
	return tag("dependency", tag("groupId", "g"), tag("artifactId", name), tag("version", version),
		strings.Join(more, ""))
}

func needs(deps ...string) string   { return tag("dependencies", deps...) }
func manages(deps ...string) string { return tag("dependencyManagement", needs(deps...)) }
func imports(name string) string    { return dep(name, "1", tag("type", "pom"), tag("scope", "import")) }

func parent(name string) string {
	return tag("parent", tag("groupId", "g"), tag("artifactId", name), tag("version", "1"))
}

func list(deps []Dependency) string {
	var words []string
	for _, d := range deps {
		word := d.Name + ":" + d.Version
		if d.Garbled {
			word += "!"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestDependencies(t *testing.T) {
	others := map[string]string{
		"mother": project(tag("properties", tag("v", "5")),
			manages(dep("managed", "2"), dep("tested", "2", tag("scope", "test"))), needs(dep("plain", "3"))),
		"bom":   project(manages(dep("listed", "${project.version}"), imports("inner"))),
		"inner": project(manages(dep("deep", "4"), imports("bom"))),
	}
	for _, tt := range []struct{ name, pom, followed, wanted string }{
		{
			"scopes",
			needs(dep("a", "1", tag("scope", "runtime")), dep("b", "1", tag("scope", "test")),
				dep("c", "1", tag("scope", "provided")),
				dep("d", "1", tag("optional", "true")), dep("e", "1", tag("type", "tar.gz"))), "a:1", "a:1 e:1",
		},
		{
			"own properties",
			tag("properties", tag("v", " 2 ")) + needs(dep("a", "${v}"), dep("b", "${project.version}")), "a:2 b:1",
			"a:2 b:1",
		},
		{
			"nested properties", tag("properties", tag("v", "${w}"), tag("w", "2")) + needs(dep("a", "${v}")), "a:2!",
			"a:2",
		},
		{"circular properties", tag("properties", tag("v", "${v}")) + needs(dep("a", "${v}")), "a:${v}!", "a:${v}"},
		{
			"a parent's property", parent("mother") + needs(dep("a", "${v}"), dep("b", "1.${v}")), "b:1.5!",
			"a:5 b:1.5 plain:3",
		},
		{
			"a parent's versions", parent("mother") + needs(dep("managed", ""), dep("plain", ""), dep("tested", "")),
			"plain:3", "managed:2 plain:",
		},
		{"own management", manages(dep("a", "1")) + needs(dep("a", "")), "", "a:1"},
		{"imports", manages(imports("bom")) + needs(dep("listed", ""), dep("deep", "")), "listed:1", "listed:1 deep:4"},
		{"profiles", tag("profiles", tag("profile", needs(dep("a", "1"))),
			tag("profile", tag("activation", tag("activeByDefault", "true")), needs(dep("b", "1")))), "", "b:1"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			others["lib"] = project(tt.pom)
			p := fetch(t, others)
			followed, wanted := list(p.POM.Followed), list(p.POM.Wanted)
			if followed != tt.followed || wanted != tt.wanted || p.MetadataFaults != nil {
				t.Errorf("followed %q, wanted %q, faults %v", followed, wanted, p.MetadataFaults)
			}
		})
	}
}

func profiles(activation string, content ...string) string {
	return tag("profiles", tag("profile", tag("activation", activation), strings.Join(content, "")))
}

func TestProfiles(t *testing.T) {
	jdk, a := tag("jdk", "[9,)"), needs(dep("a", "1"))
	forTests := needs(dep("a", "1", tag("scope", "test")))
	for name, tt := range map[string]struct{ pom, parent, wanted string }{
		"jdk":                 {profiles(jdk, a), "", "a:1"},
		"os":                  {profiles(tag("os", tag("family", "mac")), a), "", "a:1"},
		"property":            {profiles(tag("property", tag("name", "!slim")), a), "", "a:1"},
		"file":                {profiles(tag("file", tag("missing", "x")), a), "", "a:1"},
		"never active":        {profiles(tag("activeByDefault", "false"), a), "", ""},
		"for tests":           {profiles(jdk, forTests), "", ""},
		"its own property":    {profiles(jdk, tag("properties", tag("v", "2")), needs(dep("a", "${v}"))), "", "a:2"},
		"widens a scope":      {forTests + profiles(jdk, a), "", "a:1"},
		"after another":       {profiles(jdk, forTests) + profiles(jdk, a), "", "a:1"},
		"of a parent":         {"", profiles(jdk, a), "a:1"},
		"overridden by child": {forTests, profiles(jdk, a), ""},
		"overrides no parent": {profiles(jdk, forTests), a, "a:1"},
	} {
		p := fetch(t, map[string]string{"lib": project(parent("mother"), tt.pom), "mother": project(tt.parent)})
		if got := list(p.POM.Wanted); got != tt.wanted {
			t.Errorf("%s: got %q, want %q", name, got, tt.wanted)
		}
	}
}

func TestSeveralLicensesAreAChoice(t *testing.T) {
	for names, want := range map[string]graph.License{
		"EPL-2.0;LGPL-2.1-only": {Expression: "EPL-2.0 OR LGPL-2.1-only"},
		"MIT AND ISC;Zlib":      {Expression: "MIT AND ISC OR Zlib"},
		"MIT;The MIT License":   {Expression: "MIT"},
		"Own terms;Own/terms":   {Expression: "LicenseRef-Own-terms OR LicenseRef-Own-terms-2"},
		"BSD;BSD":               {Name: "BSD"},
		"BSD;":                  {Name: "BSD"},
	} {
		var elements []string
		for name := range strings.SplitSeq(names, ";") {
			elements = append(elements, tag("license", tag("name", name)))
		}
		p := fetch(t, map[string]string{"lib": project(tag("licenses", elements...))})
		if diff := cmp.Diff([]graph.License{want}, p.POM.Facts.DeclaredLicenses); diff != "" {
			t.Errorf("%s: %s", names, diff)
		}
	}
}

func TestRelocation(t *testing.T) {
	moves := func(content ...string) string { return tag("distributionManagement", tag("relocation", content...)) }
	for pom, want := range map[string]*Coordinates{
		moves(tag("groupId", "${project.groupId}.new")):      {"g.new", "lib", "1"},
		moves(tag("artifactId", "new"), tag("version", "2")): {"g", "new", "2"},
		moves(tag("groupId", "g"), tag("message", "Stay.")):  nil,
		parent("mother"): nil,
	} {
		p := fetch(t, map[string]string{"lib": project(pom), "mother": project(moves(tag("groupId", "h")))})
		if diff := cmp.Diff(want, p.POM.MovedTo); diff != "" {
			t.Errorf("%s: %s", pom, diff)
		}
	}
}

func TestFacts(t *testing.T) {
	p := fetch(t, map[string]string{
		"lib": "<?xml version='1.1' encoding='ISO-8859-1'?><m:project xmlns:m='urn:any'>" + parent("mother") +
			tag("artifactId",
				"lib") +
			tag("m:name",
				"B\xe4r&nbsp;Lib") + tag("url",
			"https://example.com/${project.artifactId}") + tag("issueManagement", tag("url", "${none}")) +
			tag("scm", tag("connection", "scm:git:https://example.com/lib.git"), tag("tag", "HEAD")) + "</m:project>",
		"mother": project(tag("description", "Part of\n   ${project.artifactId}."),
			tag("url", "https://example.com/mother"), tag("organization", tag("name", "Acme")),
			tag("licenses", tag("license", tag("name", "The MIT License")),
				tag("license", tag("name", "BSD"), tag("url", "https://example.com/l"))),
			tag("developers", tag("developer", tag("name", "Ann"), tag("email", "ann@example.com")))),
	})
	want := graph.Component{
		Summary: "Bär Lib", Description: "Part of lib.",
		Supplier: graph.Party{Kind: graph.Organization, Name: "Acme"},
		Authors:  []graph.Party{{Name: "Ann", Email: "ann@example.com"}},
		References: []graph.Reference{
			{Type: graph.Website, URL: "https://example.com/lib"},
			{Type: "license", URL: "https://example.com/l", Comment: "LicenseRef-BSD"},
		},
		VCS:              graph.VCS{Type: "git", URL: "https://example.com/lib.git"},
		DeclaredLicenses: []graph.License{{Expression: "MIT OR LicenseRef-BSD"}},
		Labels:           []graph.Label{{Name: "builder:license:LicenseRef-BSD", Value: "BSD"}},
	}
	if p.POM == nil {
		t.Fatal(p.MetadataFaults)
	}
	if diff := cmp.Diff(want, p.POM.Facts); diff != "" {
		t.Error(diff)
	}
}

func TestFaults(t *testing.T) {
	doubling, ancestors := tag("p40", "x"), map[string]string{"lib": project(parent("p0"))}
	for i := range 40 {
		doubling += tag(fmt.Sprint("p", i), fmt.Sprintf("${p%d}${p%[1]d}", i+1))
	}
	for i := range maxParents + 1 {
		ancestors[fmt.Sprint("p", i)] = project(parent(fmt.Sprint("p", i+1)))
	}
	for _, tt := range []struct {
		name  string
		poms  map[string]string
		limit bool
	}{
		{"empty", map[string]string{"lib": ""}, false},
		{"cut short", map[string]string{"lib": "<project><name>"}, false},
		{"other XML", map[string]string{"lib": "<html/>"}, false},
		{"entity", map[string]string{"lib": `<!DOCTYPE p [<!ENTITY a "b">]>` + project(tag("name", "&a;"))}, false},
		{"no parent", map[string]string{"lib": project(parent("mother"))}, false},
		{"own parent", map[string]string{"lib": project(parent("lib"))}, false},
		{"nesting", map[string]string{"lib": project(strings.Repeat("<a>", limit.Depth))}, true},
		{"size", map[string]string{"lib": project(strings.Repeat(" ", maxText))}, true},
		{"doubling", map[string]string{"lib": project(tag("properties", doubling), tag("name", "${p0}"))}, true},
		{"ancestors", ancestors, true},
	} {
		t.Run(tt.name, func(t *testing.T) {
			faults := fetch(t, tt.poms).MetadataFaults
			if len(faults) != 1 || errors.Is(faults[0], limit.ErrExceeded) != tt.limit {
				t.Errorf("faults: %v", faults)
			}
		})
	}
}

func open(t *testing.T, cacheDir string, places ...string) *Repositories {
	t.Helper()
	r, err := Open(places, cacheDir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return r
}

func TestBuilderCacheChecksTheGroup(t *testing.T) {
	dir := t.TempDir()
	formattest.Files{"lib/lib-1.pom": project(), "lib/lib-1.jar": ""}.WriteTo(t, dir)
	r := open(t, "", dir)
	if p := r.Fetch(t.Context(), r.Sources, lib(), ""); p.POM == nil || p.Sums == nil {
		t.Errorf("the same group: %+v", p)
	}
	p := r.Fetch(t.Context(), r.Sources, Coordinates{"other", "lib", "1"}, "")
	if p.POM != nil || p.Sums != nil || p.MetadataFaults == nil {
		t.Errorf("another group: %+v", p)
	}
}

func TestNothingOutsideTheFolderIsRead(t *testing.T) {
	dir := t.TempDir()
	formattest.Files{
		"lib/1/lib-1.pom": project(), "lib/1/lib-1.jar": "", "..-1.pom": project(),
		"repo/g/lib/1/lib-1.module": `{"variants": [{"name": "apiElements",
			"files": [{"name": "../../../../lib/1/lib-1.jar"}]}]}`,
	}.WriteTo(t, dir)
	if err := os.Symlink("..", filepath.Join(dir, "repo", "link")); err != nil {
		t.Skip(err)
	}
	r := open(t, "", filepath.Join(dir, "repo"))
	for _, c := range []Coordinates{
		lib(), {"..", "lib", "1"}, {"link", "lib", "1"}, {"g", "..", "1"}, {"g", "../../lib", "1"},
		{"g", "lib", `..\1`},
	} {
		p := r.Fetch(t.Context(), r.Sources, c, "")
		if p.POM != nil || p.Sums != nil || len(p.MetadataFaults)+len(p.FileFaults) == 0 {
			t.Errorf("%s: %+v", c, p)
		}
	}
}

func TestCorpus(t *testing.T) {
	for _, name := range []string{"junit.pom.xml", "junit-2.pom.xml", "junit-no-ns.pom.xml"} {
		data, err := os.ReadFile(formattest.Corpus(t, "builder", "poms", name))
		if err != nil {
			t.Fatal(err)
		}
		p := fetch(t, map[string]string{"lib": string(data)})
		if p.POM == nil || p.POM.Facts.DeclaredLicenses[0].Expression != "EPL-1.0" {
			t.Errorf("%s: %+v", name, p)
		}
	}
	data, err := os.ReadFile(formattest.Corpus(t, "builder", "module-fragments", "variant_2.json"))
	if err != nil {
		t.Fatal(err)
	}
	if m, err := parseModule(data); err != nil || m.Jar != "fake.jar" || list(m.Followed) != "dep:1.2.3" {
		t.Errorf("%+v, %v", m, err)
	}
}

func FuzzMetadata(f *testing.F) {
	f.Add(project(parent("mother"), tag("properties", tag("v", "${v}")), manages(imports("lib")),
		needs(dep("a", "${v}"), dep("b", ""))))
	f.Add(`{"variants": [{"name": "apiElements", "files": [{"name": "a.jar", "md5": "0"}],
		"dependencies": [{"module": "a", "version": {}}]}]}`)
	f.Fuzz(func(t *testing.T, source string) {
		if p := fetch(t, map[string]string{"lib": source, "mother": source}); p.POM == nil && p.MetadataFaults == nil {
			t.Error("no POM and no fault")
		}
		if m, err := parseModule([]byte(source)); (m == nil) == (err == nil) {
			t.Errorf("module %v, error %v", m, err)
		}
	})
}
