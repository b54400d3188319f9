package qompoter_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestCorpus(t *testing.T) {
	// Locks are read by a pattern here, so that the importer is not its own judge.
	entry := regexp.MustCompile(`"([^"]+)": *\{ *"version": "([^"]+)"`)
	root, entries := formattest.Corpus(t, "qompoter"), 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if ending := path.Ext(name); err != nil || ending != ".json" && ending != ".lock" {
			return err
		}
		in := formattest.DiskInput(t, root, name)
		if !qompoter.New().Detect(in) {
			t.Errorf("%s is not detected", name)
		}
		g := formattest.Import(t, qompoter.New(), in)
		lock, _ := in.ReadText(strings.TrimSuffix(name, path.Ext(name)) + ".lock")
		for _, match := range entry.FindAllStringSubmatch(lock, -1) {
			entries++
			isEntry := func(c *graph.Component) bool { return c.String() == match[1]+"@"+match[2] }
			if !slices.ContainsFunc(g.Components, isEntry) {
				t.Errorf("%s: %s %s is not in %s", name, match[1], match[2], outline(g))
			}
		}
		return nil
	})
	if err != nil || entries == 0 {
		t.Fatalf("%d lock entries, %v", entries, err)
	}
}

// The versions are those that Qompoter wrote into the lock of the same requirements.
func TestCorpusRepository(t *testing.T) {
	in := files{"qompoter.json": requiring(`"cp/fylhan": "v1.*", "cp/acme-cp": "v1.*-lib"`)}.Input(t, "qompoter.json")
	in.Options.QompoterRepo = formattest.Corpus(t, "qompoter", "upstream-fs-repository", "qompoter-repo")
	got := outline(formattest.Import(t, qompoter.New(), in))
	if got != "app>fylhan>acme-cp. cp/fylhan@v1.1.10. cp/acme-cp@v1.0-lib." {
		t.Errorf("got %q", got)
	}
}
