package sysand_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	sysandout "github.com/manifest2sbom/manifest2sbom/exporters/sysand"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestDetect(t *testing.T) {
	for _, test := range []struct {
		name, content, metadata string
		searched, named         bool
	}{
		{manifest, info("a", "1.0.0"), "", true, true},
		{manifest, `{"name": "a", "version": "1.0.0"}`, meta, true, true},
		{manifest, `{"name": "a", "version": "1.0.0", "topic": ["t"]}`, "", true, true},
		{manifest, `{"name": "a", "version": "1.0.0"}`, "", false, true},
		{manifest, `{"name": "a", "usage": [{"resource": "urn:a`, "", true, true},
		{manifest, `{"name": "a", "version": "1.0.0", "projectType": ["web"]}`, "", false, false},
		{
			manifest, `{"name": "a", "version": "1.0.0", "usage": ["views"], "type": "x"}`, `{"title": "x"}`, false,
			false,
		},
		{"-", info("a", "1.0.0", use("urn:a:b", "")), "", true, true},
		{"qompoter.json", `{"name": "a/b", "version": "1.0.0", "require": {}}`, "", false, false},
		{".workspace.json", `{"projects": [{"path": "a", "iris": []}]}`, "", true, true},
		{".workspace.json", `{"porjects": [{"path": "a", "iris": []}]}`, "", true, true},
		{".workspace.json", `{'projects': [{'path': 'a', 'iris': []}]}`, "", true, true},
		{".workspace.json", `{"projects": [{"path": "a", "irsi": ["urn:a:b"]}]}`, "", true, true},
		{".workspace.json", `{"projects": [{"path": "apps/iris"}]}`, "", false, false},
		{".workspace.json", `{"projects": {"a": "apps/a"}}`, "", false, false},
		{"-", "lock_version = \"0.5\"\n\n[[project]]\n", "", true, true},
		{lock, "version = 1\n", "", false, true},
		{"-", kpar(t, manifest, "{}"), "", true, true},
		{"a.jar", kpar(t, "A.class", ""), "", false, false},
	} {
		in := files{test.name: test.content, ".meta.json": test.metadata}.Input(t, test.name)
		named := sysand.New().Detect(in)
		in.Searched = true
		searched := sysand.New().Detect(in)
		if searched != test.searched || named != test.named || len(in.Report.Diagnostics) > 0 {
			t.Errorf("%s %.80q: searched %v, named %v, %v", test.name, test.content, searched, named,
				in.Report.Diagnostics)
		}
	}
	if sysand.New().Format().Matches("output/a-1.0.0.kpar") {
		t.Error("a search takes build output")
	}
}

func TestSysandsFilesBesideAManifestIdentifyIt(t *testing.T) {
	for _, name := range []string{lock, "SysandLock.toml", "sysand.toml", ".sysand/env.toml"} {
		in := files{manifest: `{"name": "a", "version": "1.0.0", "type": "model"}`, name: ""}.Input(t, manifest)
		in.Searched = true
		check(t, name, sysand.New().Detect(in), true)
	}
}

func TestFields(t *testing.T) {
	model := "// SPDX-License-Identifier: ISC\n// Copyright 2026 Acme\npackage Hull;\n"
	g := read(t, files{
		"m/.project.json": `{"name": "Deep Probe", "publisher": "Acme Labs", "description": "Dives.",
			"version": "2.1.0", "license": "mit or LicenseRef-Own", "maintainer": ["Ada <ada@example.com>"],
			"website": "https://example.com", "topic": ["sea"]}`,
		"m/.meta.json": `{"index": {"Hull": "hull.sysml", "Pump": "pump.sysml"},
			"created": "2026-01-02T03:04:05.123456789Z",
			"metamodel": "urn:m:1", "includesDerived": false, "checksum": {
			"hull.sysml": {"value": "` + strings.ToUpper(sum(model)) + `", "algorithm": "SHA256"},
			"x.kerml": {"value": "", "algorithm": "NONE"}}}`,
		"m/hull.sysml": model, "m/LICENSES/MIT.txt": "M", "m/LICENSES/LicenseRef-Own.txt": "O", "m/NOTICE": "Thanks.",
	}, "m/.project.json", "")

	const id = "pkg:sysand/acme-labs/deep-probe@2.1.0"
	check(t, "graph", g, &graph.Graph{Document: graph.Document{Roots: []string{id}}, Components: []*graph.Component{{
		ID: id, PURL: id, Type: "application", Group: "acme-labs", Name: "Deep Probe", Version: "2.1.0",
		Publisher: "Acme Labs", Supplier: graph.Party{Name: "Acme Labs"},
		Authors:     []graph.Party{{Name: "Ada", Email: "ada@example.com"}},
		Description: "Dives.", Keywords: []string{"sea"},
		References: []graph.Reference{{Type: "website", URL: "https://example.com"}},
		Files: []graph.File{
			{Path: "hull.sysml", Hashes: []graph.Hash{{Algorithm: "SHA-256", Value: sum(model)}}},
			{Path: "pump.sysml"}, {Path: "x.kerml"},
		},
		DeclaredLicenses: []graph.License{{Expression: "MIT OR LicenseRef-Own",
			Texts: []graph.LicenseText{{ID: "MIT", Text: "M"}, {ID: "LicenseRef-Own", Text: "O"}}}},
		DetectedLicenses:   []graph.License{{Expression: "ISC", Source: "hull.sysml"}},
		DetectedCopyrights: []string{"Copyright 2026 Acme"},
		Notices:            []graph.Notice{{Source: "NOTICE", Text: "Thanks."}},
		Labels: []graph.Label{
			{Name: "sysand:created", Value: "2026-01-02T03:04:05.123456789Z"},
			{Name: "sysand:metamodel", Value: "urn:m:1"},
			{Name: "sysand:includes-derived", Value: "false"}, {Name: "sysand:index:Hull", Value: "hull.sysml"},
			{Name: "sysand:index:Pump", Value: "pump.sysml"},
		},
		Dependencies: graph.Complete, Manifest: "m/.project.json",
		Origin: graph.Position{File: "m/.project.json", Line: 1, Column: 2},
	}}})
}

func TestUnresolvedUsages(t *testing.T) {
	for _, test := range []struct{ usage, purl, place, faults string }{
		{use("pkg:sysand/acme/gears", "1.2.3"), "pkg:sysand/acme/gears", "", ""},
		{use("pkg:sysand/acme/gears", "=1.2.3"), "pkg:sysand/acme/gears@1.2.3", "", ""},
		{use("pkg:sysand/acme/gears", "=1.2"), "pkg:sysand/acme/gears", "", ""},
		{use("urn:kpar:gears", ">=1") + "," + use("urn:kpar:gears", "=1.4.0"), "pkg:generic/gears@1.4.0", "", ""},
		{use("urn:kpar:gears", "v1"), "pkg:generic/gears", "", "bad-constraint"},
		{use("pkg:sysand/Acme/Gears@1.0.0", ""), "pkg:sysand/acme/gears@1.0.0", "", "bad-iri"},
		{use("urn:acme:gears", ""), "pkg:generic/gears?iri=urn:acme:gears", "", ""},
		{
			use("https://example.com/g.kpar", ""), "pkg:generic/g?download_url=https:%2F%2Fexample.com%2Fg.kpar",
			"https://example.com/g.kpar", "",
		},
		{
			use("git+https://example.com/g", ""), "pkg:generic/g?vcs_url=git%2Bhttps:%2F%2Fexample.com%2Fg",
			"https://example.com/g", "",
		},
		{
			use("git+https://me:secret@example.com/g", ""), "pkg:generic/g?vcs_url=git%2Bhttps:%2F%2Fexample.com%2Fg",
			"https://example.com/g", "credential credential",
		},
		{
			use("git@example.com:g.git", ""), "pkg:generic/g?vcs_url=git%2Bssh:%2F%2Fgit%40example.com%2Fg.git",
			"ssh://git@example.com/g.git", "bad-iri",
		},
		{use(semantic, "2"), "pkg:generic/Kernel%20Semantic%20Library", semantic, ""},
		{`"urn:kpar:gears"`, "pkg:generic/gears", "", "bare-usage"},
		{usePath("dir", "lib", "Big Gears"), "pkg:sysand/acme/big-gears", "", "missing-project"},
		{usePath("kpar_path", "../g.kpar", "big_gears"), "pkg:generic/Acme/big_gears", "", "outside-root"},
	} {
		t.Run(test.usage, func(t *testing.T) {
			g := read(t, files{manifest: info("app", "1.0.0", test.usage)}, manifest, test.faults)
			c := g.Components[len(g.Components)-1]
			place := c.VCS.URL
			for _, artifact := range c.Artifacts {
				place += artifact.URL
			}
			check(t, "purl and place", []string{c.PURL, place}, []string{test.purl, test.place})
			if len(g.Components) != 2 || !c.Unresolved || c.Dependencies != graph.Unknown || !g.Document.Incomplete {
				t.Errorf("not one unresolved dependency: %+v", c)
			}
		})
	}
}

func TestFaults(t *testing.T) {
	good := info("app", "1.0.0")
	withFiles := func(rest string) string { return `{"created": "2026-01-02T03:04:05Z", "index": ` + rest + "}" }
	for _, test := range []struct {
		manifest, metadata, faults string
		refused                    bool
	}{
		{
			`{"usage": [{"versionConstraint": "1"}, "views", {"dir": "a"}]}`, meta,
			"missing-key missing-key unknown-usage unknown-usage missing-key missing-key", true,
		},
		{`{"name": ["a"], "version": "1.0.0"}`, meta, "wrong-type", true},
		{`[]`, meta, "wrong-type", true},
		{good, `{`, "syntax", true},
		{
			`{"name": "a", "version": 1.10, "licence": "MIT", "website": "example.com"}`, meta,
			"unknown-key bad-version bad-iri", false,
		},
		{`{"name": "a", "version": "1.0.0", "license": "GPL"}`, meta, "bad-license", false},
		{`{"name": "a", "version": "1.0.0", "license": "MIT AND LicenseRef-A"}`, meta, "missing-license-text", false},
		{good, `{"created": "2 Jan 2026"}`, "bad-time missing-key", false},
		{good, withFiles(`{"A": "../a.sysml", "B": "b\\c.sysml"}`), "bad-path bad-path", false},
		{good, withFiles(`{}, "checksum": {"b": {"value": "12", "algorithm": "MD5"}}`), "bad-hash", false},
		{
			good, withFiles(`{}, "checksum": {"a.sysml": {"value": "` + sum("old") + `", "algorithm": "SHA256"}}`),
			"digest-mismatch", false,
		},
	} {
		t.Run(test.faults, func(t *testing.T) {
			g := read(t, files{manifest: test.manifest, ".meta.json": test.metadata, "a.sysml": "new"}, manifest,
				test.faults)
			check(t, "refused", g == nil, test.refused)
		})
	}
}

func TestArchive(t *testing.T) {
	archive := kpar(t, "top/deep/"+manifest, info("inner", "9.0.0"), "top/", "", "top/"+manifest,
		`{"name": "gears", "version": "1.0.0", "license": "MIT"}`, "top/LICENSES/MIT.txt", "M", "top/NOTICE", "N")
	for name, artifacts := range map[string]int{"out/g.kpar": 1, "-": 0} {
		c := read(t, files{name: archive}, name, "").Components[0]
		check(t, "hashes", c.Hashes, []graph.Hash{{Algorithm: "SHA-256", Value: sum(archive)}})
		check(t, "texts", c.DeclaredLicenses[0].Texts, []graph.LicenseText{{ID: "MIT", Text: "M"}})
		check(t, "notices", c.Notices, []graph.Notice{{Source: "NOTICE", Text: "N"}})
		check(t, "artifacts", len(c.Artifacts), artifacts)
	}
}

func TestBadArchives(t *testing.T) {
	good := info("gears", "1.0.0")
	crowd := []string{manifest, good}
	for i := range 50_000 {
		crowd = append(crowd, fmt.Sprint(i), "")
	}
	// The size of the member when unpacked lies 24 bytes into its directory record.
	bomb := []byte(kpar(t, manifest, good))
	bomb[strings.Index(string(bomb), "PK\x01\x02")+27] = 0x7f
	for name, test := range map[string]struct{ archive, faults string }{
		"climbing":    {kpar(t, manifest, good, "a/../../b", ""), "bad-archive"},
		"backslashes": {kpar(t, manifest, good, `..\b`, ""), "bad-archive"},
		"absolute":    {kpar(t, manifest, good, "/b", ""), "bad-archive"},
		"twice":       {kpar(t, manifest, good, manifest, good), "bad-archive"},
		"no project":  {kpar(t, "a.sysml", ""), "bad-archive"},
		"cut short":   {kpar(t, manifest, good)[:60], "bad-archive"},
		"changed":     {strings.Replace(kpar(t, manifest, good), "gears", "bears", 1), "bad-archive"},
		"deep":        {kpar(t, manifest, good, strings.Repeat("a/", 32)+"b", ""), "limit"},
		"crowded":     {kpar(t, crowd...), "limit"},
		"bomb":        {string(bomb), "limit"},
	} {
		t.Run(name, func(t *testing.T) {
			if read(t, files{"g.kpar": test.archive}, "g.kpar", test.faults) != nil {
				t.Error("the archive is read")
			}
		})
	}
}

func FuzzImport(f *testing.F) {
	f.Add(info("app", "1.0.0", use("urn:kpar:gears", "=1.0.0"), usePath("dir", ".", "app"), use(semantic, "1")), meta,
		currentLock, installedGears)
	f.Add(kpar(f, manifest, info("a", "1.0.0")), `{"index": {"A": "a"}}`, oldestLock, `[[project]]`)
	f.Fuzz(func(t *testing.T, project, metadata, locked, env string) {
		tree := files{manifest: project, "a.kpar": project, ".meta.json": metadata, ".workspace.json": metadata,
			lock: locked, "only/" + lock: locked, ".sysand/env.toml": env, "sysand.toml": "# none"}
		for _, name := range []string{manifest, "a.kpar", ".workspace.json", "only/" + lock} {
			in := tree.Input(t, name)
			sysand.New().Detect(in)
			g := formattest.Try(t, sysand.New(), in)
			if g == nil {
				continue
			}
			var out formattest.Output
			_, err := sysandout.All()[0].Export(&out, g, exporters.Options{})
			if err == nil && out.Files[manifest] != "" {
				formattest.Import(t, sysand.New(), out.Files.Input(t, manifest))
			} else if err != nil && !strings.Contains(err.Error(), "--source-") {
				t.Error(err)
			}
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		var chain strings.Builder
		chain.WriteString("lock_version = '0.5'\n")
		for i := range size {
			fmt.Fprintf(&chain,
				"[[project]]\nname = 'p%d'\nversion = '1.0.0'\nidentifiers = ['urn:kpar:p%[1]d']\n"+
					"usages = ['urn:kpar:p%d']\n",
				i, (i+1)%size)
		}
		tree := files{manifest: info("app", "1.0.0", use("urn:kpar:p0", "1")), lock: chain.String()}
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			for b.Loop() {
				formattest.Import(b, sysand.New(), tree.Input(b, manifest))
			}
		})
	}
}
