package sysand_test

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	sysandout "github.com/manifest2sbom/manifest2sbom/exporters/sysand"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const model = "model.toml"

func TestUsageByPublisherAndName(t *testing.T) {
	const (
		gears   = `"publisher": "Acme", "name": "Big Gears"`
		indexed = "pkg:sysand/acme/big-gears"
	)
	locked := strings.ReplaceAll(currentLock, "urn:kpar:gears", indexed)
	for name, test := range map[string]struct {
		usage, lock string
		want        graph.Edge
		written     string
	}{
		"index": {
			`{"versionConstraint": "^1.2", ` + gears + `}`, "",
			graph.Edge{To: indexed, Constraint: "^1.2", Syntax: "sysand"}, indexed,
		},
		"locked": {
			`{"versionConstraint": "^1.2", ` + gears + `}`, locked,
			graph.Edge{To: indexed + "@1.2.0", Constraint: "^1.2", Syntax: "sysand"}, indexed,
		},
		"archive": {
			`{"kparPath": "g.kpar", ` + gears + `}`, "",
			graph.Edge{To: indexed + "@3.0.0", Labels: []graph.Label{{Name: "sysand:kpar-path", Value: "g.kpar"}}},
			`"kpar_path"`,
		},
		"address": {
			`{"kparUrl": "` + gearsURL + `", ` + gears + `}`, locked,
			graph.Edge{To: indexed + "@1.2.0", Labels: []graph.Label{{Name: "sysand:resource", Value: gearsURL}}},
			gearsURL,
		},
		"standard library": {
			`{"kparUrl": "` + semantic + `", "name": "Kernel Semantic Library"}`, "",
			graph.Edge{To: "pkg:generic/Kernel%20Semantic%20Library@1.0.0"}, semantic,
		},
	} {
		t.Run(name, func(t *testing.T) {
			archive := kpar(t, manifest, info("Big Gears", "3.0.0"))
			tree := files{manifest: info("app", "1.0.0", test.usage), "g.kpar": archive}
			if test.lock != "" {
				tree[lock] = test.lock
			}
			check(t, "detected", sysand.New().Detect(tree.Input(t, manifest)), true)
			g := read(t, tree, manifest, "")
			check(t, "edges", g.Components[0].Edges, []graph.Edge{test.want})
			written := formattest.Export(t, sysandout.All()[0], g, exporters.Options{}).Files[manifest]
			if !strings.Contains(written, test.written) {
				t.Errorf("no %s in %s", test.written, written)
			}
		})
	}
}

func TestWhatIsUnknownMakesTheResultIncomplete(t *testing.T) {
	app := info("app", "1.0.0", use("urn:kpar:gears", ""))
	newer := func(changes ...string) string {
		return strings.NewReplacer(append(changes, `"0.5"`, `"0.9"`)...).Replace(currentLock)
	}
	for name, test := range map[string]struct {
		tree                   files
		input, outline, faults string
		partial                string
	}{
		"usage": {
			files{manifest: info("app", "1.0.0", `{"oci": "gears"}`, `"gears"`)},
			manifest, "app@1.0.0", "unknown-usage unknown-usage", "app",
		},
		"usage that names its project": {
			files{manifest: info("app", "1.0.0", usePath("git", "https://example.com/g", "gears"))},
			manifest, "app@1.0.0 > gears?; gears?", "unknown-key unknown-usage", "app",
		},
		"lock": {
			files{manifest: app, lock: newer()},
			manifest, "app@1.0.0 > gears@1.2.0; gears@1.2.0", "unknown-version", "gears",
		},
		"lock with an entry of a new shape": {
			files{manifest: app, lock: newer(`version = "1.2.0"`, `version = {exact = "1.2.0"}`)},
			manifest, "app@1.0.0 > gears?; gears?", "unknown-version wrong-type", "",
		},
		"lock alone, with nothing that we know": {
			files{lock: newer("[[project]]", "[[package]]")}, lock, "", "unknown-version unknown-key", "",
		},
		"environment": {
			files{
				manifest:           app,
				".sysand/env.toml": strings.NewReplacer("0.1", "0.2", "path", "dir").Replace(installedGears),
			},
			manifest, "app@1.0.0 > gears?; gears?", "unknown-version unknown-key missing-key", "",
		},
		"model": {
			files{model: "manifest-version = '2.0'\n[project]\nname = 'app'\nversion = '1.0.0'"},
			model, "app@1.0.0", "draft-format unknown-version", "app",
		},
	} {
		t.Run(name, func(t *testing.T) {
			in := test.tree.Input(t, test.input)
			g := formattest.Import(t, sysand.New(), in)
			check(t, "outline", strings.Join(outline(g), "; "), test.outline)
			check(t, "faults", faults(in.Report), test.faults)
			check(t, "incomplete", g.Document.Incomplete, true)
			check(t, "has a loss", len(in.Report.Losses) > 0, true)
			if test.partial != "" {
				check(t, "dependencies", named(t, g, test.partial).Dependencies, graph.Partial)
			}
		})
	}
}

func TestKeepGoingGetsPastADamagedProject(t *testing.T) {
	app := info("app", "1.0.0", usePath("dir", "g", "gears"))
	for want, tree := range map[string]files{
		"app@1.0.0 > gears?; gears?": {manifest: app, "g/" + manifest: `{"name": "gears"}`},
		"app@1.0.0 > gears@1.0.0; bolt?; gears@1.0.0 > bolt?": {
			manifest: app, "g/" + manifest: info("gears", "1.0.0", use("urn:kpar:bolt", "")), "g/" + lock: "[",
		},
	} {
		in := tree.Input(t, manifest)
		check(t, "fails by default", formattest.Try(t, sysand.New(), in) == nil, true)
		in = tree.Input(t, manifest)
		in.KeepGoing = true
		check(t, "outline", strings.Join(outline(formattest.Import(t, sysand.New(), in)), "; "), want)
	}
}

const (
	modelWorkspace = `manifest-version = "1.0"
[workspace]
members = ["app", "libs/gears"]
publisher = "Acme"
version = "1.0.0"
urls = {website = "https://example.com", repository = "https://example.com/all.git"}
inline-usages = [{publisher = "Acme", name = "gears", dir = "libs/gears"}]
[workspace.group.old]
version = "0.9.0"
`
	modelApp = `manifest-version = "1.0"
[project]
name = "app"
publisher.workspace = true
version.workspace = true
license = "MIT"
sources = ["app.sysml"]
topics = ["sea"]
urls = {repository.workspace = true, documentation = "https://example.com/docs"}
[[inline-usages]]
publisher = "Acme"
name = "gears"
workspace = true
[[inline-usages]]
publisher = "Acme"
name = "bolt"
version = "^2"
`
	modelGears = `manifest-version = "1.0"
[project]
name = "gears"
publisher = "Acme"
version.workspace = "old"
urls.workspace = true
`
)

func TestModelWorkspace(t *testing.T) {
	const drafts = "draft-format draft-format draft-format"
	tree := files{model: modelWorkspace, "app/" + model: modelApp, "libs/gears/" + model: modelGears}
	for _, name := range []string{model, "app/" + model} {
		check(t, "detected", sysand.New().Detect(tree.Input(t, name)), true)
		g := read(t, tree, name, drafts)
		check(t, "outline", outline(g), []string{"app@1.0.0 > bolt?, gears@0.9.0", "bolt?", "gears@0.9.0"})
		check(t, "inherited home page", named(t, g, "gears").Homepage(), "https://example.com")

		const id = "pkg:sysand/acme/app@1.0.0"
		check(t, "app", named(t, g, "app"), &graph.Component{
			ID: id, PURL: id, Type: "application", Group: "acme", Name: "app", Version: "1.0.0",
			Publisher: "Acme", Supplier: graph.Party{Name: "Acme"}, Keywords: []string{"sea"},
			References:       []graph.Reference{{Type: "documentation", URL: "https://example.com/docs"}},
			VCS:              graph.VCS{Type: "git", URL: "https://example.com/all.git"},
			Files:            []graph.File{{Path: "app.sysml"}},
			DeclaredLicenses: []graph.License{{Expression: "MIT"}},
			Labels:           []graph.Label{},
			Edges: []graph.Edge{
				{
					To:     "pkg:sysand/acme/gears@0.9.0",
					Labels: []graph.Label{{Name: "sysand:dir", Value: "../libs/gears"}},
				},
				{To: "pkg:sysand/acme/bolt", Constraint: "^2", Syntax: "sysand"},
			},
			Dependencies: graph.Complete, Manifest: "app/" + model,
			Origin: graph.Position{File: "app/" + model, Line: 3, Column: 1},
		})
	}
}

func TestModelFaults(t *testing.T) {
	read(t, files{model: "manifest-version = 1\n[project]\nname = 'a'\nversion.workspace = true"}, model,
		"draft-format missing-key")
	read(t, files{model: "manifest-version = 1\n[projet]"}, model, "draft-format unknown-key missing-key missing-key")
	read(t, files{manifest: info("app", "1.0.0"), model: modelApp}, manifest, "two-manifests")

	foreign := files{model: "[project]\nname = 'net'\nversion = '1.0.0'\nlayers = 3"}
	check(t, "another tool's file is detected", sysand.New().Detect(foreign.Input(t, model)), false)
}

func FuzzModel(f *testing.F) {
	f.Add(modelWorkspace, modelApp, modelGears)
	f.Fuzz(func(t *testing.T, workspace, app, gears string) {
		tree := files{model: workspace, "app/" + model: app, "libs/gears/" + model: gears}
		for name := range tree {
			formattest.Try(t, sysand.New(), tree.Input(t, name))
		}
	})
}
