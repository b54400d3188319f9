package conformance

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/osv-scanner/pkg/lockfile"
	"github.com/google/osv-scanner/pkg/models"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// From version 2 on, osv-scanner keeps this reader private. It reads the same fields.
func scannedPackages(t *testing.T, result *manifest2sbom.Result) []lockfile.PackageDetails {
	t.Helper()
	exporter, out := formatsOf([]string{"osv-scanner"})[0], &formattest.Output{}
	if err := result.Export(out, exporter, exporters.Options{}); err != nil {
		t.Fatal(err)
	}
	read, err := lockfile.FromOSVScannerResults(save(t, "osv", exporter.Format(), out, result.Graph).path)
	if err != nil {
		t.Fatal(err)
	}
	return read.Packages
}

func TestOSVScannerCanLookUpEveryEntry(t *testing.T) {
	t.Parallel()
	entries := 0
	inputs := examples(t)
	if haveCorpus() {
		inputs = append(inputs, corpusSBOMs(t)...)
	}
	for _, in := range inputs {
		for _, p := range scannedPackages(t, in.read(t)) {
			entries++
			ecosystem, _, _ := strings.Cut(string(p.Ecosystem), ":")
			isKnown := slices.Contains(models.Ecosystems, models.Ecosystem(ecosystem))
			isNamed := repository.IsCommit(p.Commit) || isKnown && p.Version != ""
			if p.Name == "" || !isNamed {
				t.Errorf("%s: osv-scanner reads %+v", in.name, p)
			}
		}
	}
	if entries == 0 {
		t.Error("osv-scanner found no entry")
	}
}

func TestOSVScannerSeesRegistriesAndCommits(t *testing.T) {
	const (
		commit = "9a6bd55c9d0722cb101fe85a3b22d89e4ff4fe52"
		sbom   = `{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [
			{"type": "library", "name": "a", "purl": "pkg:maven/org.example/a@1.2"},
			{"type": "library", "name": "b", "purl": "pkg:github/example/b@` + commit + `"}]}`
	)
	result, err := manifest2sbom.Read(t.Context(), manifest2sbom.Options{Stdin: strings.NewReader(sbom)}, "-")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range scannedPackages(t, result) {
		got = append(got, strings.Join([]string{string(p.Ecosystem), p.Name, p.Version, p.Commit}, "|"))
	}
	slices.Sort(got)
	if want := []string{"Maven|org.example:a|1.2|", "|github.com/example/b||" + commit}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
