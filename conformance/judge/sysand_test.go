package judge

import "testing"

func TestSysand(t *testing.T) {
	const info, meta = "sysand/.project.json", "sysand/.meta.json"
	check(t, Sysand, []testCase[SysandProject]{
		{name: "good", file: info, saw: &SysandProject{
			Name: "app", Publisher: "Example", Version: "2.0.0", Website: "https://example.org/app",
			Usages: []SysandUsage{
				{Resource: "pkg:sysand/example/lib", Constraint: "=1.10.0"},
				{Dir: "../near", Publisher: "Example", Name: "near"},
			},
		}},
		{name: "version not SemVer", file: info, old: "2.0.0", new: "2.0", refusal: "invalid Semantic Version"},
		{
			name: "licence not SPDX", file: info, old: `"name"`, new: `"license": "LGPL", "name"`,
			warning: "not a valid SPDX",
		},
		{name: "no version", file: info, old: `"version"`, new: `"release"`, refusal: "missing field `version`"},
		{name: "website not an IRI", file: info, old: "https://example.org/app", new: "my site", refusal: "my site"},
		{name: "version in a resource", file: info, old: "example/lib", new: "example/lib@1.0.0", refusal: "lib@1.0.0"},
		{name: "bad constraint", file: info, old: "=1.10.0", new: "1 || 2", refusal: "1 || 2"},
		{name: "no time", file: meta, old: "created", new: "made", refusal: "missing field `created`"},
		{name: "indexed file absent", file: meta, old: "{}", new: `{"A": "a.sysml"}`, refusal: "a.sysml"},
	})
}
