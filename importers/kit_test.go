package importers_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestANodeForgivesAndSaysWhere(t *testing.T) {
	in := formattest.Files{"a.yml": "Name: lib\nversion: 1.10\ntags: one\nlicence: {a: b}\nverson: 2\nNAME: x"}.
		Input(t, "a.yml")
	top, ok := in.Parse()
	if !ok || top.Get("name").Exists() {
		t.Fatalf("got %v", in.Report.Diagnostics)
	}
	top = top.IgnoreCase()
	got := []string{top.Get("name").Text(), top.Get("version").Text(), top.Get("gone").Get("too").Text()}
	for tag := range top.Get("tags").Items() {
		got = append(got, tag.Text(), tag.Position().String())
	}
	got = append(got, top.Get("licence").Text())
	if want := `["lib" "1.10" "" "one" "a.yml:3:1" ""]`; fmt.Sprintf("%q", got) != want {
		t.Errorf("got %q, want %s", got, want)
	}
	top.Known("name", "version", "tags", "licence")
	messages := fmt.Sprint(in.Report.Diagnostics)
	for _, want := range []string{"a.yml:4:1: warning", `did you mean "version"`, "a.yml:6:1: warning"} {
		if !strings.Contains(messages, want) {
			t.Errorf("%q is not in %s", want, messages)
		}
	}
	if len(in.Report.Losses) != 3 {
		t.Errorf("got the losses %v", in.Report.Losses)
	}
}

func TestADamagedFileBesideTheInputFailsItUnlessTheRunKeepsGoing(t *testing.T) {
	for _, keepGoing := range []bool{false, true} {
		in := formattest.Files{"a.yml": "a: b", "a.lock": "a: ["}.Input(t, "a.yml")
		in.KeepGoing = keepGoing
		_, hasOther := in.ParseFile("other.lock")
		if hasOther || len(in.Report.Diagnostics) > 0 {
			t.Errorf("a missing file gives %v", in.Report.Diagnostics)
		}
		_, ok := in.ParseFile("a.lock")
		if ok || in.Report.Has(graph.Error) == keepGoing || in.Report.Has(graph.Warning) != keepGoing {
			t.Errorf("KeepGoing %t gives %v", keepGoing, in.Report.Diagnostics)
		}
	}
}

func TestLicences(t *testing.T) {
	if got := importers.ParseLicense("mit or apache-2.0"); got.Expression != "MIT OR Apache-2.0" {
		t.Errorf("got %+v", got)
	}
	if got := importers.ParseLicense("BSD"); got.Expression != "" || got.Name != "BSD" {
		t.Errorf("got %+v", got)
	}
	var c graph.Component
	in := formattest.Files{"a": "a", "lib/LICENSE": "SPDX-License-Identifier: Zlib"}.Input(t, "a")
	in.DetectLicenses(&c, "lib")
	in.DetectLicenses(&c, "gone")
	if len(c.DetectedLicenses) != 1 || c.DetectedLicenses[0].Expression != "Zlib" || c.DeclaredLicenses != nil {
		t.Errorf("got %+v", c)
	}
}

func TestARepositoryHasOnePURLHoweverItsURLIsSpelt(t *testing.T) {
	const commit = "4be91c07d2f35a68b1c09e7d44a2f6c813b05d9e"
	for _, address := range []string{
		"https://github.com/Acme/Queue.git", "git@github.com:acme/queue", "ssh://git@www.github.com:22/acme/queue/",
	} {
		c := importers.Repository(graph.VCS{URL: address, Revision: strings.ToUpper(commit)})
		if c.PURL != "pkg:github/acme/queue@"+commit || c.Unresolved {
			t.Errorf("%s gives %+v", address, c)
		}
	}
	if c := importers.Repository(graph.VCS{URL: "/home/me/queue", Revision: "v1"}); c.VCS.URL != "" || !c.Unresolved {
		t.Errorf("got %+v", c)
	}
}
