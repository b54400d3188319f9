package manifest2sbom_test

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/golden"
)

const module = "github.com/manifest2sbom/manifest2sbom"

// sources parses the product's files, by the folder of their package.
func sources(t *testing.T) map[string][]*ast.File {
	t.Helper()
	packages := map[string][]*ast.File{}
	err := filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains([]string{".git", "conformance", "testdata", "examples"}, name):
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
			dir := path.Dir(filepath.ToSlash(name))
			packages[dir] = append(packages[dir], file)
			return err
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

// mayImport holds the rules that keep data flowing one way.
func mayImport(from, to string) bool {
	isFormat := func(dir string) bool {
		return strings.HasPrefix(dir, "importers/") || strings.HasPrefix(dir, "exporters/")
	}
	isForTests := func(dir string) bool { return strings.HasSuffix(dir, "test") || dir == "internal/golden" }
	switch {
	case from == "graph":
		return false
	case isForTests(to):
		return isForTests(from)
	case isFormat(to):
		return from == "."
	case to == ".":
		return strings.HasPrefix(from, "cmd/")
	case to == "exporters":
		return !strings.HasPrefix(from, "importers")
	case to == "importers":
		return !strings.HasPrefix(from, "exporters")
	}
	return true
}

func TestImportRules(t *testing.T) {
	for dir, files := range sources(t) {
		for _, file := range files {
			for _, spec := range file.Imports {
				if rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours && !mayImport(dir, path.Join(".", "./"+rest)) {
					t.Errorf("%s must not import %s", dir, spec.Path.Value)
				}
			}
			for _, decl := range file.Decls {
				if f, ok := decl.(*ast.FuncDecl); ok && f.Name.Name == "init" && f.Recv == nil {
					t.Errorf("%s has an init function", dir)
				}
			}
		}
	}
}

// Programs are written against the names, and stored documents hold the JSON tags.
func TestPublicSurface(t *testing.T) {
	var lines []string
	packages := sources(t)
	for _, dir := range slices.Sorted(maps.Keys(packages)) {
		if strings.HasPrefix(dir, "internal/") || strings.HasPrefix(dir, "cmd/") {
			continue
		}
		for _, file := range packages[dir] {
			ast.FileExports(file)
			for _, decl := range file.Decls {
				for _, line := range describe(t, decl) {
					lines = append(lines, strings.Replace(dir, ".", "manifest2sbom", 1)+": "+line)
				}
			}
		}
	}
	golden.Promises(t, "testdata/api.txt", lines)
}

// describe returns a line for each name that a declaration exports.
func describe(t *testing.T, decl ast.Decl) (lines []string) {
	show := func(node any) string {
		var text bytes.Buffer
		if err := printer.Fprint(&text, token.NewFileSet(), node); err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(text.String()), " ")
	}
	if f, ok := decl.(*ast.FuncDecl); ok {
		if f.Body = nil; f.Recv != nil && !ast.IsExported(strings.TrimPrefix(show(f.Recv.List[0].Type), "*")) {
			return nil
		}
		return []string{show(f)}
	}
	for _, spec := range decl.(*ast.GenDecl).Specs {
		var members *ast.FieldList
		typeSpec, _ := spec.(*ast.TypeSpec)
		if typeSpec != nil {
			switch kind := typeSpec.Type.(type) {
			case *ast.StructType:
				members, kind.Fields = kind.Fields, &ast.FieldList{}
			case *ast.InterfaceType:
				members, kind.Methods = kind.Methods, &ast.FieldList{}
			}
		}
		if _, isImport := spec.(*ast.ImportSpec); !isImport {
			lines = append(lines, strings.TrimSuffix(decl.(*ast.GenDecl).Tok.String()+" "+show(spec), " { }"))
		}
		for i := 0; members != nil && i < len(members.List); i++ {
			member := members.List[i]
			line := fmt.Sprintf("type %s: %s %s", typeSpec.Name, strings.Trim(fmt.Sprint(member.Names), "[]"), show(member.Type))
			if member.Tag != nil {
				line += " " + member.Tag.Value
			}
			lines = append(lines, line)
		}
	}
	return lines
}
