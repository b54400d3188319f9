package spreadsheet

import (
	"io/fs"
	"os"
	"path"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestCorpus(t *testing.T) {
	root := formattest.Corpus(t, "spreadsheet")
	count := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if ending := path.Ext(name); ending != ".csv" && ending != ".xlsx" {
			return err
		}
		count++
		in := formattest.DiskInput(t, root, name)
		if name == "go-licenses/sbom.csv" { // it has no header
			in.Options.Columns = map[string]string{"A": "name", "C": "license"}
		}
		if g := formattest.Try(t, New(), in); g == nil || len(g.Components) < 2 {
			t.Errorf("%s: %v", name, in.Report.Diagnostics)
		}
		return nil
	})
	if err != nil || count < 20 {
		t.Errorf("%d files were read: %v", count, err)
	}
}
