package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

// goldenCase is a folder of testdata/golden: input/, perhaps args (one a line),
// perhaps git (commands that make a repository of the input, one a line),
// and expected/, which holds the outputs and what -v printed for each.
type goldenCase string

func goldenCases(t *testing.T, pattern string) (cases []goldenCase) {
	t.Helper()
	top, _ := filepath.Abs("../../testdata/golden")
	dirs, err := filepath.Glob(filepath.Join(top, pattern))
	if err != nil || len(dirs) == 0 {
		t.Fatalf("no golden case matches %s (%v)", pattern, err)
	}
	for _, dir := range dirs {
		cases = append(cases, goldenCase(dir))
	}
	return cases
}

func (c goldenCase) name() string { return filepath.Base(string(c)) }

// enter works in a copy of the input, away from this project's git history, and
// returns the case's arguments.
func (c goldenCase) enter(t *testing.T) []string {
	t.Helper()
	enter(t, golden.Read(t, filepath.Join(string(c), "input")))
	if commands, err := os.ReadFile(filepath.Join(string(c), "git")); err == nil {
		repo := gittest.At(t, ".")
		for command := range strings.Lines(string(commands)) {
			repo.Run(strings.Fields(command)...)
		}
	}
	args, _ := os.ReadFile(filepath.Join(string(c), "args"))
	return strings.FieldsFunc(string(args), func(r rune) bool { return r == '\n' })
}

// formats returns every format for a case named "*-basic", every version of the
// SBOM formats for "all-versions", and else the default and the tree. A case named
// "merge-*" gets SPDX 2 as well, and one named after a view gets that view.
func (c goldenCase) formats() (formats []exporters.Format) {
	for _, exporter := range manifest2sbom.Exporters() {
		f := exporter.Format()
		isDefault := !slices.ContainsFunc(formats, func(other exporters.Format) bool { return other.Name == f.Name })
		wanted := isDefault && (f.Name == "cyclonedx-json" || f.Name == "tree")
		if c.name() == "all-versions" {
			wanted = f.Version != ""
		} else if strings.HasSuffix(c.name(), "-basic") {
			wanted = isDefault || strings.HasPrefix(f.Version, "3.")
		}
		if strings.HasPrefix(c.name(), "merge-") && isDefault && f.Name == "spdx-tag-value" {
			wanted = true
		}
		if wanted || f.Kind == exporters.View && strings.HasPrefix(f.Name, c.name()) {
			formats = append(formats, f)
		}
	}
	return formats
}

// outputName is the format, with the ending that other tools go by.
func outputName(f exporters.Format) string {
	if len(f.Endings) == 0 {
		return f.String()
	}
	return f.String() + filepath.Ext(f.Endings[0])
}

// requiredFlags give what a manifest's tool demands and an input may not say.
var requiredFlags = []struct{ flag, value string }{
	{"--source-name", "acme/shop"},
	{"--source-version", "1.0.0"},
	{"--source-supplier", "Acme"},
}

// convertAsTold adds the flags that the errors ask for, as a user would. It
// returns the flags that it added, and the outcome of the last run.
func convertAsTold(t *testing.T, args ...string) ([]string, outcome) {
	t.Helper()
	var added []string
	for {
		got := execute(t, "", slices.Concat(args, added)...)
		_, failure, _ := strings.Cut(got.stderr, "error: ")
		before := len(added)
		for _, required := range requiredFlags {
			if strings.Contains(failure, required.flag) && !slices.Contains(added, required.flag) {
				added = append(added, required.flag, required.value)
			}
		}
		if len(added) == before {
			return added, got
		}
	}
}

func TestGolden(t *testing.T) {
	for _, c := range goldenCases(t, "*") {
		t.Run(c.name(), func(t *testing.T) {
			args := append(c.enter(t), "-v")
			out := t.TempDir()
			messages := c.convert(t, args, out)
			files := readGoldenOutputs(t, out)
			files["messages.txt"] = messages
			golden.Folder(t, filepath.Join(string(c), "expected"), files)
		})
	}
}

// convert writes the case's formats into a folder. It returns the messages of the
// reading, followed by those that each format adds.
func (c goldenCase) convert(t *testing.T, args []string, out string) string {
	t.Helper()
	reading := execute(t, "", append(args, "-o", "table")...).stderr
	messages := reading
	for _, f := range c.formats() {
		output := f.String() + "=" + filepath.Join(out, outputName(f))
		addedFlags, got := convertAsTold(t, append(args, "-o", output)...)
		var writing strings.Builder
		for line := range strings.Lines(got.stderr) {
			if !strings.Contains(reading, line) {
				writing.WriteString(line)
			}
		}
		if got.code != exitDone || writing.Len() > 0 || len(addedFlags) > 0 {
			title := strings.Join(append([]string{f.String()}, addedFlags...), " ")
			messages += fmt.Sprintf("\n== %s: exit %d\n%s", title, got.code, &writing)
		}
	}
	return messages
}

// readGoldenOutputs returns the files of a folder in the form in which they are stored.
func readGoldenOutputs(t *testing.T, dir string) formattest.Files {
	t.Helper()
	files := formattest.Files{}
	for name, content := range golden.Read(t, dir) {
		if strings.HasPrefix(filepath.Base(name), ".manifest2sbom.") {
			continue // the checksums of a folder output would only repeat each change
		}
		// Neither Windows nor a Go module can hold a file with a colon in its name.
		files[strings.ReplaceAll(name, ":", "%3A")] = content
	}
	if page, ok := files["html.html"]; ok { // the rest of the page is the same for all
		_, data, _ := strings.Cut(page, `type="application/json">`)
		data, _, _ = strings.Cut(data, "</script>")
		files["html.data.json"] = strings.ReplaceAll(data, `{"name":`, "\n"+`{"name":`) + "\n"
		delete(files, "html.html")
	}
	return files
}

func TestGoldenFilesPassTheSchemas(t *testing.T) {
	for _, c := range goldenCases(t, "*") {
		files := golden.Read(t, filepath.Join(string(c), "expected"))
		for _, f := range c.formats() {
			if f.Kind == exporters.SBOM {
				formattest.CheckSchema(t, f, []byte(cmp.Or(files[outputName(f)], "missing")))
			}
		}
	}
}
