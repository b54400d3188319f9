package judge

import (
	"fmt"
	"testing"
)

func TestORT(t *testing.T) {
	const file = "analyzer-result.yml"
	const app, lib, mock = "Example::app:2.0", "Maven:org.example:lib:1.10", "Maven:org.example:mock:3"
	saw := &Analysis{
		Projects: []ORTPackage{{ID: app}},
		Packages: []ORTPackage{
			{
				ID: lib, PURL: "pkg:maven/org.example/lib@1.10", DeclaredLicenses: []string{"MIT License"},
				ConcludedLicense: "MIT OR LicenseRef-x", Labels: map[string]string{"since": "1.10"},
			},
			{ID: mock, DeclaredLicenses: []string{"ISC"}, ProcessedLicense: new(""), Excluded: true},
		},
		Edges: []ORTEdge{
			{app, "main", app, lib, "DYNAMIC"},
			{app, "tests", app, mock, "STATIC"},
			{app, "tests", mock, lib, "DYNAMIC"},
		},
	}
	const scopeNames = "scope_names: [main, tests]"
	const tree = `scopes: [{name: main, dependencies: [{id: "` + lib + `"}]},` +
		` {name: tests, dependencies: [{id: "` + mock + `", linkage: STATIC, dependencies: [{id: "` + lib + `"}]}]}]`
	const unnormalized = "repository:\n" +
		"  vcs_processed: {type: Git, url: 'https://github.com/example/app', revision: main}"
	const both = scopeNames + "\n        " + tree
	const bareAdvisor = "advisor: {results: {}}\nanalyzer:"
	const backToApp = `scopes: [{name: main, dependencies: [{id: "` + app + `", linkage: PROJECT_DYNAMIC}]}]`
	const noVCS, webPage = `vcs: {type: "", url: ""`, `vcs: {type: "", url: "https://github.com/a/b/tree/v1"`
	const twoNodes = "nodes: [{}, {pkg: 1, linkage: STATIC}]\n        edges: [{from: 1, to: 0}]"

	check(t, ORT, []testCase[Analysis]{
		{name: "graph", file: file, saw: saw},
		{name: "tree", file: file, old: scopeNames, new: tree, saw: saw},
		{name: "both", file: file, old: scopeNames, new: both, refusal: "both scopes and scope_names"},
		{name: "unknown key", file: file, old: "labels:", new: "copyright:", refusal: "packages.0.copyright"},
		{name: "null for a text", file: file, old: `description: ""`, new: "description:", refusal: "0.description"},
		{name: "colon in a version", file: file, old: "lib:1.10", new: "lib:1:10", refusal: "more than three colons"},
		{name: "short hash", file: file, old: "MD5", new: "SHA-1", refusal: "not a SHA-1 hash"},
		{name: "bad expression", file: file, old: "MIT OR", new: "MIT or, say,", refusal: "not a licence expression"},
		{name: "no purl to derive", file: file, old: "org.example:mock", new: ":mock", refusal: "cannot become one"},
		{name: "repeated id", file: file, old: mock, new: lib, refusal: "used 2 times"},
		{name: "other revision", file: file, old: "revision: main", new: "revision: next", refusal: "no repository"},
		{name: "repository without .git", file: file, old: "repository:", new: unnormalized, refusal: "no repository"},
		{name: "edge out of range", file: file, old: "to: 0", new: "to: 2", refusal: "out of range"},
		{name: "root without a node", file: file, old: "root: 1", new: "root: 1, fragment: 1", refusal: "has no node"},
		{name: "cycle", file: file, old: "to: 0}", new: "to: 0}, {from: 0, to: 1}", refusal: "cycle"},
		{name: "advisor with no run", file: file, old: "analyzer:", new: bareAdvisor, refusal: "advisor.start_time"},
		{name: "chain of 490", file: file, old: twoNodes, new: chain(490)},
		{name: "chain of 491", file: file, old: twoNodes, new: chain(491), refusal: "longer than"},
		{name: "scope back to the project", file: file, old: scopeNames, new: backToApp, refusal: "every project"},
		{name: "project named by a URL", file: file, old: "::app:", new: "::https_//a/b:", refusal: "become one"},
		{name: "web page for a repository", file: file, old: noVCS, new: webPage, refusal: "no URL to clone"},
	})
}

// chain returns the nodes and edges of a chain of that length, which ends in lib.
func chain(length int) string {
	nodes, edges := "{}, {pkg: 1}", "{from: 1, to: 0}"
	for i := 2; i < length; i++ {
		nodes += fmt.Sprintf(", {pkg: 1, fragment: %d}", i)
		edges += fmt.Sprintf(", {from: %d, to: %d}", i, i-1)
	}
	return "nodes: [" + nodes + "]\n        edges: [" + edges + "]"
}

func TestORTProject(t *testing.T) {
	const file = "ortproject.yml"
	const app, lib, mock = "OrtProjectFile::app:", "crate::lib:1.10", "Maven:org.example:mock:3"
	check(t, ORTProject, []testCase[Analysis]{
		{name: "good, with a null hash", file: file, saw: &Analysis{
			Projects: []ORTPackage{{ID: app}},
			Packages: []ORTPackage{
				{
					ID: lib, PURL: "pkg:cargo/lib@1.10", DeclaredLicenses: []string{"MIT"},
					Labels: map[string]string{"since": "1.10"}, SourceArtifact: "https://example.org/lib.zip",
				},
				{ID: mock},
			},
			Edges: []ORTEdge{{app, "unnamed", app, lib, "DYNAMIC"}, {app, "test", app, mock, "STATIC"}},
		}},
		{name: "purl without a version", file: file, old: "@1.10"},
		{name: "no hash key", file: file, old: ", hash: null", refusal: "sourceArtifact.hash"},
		{name: "unknown key", file: file, old: "projectName", new: "version", refusal: "Extra inputs"},
		{name: "colon in the name", file: file, old: "app", new: "a:b", refusal: "more than three colons"},
		{name: "colon in a purl's version", file: file, old: "@1.10", new: "@1%3A10", refusal: "three colons"},
		{name: "empty segment in an id", file: file, old: "mock:3", new: "/a/mock:3", refusal: "cannot become one"},
		{name: "empty segment in a purl", file: file, old: "cargo/", new: "generic/a//b/", refusal: "not valid"},
		{name: "line separator", file: file, old: "[MIT]", new: `["a\Lb"]`, refusal: "unknown escape"},
		{name: "backslash and L", file: file, old: "[MIT]", new: `["a\\Lb", a\Lb]`},
		{name: "merge key", file: file, old: "since", new: `"<<"`, refusal: "merge"},
		{name: "Maven purl without a group", file: file, old: "cargo", new: "maven", refusal: "not valid"},
		{name: "id without a version", file: file, old: "mock:3", new: "mock:", refusal: "lacks"},
		{name: "two packages with one id", file: file, old: mock, new: lib, refusal: "different packages"},
		{name: "yes for true", file: file, old: "true", new: "yes", refusal: "isModified"},
		{name: "anchor", file: file, old: "[MIT]", new: "&a [MIT]", refusal: "anchors"},
		{name: "repeated key", file: file, old: "isModified", new: "labels", refusal: "repeated key"},
	})
}
