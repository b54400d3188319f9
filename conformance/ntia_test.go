package conformance

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/check"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// Where our ntia profile and ntia-conformance-checker differ on purpose.
// docs/conformance.md gives the reasons.
const (
	placeholderIsNoValue   = "a placeholder is no value"
	toolIsNoAuthor         = "a tool is no author"
	idIsNoIdentifier       = "an SPDX id is no identifier"
	unreachableCounts      = "an unreachable package counts"
	fileIsNoPackage        = "a file is no package"
	rootStatesDependencies = "the root states its dependencies"
)

var ntiaFormats = []string{"spdx-json@2.3", "spdx-json@3.0.1"}

func TestNTIAProfileDiffersFromTheCheckerOnPurpose(t *testing.T) {
	t.Parallel()
	type want struct {
		passes      bool
		differences []string
	}
	var outputs []output
	wants := map[string]want{}
	for _, tt := range []struct {
		name string
		edit func(d *graph.Document, project, library *graph.Component)
		want want
	}{
		{"whole", func(*graph.Document, *graph.Component, *graph.Component) {}, want{passes: true}},
		{"no version", func(_ *graph.Document, _, l *graph.Component) { l.Version = "" }, want{}},
		{"no supplier", func(_ *graph.Document, _, l *graph.Component) { l.Supplier = graph.Party{} }, want{}},
		{
			"no author", func(d *graph.Document, _, _ *graph.Component) { d.Authors = nil },
			want{differences: []string{toolIsNoAuthor}},
		},
		{
			"no purl", func(_ *graph.Document, _, l *graph.Component) { l.PURL, l.CPEs, l.Identifiers = "", nil, nil },
			want{differences: []string{idIsNoIdentifier}},
		},
		{
			"placeholder", func(_ *graph.Document, _, l *graph.Component) { l.Version = "UNKNOWN" },
			want{differences: []string{placeholderIsNoValue}},
		},
		{
			"unreachable",
			func(_ *graph.Document, p, l *graph.Component) { p.Edges, l.Supplier = l.Edges, graph.Party{} },
			want{differences: []string{unreachableCounts}},
		},
		{
			"file",
			func(_ *graph.Document, _, l *graph.Component) { l.Type, l.PURL, l.Supplier = "file", "", graph.Party{} },
			want{true, []string{fileIsNoPackage}},
		},
		{
			"silent root",
			func(_ *graph.Document, p, _ *graph.Component) { p.Edges, p.Dependencies = nil, graph.Unknown },
			want{differences: []string{rootStatesDependencies}},
		},
	} {
		g := graphtest.Ordinary("pkg:maven/org.example/gears@1.2.3")
		project, library, below := g.Components[0], g.Components[1], g.Components[2]
		below.Supplier = library.Supplier
		library.Usage, library.External = "", false // the checker follows no OPTIONAL_DEPENDENCY_OF
		tt.edit(&g.Document, project, library)
		result := &manifest2sbom.Result{Graph: g}
		for _, o := range formatsOf(ntiaFormats).write(t, tt.name, result, exporters.Options{}) {
			outputs = append(outputs, o)
			wants[o.name] = tt.want
		}
	}
	hear(t, judge.NTIA, outputs, func(t *testing.T, o output, v judge.Verdict[judge.MinimumElements]) {
		passes, differences := compareNTIA(t, o, v.Saw)
		want := wants[o.name]
		if passes != want.passes || !slices.Equal(differences, want.differences) {
			t.Errorf("passes = %v with the differences %q, want %+v", passes, differences, want)
		}
		shouldAgree := len(want.differences) == 0
		if (v.Accepted == passes) != shouldAgree {
			t.Errorf("passes = %v, and the checker says %q", passes, v.Messages)
		}
	})
}

func TestNTIAProfileAgreesWithTheCheckerOtherwise(t *testing.T) {
	t.Parallel()
	f := formatsOf(ntiaFormats)
	files := slices.Concat(f.golden(t), f.examples(t))
	if haveCorpus() {
		for _, in := range corpusSBOMs(t) {
			if strings.Contains(in.name, "spdx") {
				files = append(files, output{name: in.name, path: in.path})
			}
		}
	}
	hear(t, judge.NTIA, files, func(t *testing.T, o output, v judge.Verdict[judge.MinimumElements]) {
		// These have placeholders for times, and an actor with no type. We read them; the checker cannot.
		invalid := strings.Contains(o.name, "/sbom-by-ort/") || strings.Contains(o.name, "/microsoft-sbom-tool.")
		read := v.Saw.HasTimestamp
		if read == invalid {
			t.Fatalf("the checker reads the file: %v; it says %q", read, v.Messages)
		}
		if !invalid {
			compareNTIA(t, o, v.Saw)
		}
	})
}

// compareNTIA checks a file as the command does, and compares each element with
// the checker's answer. It returns the deliberate differences, and fails on others.
func compareNTIA(t *testing.T, o output, saw judge.MinimumElements) (passes bool, differences []string) {
	t.Helper()
	result := input{o.name, o.path, filepath.Dir(o.path)}.read(t)
	profiles, err := check.Profiles([]string{"ntia"})
	if err != nil {
		t.Fatal(err)
	}
	type gap struct{ element, component string }
	g, gaps := result.Graph, map[gap]bool{}
	outcome, err := check.Run(&check.Input{Graph: g, Report: &result.Report}, profiles)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range outcome.Findings {
		if element, ok := strings.CutPrefix(f.Code, "ntia/"); ok {
			gaps[gap{element, f.Component}] = true
		}
	}

	found := map[string]bool{}
	compare := func(at gap, theyMiss bool, difference string, explained bool) {
		switch {
		case gaps[at] == theyMiss:
		case explained:
			found[difference] = true
		default:
			t.Errorf("%+v: missing for us = %v, for the checker = %v", at, gaps[at], theyMiss)
		}
	}
	compare(gap{element: "timestamp"}, !saw.HasTimestamp, "", false)
	if len(g.Document.Authors) == 0 {
		compare(gap{element: "author"}, !saw.HasAuthor, toolIsNoAuthor, saw.HasAuthor)
	} else {
		isNamed := slices.ContainsFunc(g.Document.Authors, func(p graph.Party) bool { return !placeholder.Is(p.Name) })
		compare(gap{element: "author"}, !saw.HasAuthor, placeholderIsNoValue, !isNamed)
	}
	dependencies := gap{element: "dependencies"}
	compare(dependencies, !saw.HasDependencies, rootStatesDependencies, gaps[dependencies] != rootsStateDependencies(g))

	namespace := spdx3.NamespaceOf(g.Document.ID)
	for _, c := range g.Components {
		isIn := func(ids []string) bool {
			return slices.ContainsFunc(ids, func(id string) bool {
				return id == c.ID || id == spdx.IDOf(c) || id == namespace.Component(c.ID)
			})
		}
		hasOnlyID := c.PURL == "" && len(c.CPEs) == 0
		compare(gap{"identifier", c.ID}, isIn(saw.WithoutIdentifier), idIsNoIdentifier, hasOnlyID)
		for _, element := range []struct {
			name, value string
			without     []string
		}{
			{"name", c.Name, saw.WithoutName},
			{"version", c.Version, saw.WithoutVersion},
			{"supplier", c.Supplier.Name, saw.WithoutSupplier},
		} {
			at := gap{element.name, c.ID}
			isPlaceholder := placeholder.Is(element.value) || versions.IsRange(element.value)
			switch {
			case isIn(element.without):
				compare(at, true, fileIsNoPackage, c.Type == "file" && c.PURL == "")
			case isPlaceholder && element.value != "":
				compare(at, false, placeholderIsNoValue, true)
			default:
				compare(at, false, unreachableCounts, isIn(saw.Unreachable))
			}
		}
	}
	return len(gaps) == 0, slices.Sorted(maps.Keys(found))
}

// rootsStateDependencies reports whether there is a root, and each one that is no
// file has an edge or says how complete its dependencies are.
func rootsStateDependencies(g *graph.Graph) bool {
	index := g.ByID()
	return len(g.Document.Roots) > 0 && !slices.ContainsFunc(g.Document.Roots, func(id string) bool {
		root := index[id]
		return root.Type != "file" && len(root.Edges) == 0 && root.Dependencies == graph.Unknown
	})
}
