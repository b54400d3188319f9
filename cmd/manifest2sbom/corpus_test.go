package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// corpusManifests returns the files of the corpus that have a manifest's name.
func corpusManifests(t *testing.T) (names []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(formattest.Corpus(t)), ".", func(name string, _ fs.DirEntry, err error) error {
		matches := func(i importers.Importer) bool { return i.Format().Matches(name) }
		if slices.ContainsFunc(manifest2sbom.Importers(), matches) {
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) < 100 {
		t.Fatalf("found %d manifests: %v", len(names), err)
	}
	return names
}

// refusal returns the words in which a faulty file of the corpus is refused.
func refusal(name string) string {
	for part, words := range map[string]string{
		"/wrong-pkg-name.":           "is no purl",
		"/invalid-pkg-purl.":         "is no purl",
		"/malformed.ortproject.json": "is no purl",
		"/invalid-pkg-id.":           "is no ORT id",
		"/no-pkg-id-or-purl.":        "add a purl or an id",
		"/no-hash-alg.":              `hash has no "algorithm"`,
		"/malformed-vcs.":            `vcs has no "type"`,
		"/malformed.ortproject.yml":  "not valid YAML",
		"/s2/subprojects/ambiguous.": "must start with a section",
		"handmade-lock/packages/":    "has the name of a sysand manifest and not its content",
	} {
		if strings.Contains(name, part) {
			return words
		}
	}
	return ""
}

func TestEveryManifestOfTheCorpusGivesValidOutput(t *testing.T) {
	for _, name := range corpusManifests(t) {
		if strings.Contains(name, "foreign/") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out, parts := t.TempDir(), strings.Split(name, "/")
			args := []string{formattest.Corpus(t, name), "--root", formattest.Corpus(t, parts[0], parts[1])}
			var formats []exporters.Format
			for _, exporter := range manifest2sbom.Exporters() {
				if f := exporter.Format(); f.Kind == exporters.SBOM {
					formats = append(formats, f)
					args = append(args, "-o", f.String()+"="+filepath.Join(out, f.String()))
				}
			}
			got := execute(t, "", args...)
			words := refusal(name)
			if (got.code == exitDone) != (words == "") || !strings.Contains(got.stderr, words) {
				t.Fatalf("exit code %d, want the refusal %q: %s", got.code, words, got.stderr)
			}
			files := golden.Read(t, out)
			for _, f := range formats[:len(files)] {
				formattest.CheckSchema(t, f, []byte(files[f.String()]))
			}
		})
	}
}

func TestNothingForeignIsTakenForAManifest(t *testing.T) {
	var folders []string
	for _, name := range corpusManifests(t) {
		if strings.Contains(name, "foreign/") {
			folders = append(folders, path.Dir(name))
		}
	}
	for _, folder := range folders {
		got := execute(t, "", formattest.Corpus(t, folder))
		if got.code != exitNotDone || !strings.Contains(got.stderr, "no manifest is in this folder") {
			t.Errorf("%s gives %+v", folder, got)
		}
	}
	if len(folders) < 5 {
		t.Errorf("only %q were tried", folders)
	}
}

// What a manifest writer gets from an SBOM of a manifest is what it would have got
// from the manifest; each format's own tests hold that it then writes the same.
func TestManifestsComeBackWholeFromSBOMs(t *testing.T) {
	for _, name := range corpusManifests(t) {
		if strings.Contains(name, "foreign/") || refusal(name) != "" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			parts := strings.Split(name, "/")
			opts := manifest2sbom.Options{Root: formattest.Corpus(t, parts[0], parts[1])}
			direct, err := manifest2sbom.Read(t.Context(), opts, formattest.Corpus(t, name))
			if err != nil {
				t.Fatal(err)
			}
			for _, format := range []string{"cyclonedx-json", "spdx-json"} {
				var sbom strings.Builder
				if err := direct.Write(&sbom, format); err != nil {
					t.Fatal(err)
				}
				piped := manifest2sbom.Options{Stdin: strings.NewReader(sbom.String())}
				back, err := manifest2sbom.Read(t.Context(), piped, "-")
				if err != nil {
					t.Fatal(err)
				}
				for _, d := range graphtest.Differences(direct.Graph, back.Graph) {
					isStamp := slices.Contains([]string{"id", "created", "tools", "phases"}, d.Field)
					if d.Component != "" || !isStamp {
						t.Errorf("through %s: %s", format, d)
					}
				}
			}
		})
	}
}
