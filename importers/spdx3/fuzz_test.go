package spdx3_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	exporter "github.com/manifest2sbom/manifest2sbom/exporters/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/formattest"
)

// FuzzImport holds that whatever imports is exported as a document in which our
// importer finds no fault of structure.
func FuzzImport(f *testing.F) {
	f.Add(document(pkg("a"), pkg("b"), relationship("dependsOn", "'x:b', 'x:gone'"), relationship("hasDeclaredLicense", expression("MIT"))))
	samples, _ := filepath.Glob("../../testdata/golden/spdx3-*/input/*.json")
	for _, sample := range samples {
		text, err := os.ReadFile(sample)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, _ := read(t, text)
		if g == nil {
			return
		}
		out := formattest.Export(t, exporter.New(), g, exporters.Options{Plain: true})
		if _, report := read(t, out.String()); len(report.Diagnostics)+len(report.Losses) > 0 {
			t.Errorf("reading the export reports %v", report)
		}
	})
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		elements := []string{pkg("a")}
		for i := range size {
			name := fmt.Sprint("p", i)
			elements = append(elements, pkg(name, "'software_packageVersion': '1.0'", "'software_packageUrl': 'pkg:generic/"+name+"@1.0'"),
				strings.Replace(relationship("dependsOn", "'x:a'", "'spdxId': 'x:r"+name+"'"), "x:a", "x:"+name, 1))
		}
		text := document(elements...)
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				read(b, text)
			}
		})
	}
}
