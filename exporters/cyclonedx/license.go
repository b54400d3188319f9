package cyclonedx

import (
	"cmp"
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// ownLicenses puts the concluded licences first, since Dependency-Track reads
// only one, and writes them alone where the version cannot hold both kinds.
func (e encoder) ownLicenses(c *graph.Component) *cdx.Licenses {
	concluded := e.licenses(c.ConcludedLicenses, cdx.LicenseAcknowledgementConcluded)
	declared := e.licenses(c.DeclaredLicenses, cdx.LicenseAcknowledgementDeclared)
	if len(concluded) == 0 {
		return e.asOneList(declared)
	}
	if both := slices.Concat(concluded, declared); e.Version >= schema.V16 && e.takes(both) {
		return &both
	}
	return e.asOneList(concluded)
}

// takes reports whether the entries may stand in one list.
func (e encoder) takes(choices cdx.Licenses) bool {
	isExpression := func(c cdx.LicenseChoice) bool { return c.License == nil }
	return len(choices) <= 1 || e.MixesLicenses() || !slices.ContainsFunc(choices, isExpression)
}

// asOneList joins the entries with AND where an expression must stand alone.
func (e encoder) asOneList(choices cdx.Licenses) *cdx.Licenses {
	if e.takes(choices) {
		return (*cdx.Licenses)(cyclonedx.Pointer(choices))
	}
	var joined cdx.LicenseChoice
	var terms []string
	for _, choice := range choices {
		switch l := choice.License; {
		case l == nil:
			terms = append(terms, license.Parse(choice.Expression).Terms()...)
			joined.Acknowledgement = choice.Acknowledgement
		case l.ID != "" || license.IsCustom(l.Name) && license.Parse(l.Name) != nil:
			terms = append(terms, cmp.Or(l.ID, l.Name))
		default:
			terms = append(terms, license.Ref(l.Name))
		}
	}
	joined.Expression = license.And(distinct.Items(terms))
	return &cdx.Licenses{joined}
}

func (e encoder) licenses(entries []graph.License, kind cdx.LicenseAcknowledgement) cdx.Licenses {
	var choices cdx.Licenses
	for _, l := range entries {
		if l.Expression == license.None || e.line(cmp.Or(l.Expression, l.Name)) == "" {
			continue
		}
		choice := e.licenseChoice(l)
		isUnlabelled := kind == "" || l.Unlabelled && kind == cdx.LicenseAcknowledgementDeclared
		switch {
		case isUnlabelled || e.Version < schema.V16:
		case choice.License != nil:
			choice.License.Acknowledgement = kind
		default:
			choice.Acknowledgement = new(kind)
		}
		choices = append(choices, choice)
	}
	return choices
}

func (e encoder) licenseChoice(l graph.License) cdx.LicenseChoice {
	w := cdx.License{}
	if url, ok := schema.URL(l.URL); ok {
		w.URL = url
	}
	if i := slices.IndexFunc(l.Texts, func(t graph.LicenseText) bool { return t.ID == l.Expression }); i >= 0 {
		w.Text = e.attachment(l.Texts[i].Text)
	}
	expression := license.Parse(l.Expression)
	if expression == nil {
		w.Name = e.line(cmp.Or(l.Expression, l.Name))
		return cdx.LicenseChoice{License: &w}
	}
	isLone := expression.Licenses[0] == l.Expression
	switch id, isID := schema.LicenseID(l.Expression); {
	case isID:
		w.ID = id
	case e.Version >= schema.V17:
		return cdx.LicenseChoice{Expression: expression.Text, ExpressionDetails: e.expressionDetails(l, isLone, w.URL)}
	case isLone && license.IsCustom(l.Expression) && (w.Text != nil || w.URL != ""):
		w.Name = cmp.Or(e.line(l.Name), l.Expression)
	default:
		return cdx.LicenseChoice{Expression: expression.Text}
	}
	return cdx.LicenseChoice{License: &w}
}

func (e encoder) expressionDetails(l graph.License, isLone bool, url string) *[]cdx.LicenseExpressionDetail {
	details := cyclonedx.Items(filterMap(l.Texts, func(t graph.LicenseText) (cdx.LicenseExpressionDetail, bool) {
		detail := cdx.LicenseExpressionDetail{LicenseIdentifier: e.line(t.ID), Text: e.attachment(t.Text)}
		return detail, detail.LicenseIdentifier != "" && detail.Text != nil
	}))
	if isLone && url != "" {
		if len(details) == 0 || details[0].LicenseIdentifier != l.Expression {
			details = slices.Insert(details, 0, cdx.LicenseExpressionDetail{LicenseIdentifier: l.Expression})
		}
		details[0].URL = url
	}
	return cyclonedx.Pointer(details)
}

func (e encoder) attachment(text string) *cdx.AttachedText {
	if text == "" {
		return nil
	}
	return &cdx.AttachedText{Content: e.Text(text)}
}
