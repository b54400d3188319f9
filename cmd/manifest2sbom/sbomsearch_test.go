package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// spdxOf returns an SPDX document that describes one package.
func spdxOf(name string) string {
	return fmt.Sprintf(`{"spdxVersion": "SPDX-2.3", "SPDXID": "SPDXRef-DOCUMENT", "name": %[1]q,
		"documentNamespace": "https://example.com/%[1]s", "documentDescribes": ["SPDXRef-p"],
		"packages": [{"SPDXID": "SPDXRef-p", "name": %[1]q}]}`, name)
}

// filesRead returns the files that a run with -v says it has read.
func filesRead(t *testing.T, args ...string) string {
	t.Helper()
	got := execute(t, "", append(args, "-v")...)
	if got.code != exitDone {
		t.Fatalf("%q exits with %d: %s", args, got.code, got.stderr)
	}
	var files []string
	for line := range strings.Lines(got.stderr) {
		if file, _, ok := strings.Cut(line, ": info: read as "); ok {
			files = append(files, file)
		}
	}
	return strings.Join(files, " ")
}

func TestFromReadsEverySBOMOfItsFormatInAFolder(t *testing.T) {
	lateMarks := `{"comment": "` + strings.Repeat("x", 300<<10) + `", ` + spdxOf("late")[1:]
	enter(t, formattest.Files{
		"a/vcpkg.spdx.json":   spdxOf("a"),
		"b/no-ending":         spdxOf("b"),
		"c/packed.json.gz":    gzipped(t, spdxOf("c")),
		"d/attested.json":     `{"predicateType": "t", "predicate": ` + spdxOf("d") + `}`,
		"e/late.json":         lateMarks,
		"f/tags.txt":          "SPDXVersion: SPDX-2.3\nDocumentName: f\nPackageName: f\nSPDXID: SPDXRef-f\n",
		"old/left.spdx.json":  spdxOf("excluded"),
		"other/bom.cdx.json":  supplierSBOM,
		"other/index.json":    `{"documents": [{"SPDXID": "SPDXRef-DOCUMENT"}]}`,
		"other/a.c":           "// SPDX-License-Identifier: MIT\nint a;\n",
		"other/empty":         "",
		"other/origin.json":   `{"predicateType": "t", "predicate": {"builder": "b"}}`,
		"other/qompoter.json": `{"name": "acme/app"}`,
		".manifest2sbom-ABC":  spdxOf("staged"),
	})
	if err := os.Symlink("../a/vcpkg.spdx.json", "other/link.spdx.json"); err != nil {
		t.Fatal(err)
	}
	const want = "a/vcpkg.spdx.json b/no-ending c/packed.json.gz d/attested.json e/late.json f/tags.txt"
	for range 2 { // the second run meets the outputs of the first
		expect(t, want, filesRead(t, "--from", "spdx", "--exclude", "old", "-o", "all.spdx.json", "-o", "x/all.spdx"))
	}
	expect(t, "other/bom.cdx.json", filesRead(t, "--from", "cyclonedx", "."))
	expect(t, "other/qompoter.json", filesRead(t, "."))
}

func TestASearchForSBOMsPassesOverNoDamagedOne(t *testing.T) {
	enter(t, formattest.Files{"a.spdx.json": spdxOf("a"), "b.spdx.json": "", "c.json": spdxOf("c")[:80], "none/x": ""})
	got := execute(t, "", "--from", "spdx")
	namesBoth := strings.Contains(got.stderr, "b.spdx.json:") && strings.Contains(got.stderr, "c.json:")
	if got.code != exitNotDone || !namesBoth {
		t.Errorf("got %+v", got)
	}
	if tree := succeed(t, "--from", "spdx", "--keep-going", "-o", "tree"); !strings.Contains(tree, "Incomplete") {
		t.Errorf("got %s", tree)
	}
	expect(t, "none: error: no spdx SBOM is in this folder or below; check the path and --from\n",
		execute(t, "", "--from", "spdx", "none").stderr)
}

func TestALargeFileThatIsNoSBOMIsRefusedUnread(t *testing.T) {
	const size = 65 << 20
	manifest := project("large") + "description: " + strings.Repeat("x", size)
	enter(t, formattest.Files{"large": manifest, "packed": gzipped(t, manifest)})
	for _, path := range []string{"large", "packed"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := execute(t, "", path)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > size/2 {
			t.Errorf("%s takes %d MiB", path, allocated>>20)
		}
		if got.code != exitNotDone || !strings.Contains(got.stderr, "over the limit of 64 MiB") {
			t.Errorf("%s gives %+v", path, got)
		}
	}
}

func TestALargeSBOMIsReadThoughItsMarksComeLast(t *testing.T) {
	sbom := `{"comment": "c",` + strings.Repeat(" ", 65<<20) + spdxOf("a")[1:]
	expect(t, "a\n", execute(t, sbom, "-", "-q", "-o", "tree").stdout)
}
