package diff

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

type changes []Change

// add notes a field whose values differ. Order and empty values play no part.
func (found *changes) add(field string, before, after []string) {
	gone, come := only(before, after), only(after, before)
	if len(gone)+len(come) > 0 {
		*found = append(*found, Change{field, display.Distinct(gone), display.Distinct(come)})
	}
}

func (found *changes) addText(field, before, after string) {
	if before != after {
		found.add(field, []string{before}, []string{after})
	}
}

// only returns the values of a that are not in b, less the zero value.
func only[T comparable](a, b []T) []T {
	if slices.Equal(a, b) {
		return nil
	}
	var zero T
	inB := map[T]bool{zero: true}
	for _, value := range b {
		inB[value] = true
	}
	return slices.DeleteFunc(slices.Clone(a), func(value T) bool { return inB[value] })
}

// changes compares the facts that a recipient acts on.
func (c comparison) changes(old, now *graph.Component) changes {
	var found changes
	if !samePackage(old.PURL, now.PURL) {
		found.addText("purl", old.PURL, now.PURL)
	}
	lacksPURL := old.PURL == "" || now.PURL == ""
	if lacksPURL && old.Name != now.Name && identity.Name(old) != identity.Name(now) {
		found.addText("name", display.Name(old), display.Name(now))
	}
	found.addText("version", old.Version, now.Version)
	found.addText("versionRange", old.VersionRange, now.VersionRange)
	found.addText("scope", c.before.scopes[old.ID], c.after.scopes[now.ID])
	found.addText("supplier", supplier(old), supplier(now))
	found.addLicenses("declaredLicenses", old.DeclaredLicenses, now.DeclaredLicenses)
	found.addLicenses("concludedLicenses", old.ConcludedLicenses, now.ConcludedLicenses)
	found.addLicenses("detectedLicenses", old.DetectedLicenses, now.DetectedLicenses)
	found.add("licenseTexts", licenseTexts(old), licenseTexts(now))
	found.add("hashes", hashes(old), hashes(now))
	found.add("cpes", old.CPEs, now.CPEs)
	found.add("download", downloads(old), downloads(now))
	if old.VCS != now.VCS {
		found.addText("repository", repository(old.VCS), repository(now.VCS))
	}
	found.add("vulnerabilities", vulnerabilities(c.before.findings[old.ID]), vulnerabilities(c.after.findings[now.ID]))
	gone, come := c.edgeChanges(old, now)
	if len(gone)+len(come) > 0 {
		found = append(found, Change{"edges", gone, come})
	}
	found.add("links", c.before.links[old.ID], c.after.links[now.ID])
	return found
}

// samePackage reports whether two purls differ at most in their versions.
func samePackage(a, b string) bool {
	if a == b {
		return true
	}
	keyA, originA := purl.SplitOrigin(cmp.Or(purl.WithVersion(a, ""), a))
	keyB, originB := purl.SplitOrigin(cmp.Or(purl.WithVersion(b, ""), b))
	return keyA == keyB && !originA.Conflicts(originB)
}

// supplier leaves out the kind and the URLs, which not every format holds.
func supplier(c *graph.Component) string {
	return contact.Format(graph.Party{Name: c.Supplier.Name, Email: c.Supplier.Email})
}

func (found *changes) addLicenses(field string, before, after []graph.License) {
	if reflect.DeepEqual(before, after) {
		return
	}
	name := func(l graph.License) string { return cmp.Or(l.Expression, l.Name, l.URL) }
	oldNames, newNames := joinLicenses(before, name), joinLicenses(after, name)
	// A text that only one side has is no other licence, and licenseTexts shows it.
	if oldNames != newNames && joinLicenses(before, identity.License) != joinLicenses(after, identity.License) {
		found.addText(field, oldNames, newNames)
	}
}

func joinLicenses(entries []graph.License, key func(graph.License) string) string {
	var keys []string
	for _, l := range entries {
		keys = append(keys, key(l))
	}
	return license.Canonical(license.And(display.Distinct(keys)))
}

// licenseTexts shows each text by its first words and a digest.
func licenseTexts(c *graph.Component) []string {
	const shownWords, shownDigits = 8, 8
	var texts []string
	for _, l := range slices.Concat(c.DeclaredLicenses, c.ConcludedLicenses, c.DetectedLicenses) {
		for _, t := range l.Texts {
			digest := identity.Text(t.Text)
			if digest == "" {
				continue
			}
			words := strings.Fields(t.Text)
			if len(words) > shownWords {
				words = append(words[:shownWords], "…")
			}
			texts = append(texts, `"`+strings.Join(words, " ")+`" (`+digest[:shownDigits]+")")
		}
	}
	return texts
}

func hashes(c *graph.Component) []string {
	var texts []string
	for _, h := range display.Hashes(c) {
		texts = append(texts, h.Algorithm+":"+h.Value)
	}
	return texts
}

func downloads(c *graph.Component) []string {
	var urls []string
	for _, a := range c.Artifacts {
		urls = append(urls, a.URL)
	}
	return urls
}

// repository returns "url@revision#path", in one spelling for all formats.
func repository(vcs graph.VCS) string {
	vcs = weburl.Repository(vcs)
	text := vcs.URL
	if uri, ok := weburl.URI(text); ok {
		text = uri
	}
	text = strings.TrimSuffix(text, ".git")
	if vcs.Revision != "" {
		text += "@" + vcs.Revision
	}
	if vcs.Path != "" {
		text += "#" + vcs.Path
	}
	return text
}

func vulnerabilities(findings []display.Finding) []string {
	var texts []string
	for _, f := range findings {
		responses := slices.Sorted(slices.Values(f.Analysis.Responses))
		var versions []string
		for _, v := range f.Versions {
			versions = append(versions, strings.TrimSpace(cmp.Or(v.Version, v.Range)+" "+v.Status))
		}
		slices.Sort(versions)
		notes := []string{f.Severity, f.Score, f.Analysis.State, f.Analysis.Justification}
		notes = slices.Concat(notes, responses, versions)
		text := f.ID + display.Brackets(notes...)
		if f.Subject.URI != "" {
			text += " in " + f.Subject.URI
		}
		texts = append(texts, text)
	}
	return texts
}
