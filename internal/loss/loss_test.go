package loss_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// Whatever a format keeps of a component, even another component's values, the
// entries make up for it.
func TestCarryingUndoesAnyDamage(t *testing.T) {
	for seed := range uint64(300) {
		g, damaged := graphtest.Random(seed), graphtest.Random(seed+1000)
		g.Components, damaged.Components = g.Components[:1], damaged.Components[:1]
		c, kept := g.Components[0], damaged.Components[0]
		kept.ID, c.Edges, kept.Edges = c.ID, nil, nil
		g.Document.Roots, damaged.Document.Roots = nil, []string{c.ID}

		var ledger loss.Ledger
		var carried loss.Carried
		for _, e := range ledger.Carry(c, kept) {
			if strings.ContainsAny(e.Value, "\r\n\a") || strings.Contains(e.Value, "</text>") {
				t.Errorf("seed %d: %q is not safe in every format", seed, e)
			}
			if parsed, _ := loss.ParseEntry(e.String()); !carried.Add(kept, parsed) {
				t.Errorf("seed %d: %s is not read back", seed, e)
			}
		}
		for _, e := range ledger.CarryDocument(&g.Document, &damaged.Document) {
			carried.AddDocument(e)
		}
		var report graph.Report
		carried.Restore(damaged, "f", &report)
		if breaches := graphtest.Breaches(g, damaged, ledger.Report.Losses); len(breaches)+len(report.Diagnostics) > 0 {
			t.Fatalf("seed %d: %q %v", seed, breaches, report.Diagnostics)
		}
		if slices.ContainsFunc(ledger.Report.Losses, func(l graph.Loss) bool {
			return !strings.HasPrefix(l.Field, "extensions.")
		}) {
			t.Fatalf("seed %d: more than extensions is lost: %v", seed, ledger.Report.Losses)
		}
	}
}

// These entries are in documents that users have stored.
func TestEntriesAreReadable(t *testing.T) {
	c := &graph.Component{ID: "a", Name: "a", Version: "1:2", Description: "two\nlines", Modified: true,
		Edges: []graph.Edge{{To: "b"}, {To: "c", Class: graph.Test}}}
	kept := &graph.Component{ID: "x", Name: "a", Version: "1_2", Edges: []graph.Edge{{To: "b"}, {To: "c"}}}
	want := []loss.Entry{
		{Name: "manifest2sbom:id", Value: "a"},
		{Name: "manifest2sbom:version", Value: "1:2"},
		{Name: "manifest2sbom:stand-in:version", Value: "1_2"},
		{Name: "manifest2sbom:description", Value: `"two\nlines"`},
		{Name: "manifest2sbom:modified", Value: "true"},
		{Name: "manifest2sbom:edges", Value: `{"to":"c","class":"test"}`},
	}
	if diff := cmp.Diff(want, new(loss.Ledger).Carry(c, kept)); diff != "" {
		t.Error(diff)
	}
}

func TestAnEditedNativeFieldWins(t *testing.T) {
	c := &graph.Component{ID: "a", Version: "3", Group: "edited"}
	var carried loss.Carried
	for _, text := range []string{"version=1:2", "stand-in:version=1_2", "group=old", "summary=kept"} {
		e, _ := loss.ParseEntry(loss.Prefix + text)
		carried.Add(c, e)
	}
	var report graph.Report
	carried.Restore(&graph.Graph{Components: []*graph.Component{c}}, "f", &report)
	hasValues := c.Version == "3" && c.Group == "edited" && c.Summary == "kept"
	if !hasValues || len(report.Diagnostics) != 2 || len(report.Losses) != 2 {
		t.Errorf("got %+v and %v", c, report)
	}
}

// A field that the random graphs never set would escape the law's tests.
func TestRandomGraphsSetEveryField(t *testing.T) {
	set := map[string]bool{}
	note := func(owner string, changes []loss.Change) {
		for _, change := range changes {
			name, _, _ := strings.Cut(change.Field, ".")
			set[owner+name] = true
		}
	}
	for seed := range uint64(60) {
		g := graphtest.Random(seed)
		note("document ", loss.Changes(&g.Document, &graph.Document{}))
		for _, c := range g.Components {
			note("component ", loss.Changes(c, &graph.Component{}))
		}
	}
	for owner, names := range map[string][]string{
		"document ": loss.Fields[graph.Document](), "component ": loss.Fields[graph.Component](),
	} {
		for _, name := range names {
			if !set[owner+name] {
				t.Errorf("graphtest.Random never sets the %sfield %q", owner, name)
			}
		}
	}
}

func TestASpellingIsNoFact(t *testing.T) {
	c := &graph.Component{ID: "a", Extensions: []graph.Extension{
		{Standard: "other", Key: loss.Spelling + "author", Value: []byte(`"Ada"`)},
		{Standard: "other", Key: "swid", Value: []byte(`{}`)},
	}}
	var ledger loss.Ledger
	ledger.Carry(c, &graph.Component{ID: "a"})
	if losses := ledger.Report.Losses; len(losses) != 1 || losses[0].Field != "extensions.other.swid" {
		t.Errorf("losses = %v, want only that of swid", losses)
	}
}

func TestUniteKeepsSpellings(t *testing.T) {
	d := &graph.Document{Extensions: []graph.Extension{
		{Standard: "other", Key: loss.Spelling + "tools", Value: []byte(`[]`)},
		{Standard: "other", Key: "services", Value: []byte(`[]`)},
	}}
	loss.Unite(d, &graph.Document{Name: "more"})
	if len(d.Extensions) != 2 {
		t.Errorf("extensions = %v, want both", d.Extensions)
	}
}

// restored returns the native component once the entries are applied to it.
func restored(t *testing.T, native graph.Component, entries []loss.Entry) (*graph.Component, graph.Report) {
	t.Helper()
	var carried loss.Carried
	for _, e := range entries {
		if !carried.Add(&native, e) {
			t.Fatalf("%s is not read back", e)
		}
	}
	var report graph.Report
	carried.Restore(&graph.Graph{Components: []*graph.Component{&native}}, "f", &report)
	return &native, report
}

func TestShortEntriesRestoreTheFactAndYieldToAnEdit(t *testing.T) {
	long := strings.Repeat("No use. ", 13)
	const cited = `{"native":"sha256:7d7c0a79745b6ad28120e9acfae2e193"}` // by sha256sum
	notice := func(source, text string) graph.Component {
		return graph.Component{Notices: []graph.Notice{{Source: source, Text: text}}}
	}
	licensed := func(id, text string) graph.Component {
		return graph.Component{
			DeclaredLicenses: []graph.License{
				{Expression: id, Name: "EULA", Texts: []graph.LicenseText{{ID: id, Text: text}}},
			},
		}
	}
	by := func(kind graph.PartyKind) graph.Component {
		return graph.Component{Authors: []graph.Party{{Kind: kind, Name: "Ada"}}}
	}
	for name, c := range map[string]struct {
		truth, native, edited graph.Component
		want                  []loss.Entry
	}{
		"a text in a fact": {notice("NOTICE", long), notice("", long), notice("", long+"Ever."), []loss.Entry{
			{Name: "manifest2sbom:notices", Value: `{"source":"NOTICE","text":` + cited + `}`},
		}},
		"a text in a stand-in": {licensed("LicenseRef-a", long), licensed("", long),
			licensed("", "Any use."), []loss.Entry{
				{
					Name: "manifest2sbom:declaredLicenses",
					Value: `{"expression":"LicenseRef-a","name":"EULA","texts":[{"id":"LicenseRef-a","text":` +
						cited + `}]}`,
				},
				{
					Name:  "manifest2sbom:stand-in:declaredLicenses",
					Value: `{"name":"EULA","texts":[{"text":` + cited + `}]}`,
				},
			}},
		"a kind": {by(""), by(graph.Person), by(graph.Organization), []loss.Entry{
			{Name: "manifest2sbom:stand-in:authors.kind", Value: `{"kind":"person","name":"Ada"}`},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(c.want, new(loss.Ledger).Carry(&c.truth, &c.native)); diff != "" {
				t.Error(diff)
			}
			if got, report := restored(t, c.native, c.want); !cmp.Equal(got, &c.truth) || len(report.Diagnostics) > 0 {
				t.Errorf("got %+v and %v", got, report)
			}
			got, report := restored(t, c.edited, c.want)
			if !cmp.Equal(got, &c.edited) || len(report.Diagnostics) != 1 {
				t.Errorf("after an edit, got %+v and %v", got, report)
			}
		})
	}
}

func TestAnEntryWithALongTextInFullIsRead(t *testing.T) {
	long := strings.Repeat("No use. ", 13)
	truth := graph.Component{Notices: []graph.Notice{{Source: "NOTICE", Text: long}}}
	full := new(loss.Ledger).Carry(&truth, &graph.Component{})
	if len(full) != 1 || !strings.Contains(full[0].Value, long) {
		t.Fatalf("entries = %v, want the text", full)
	}
	if got, _ := restored(t, graph.Component{Notices: []graph.Notice{{Text: long}}}, full); !cmp.Equal(got, &truth) {
		t.Errorf("beside the native text, the full entry gives %+v", got)
	}
}

func TestAMalformedEntryIsNotTaken(t *testing.T) {
	for _, text := range []string{
		`authors.kind={"name":"Ada"}`, `stand-in:edges.kind={"to":"a"}`, `notices={"text":{"native":"a","more":1}}`,
	} {
		if e, _ := loss.ParseEntry(loss.Prefix + text); new(loss.Carried).Add(&graph.Component{}, e) {
			t.Errorf("%s is taken", text)
		}
	}
}

func TestCarriedItemsKeepTheirOrder(t *testing.T) {
	truth := graph.Component{Edges: []graph.Edge{{To: "z", Scope: "test"}, {To: "m"}, {To: "a", Scope: "compile"}}}
	sorted := graph.Component{Edges: []graph.Edge{{To: "a"}, {To: "m"}, {To: "z"}}}
	if got, _ := restored(t, sorted, new(loss.Ledger).Carry(&truth, &sorted)); !cmp.Equal(got, &truth) {
		t.Errorf("edges = %v, want %v", got.Edges, truth.Edges)
	}
}
