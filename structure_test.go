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

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

const module = "github.com/manifest2sbom/manifest2sbom"

// sources parses the product's files, by the folder of their package.
func sources(t *testing.T) map[string][]*ast.File {
	t.Helper()
	packages := map[string][]*ast.File{}
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "conformance", "testdata", "examples"}, name):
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

// layers orders the groups of packages. A package imports only from its own
// group and from the layers before it, which keeps data flowing one way.
var layers = [][]string{
	{
		"graph", "internal/parallel", "internal/version", "internal/safeio",
		"internal/display/suggest", "internal/display/terminal",
	},
	{"internal/syntax"},
	{"internal/value"},
	{"internal/display", "internal/loss"},
	{"internal/transform"},
	{"internal/format"},
	{"importers", "exporters"},
	{"internal/discover", "internal/command"},
	{"."},
	{"cmd"},
	{"internal/testutil"},
	{"plugintest"},
}

// groupOf returns the most specific group that holds a package, and its layer.
// The group is "" for a package that has no place in the layout.
func groupOf(dir string) (group string, layer int) {
	for i, groups := range layers {
		for _, candidate := range groups {
			holds := dir == candidate || strings.HasPrefix(dir, candidate+"/")
			if holds && len(candidate) > len(group) {
				group, layer = candidate, i
			}
		}
	}
	return group, layer
}

// formatOf returns the format that a package belongs to, or "" for generic code.
func formatOf(dir string) string {
	for _, parent := range []string{"importers/", "exporters/", "internal/format/"} {
		if rest, ok := strings.CutPrefix(dir, parent); ok {
			format, _, _ := strings.Cut(rest, "/")
			return format
		}
	}
	return ""
}

// sharedFormats lists, for a format, the others whose shared package it builds on.
var sharedFormats = map[string][]string{
	"ortproject": {"ort"},
	"ortresult":  {"ort"},
	"spdx3":      {"spdx"},
	"west":       {"gitmodules"},
}

func mayImport(from, to string) bool {
	fromGroup, fromLayer := groupOf(from)
	toGroup, toLayer := groupOf(to)
	fromFormat, toFormat := formatOf(from), formatOf(to)
	switch {
	case from == "graph":
		return false
	case toFormat == "dependencytrack":
		return fromLayer > toLayer // a consumer, of which the commands and the views tell
	case toFormat != "" && toGroup != "internal/format":
		return from == "." // only the two lists name an importer or an exporter
	case toFormat != "":
		return from == "." || toFormat == fromFormat || slices.Contains(sharedFormats[fromFormat], toFormat)
	case to == "internal/discover/ownership":
		return fromGroup == "importers" || fromGroup == "internal/discover"
	}
	return toGroup == fromGroup || toLayer < fromLayer
}

func TestImportRules(t *testing.T) {
	for dir, files := range sources(t) {
		if group, _ := groupOf(dir); group == "" {
			t.Errorf("%s is in no group of the layout", dir)
		}
		for _, file := range files {
			for _, spec := range file.Imports {
				rest, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
				if isOurs && !mayImport(dir, path.Join(".", "./"+rest)) {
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

// These importers prove that the public packages are enough to write and test a plug-in.
func TestModelImportersNeedNothingInternal(t *testing.T) {
	for _, dir := range []string{"importers/cgmanifest", "importers/meson"} {
		names, err := filepath.Glob(filepath.Join(dir, "*.go"))
		if err != nil || len(names) == 0 {
			t.Fatalf("%s has no Go files (%v)", dir, err)
		}
		for _, name := range names {
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
			if err != nil {
				t.Fatal(err)
			}
			for _, spec := range file.Imports {
				if strings.Contains(spec.Path.Value, "/internal/") {
					t.Errorf("%s must not import %s", name, spec.Path.Value)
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
		f.Body = nil
		if f.Recv != nil && !ast.IsExported(strings.TrimPrefix(show(f.Recv.List[0].Type), "*")) {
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
			names := strings.Trim(fmt.Sprint(member.Names), "[]")
			line := fmt.Sprintf("type %s: %s %s", typeSpec.Name, names, show(member.Type))
			if member.Tag != nil {
				line += " " + member.Tag.Value
			}
			lines = append(lines, line)
		}
	}
	return lines
}
