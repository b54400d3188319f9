package spdx

import (
	"cmp"
	"slices"
	"strings"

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
		if !hasException || !strings.Contains(acceptedSpelling(id), with) {
			id = acceptedSpelling(id)
		}
		switch {
		case hasException && needsDefinition(exception):
			return x.defineTerm(id+with+exception, strings.TrimSpace(texts[id]+"\n\n"+texts[exception]))
		case isException(id):
			id = x.defineTerm(id, texts[id])
		case id == e.Text && strings.HasPrefix(id, license.RefPrefix):
			l.Expression = id
			id = x.licenses.define(draftOf(l))
		case strings.HasPrefix(id, license.RefPrefix):
			id = x.licenses.define(draft{id: id, text: texts[id]})
		case isRefused(id) || license.IsCustom(id) && !x.index.HasDocumentOf(id):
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
