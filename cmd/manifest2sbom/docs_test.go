package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func TestCommandReference(t *testing.T) {
	page := "# Commands\n\n<!-- Generated from the program's help by make update. -->\n\n" +
		"A comma inside a flag's value is text. Every flag but `--format` and `--json` has a variable; " +
		"an empty one sets nothing.\n"
	trailingSpace := regexp.MustCompile(` +\n`)
	section := func(title, text string) {
		text = trailingSpace.ReplaceAllString(strings.TrimSpace(text), "\n")
		page += fmt.Sprintf("\n## %s\n\n```text\n%s\n```\n", title, text)
	}
	convertHelp := succeed(t, "--help")
	section("convert", convertHelp)
	for _, name := range commandNames(newApp(streams{}))[1:] {
		if name == "formats" {
			section(name, succeed(t, name))
		} else {
			section(name, withoutSharedFlags(succeed(t, name, "--help"), convertHelp))
		}
	}
	golden.File(t, "../../docs/commands.md", page)
}

// withoutSharedFlags shortens a command's help: it only names the flags that convert has too.
func withoutSharedFlags(help, convertHelp string) string {
	flagEntry := regexp.MustCompile(`(?m)^  (?:-\w, )?(--[a-z-]+).*\n(?: {28}.*\n)*`)
	var shared []string
	help = flagEntry.ReplaceAllStringFunc(help, func(entry string) string {
		if !strings.Contains(convertHelp, entry) {
			return entry
		}
		shared = append(shared, flagEntry.FindStringSubmatch(entry)[1])
		return ""
	})
	if len(shared) == 0 {
		return help
	}
	help, _, _ = strings.Cut(help, "Variables set flags too")
	help += "As for convert:"
	for line := range slices.Chunk(shared, 7) {
		help += "\n  " + strings.Join(line, " ")
	}
	return help
}

func readPage(t *testing.T, name string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join("../..", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

// runCommands runs the manifest2sbom commands of a page, of which there must be atLeast.
func runCommands(t *testing.T, page string, atLeast int) {
	self, _ := os.Executable()
	commandLine := regexp.MustCompile(`(?m)^[ -]*(?:run: )?(manifest2sbom .*)$`)
	page = strings.ReplaceAll(page, "\n      --", " --") // as YAML folds these lines
	commands := commandLine.FindAllStringSubmatch(page, -1)
	if _, err := exec.LookPath("sh"); err != nil || len(commands) < atLeast {
		t.Fatalf("%d commands to run, and the shell: %v", len(commands), err)
	}
	url, _ := dependencyTrack(t)
	for _, match := range commands {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", `manifest2sbom() { "$0" "$@"; }; `+match[1], self)
		cmd.Env = append(os.Environ(), asCommand+"=1", "DTRACK_URL="+url, "DTRACK_API_KEY=odt_secret",
			"GITHUB_REF_NAME=v2.2.0", "CI_COMMIT_REF_NAME=v2.2.0", "CI_COMMIT_TIMESTAMP=2026-01-31T16:47:55+01:00")
		want := exitDone
		if strings.Contains(match[1], "exits with 1") { // the example has gaps, and a new version
			want = exitGateFailed
		}
		output, _ := cmd.CombinedOutput() // the exit code says more than the error
		if cmd.ProcessState.ExitCode() != want {
			t.Errorf("%s: %s\n%s", match[1], cmd.ProcessState, output)
		}
	}
}

func TestGuide(t *testing.T) {
	page := readPage(t, "docs/guide.md")
	enter(t, golden.Read(t, "../../examples"))
	runCommands(t, page, 4)
	if written := golden.Read(t, "out"); len(written) != 3 {
		t.Errorf("%d files are written, want the two SBOMs and the page", len(written))
	}
}

func TestRecipes(t *testing.T) {
	page := readPage(t, "docs/recipes.md")
	pinned, copied := strings.Repeat("a", 40), strings.Repeat("b", 40)
	enter(t, golden.Read(t, "../../examples"))
	formattest.Files{
		"syft.cdx.json": supplierSBOM,
		".gitmodules":   "[submodule \"zip\"]\npath = zip\nurl = https://github.com/acme/zip.git\n",
		"parts.csv":     "name,version,license,repository,commit\ncrc,1.0,MIT,https://example.com/crc.git," + copied,
	}.WriteTo(t, ".")
	gittest.At(t, ".").Pin("zip", pinned)
	succeed(t, "--no-dev", "-o", "released.cdx.json")
	succeed(t, "--no-config", "syft.cdx.json", "-o", "supplier.spdx.json")
	runCommands(t, page, 10)
	written := golden.Read(t, ".")
	for _, want := range [][2]string{
		{"changes.md", "0 added, 0 removed, 1 changed"},
		{"findings.sarif", "out/sbom.cdx.json"},
		{"gl-sbom.cdx.json", "gitlab:dependency_scanning:input_file:path"},
		{"THIRD-PARTY-NOTICES.txt", "crc 1.0"},
		{"osv-scanner.json", pinned},
		{"osv-scanner.json", copied},
	} {
		if name, text := want[0], want[1]; !strings.Contains(written[name], text) {
			t.Errorf("%s lacks %q:\n%s", name, text, written[name])
		}
	}
}

func TestTheReadmeShowsRealOutput(t *testing.T) {
	readme := readPage(t, "README.md")
	t.Chdir("../..")
	if tree := succeed(t, "examples", "-o", "tree"); !strings.Contains(readme, tree) {
		t.Errorf("README.md lacks\n%s", tree)
	}
}

func TestTheDocumentedConfigurationIsClean(t *testing.T) {
	_, example, _ := strings.Cut(readPage(t, "docs/configuration.md"), "```yaml\n")
	example, _, _ = strings.Cut(example, "```")
	files := golden.Read(t, "../../examples")
	files[".manifest2sbom.yaml"] = example
	enter(t, files)
	succeed(t, "--strict")
	if out := golden.Read(t, "out"); !strings.Contains(out["sbom.spdx.json"], "cpe:2.3:a:quay:nmea:3.1.0:") {
		t.Errorf("got %v", out)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages := formattest.Files{"README.md": readPage(t, "README.md"), "CONTRIBUTING.md": readPage(t, "CONTRIBUTING.md")}
	for name, page := range golden.Read(t, "../../docs") {
		if filepath.Ext(name) == ".md" {
			pages["docs/"+name] = page
		}
	}
	punctuation := regexp.MustCompile(`[^\w -]`)
	anchor := func(heading string) string {
		title := strings.ToLower(strings.TrimLeft(heading, "# "))
		return strings.ReplaceAll(punctuation.ReplaceAllString(title, ""), " ", "-")
	}
	for name, page := range pages {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(page, -1) {
			target := name
			if link[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(name), link[1]))
			}
			found := link[2] == ""
			for _, heading := range regexp.MustCompile(`(?m)^#+ .*$`).FindAllString(pages[target], -1) {
				found = found || anchor(heading) == link[2]
			}
			if _, err := os.Stat("../../" + target); err != nil || !found {
				t.Errorf("%s: the link %s leads nowhere", name, link[0])
			}
		}
	}
}
