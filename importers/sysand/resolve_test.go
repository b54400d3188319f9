package sysand_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	gearsDigest = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"
	gearsURL    = "https://models.example.com/gears.kpar"

	oldestLock = `lock_version = "0.1"
[[project]]
checksum = "c0"
[project.info]
name = "app"
version = "1.0.0"
usage = [{resource = "urn:kpar:gears", versionConstraint = "1"}]
[[project.source]]
editable = 'D:\models\app'
[[project]]
iris = ["urn:kpar:gears"]
checksum = "c1"
info = {name = "gears", version = "1.2.0", usage = []}
source = [{remote_kpar = "` + gearsURL + `", remote_kpar_size = 9}]
`
	currentLock = `lock_version = "0.5"
[[project]]
name = "gears"
version = "1.2.0"
exports = ["Gears"]
identifiers = ["urn:kpar:gears", "urn:kpar:cogs"]
sources = [{index_kpar = "` + gearsURL + `", kpar_size = 9, kpar_digest = "` + gearsDigest + `"}]
[[project]]
name = "app"
version = "1.0.0"
usages = ["urn:kpar:gears"]
sources = [{editable = "."}]
`
	installedGears = `version = "0.1"
[[project]]
name = "gears"
version = "1.2.0"
path = "lib/g"
identifiers = ["urn:kpar:gears"]
kpar_cksum = "` + gearsDigest + `"
`
)

func TestLockVersions(t *testing.T) {
	as := func(version string, changes ...string) string {
		return strings.NewReplacer(append(changes, "0.5", version)...).Replace(currentLock)
	}
	noDigest := []string{
		`index_kpar`, `remote_kpar`, `kpar_size = 9, kpar_digest = "` + gearsDigest + `"}]`,
		"remote_kpar_size = 9}]\nchecksum = 'c1'",
	}
	digest := []graph.Hash{{Algorithm: "SHA-256", Value: gearsDigest}}
	for version, test := range map[string]struct {
		file, content string
		hashes        []graph.Hash
	}{
		"0.1": {"SysandLock.toml", oldestLock, nil},
		"0.2": {
			lock,
			as("0.2",
				append(noDigest, `usages = ["urn:kpar:gears"]`,
					`usages = [{resource = "urn:kpar:gears", version_constraint = "^1"}]`)...),
			nil,
		},
		"0.3": {lock, as("0.3", noDigest...), nil},
		"0.4": {lock, as("0.4", " kpar_", " index_kpar_"), digest},
		"0.5": {lock, currentLock, digest},
	} {
		t.Run(version, func(t *testing.T) {
			both := files{test.file: test.content, manifest: info("app", "1.0.0", use("urn:kpar:gears", "1"))}
			for _, g := range []*graph.Graph{
				read(t, both, manifest, ""), read(t, both, test.file, ""),
				read(t, files{test.file: test.content}, test.file, ""),
			} {
				check(t, "outline", outline(g), []string{"app@1.0.0 > gears@1.2.0", "gears@1.2.0"})
				check(t, "roots", g.Document.Roots, []string{named(t, g, "app").ID})
				check(t, "artifacts", named(t, g, "gears").Artifacts,
					[]graph.Artifact{{URL: gearsURL, Hashes: test.hashes}})
				check(t, "hashes", named(t, g, "gears").Hashes, test.hashes)
				check(t, "incomplete", g.Document.Incomplete, false)
			}
		})
	}
}

func installed(name, version string) string {
	return fmt.Sprintf("[[project]]\nname = %q\nversion = %q\npath = 'lib/%[1]s%[2]s'\n"+
		"identifiers = ['urn:kpar:%[1]s']\n",
		name, version)
}

func TestResolution(t *testing.T) {
	app := func(usages ...string) string { return info("app", "1.0.0", usages...) }
	gears, bolt := use("urn:kpar:gears", ""), use("urn:kpar:bolt", "")
	archive := kpar(t, manifest, info("gears", "1.2.0", bolt))
	lockedAt := func(source string) string {
		return strings.Replace(currentLock, "[{index_kpar", "[{"+source+"}] #", 1)
	}
	oldEnv := "sysand_env/" + sum("urn:kpar:gears")
	const plain = "app@1.0.0 > gears@1.2.0; gears@1.2.0"
	const withBolt = "app@1.0.0 > gears@1.2.0; bolt?; gears@1.2.0 > bolt?"
	for name, test := range map[string]struct {
		tree         files
		want, faults string
	}{
		"alias in the lock": {
			files{
				manifest: app(use("urn:kpar:cogs", "")),
				lock:     strings.Replace(currentLock, `usages = ["urn:kpar:gears"]`, `usages = ["urn:kpar:cogs"]`, 1),
			},
			plain, "",
		},
		"broken constraint": {
			files{manifest: app(use("urn:kpar:gears", "2")), lock: currentLock}, plain, "broken-constraint",
		},
		"stale version": {
			files{manifest: info("app", "2.0.0", gears), lock: currentLock}, "app@2.0.0 > gears@1.2.0; gears@1.2.0",
			"stale-lock",
		},
		"stale usages": {
			files{manifest: app(bolt), lock: currentLock}, "app@1.0.0 > bolt?, gears@1.2.0; bolt?; gears@1.2.0",
			"stale-lock stale-lock",
		},
		"future lock": {
			files{manifest: app(gears), lock: strings.Replace(currentLock, "0.5", "0.9", 1)}, plain, "unknown-version",
		},
		"no lock version": {
			files{manifest: app(gears), lock: "version = '0.2'"}, "app@1.0.0 > gears?; gears?", "bad-lock",
		},
		"locked folder moved on": {
			files{manifest: app(gears), lock: lockedAt("src_path = 'g'"), "g/" + manifest: info("gears", "1.3.0")},
			plain, "stale-lock",
		},
		"locked archive rebuilt": {
			files{
				manifest: app(gears), lock: lockedAt("kpar_path = 'g.kpar', kpar_digest = '" + gearsDigest + "'"),
				"g.kpar": archive,
			},
			plain, "digest-mismatch",
		},
		"other archive installed": {
			files{
				manifest: app(gears), lock: currentLock,
				".sysand/env.toml": strings.Replace(installedGears, "0123", "3210", 1),
			},
			plain, "digest-mismatch",
		},
		"highest installed that all allow": {files{
			manifest: app(use("urn:kpar:bolt", "1"), gears),
			".sysand/env.toml": installed("bolt",
				"1.2.0") + installed("bolt",
				"1.10.0") + installed("bolt", "1.11.0") + installed("bolt", "2.0.0") + installed("gears", "1.2.0"),
			".sysand/lib/gears1.2.0/" + manifest: info("gears", "1.2.0", use("urn:kpar:bolt", "<1.11")),
		}, "app@1.0.0 > bolt@1.10.0, gears@1.2.0; bolt@1.10.0; gears@1.2.0 > bolt@1.10.0", ""},
		"none installed fits": {
			files{manifest: app(use("urn:kpar:gears", "2")), ".sysand/env.toml": installedGears},
			"app@1.0.0 > gears?; gears?", "",
		},
		"installed path climbs": {
			files{manifest: app(gears), ".sysand/env.toml": strings.Replace(installedGears, "lib/g", "../g", 1),
				"g/" + manifest: info("gears", "1.2.0", bolt)}, plain, "bad-path",
		},
		"old environment": {
			files{
				manifest: app(use("urn:kpar:gears", "1")), "sysand_env/entries.txt": "urn:kpar:gears\r\n",
				oldEnv + "/versions.txt":           "1.2.0\n2.0.0\n",
				oldEnv + "/1.2.0.kpar/" + manifest: info("gears", "1.2.0", bolt),
				oldEnv + "/2.0.0.kpar/" + manifest: info("gears", "2.0.0"),
			},
			withBolt, "",
		},
		"archive": {
			files{manifest: app(usePath("kpar_path", "g.kpar", "gears")), "g.kpar": archive}, withBolt, "",
		},
		"damaged archive": {
			files{manifest: app(usePath("kpar_path", "g.kpar", "gears")), "g.kpar": "oid sha256:0"},
			"app@1.0.0 > gears?; gears?", "bad-archive",
		},
		"relative file IRI": {files{manifest: app(use("file:g.kpar", "")), "g.kpar": archive}, withBolt, ""},
		"cycle of folders": {
			files{
				manifest:        app(usePath("dir", "g/", "gears")),
				"g/" + manifest: info("gears", "1.2.0", usePath("dir", "..", "app")),
			},
			"app@1.0.0 > gears@1.2.0; gears@1.2.0 > app@1.0.0", "",
		},
		"wrong project": {
			files{manifest: app(usePath("dir", "g", "Gears")), "g/" + manifest: info("gears", "1.2.0")}, plain,
			"wrong-project",
		},
		"override": {
			files{
				manifest: app(gears), "g.kpar": archive,
				"sysand.toml": "[[index]]\nurl = 'https://example.com'\n[[project]]\n" +
					"identifiers = ['urn:kpar:gears']\nsources = [{kpar_path = 'g.kpar'}]",
			},
			withBolt, "",
		},
		"override of a standard library": {
			files{manifest: app(use(semantic, "")), "g/" + manifest: info("gears", "1.2.0"),
				"sysand.toml": "[[project]]\nidentifiers = ['" + semantic + "']\nsources = [{editable = 'g'}]"}, plain,
			"",
		},
		"standard libraries": {
			files{manifest: app(use(semantic, "1"), use("urn:kpar:semantic-library", ""))},
			"Kernel Data Type Library@1.0.0 > Kernel Semantic Library@1.0.0; " +
				"Kernel Function Library@1.0.0 > Kernel Data Type Library@1.0.0, Kernel Semantic Library@1.0.0; " +
				"Kernel Semantic Library@1.0.0 > Kernel Data Type Library@1.0.0, Kernel Function Library@1.0.0; " +
				"app@1.0.0 > Kernel Semantic Library@1.0.0",
			"",
		},
	} {
		t.Run(name, func(t *testing.T) {
			check(t, "outline", strings.Join(outline(read(t, test.tree, manifest, test.faults)), "; "), test.want)
		})
	}
}

func TestMembersThatAreStandardLibraries(t *testing.T) {
	const dataTypes = "https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar"
	library := func(name, used string) string {
		return `{"name": "` + name + `", "version": "1.1.0-dev", "usage": [` + use(used, "1.1.0-dev") + `]}`
	}
	g := read(t, files{
		".workspace.json": `{"projects": [{"path": "s", "iris": ["urn:s"]}, {"path": "d", "iris": ["urn:d"]}]}`,
		"s/" + manifest:   library("Kernel Semantic Library", dataTypes),
		"d/" + manifest:   library("Kernel Data Type Library", semantic),
	}, ".workspace.json", "")
	check(t, "outline", outline(g), []string{
		"Kernel Data Type Library@1.1.0-dev > Kernel Semantic Library@1.1.0-dev",
		"Kernel Semantic Library@1.1.0-dev > Kernel Data Type Library@1.1.0-dev",
	})
}

func TestInstalledCopyGivesDetails(t *testing.T) {
	g := read(t, files{
		manifest: info("app", "1.0.0", use("urn:kpar:gears", "")), lock: currentLock,
		".sysand/env.toml":          installedGears,
		".sysand/lib/g/" + manifest: `{"name": "gears", "version": "1.2.0", "license": "Zlib"}`,
	}, manifest, "")
	c := named(t, g, "gears")
	check(t, "licences", c.DeclaredLicenses, []graph.License{{Expression: "Zlib"}})
	check(t, "type and manifest", c.Type+c.Manifest, "library")
	check(t, "identifiers", c.Identifiers,
		[]graph.Identifier{{Type: "iri", Value: "urn:kpar:gears"}, {Type: "iri", Value: "urn:kpar:cogs"}})
}

func TestRemoteOverrideGivesThePlace(t *testing.T) {
	g := read(t, files{
		manifest: info("app", "1.0.0", use("urn:kpar:gears", "")),
		"sysand.toml": "[[project]]\nidentifiers = ['urn:kpar:gears']\n" +
			"sources = [{remote_git = 'https://example.com/g'}]",
	}, manifest, "")
	check(t, "outline", outline(g), []string{"app@1.0.0 > gears?", "gears?"})
	check(t, "VCS", named(t, g, "gears").VCS, graph.VCS{Type: "git", URL: "https://example.com/g"})
}

func TestMemberIsTheSameEveryWay(t *testing.T) {
	tree := files{
		"w/.workspace.json": `{"projects": [{"path": "app", "iris": []},
			{"path": "libs/g", "iris": ["urn:acme:gears"]}], "meta": {"metamodel": "urn:m:1"}}`,
		"w/.sysand/env.toml":   installed("bolt", "3.0.0"),
		"w/app/" + manifest:    info("app", "1.0.0", use("urn:acme:gears", "1")),
		"w/libs/g/" + manifest: info("gears", "1.2.0", use("urn:kpar:bolt", "")),
		"tool/" + manifest:     info("tool", "1.0.0", usePath("dir", "../w/libs/g", "gears")),
	}
	want := named(t, read(t, tree, "w/libs/g/"+manifest, ""), "gears")
	check(t, "edges", want.Edges, []graph.Edge{{To: "pkg:generic/bolt@3.0.0"}})
	check(t, "labels", want.Labels, []graph.Label{{Name: "sysand:metamodel", Value: "urn:m:1"}})
	for _, name := range []string{"w/.workspace.json", "w/app/" + manifest, "tool/" + manifest} {
		check(t, name, named(t, read(t, tree, name, ""), "gears"), want)
	}
	check(t, "roots", read(t, tree, "w/.workspace.json", "").Document.Roots,
		[]string{"pkg:sysand/acme/app@1.0.0", "pkg:sysand/acme/gears@1.2.0"})

	delete(tree, "w/app/"+manifest)
	check(t, "incomplete", read(t, tree, "w/.workspace.json", "missing-project").Document.Incomplete, true)
}

func TestLinksAndAbsolutePaths(t *testing.T) {
	outer, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	root := filepath.Join(outer, "root")
	files{
		"root/" + manifest: info("app", "1.0.0", usePath("dir", "loop", "app"), usePath("dir", "out", "secret"),
			use("file:///"+strings.TrimPrefix(filepath.ToSlash(root), "/")+"/big%20gears", "")),
		"root/big gears/" + manifest: info("gears", "1.2.0"),
		"secret/" + manifest:         info("secret", "6.6.6"),
	}.WriteTo(t, outer)
	for link, target := range map[string]string{"loop": ".", "out": "../secret"} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip(err)
		}
	}
	in := formattest.DiskInput(t, root, manifest)
	check(t, "outline", outline(formattest.Import(t, sysand.New(), in)),
		[]string{"app@1.0.0 > app@1.0.0, gears@1.2.0, secret?", "gears@1.2.0", "secret?"})
	check(t, "faults", faults(in.Report), "outside-root")
}

func TestTooManyVersions(t *testing.T) {
	var env strings.Builder
	for i := range 257 {
		env.WriteString(installed("gears", fmt.Sprint("1.0.", i)))
	}
	read(t, files{manifest: info("app", "1.0.0"), ".sysand/env.toml": env.String()}, manifest, "limit")
}
