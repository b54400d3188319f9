package builder_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

func TestAcceptsVersion(t *testing.T) {
	for version, want := range map[string]bool{
		"1": true, "01.2": true, "1.2.3": true,
		"": false, "1.": false, "1.2.3.4": false, "1a2": false, "31.1-jre": false,
	} {
		if got := builder.AcceptsVersion(version); got != want {
			t.Errorf("%q: got %v", version, got)
		}
	}
}

func TestStartsName(t *testing.T) {
	for characters, want := range map[string]bool{"azAZ09-_": true, ". $é٣": false} {
		for _, r := range characters {
			if got := builder.StartsName(r); got != want {
				t.Errorf("%q: got %v", r, got)
			}
		}
	}
}

func TestClass(t *testing.T) {
	for task, want := range map[string]graph.ScopeClass{
		"compile": graph.Runtime, "package": graph.Runtime,
		"compile-tests": graph.Test, "test": graph.Test,
		"doc": graph.Dev, "build": "",
	} {
		if got := builder.Class(task); got != want {
			t.Errorf("%s: got %q, want %q", task, got, want)
		}
	}
}

func TestEdgeGivesItsEntryBack(t *testing.T) {
	winner := &graph.Component{Group: "g", Name: "a", Version: "2", PURL: "pkg:maven/g/a@2"}
	for _, want := range []builder.Dependency{
		{Key: "same", Location: builder.Remote, Group: "g", Name: "a", Version: "2"},
		{Key: "lost", Location: builder.Remote, Group: "g", Name: "a", Version: "1", IgnoreTransients: true},
		{Key: "other", Location: builder.Local, Group: "h", Name: "b", Version: "2", Classifier: "all"},
		{Key: "no group", Location: builder.InProject, Name: "a", Version: "2"},
	} {
		e := want.Edge(winner)
		e.Labels = want.Labels(winner)
		if diff := cmp.Diff(&want, builder.Declared(e, winner)); diff != "" {
			t.Errorf("%s: %s", want.Key, diff)
		}
	}
}

func TestSortPutsUnlistedEntriesLast(t *testing.T) {
	a, b, c := &builder.Dependency{Key: "a"}, &builder.Dependency{Key: "b"}, &builder.Dependency{Key: "c"}
	project := builder.Project{Name: "app", Dependencies: []*builder.Dependency{c, b}}
	entries := []*builder.Dependency{a, b, c}
	builder.Sort(entries, project.Component())
	if diff := cmp.Diff([]*builder.Dependency{c, b, a}, entries); diff != "" {
		t.Error(diff)
	}
}

func TestReadSectionsSkipsWhatAFileCannotHold(t *testing.T) {
	good := builder.Section{Name: "java", JSON: `{"dist":"out"}`}
	p := builder.ReadSections([]builder.Section{
		{Name: "info", JSON: `{}`},
		{Name: "notes", JSON: `{`},
		{Name: "java", JSON: `{"type":"application","dist":[]}`},
		good,
		{Name: "java", JSON: `{"dist":"later"}`},
	})
	if diff := cmp.Diff([]builder.Section{good}, p.Sections); diff != "" {
		t.Error(diff)
	}
	if p.LibraryFolder != "out/lib" {
		t.Errorf("the library folder is %q", p.LibraryFolder)
	}
}
