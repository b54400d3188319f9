package spdx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/v2_3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// licenseFields returns the licence fields of a package or a file, and defines the
// LicenseRefs in them.
func (x *export) licenseFields(n *node) (declared, concluded string, inFiles []string) {
	declared = x.conjunction(n.DeclaredLicenses)
	concluded = x.conjunction(n.ConcludedLicenses)
	if len(n.DetectedLicenses) > 0 && (n.isFile || x.analyzed(n)) {
		inFiles = x.expressions(n.DetectedLicenses)
	}
	return declared, concluded, inFiles
}

// conjunction returns one expression under which all the entries apply.
func (x *export) conjunction(entries []graph.License) string {
	expressions := x.expressions(entries)
	if len(expressions) > 1 {
		expressions = slices.DeleteFunc(expressions, func(e string) bool { return e == spdx.None })
	}
	return cmp.Or(license.And(expressions), spdx.NoAssertion)
}

// expressions returns the different expressions that the entries come to.
func (x *export) expressions(entries []graph.License) []string {
	var expressions []string
	for _, l := range entries {
		e := x.expression(l)
		if e != "" {
			expressions = append(expressions, e)
		}
	}
	return distinct.Items(expressions)
}

// expression returns an entry as a valid expression, or "" if it says nothing.
func (x *export) expression(l graph.License) string {
	// joint stands for WITH, so that a licence and its exception are rewritten as one word.
	const with, joint = " WITH ", "\x00"
	e := license.Parse(l.Expression)
	switch {
	case l.Expression == license.None:
		return spdx.None
	case e == nil:
		return x.named(l)
	case needsNoDefinition(e):
		return e.Text
	}
	texts := map[string]string{}
	for _, t := range l.Texts {
		texts[t.ID] = spdx.Stated(t.Text)
	}
	return spdx.RewriteWords(strings.ReplaceAll(e.Text, with, joint), func(term string) string {
		id, exception, hasException := strings.Cut(term, joint)
		switch {
		case hasException && needsDefinition(exception):
			return x.defineTerm(id+with+exception, strings.TrimSpace(texts[id]+"\n\n"+texts[exception]))
		case isException(id):
			id = x.defineTerm(id, texts[id])
		case id == e.Text && strings.HasPrefix(id, license.RefPrefix):
			text := cmp.Or(texts[id], texts[""])
			name := spdx.Stated(spdx.OneLine(l.Name))
			id = x.licenses.define(draft{id: id, text: text, name: name, url: validURL(l.URL)})
		case strings.HasPrefix(id, license.RefPrefix):
			id = x.licenses.define(draft{id: id, text: texts[id]})
		case isRefused(id) || license.IsCustom(id) && !x.otherElements.HasDocumentOf(id):
			id = x.defineTerm(id, texts[id])
		}
		if hasException {
			return id + with + exception
		}
		return id
	})
}

// needsNoDefinition reports whether an expression is written as it is, and defines nothing.
func needsNoDefinition(e *license.Expression) bool {
	if e == nil || strings.Contains(e.Text, "+") {
		return false
	}
	return !slices.ContainsFunc(e.Licenses, needsDefinition) && !slices.ContainsFunc(e.Exceptions, needsDefinition)
}

func (n *node) mayDefineLicense() bool {
	may := func(l graph.License) bool { return !needsNoDefinition(license.Parse(l.Expression)) }
	return slices.ContainsFunc(n.DeclaredLicenses, may) || slices.ContainsFunc(n.ConcludedLicenses, may) ||
		slices.ContainsFunc(n.DetectedLicenses, may)
}

func needsDefinition(id string) bool { return license.IsCustom(id) || isRefused(id) }

// named defines a licence that has a name, a URL or a text, but no expression.
func (x *export) named(l graph.License) string {
	d := draft{name: spdx.Stated(spdx.OneLine(cmp.Or(l.Name, l.Expression))), url: validURL(l.URL)}
	if len(l.Texts) > 0 {
		d.text = spdx.Stated(l.Texts[0].Text)
	}
	if d == (draft{}) {
		return ""
	}
	const maxIDBytes = 100 // some sources put the whole text where the name belongs
	d.id = license.Ref(d.name[:min(len(d.name), maxIDBytes)])
	d.comment = spdx.MadeFromName
	if isAlias(d.id) || isException(d.id) {
		d.id = license.Ref("named-" + d.name)
	}
	return x.licenses.define(d)
}

// defineTerm defines a LicenseRef that stands for a term which validators refuse.
func (x *export) defineTerm(term, text string) string {
	id := license.Ref(strings.ReplaceAll(term, "+", "-or-later"))
	if isException(term) {
		id = license.Ref("alone-" + strings.TrimPrefix(term, license.RefPrefix))
	}
	return x.licenses.define(draft{id: id, name: term, text: text, comment: spdx.MadeFromTerm})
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
