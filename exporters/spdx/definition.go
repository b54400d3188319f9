package spdx

import (
	"cmp"
	"slices"

	"github.com/spdx/tools-golang/spdx/v2/v2_3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// defineComponentLicenses defines all LicenseRefs before a package is written, since a
// later component may bring the text of a licence that an earlier one names.
func (x *export) defineComponentLicenses() {
	seen := map[string]bool{}
	for _, l := range spdx.ExtensionItems[spdx.ExtractedLicense](x.graph.Document.Extensions, spdx.KeyLicenses) {
		if l.Valid() && !seen[l.LicenseIdentifier] {
			l.LicenseCrossReferences = validLinks(l.LicenseCrossReferences)
			x.licenses.add(l)
		}
		seen[l.LicenseIdentifier] = true
	}
	for _, n := range parallel.Filter(x.nodes, (*node).mayDefineLicense) {
		x.licenseFields(n)
	}
}

// addDefinitions adds what the document itself says of licences, and writes them all.
func (x *export) addDefinitions() {
	for _, l := range x.graph.Document.UnusedLicenses {
		var id string
		if spdx.HasIDForm(l.Expression, license.RefPrefix) {
			id = x.licenses.define(draftOf(l))
		} else {
			id = x.expression(l)
		}
		if defined := x.licenses.byID[id]; defined != nil {
			complete(defined, l)
		}
	}
	for _, l := range x.licenses.definitions {
		written := *l
		if spdx.OneLine(written.ExtractedText) == "" {
			written.ExtractedText = spdx.NoAssertion // SPDX demands a text
		}
		x.fit(&written)
		x.document.Licenses = append(x.document.Licenses, written)
	}
}

// complete adds an entry's comment and links to a definition.
func complete(defined *spdx.ExtractedLicense, l graph.License) {
	defined.LicenseComment = cmp.Or(defined.LicenseComment, l.Comment)
	links := validLinks(append([]string{l.URL}, l.SeeAlso...))
	defined.LicenseCrossReferences = distinct.Items(append(defined.LicenseCrossReferences, links...))
}

func validLinks(links []string) []string {
	return slices.DeleteFunc(links, func(link string) bool {
		valid, ok := spdx.Homepage(link)
		return !ok || valid != link
	})
}

// draftOf returns what an entry that is one LicenseRef knows of it.
func draftOf(l graph.License) draft {
	d := draft{id: l.Expression, name: spdx.Stated(spdx.OneLine(l.Name)), url: validURL(l.URL)}
	for _, t := range l.Texts {
		if t.ID == d.id || t.ID == "" && d.text == "" {
			d.text = spdx.Stated(t.Text)
		}
	}
	return d
}

// draft is what one entry knows of a LicenseRef.
type draft struct{ id, text, name, url, comment string }

// licenses are the LicenseRefs of a document.
type licenses struct {
	definitions []*spdx.ExtractedLicense
	byID        map[string]*spdx.ExtractedLicense
	assigned    map[draft]string
	taken       distinct.IDs
}

// define returns the identifier of a draft. Drafts with one identifier share it
// unless they contradict each other; the later one then gets a number.
func (ls *licenses) define(d draft) string {
	if id, ok := ls.assigned[d]; ok {
		return id
	}
	l := ls.byID[d.id]
	if l == nil || !agrees(l, d) {
		fresh := v2_3.OtherLicense{LicenseIdentifier: d.id, LicenseComment: d.comment}
		l = ls.add(spdx.ExtractedLicense{OtherLicense: fresh})
	}
	l.ExtractedText = cmp.Or(d.text, l.ExtractedText)
	l.LicenseName = cmp.Or(d.name, l.LicenseName)
	if d.url != "" && len(l.LicenseCrossReferences) == 0 {
		l.LicenseCrossReferences = []string{d.url}
	}
	ls.assigned[d] = l.LicenseIdentifier
	return l.LicenseIdentifier
}

func (ls *licenses) add(l spdx.ExtractedLicense) *spdx.ExtractedLicense {
	if ls.byID == nil {
		ls.byID = map[string]*spdx.ExtractedLicense{}
		ls.assigned = map[draft]string{}
	}
	l.LicenseIdentifier = ls.taken.Reserve(l.LicenseIdentifier)
	ls.definitions = append(ls.definitions, &l)
	ls.byID[l.LicenseIdentifier] = &l
	return &l
}

// agrees reports whether a draft is the licence that is defined. A source's own
// identifier means one licence wherever it stands, so the two may fill each other's
// gaps; a mere name does not.
func agrees(l *spdx.ExtractedLicense, d draft) bool {
	have := draft{
		id:      d.id,
		text:    spdx.Stated(l.ExtractedText),
		name:    spdx.Stated(spdx.OneLine(l.LicenseName)),
		comment: l.LicenseComment,
	}
	if len(l.LicenseCrossReferences) > 0 {
		have.url = l.LicenseCrossReferences[0]
	}
	if d.comment != "" || have.comment == spdx.MadeFromName || have.comment == spdx.MadeFromTerm {
		return have == d
	}
	fits := func(a, b string) bool { return a == b || a == "" || b == "" }
	return fits(have.text, d.text) && fits(have.name, d.name) && fits(have.url, d.url)
}
