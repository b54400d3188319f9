// Package formattest runs importers and exporters in tests, and checks what
// they write against the official schemas.
package formattest

import (
	"bytes"
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// Files is a folder tree: contents by path.
type Files map[string]string

// Input returns one of the files as an input, with the others around it.
func (f Files) Input(t testing.TB, name string) *importers.Input {
	t.Helper()
	fsys := fstest.MapFS{}
	for path, content := range f {
		fsys[path] = &fstest.MapFile{Data: []byte(content)}
	}
	return newInput(t, fsys, "", name)
}

// WriteTo saves the files below a folder.
func (f Files) WriteTo(t testing.TB, dir string) {
	t.Helper()
	for name, content := range f {
		path := filepath.Join(dir, name)
		err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644))
		if err != nil {
			t.Fatal(err)
		}
	}
}

// DiskInput returns a file below a root folder as an input.
func DiskInput(t testing.TB, root, name string) *importers.Input {
	t.Helper()
	root, err := filepath.Abs(root)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		t.Fatal(err)
	}
	fsys, err := rootfs.Open(root)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { fsys.Close() })
	return newInput(t, fsys, root, name)
}

func newInput(t testing.TB, fsys fs.FS, root, name string) *importers.Input {
	t.Helper()
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		t.Fatal(err)
	}
	in := &importers.Input{Path: name, FS: fsys, RootDir: root, Report: &graph.Report{}}
	in.Content, _ = charset.Unpack(data, limit.SBOM, graph.Position{File: name}, in.Report)
	return in
}

// Try imports as the command does. It returns nil if in.Report holds an error.
func Try(t testing.TB, importer importers.Importer, in *importers.Input) *graph.Graph {
	t.Helper()
	g := importer.Import(t.Context(), in)
	if in.Report.Has(graph.Error) {
		return nil
	}
	if g == nil {
		t.Fatalf("%s: no graph and no error", in.Path)
	}
	normalize.Graph(g, in.Path, in.Report)
	return g
}

// Import is Try for an input that must be read.
func Import(t testing.TB, importer importers.Importer, in *importers.Input) *graph.Graph {
	t.Helper()
	g := Try(t, importer, in)
	if g == nil {
		t.Fatalf("%s is refused: %v", in.Path, in.Report.Diagnostics)
	}
	return g
}

// Codes returns the codes of a report's diagnostics, joined by spaces.
func Codes(report *graph.Report) string {
	var codes []string
	for _, d := range report.Diagnostics {
		codes = append(codes, d.Code)
	}
	return strings.Join(codes, " ")
}

// Output keeps what an exporter writes.
type Output struct {
	bytes.Buffer
	Files  Files
	Report graph.Report
}

// WriteFile implements [exporters.Output].
func (o *Output) WriteFile(name string, data []byte) error {
	if _, repeated := o.Files[name]; repeated || !fs.ValidPath(name) {
		return &fs.PathError{Op: "write", Path: name, Err: fs.ErrInvalid}
	}
	if o.Files == nil {
		o.Files = Files{}
	}
	o.Files[name] = string(data)
	return nil
}

// Export exports a graph that must be written.
func Export(t testing.TB, exporter exporters.Exporter, g *graph.Graph, opts exporters.Options) *Output {
	t.Helper()
	out := &Output{}
	var err error
	out.Report, err = exporter.Export(out, g, opts)
	if err != nil {
		t.Fatalf("%s: %v", exporter.Format(), err)
	}
	return out
}

// CheckLaw exports a graph, reads the file of that name back, and fails the test
// unless the losses are exactly the differences.
func CheckLaw(t testing.TB, g *graph.Graph, exporter exporters.Exporter, opts exporters.Options,
	importer importers.Importer, name string) *Output {
	t.Helper()
	out := Export(t, exporter, g, opts)
	files := out.Files
	if !exporter.Format().Folder {
		files = Files{name: out.String()}
	}
	var ignore []string
	if exporter.Format().Kind == exporters.Manifest {
		ignore = []string{"id", "manifest"}
	}
	back := Import(t, importer, files.Input(t, name))
	for _, breach := range graphtest.Breaches(g, back, out.Report.Losses, ignore...) {
		t.Errorf("%s, plain=%v: %s", exporter.Format(), opts.Plain, breach)
	}
	return out
}

// Corpus returns a path in the folder of public sample files that the variable
// CORPUS names. Without that variable, it skips the test.
func Corpus(t testing.TB, path ...string) string {
	t.Helper()
	dir := os.Getenv("CORPUS")
	if dir == "" {
		t.Skip("CORPUS is not set")
	}
	if _, err := os.Stat(dir); err != nil || !filepath.IsAbs(dir) {
		t.Fatalf("CORPUS=%s must be the absolute path of a folder", dir)
	}
	return filepath.Join(append([]string{dir}, path...)...)
}
