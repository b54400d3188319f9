package project

import (
	"bytes"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// markImported finds the modules that the cache must have. go.mod also requires
// those of tests, tools and other platforms, which licensed does not list, so the
// imports of the apps' own packages decide.
func (r *reader) markImported(p *Project) {
	seen := map[string]bool{}
	importsModule := false
	for pending := slices.Clone(r.opts.Folders); len(pending) > 0; pending = pending[1:] {
		dir := pending[0]
		if seen[dir] {
			continue
		}
		seen[dir] = true
		for _, importPath := range r.portableImports(dir) {
			for _, m := range p.matchModule(importPath, "") {
				if m.Own {
					pending = append(pending, path.Join(m.Dir, m.Subpath))
					continue
				}
				importsModule = true
				// licensed leaves out the packages inside the project.
				if m.Dir == "" {
					m.Need = Certain
				}
			}
		}
	}
	if importsModule || len(r.opts.Recorded) == 0 {
		return
	}
	// The records cannot have come from these sources, so go.mod is all there is.
	for _, required := range p.Requires {
		if required.Package.Dir == "" {
			required.Package.Need = Certain
		}
	}
}

// portableImports returns the imports of the package in dir that every platform builds.
func (r *reader) portableImports(dir string) []string {
	entries, _ := fs.ReadDir(r.fsys, dir) // with no sources, nothing is known to be imported
	var imports []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		source, err := rootfs.ReadFile(r.fsys, path.Join(dir, name), limit.Manifest)
		if err != nil || !isPortable(name, source) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err == nil {
			imports = append(imports, importPaths(file)...)
		}
	}
	return imports
}

// isPortable reports whether a file's name and build constraints let it be built
// on each of the usual platforms.
func isPortable(name string, source []byte) bool {
	for _, platform := range [...][2]string{{"linux", "amd64"}, {"darwin", "arm64"}, {"windows", "amd64"}} {
		context := build.Context{
			GOOS:     platform[0],
			GOARCH:   platform[1],
			Compiler: "gc",
			OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(source)), nil },
		}
		if matches, err := context.MatchFile(".", name); err != nil || !matches {
			return false
		}
	}
	return true
}

func importPaths(file *ast.File) []string {
	var paths []string
	for _, spec := range file.Imports {
		if importPath, err := strconv.Unquote(spec.Path.Value); err == nil {
			paths = append(paths, importPath)
		}
	}
	return paths
}
