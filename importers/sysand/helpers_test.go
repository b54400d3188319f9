package sysand_test

import (
	"archive/zip"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	manifest = ".project.json"
	lock     = "sysand-lock.toml"
	meta     = `{"index": {}, "created": "2026-01-02T03:04:05Z"}`
	semantic = "https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar"
)

type files = formattest.Files

// info returns a manifest of the publisher Acme.
func info(name, version string, usages ...string) string {
	return fmt.Sprintf(`{"name": %q, "publisher": "Acme", "version": %q, "usage": [%s]}`, name, version,
		strings.Join(usages, ","))
}

func use(iri, constraint string) string {
	if constraint == "" {
		return fmt.Sprintf(`{"resource": %q}`, iri)
	}
	return fmt.Sprintf(`{"resource": %q, "versionConstraint": %q}`, iri, constraint)
}

func usePath(key, place, name string) string {
	return fmt.Sprintf(`{%q: %q, "publisher": "Acme", "name": %q}`, key, place, name)
}

// kpar returns an archive of names and contents by turns.
func kpar(t testing.TB, members ...string) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	for pair := range slices.Chunk(members, 2) {
		member, err := w.CreateHeader(&zip.FileHeader{Name: pair[0], Method: zip.Store})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(member, pair[1])
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func sum(content string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(content))) }

// outline writes each component as "name@version > used, used", with "?" after
// what is unresolved.
func outline(g *graph.Graph) []string {
	byID := g.ByID()
	show := func(c *graph.Component) string {
		text := strings.TrimSuffix(c.Name+"@"+c.Version, "@")
		if c.Unresolved {
			text += "?"
		}
		return text
	}
	var lines []string
	for _, c := range g.Components {
		var used []string
		for _, e := range c.Edges {
			used = append(used, show(byID[e.To]))
		}
		slices.Sort(used)
		lines = append(lines, strings.TrimSuffix(show(c)+" > "+strings.Join(slices.Compact(used), ", "), " > "))
	}
	slices.Sort(lines)
	return lines
}

// faults returns the codes of the warnings and errors.
func faults(report *graph.Report) string {
	serious := slices.DeleteFunc(slices.Clone(report.Diagnostics), func(d graph.Diagnostic) bool {
		return d.Severity == graph.Info
	})
	return formattest.Codes(&graph.Report{Diagnostics: serious})
}

// read imports a file that must give exactly these faults.
func read(t *testing.T, tree files, name, wantFaults string) *graph.Graph {
	t.Helper()
	in := tree.Input(t, name)
	g := formattest.Try(t, sysand.New(), in)
	if got := faults(in.Report); got != wantFaults {
		t.Errorf("faults are %q, want %q: %v", got, wantFaults, in.Report.Diagnostics)
	}
	return g
}

func named(t *testing.T, g *graph.Graph, name string) *graph.Component {
	t.Helper()
	for _, c := range g.Components {
		if c.Name == name {
			return c
		}
	}
	t.Fatalf("no component %q in %q", name, outline(g))
	return nil
}

func check[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}
