package cyclonedx

import (
	"cmp"
	"encoding/base64"
	"strings"
	"unicode/utf8"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// licenses reads a list of licences. Only for those of the component itself,
// which are labelled, can the graph tell declared from concluded.
func (d *decoder) licenses(n parse.Node, labelled bool) *cdx.Licenses {
	return (*cdx.Licenses)(each(n, func(item parse.Node) (cdx.LicenseChoice, bool) {
		choice := d.licenseChoice(item)
		if !labelled && acknowledgement(choice) != "" {
			d.note(details)
		}
		return choice, choice.License != nil || choice.Expression != "" && choice.Expression != "NOASSERTION"
	}))
}

func (d *decoder) licenseChoice(n parse.Node) (choice cdx.LicenseChoice) {
	if inner := n.Get("license"); inner.Exists() {
		n.Known("license")
		return d.license(inner)
	}
	if n.Kind() == parse.String || n.Get("id").Exists() || n.Get("name").Exists() {
		n.Warnf("wrong-type", `the entry is read as a licence; make it {"license": {...}} or {"expression": "..."}`)
		return d.license(n)
	}
	for key, member := range n.Fields() {
		switch key {
		case "expression":
			choice.Expression = member.Text()
			d.checkExpression(member, choice.Expression)
		case "acknowledgement":
			choice.Acknowledgement = new(acknowledgementIn(member))
		case "expressionDetails":
			choice.ExpressionDetails = each(member, d.expressionDetail)
		default:
			d.other(member, "detailedExpression")
		}
	}
	for _, detail := range Items(choice.ExpressionDetails) {
		hasURLOfATerm := detail.URL != "" && detail.LicenseIdentifier != choice.Expression
		isBare := detail.URL == "" && detail.Text == nil
		if hasURLOfATerm || isBare {
			d.note(details)
		}
	}
	return choice
}

func acknowledgementIn(n parse.Node) cdx.LicenseAcknowledgement {
	said := cdx.LicenseAcknowledgement(word(n, "acknowledgement"))
	if said != "" && said != cdx.LicenseAcknowledgementDeclared && said != cdx.LicenseAcknowledgementConcluded {
		n.Lose("", "the value is not understood")
		return ""
	}
	return said
}

func (d *decoder) checkExpression(n parse.Node, text string) {
	switch _, isID := schema.LicenseID(text); {
	case isID, text == license.None, text == "NOASSERTION":
		d.note(formatting)
	case text != "" && license.Parse(text) == nil:
		n.Warnf("bad-license", "%q is no SPDX licence expression, and is kept as a name; correct it", text)
	}
}

func (d *decoder) license(n parse.Node) cdx.LicenseChoice {
	if n.Kind() == parse.String {
		if n.Key() != "" {
			n.Warnf("wrong-type",
				`"license" is text, and is read as an expression; make it {"id": ...} or {"name": ...}`)
		}
		return cdx.LicenseChoice{Expression: n.Text()}
	}
	var l cdx.License
	for key, member := range n.Fields() {
		switch key {
		case "id":
			l.ID = member.Text()
			if _, listed := license.Listed(l.ID); !listed && l.ID != "" {
				member.Warnf("bad-license", "%q is not on the SPDX licence list; make it a name or an expression", l.ID)
			}
		case "name":
			l.Name = member.Text()
		case "url":
			l.URL = member.Text()
		case "text":
			l.Text = d.attachment(member)
		case "acknowledgement":
			l.Acknowledgement = acknowledgementIn(member)
		default:
			d.other(member, "license")
		}
	}
	switch {
	case l.ID != "" && l.Name != "" && l.Name != l.ID:
		n.Warnf("bad-license", "the licence has an id and a name, and the name is left out; remove one")
		n.Get("name").Lose("", "the licence also has an id")
	case l.ID == "" && l.Name == "" && l.URL == "" && l.Text == nil:
		return cdx.LicenseChoice{}
	case l.ID == "" && l.Name == "":
		l.Name = cmp.Or(l.URL, "unnamed")
		n.Warnf("bad-license", "the licence has no id and no name, and is called %q; give it one", l.Name)
	case isLicenseRef(l.Name):
		d.note(formatting)
	}
	return cdx.LicenseChoice{License: &l}
}

func (d *decoder) expressionDetail(n parse.Node) (detail cdx.LicenseExpressionDetail, ok bool) {
	for key, member := range n.Fields() {
		switch key {
		case "licenseIdentifier":
			detail.LicenseIdentifier = member.Text()
		case "url":
			detail.URL = member.Text()
		case "text":
			detail.Text = d.attachment(member)
		default:
			d.other(member, "expressionDetail")
		}
	}
	return detail, true
}

// attachment returns a text decoded, or nil if it is no text.
func (d *decoder) attachment(n parse.Node) *cdx.AttachedText {
	var content, encoding string
	for key, member := range n.Fields() {
		switch key {
		case "content":
			content = member.Verbatim()
		case "encoding":
			encoding = member.Text()
			d.note(formatting)
		case "contentType":
			d.note(formatting)
			if member.Text() != "text/plain" {
				d.other(member, "attachment")
			}
		default:
			d.note(unknownKeys)
		}
	}
	if encoding != "" {
		data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(content), ""))
		if err != nil || !strings.EqualFold(encoding, "base64") || !utf8.Valid(data) {
			d.note(details)
			return nil
		}
		content = string(data)
	}
	if content == "" {
		return nil
	}
	return &cdx.AttachedText{Content: content}
}

func acknowledgement(choice cdx.LicenseChoice) cdx.LicenseAcknowledgement {
	switch {
	case choice.License != nil:
		return choice.License.Acknowledgement
	case choice.Acknowledgement != nil:
		return *choice.Acknowledgement
	}
	return ""
}

func isLicenseRef(text string) bool {
	if !strings.HasPrefix(text, license.RefPrefix) {
		return false
	}
	e := license.Parse(text)
	return e != nil && e.Licenses[0] == text
}

// licenseOf takes a name as it is, unless it is a LicenseRef that the entry
// defines: before version 1.7, that is the only way to give one a text or a URL.
func licenseOf(choice cdx.LicenseChoice) graph.License {
	w := choice.License
	if w == nil {
		l := expressionOrName(choice.Expression)
		for _, detail := range Items(choice.ExpressionDetails) {
			if detail.Text != nil {
				l.Texts = append(l.Texts, graph.LicenseText{ID: detail.LicenseIdentifier, Text: detail.Text.Content})
			}
			if detail.LicenseIdentifier == choice.Expression {
				l.URL = detail.URL
			}
		}
		return l
	}
	l := graph.License{Name: w.Name}
	if w.ID != "" || isLicenseRef(w.Name) && (w.Text != nil || w.URL != "") {
		l = expressionOrName(cmp.Or(w.ID, w.Name))
	}
	l.URL = w.URL
	if w.Text != nil {
		l.Texts = []graph.LicenseText{{ID: l.Expression, Text: w.Text.Content}}
	}
	return l
}

func expressionOrName(text string) graph.License {
	if e := license.Parse(text); e != nil {
		return graph.License{Expression: e.Text}
	}
	if text == license.None {
		return graph.License{Expression: text}
	}
	return graph.License{Name: text}
}
