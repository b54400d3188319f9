package espidf_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/espidf"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/plugintest"
)

type files = formattest.Files

// search reads a folder called "meter" as the command does.
func search(t *testing.T, tree files) *manifest2sbom.Result {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "meter")
	tree.WriteTo(t, dir)
	return read(t, dir)
}

func read(t *testing.T, dir string) *manifest2sbom.Result {
	t.Helper()
	result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Root: dir}, dir)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// edges spells each edge as "from > to", with "?" after what is unresolved.
func edges(g *graph.Graph) string {
	var lines []string
	byID := g.ByID()
	for _, c := range g.Components {
		for _, e := range c.Edges {
			to := byID[e.To].String()
			if byID[e.To].Unresolved {
				to += "?"
			}
			words := strings.Fields(fmt.Sprint(c, " > ", to, " ", e.Kind, " ", e.Class))
			lines = append(lines, strings.Join(words, " "))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func warnings(report graph.Report) string {
	var codes []string
	for _, d := range report.Diagnostics {
		if d.Severity != graph.Info {
			codes = append(codes, d.Code)
		}
	}
	return strings.Join(codes, " ")
}

func lock(entries string) string {
	return "manifest_hash: ab\ntarget: esp32\ndependencies:\n" + entries
}

const led = "  espressif/led: {version: 2.0.0, source: {type: service}}\n"

var projects = []struct {
	name           string
	tree           files
	edges, warning string
}{
	{"without a lock, only an exact version is one", files{"main/idf_component.yml": `dependencies:
  LED: "==1.5.2"
  acme/bare: 3.1.0
  acme/range: "~3.1.0"
  usb: {version: "^2", rules: [{if: target == esp32s3}]}`},
		"meter > acme/bare@3.1.0; meter > acme/range?; meter > espressif/led@1.5.2; meter > espressif/usb? optional",
		""},
	{"a lock of version 1 takes its edges from the manifests", files{
		"dependencies.lock":     lock(led + "  espressif/pwm: {version: 1.0.0, source: {type: service}}\n"),
		"src/idf_component.yml": "dependencies: {led: '*'}",
		"managed_components/espressif__led/idf_component.yml": "version: 2.0.0\ndependencies: {pwm: '*'}",
	}, "espressif/led@2.0.0 > espressif/pwm@1.0.0; meter > espressif/led@2.0.0", ""},
	{"what nothing leads to hangs below the root", files{"dependencies.lock": lock(led)},
		"meter > espressif/led@2.0.0", ""},
	{"an edge to what the lock lacks invents nothing", files{"dependencies.lock": lock(
		"  a/b: {version: 1.0.0, source: {type: service}, dependencies: [{name: a/gone, version: '*'}]}\n")},
		"meter > a/b@1.0.0", ""},
	{"a false condition", files{
		"dependencies.lock":      lock(led),
		"main/idf_component.yml": "dependencies: {usb: {rules: [{if: target == esp32s3}]}}",
	}, "meter > espressif/led@2.0.0", ""},
	{"a stale lock", files{
		"dependencies.lock": lock(led), "main/idf_component.yml": "dependencies: {led: ==2.1.0, b: ^1}",
	}, "meter > espressif/b?; meter > espressif/led@2.0.0", "stale-lock stale-lock"},
	{"a local component stands in for the registry's", files{
		"main/idf_component.yml":           "dependencies: {acme/led: ==1.0.0}",
		"components/led/idf_component.yml": "version: 0.9.0",
	}, "meter > led@0.9.0", ""},
	{"a component elsewhere in the project goes by the lock", files{
		"dependencies.lock":            lock(led + "  ui: {source: {type: local, path: 'C:\\me\\lib\\ui'}}\n"),
		"lib/ui/idf_component.yml":     "dependencies: {led: ^2}",
		"lib/ui/examples/a/sbom.yml":   "name: other",
		"components/idf_component.yml": "# nothing yet\n",
	}, "meter > components; meter > ui; ui > espressif/led@2.0.0", ""},
	{"a copy of another version says nothing", files{
		"dependencies.lock": lock(led),
		"managed_components/espressif__led/idf_component.yml": "version: 1.0.0",
		"managed_components/espressif__led/sbom_old.yml":      "name: old",
	}, "meter > espressif/led@2.0.0", "vendor-mismatch"},
	{"each lock is a product", files{"dependencies.lock.esp32": lock(led), "dependencies.lock.esp32c3": lock(
		strings.Replace(led, "2.0.0", "3.0.0", 1)), "dependencies.lock.bak": lock(strings.Replace(led, "2.", "1.", 1))},
		"esp32 > espressif/led@2.0.0; esp32c3 > espressif/led@3.0.0; meter > esp32; meter > esp32c3", ""},
	{"a library is its own root", files{
		"idf_component.yml":                 "version: 1.2.0\nsbom: {manifests: [{dest: z, manifest: {name: zz}}]}",
		"z/sbom.yml":                        "name: z\nversion: 1.10",
		"examples/a/main/idf_component.yml": "dependencies: {board: ^1}",
	}, "meter@1.2.0 > zz@1.10 contains", ""},
	{"the examples of a repository of components", files{
		"components/acme__led/idf_component.yml": "version: 1.0.0",
		"examples/a/main/idf_component.yml":      "dependencies: {board: ^1}",
	}, "meter > acme/led@1.0.0", ""},
	{"a repository of examples", files{
		"examples/a/main/idf_component.yml": "dependencies: {a: ^1}",
		"examples/b/main/idf_component.yml": "dependencies: {b: ^1}",
	}, "meter > espressif/a?; meter > espressif/b?", ""},
	{"a vendored package is not the root", files{"third_party/z/sbom.yml": "name: z"}, "meter > z", ""},
	{"virtual packages", files{"sbom.yml": "name: fw\nvirtpackages: [libc.yml, gone.yml]", "libc.yml": "if: LIBC"},
		"fw > libc contains optional", "missing-file"},
	{"a description that names itself", files{"sbom.yml": "name: fw\nmanifests: [{dest: a, path: a/x.yml}]",
		"a/x.yml": "manifests: [{dest: ../a, path: x.yml}]"}, "fw > a contains", ""},
	{"a damaged manifest leaves the lock", files{"dependencies.lock": lock(led), "main/idf_component.yml": "a: ["},
		"meter > espressif/led@2.0.0", "syntax"},
	{"the project joins that of its folder", files{
		"ortproject.yml": "projectName: gauge\ndependencies: []", "firmware/dependencies.lock": lock(led),
	}, "gauge > espressif/led@2.0.0", ""},
	{"its version goes to a project that has none", files{
		"ortproject.yml": "projectName: gauge\ndependencies: []", "cgmanifest.json": `{"registrations": []}`,
		"main/idf_component.yml": "version: 2.0.0\ndependencies: {led: ^2}",
	}, "gauge@2.0.0 > espressif/led?", ""},
	{"but not from further down", files{"tools/a/main/idf_component.yml": "version: 2.0.0\ndependencies: {led: ^2}"},
		"meter > espressif/led?", ""},
	{"other tools' files", files{
		"dependencies.lock": lock(led), "java/dependencies.lock": `{"compile": {}}`,
		".github/workflows/sbom.yml": "name: SBOM\non: push\njobs: {}", "sbom.yml": "spdxVersion: SPDX-2.3\nname: x",
	}, "meter > espressif/led@2.0.0", ""},
}

func TestProjects(t *testing.T) {
	for _, p := range projects {
		t.Run(p.name, func(t *testing.T) {
			result := search(t, p.tree)
			if got := edges(result.Graph); got != p.edges {
				t.Errorf("got  %s\nwant %s", got, p.edges)
			}
			if got := warnings(result.Report); got != p.warning {
				t.Errorf("got the warnings %q, want %q: %v", got, p.warning, result.Report.Diagnostics)
			}
		})
	}
}

func TestNoLocalPathGetsOut(t *testing.T) {
	result := search(t, files{
		"dependencies.lock": lock(`  a: {version: '*', source: {type: local, path: /home/maria/a}}
  b: {version: '*', source: {type: local, path: 'C:\Users\maria\b'}}
  c: {version: 7d1f0c2b9a8e4d3c6b5a49382716f5e4d3c2b1a0, source: {type: git, git: /home/maria/c.git, path: .}}
  x/d: {version: 1.0.0, source: {type: service, registry_url: 'file:///home/maria/registry'}}
`),
		"main/idf_component.yml": "repository: /home/maria/fw\ndependencies:\n  e: {path: /home/maria/e}\n" +
			"  f: {override_path: ~maria/f}\n  g: {git: 'file:///home/maria/g'}",
	})
	all, _ := json.Marshal([]any{result.Graph, result.Report.Losses})
	if strings.Contains(string(all), "maria") || len(result.Graph.Components) != 8 {
		t.Errorf("got %s", all)
	}
}

func TestIdentity(t *testing.T) {
	const tail = ":*:*:*:*:*:*:*"
	for _, c := range []struct{ sbom, component, purl, cpes, warning string }{
		{"version: 2.10\ncpe: cpe:2.3:a:arm:mbed_tls:{}" + tail, "", "pkg:generic/lib@2.10",
			"cpe:2.3:a:arm:mbed_tls:2.10" + tail + " cpe:2.3:a:trustedfirmware:mbed_tls:2.10" + tail, ""},
		{"", "version: 1.0.0~2\nsbom: {cpe: 'cpe:2.3:a:a:b:{}" + tail + "', purl: 'pkg:conan/b@{}'}",
			"pkg:conan/b@1.0.0~2", `cpe:2.3:a:a:b:1.0.0\~2` + tail, ""},
		{"cpe: cpe:2.3:a:a:b:{}" + tail, "version: 1.0.0", "pkg:generic/lib@1.0.0", "", "missing-key"},
		{"version: 1.0\nurl: https://github.com/Acme/Kit/tree/main/a/z", "", "pkg:github/acme/kit@1.0#a/z", "", ""},
		{"version: 1.0\nurl: https://github.com/acme/kit/releases", "", "pkg:generic/lib@1.0", "", ""},
		{"name: z\npurl: zlib", "", "pkg:generic/z", "", "bad-purl"},
	} {
		tree := plugintest.Files{"lib/sbom.yml": c.sbom, "lib/idf_component.yml": c.component + "\n"}
		g, report := plugintest.Import(t, espidf.New(), tree, "lib/idf_component.yml")
		got := g.Components[0]
		if got.PURL != c.purl || strings.Join(got.CPEs, " ") != c.cpes || warnings(report) != c.warning {
			t.Errorf("%+v gives %s, %q and %v", c, got.PURL, got.CPEs, report.Diagnostics)
		}
	}
}

func TestADescriptionThatIsNamedIsReadAlone(t *testing.T) {
	tree := plugintest.Files{
		"z/idf_component.yml": "version: 9.0.0\nsbom: {manifests: [{dest: src, path: sbom_z.yml}]}",
		"z/sbom_z.yml":        "name: zlib\nversion: 1.3",
	}
	g, _ := plugintest.Import(t, espidf.New(), tree, "z/sbom_z.yml")
	if fmt.Sprint(g.Components) != "[zlib@1.3]" || g.Components[0].Manifest != "z/sbom_z.yml" {
		t.Errorf("got %+v", g.Components)
	}
}

func TestDescriptionsThatMultiplyMeetALimit(t *testing.T) {
	tree := files{"sbom.yml": "manifests: [{dest: a, path: 0.yml}]", "16.yml": "name: leaf"}
	for depth := range 16 {
		next := fmt.Sprint(strings.Repeat("../", depth+1), depth+1, ".yml")
		tree[fmt.Sprint(depth, ".yml")] = fmt.Sprintf("manifests: [{dest: a, path: %s}, {dest: b, path: %[1]s}]", next)
	}
	in := tree.Input(t, "sbom.yml")
	if formattest.Try(t, espidf.New(), in) != nil || formattest.Codes(in.Report) != "limit" {
		t.Errorf("got %.300s", formattest.Codes(in.Report))
	}
}

func TestANamedFileThatIsDamagedFails(t *testing.T) {
	for name, content := range map[string]string{
		"dependencies.lock": "target: esp32", "idf_component.yml": "- a", "sbom.yml": "name: [",
	} {
		g, report := plugintest.Import(t, espidf.New(), plugintest.Files{name: content}, name)
		if g != nil || report.Diagnostics[0].Line == 0 {
			t.Errorf("%s gives %v", name, report.Diagnostics)
		}
	}
}

func TestCorpus(t *testing.T) {
	for project, want := range map[string]string{
		"fuchey":          "cpe:2.3:a:davegamble:cjson:1.7.19:",
		"rgb-panel":       "cpe:2.3:a:espressif:esp-idf:5.1.1:",
		"neopixel-tetris": "pkg:generic/0xjmux/tetris@1.0.0",
		"zx4d30":          "pkg:generic/lvgl/lvgl@8.4.0",
		"trmnl":           "pkg:generic/espressif/cjson@1.7.19~2",
		"jade":            "pkg:generic/espressif/usb_host_msc@1.1.3",
		"framework":       "cpe:2.3:a:w1.fi:wpa_supplicant:2.10:",
	} {
		result := read(t, formattest.Corpus(t, "esp-idf", project))
		all, _ := json.Marshal(result.Graph)
		if !strings.Contains(string(all), want) || strings.Contains(string(all), "/home/") {
			t.Errorf("%s lacks %s, or has a local path", project, want)
		}
		if result.Graph.Document.Incomplete || warnings(result.Report) != "" {
			t.Errorf("%s is incomplete, or has warnings: %v", project, result.Report.Diagnostics)
		}
	}
}

func FuzzImport(f *testing.F) {
	for _, p := range projects {
		f.Add(p.tree["dependencies.lock"], p.tree["main/idf_component.yml"], p.tree["sbom.yml"])
	}
	f.Fuzz(func(t *testing.T, lock, component, sbom string) {
		tree := plugintest.Files{"dependencies.lock": lock, "sbom.yml": sbom, "a/x.yml": sbom}
		tree["main/idf_component.yml"], tree["components/led/idf_component.yml"] = component, component
		for _, name := range []string{"dependencies.lock", "components/led/idf_component.yml", "sbom.yml"} {
			plugintest.Import(t, espidf.New(), tree, name)
		}
	})
}
