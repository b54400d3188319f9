package main

import (
	"os"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
)

func TestAFolderOutputKeepsAndNamesTheUsersFiles(t *testing.T) {
	for format, name := range map[string]string{"licensed": ".licensed.yml", "sysand": ".meta.json"} {
		enter(t, formattest.Files{"in.json": supplierSBOM, "out/" + name: "mine"})
		args := []string{"in.json", "-o", format + "=out", "--source-version", "1.0.0"}

		refused := execute(t, "", append(args, "--strict")...)
		if files := golden.Read(t, "out"); refused.code != exitGateFailed || len(files) != 1 {
			t.Errorf("%s with --strict gives %+v and %v", format, refused, files)
		}
		first := execute(t, "", args...)
		if !strings.Contains(first.stderr, "out/"+name+": warning") || golden.Read(t, "out")[name+".bak"] != "mine" {
			t.Errorf("%s gives %+v", format, first)
		}
		second := execute(t, "", append(args, "--source-name", "other", "--source-version", "2.0.0")...)
		if second.code != exitDone || strings.Contains(second.stderr, ".bak") {
			t.Errorf("%s over its own files gives %+v", format, second)
		}
	}
}

func TestAFolderOutputReadsBackWithNoStalePackage(t *testing.T) {
	for _, hasList := range []bool{true, false} {
		enter(t, formattest.Files{
			"before/ortproject.yml": project("one", "kept@1", "gone@1"),
			"after/ortproject.yml":  project("one", "kept@1"),
		})
		succeed(t, "before", "-o", "licensed=out")
		if !hasList {
			if err := os.Remove("out/.manifest2sbom.licensed.sha256"); err != nil {
				t.Fatal(err)
			}
		}
		got := execute(t, "", "after", "-o", "licensed=out")
		if warns := strings.Contains(got.stderr, "gone.dep.yml: warning"); warns == hasList {
			t.Errorf("got %+v", got)
		}
		expect(t, "one\n└── kept 1\n", succeed(t, "out", "-o", "tree"))
	}
}

func TestNoLineStartsWithACommandOfTheInput(t *testing.T) {
	const name = "::error::made up"
	enter(t, formattest.Files{
		"in.json":    strings.NewReplacer(`"widget"`, `"`+name+`"`, `"a"`, `"##[error]a"`).Replace(supplierSBOM),
		"other.json": bomOfLibrary(`"version": "2"`),
	})
	for _, args := range [][]string{
		{"in.json", "-o", "table"},
		{"in.json", "-o", "tree"},
		{"check", "--profile", "ntia", "in.json"},
		{"diff", "other.json", "in.json"},
		{name},
	} {
		got := execute(t, "", args...)
		printed := got.stdout + got.stderr
		if !strings.Contains(printed, "made up") {
			t.Errorf("%q does not show the name: %s", args, printed)
		}
		for line := range strings.Lines(printed) {
			if strings.HasPrefix(strings.TrimSpace(line), "::") || strings.Contains(line, "##[") {
				t.Errorf("%q prints %q", args, line)
			}
		}
	}
}
