package cyclonedx_test

import (
	"os"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	exporter "github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// Whatever is read is written again under the law of losses, and validly if the
// schemas are at hand.
func FuzzImport(f *testing.F) {
	all := exporter.All()
	for _, file := range []string{"cyclonedx-basic/input/bom.cdx.json", "cyclonedx-xml/input/bom.xml"} {
		data, err := os.ReadFile("../../testdata/golden/" + file)
		if err != nil {
			f.Fatal(err)
		}
		for i := range all {
			f.Add(string(data), uint8(i))
		}
	}
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		g, _ := read(t, content)
		if g == nil {
			return
		}
		chosen := all[int(choice)%len(all)]
		out := formattest.CheckLaw(t, g, chosen, exporters.Options{}, cyclonedx.New(), "bom")
		if os.Getenv("CORPUS") != "" {
			formattest.CheckSchema(t, chosen.Format(), out.Bytes())
		}
	})
}
