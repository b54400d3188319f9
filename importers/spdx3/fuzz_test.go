package spdx3_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	exporter "github.com/manifest2sbom/manifest2sbom/exporters/spdx3"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func samples(t testing.TB) []string {
	t.Helper()
	texts := []string{document(pkg("a"), pkg("b"), relationship("dependsOn", "'x:b', 'x:gone'"),
		relationship("hasDeclaredLicense", expression("MIT")))}
	files, _ := filepath.Glob("../../testdata/golden/spdx3-*/input/*.json")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	return texts
}

// exportFaults returns what our importer finds wrong with the export of a text.
func exportFaults(t *testing.T, text string) []graph.Diagnostic {
	t.Helper()
	g, _ := read(t, text)
	if g == nil {
		return nil
	}
	_, report := read(t, formattest.Export(t, exporter.All()[0], g, exporters.Options{Plain: true}).String())
	return report.Diagnostics
}

func FuzzImport(f *testing.F) {
	for _, text := range samples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if faults := exportFaults(t, text); len(faults) > 0 {
			t.Errorf("the export has faults: %v", faults)
		}
	})
}

// A fuzzer seldom keeps the JSON valid. This puts keys, types and IDs in each
// other's places instead.
func TestMixedUpDocumentsAreExportedValid(t *testing.T) {
	random, quotedText := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`"[^"]*"`)
	for _, text := range samples(t) {
		words := append(quotedText.FindAllString(text, -1), `""`, `"no IRI"`, `"_:blank"`, `"NoneElement"`)
		for _, at := range quotedText.FindAllStringIndex(text, -1) {
			word := words[random.IntN(len(words))]
			if faults := exportFaults(t, text[:at[0]]+word+text[at[1]:]); len(faults) > 0 {
				t.Errorf("with %s after %q, the export has faults: %v", word, text[max(at[0]-40, 0):at[0]], faults)
			}
		}
	}
}

func BenchmarkImport(b *testing.B) {
	for _, size := range []int{1_000, 10_000} {
		elements := []string{pkg("a")}
		for i := range size {
			name := fmt.Sprint("p", i)
			elements = append(elements, pkg(name, "'software_packageVersion': '1.0'",
				"'software_packageUrl': 'pkg:generic/"+name+"@1.0'"),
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
