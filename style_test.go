package manifest2sbom_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const maxOperands = 4

// TestPlainStyle holds the rules of docs/architecture.md for which there is no linter.
func TestPlainStyle(t *testing.T) {
	files := token.NewFileSet()
	check := func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && cutsText(call) {
			if at := files.Position(call.Pos()); !strings.HasSuffix(at.Filename, "_test.go") {
				t.Errorf("%s: fmt may cut a password off from what marks it as one; use weburl.Shorten", at)
			}
		}
		if fault := styleFault(node); fault != "" {
			t.Errorf("%s: %s", files.Position(node.Pos()), fault)
			return false
		}
		return true
	}
	err := filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == ".git" || entry.Name() == "testdata"):
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go"):
			return nil
		}
		file, err := parser.ParseFile(files, name, nil, parser.SkipObjectResolution)
		if err == nil {
			ast.Inspect(file, check)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func styleFault(node ast.Node) string {
	var init ast.Stmt
	switch node := node.(type) {
	case *ast.IfStmt:
		init = node.Init
	case *ast.SwitchStmt:
		init = node.Init
	case *ast.BinaryExpr:
		if countOperands(node) > maxOperands {
			return "the condition is long; give its parts names"
		}
	}
	assignment, _ := init.(*ast.AssignStmt)
	declares := assignment != nil && assignment.Tok == token.DEFINE
	if init != nil && !declares {
		return "the statement has a side effect; give it a line of its own"
	}
	return ""
}

var quotedPrecision = regexp.MustCompile(`%\.\d+q`)

// cutsText reports whether a call of package fmt quotes only the start of a text. The
// methods of graph.Report may: they guard against it.
func cutsText(call *ast.CallExpr) bool {
	if !strings.HasPrefix(types.ExprString(call.Fun), "fmt.") {
		return false
	}
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		return quotedPrecision.MatchString(types.ExprString(arg))
	})
}

func countOperands(e ast.Expr) int {
	binary, ok := ast.Unparen(e).(*ast.BinaryExpr)
	if !ok || binary.Op != token.LAND && binary.Op != token.LOR {
		return 1
	}
	return countOperands(binary.X) + countOperands(binary.Y)
}
