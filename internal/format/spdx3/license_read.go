package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// term is what a licence element says.
type term struct {
	// licenses are none where it makes no assertion.
	licenses []graph.License
	// compound says that the expression needs brackets inside another.
	compound bool
}

// Licenses reads the licence of that ID. It returns false if there is none.
func (x *Index) Licenses(id string) ([]graph.License, bool) {
	if t := x.term(id, 0); t != nil {
		return t.licenses, true
	}
	return nil, false
}

// ListedID returns the identifier in the IRI of a licence or exception on the
// SPDX list, which documents use without defining it.
func ListedID(iri string) (string, bool) {
	for _, prefix := range []string{"https://spdx.org/licenses/", "http://spdx.org/licenses/"} {
		if id, ok := strings.CutPrefix(iri, prefix); ok {
			return strings.TrimSuffix(id, ".html"), true
		}
	}
	return "", false
}

func (x *Index) term(id string, depth int) *term {
	t, known := x.terms[id]
	if known {
		return t
	}
	x.terms[id] = nil // a set that holds itself says nothing
	switch o := x.ByID[id]; {
	case id == NoLicense || id == None:
		t = fromText(license.None)
	case id == NoAssertionLicense || id == NoAssertion:
		t = &term{}
	case o == nil:
		if listed, ok := ListedID(id); ok {
			t = fromText(listed)
		}
	case depth > limit.Depth:
		x.Excess = cmp.Or(x.Excess, o)
	case o.Class == Expression:
		t = x.readExpression(o)
	case o.Is("expandedlicensing_License") || o.Is("expandedlicensing_LicenseAddition") || o.Class == LicenseText:
		t = x.readDefinition(o)
	default:
		t = x.readOperator(o, depth)
	}
	x.terms[id] = t
	return t
}

func fromText(text string) *term {
	l := graph.License{Expression: license.None}
	switch text = stated(text); {
	case text == "":
		return &term{}
	case !strings.EqualFold(text, license.None):
		l = license.FromText(text)
	}
	return &term{licenses: []graph.License{l}, compound: strings.Contains(l.Expression, " AND ") || strings.Contains(l.Expression, " OR ")}
}

// IsValidExpression reports whether SPDX allows a text as a licence expression.
func IsValidExpression(text string) bool {
	return stated(text) == "" || strings.EqualFold(text, license.None) || license.Parse(text) != nil
}

func (x *Index) readExpression(o *Object) *term {
	text := o.Text("simplelicensing_licenseExpression")
	parts := []string{text}
	if x.Namespace.Minted(o.ID) {
		parts = splitEntries(text)
	}
	defined := map[string]*Object{}
	for m := range o.All("simplelicensing_customIdToUri") {
		defined[m.Object.Text("key")] = x.ByID[m.Object.Text("value")]
	}
	t := &term{compound: len(parts) > 1}
	for _, part := range parts {
		entry := fromText(part)
		for _, l := range entry.licenses {
			t.licenses = append(t.licenses, x.withTexts(l, defined))
		}
		t.compound = t.compound || entry.compound
	}
	o.Understood = o.Only("simplelicensing_licenseExpression", "simplelicensing_customIdToUri", "simplelicensing_licenseListVersion", "externalRef")
	for m := range o.All("externalRef") {
		if len(t.licenses) == 1 && t.licenses[0].URL == "" && isLicenseLink(m.Object) {
			t.licenses[0].URL = m.Object.Text("locator")
		} else {
			o.Understood = false
		}
	}
	return t
}

func isLicenseLink(reference *Object) bool {
	return reference.Text("externalRefType") == "license" && reference.count("locator") == 1 && reference.Only("externalRefType", "locator")
}

// withTexts adds what the document says of the custom licences in an expression.
func (x *Index) withTexts(l graph.License, defined map[string]*Object) graph.License {
	e := license.Parse(l.Expression)
	if e == nil {
		return l
	}
	seen := map[string]bool{}
	for _, id := range slices.Concat(e.Licenses, e.Exceptions) {
		if !license.IsCustom(id) || seen[id] {
			continue
		}
		seen[id] = true
		o := defined[id]
		if o == nil {
			o = x.definitionNamed(id)
		}
		if !definesLicense(o) {
			continue
		}
		described, whole := describe(o, id)
		if id == l.Expression {
			o.Understood = whole
			return described
		}
		l.Texts = append(l.Texts, described.Texts...)
		o.Understood = o.Understood || whole && described.Name == "" && described.URL == ""
	}
	return l
}

func definesLicense(o *Object) bool {
	return o.Is(LicenseText) || o.Is("expandedlicensing_CustomLicense") || o.Is("expandedlicensing_CustomLicenseAddition")
}

// definitionNamed finds a custom licence that an expression fails to link to, by
// the end of its ID. Two with the same end could be meant, so neither is.
func (x *Index) definitionNamed(id string) *Object {
	if x.textsByName == nil {
		x.textsByName = map[string]*Object{}
		for _, o := range x.Objects {
			if name := tail(o.ID); definesLicense(o) {
				if _, taken := x.textsByName[name]; taken {
					o = nil
				}
				x.textsByName[name] = o
			}
		}
	}
	return x.textsByName[id]
}

// describe reads the definition of the licence with that identifier, and reports
// whether that is all of it.
func describe(o *Object, id string) (l graph.License, whole bool) {
	l.Expression = id
	if name := strings.TrimSpace(o.Text("name")); name != id && license.IsCustom(id) {
		l.Name = name
	}
	if o.Text("comment") == nameOnlyComment && l.Name != "" {
		l.Expression, id = "", ""
	}
	if text := o.Text("simplelicensing_licenseText") + o.Text("expandedlicensing_additionText"); stated(text) != "" {
		l.Texts = []graph.LicenseText{{ID: id, Text: text}}
	}
	whole = o.Only("name", "comment", "simplelicensing_licenseText", "expandedlicensing_additionText", "expandedlicensing_seeAlso", "externalRef") &&
		(o.Text("comment") == "" || id == "") && o.count("expandedlicensing_seeAlso")+o.count("externalRef") <= 1
	l.URL = o.Text("expandedlicensing_seeAlso")
	for m := range o.All("externalRef") {
		if whole = whole && isLicenseLink(m.Object); whole {
			l.URL = m.Object.Text("locator")
		}
	}
	return l, whole
}

// readDefinition reads a licence or an exception that stands for itself.
func (x *Index) readDefinition(o *Object) *term {
	id, name := tail(o.ID), strings.TrimSpace(o.Text("name"))
	isAddition := o.Is("expandedlicensing_LicenseAddition")
	proper := func(id string) string {
		if isAddition {
			id = "MIT WITH " + id
		}
		if e := license.Parse(id); e != nil && len(e.Licenses) == 1 {
			return strings.TrimPrefix(e.Text, "MIT WITH ")
		}
		return ""
	}
	found := cmp.Or(proper(id), proper(name))
	if found == "" || definesLicense(o) && !license.IsCustom(found) {
		found = license.Ref(cmp.Or(name, id))
		if isAddition {
			found = "AdditionRef-" + strings.TrimPrefix(found, license.RefPrefix)
		}
	}
	if license.IsCustom(found) {
		found = x.customIDs.Reserve(found)
	}
	var l graph.License
	l, o.Understood = describe(o, found)
	return &term{licenses: []graph.License{l}}
}

// readOperator writes out the sets and operators of expanded licensing.
func (x *Index) readOperator(o *Object, depth int) *term {
	var operands []Member
	var infix, suffix string
	switch o.Class {
	case "expandedlicensing_ConjunctiveLicenseSet":
		operands, infix = slices.Collect(o.All("expandedlicensing_member")), " AND "
	case "expandedlicensing_DisjunctiveLicenseSet":
		operands, infix = slices.Collect(o.All("expandedlicensing_member")), " OR "
	case "expandedlicensing_OrLaterOperator":
		operands, suffix = slices.Collect(o.All("expandedlicensing_subjectLicense")), "+"
	case "expandedlicensing_WithAdditionOperator":
		operands = slices.AppendSeq(slices.Collect(o.All("expandedlicensing_subjectExtendableLicense")), o.All("expandedlicensing_subjectAddition"))
		infix = " WITH "
	}
	var whole graph.License
	var words []string
	hasText := map[string]bool{}
	o.Understood = false
	for _, m := range operands {
		operand := x.term(m.Text, depth+1)
		if operand == nil || len(operand.licenses) != 1 {
			return nil
		}
		l := operand.licenses[0]
		word := cmp.Or(l.Expression, l.Name) // an exception alone is no expression
		if operand.compound {
			word = "(" + word + ")"
		}
		if words = append(words, word); !x.spend(o, len(word)) {
			return nil
		}
		for _, text := range l.Texts {
			if !hasText[text.ID] {
				whole.Texts, hasText[text.ID] = append(whole.Texts, text), true
			}
		}
		if source := x.ByID[m.Text]; source != nil && (l.URL != "" || l.Name != "") {
			source.Understood = false // one expression has no place for the name and link of each part
		}
	}
	e := license.Parse(strings.Join(words, infix) + suffix)
	if e == nil {
		return nil
	}
	whole.Expression = e.Text
	o.Understood = len(operands) == len(o.Members)-o.count("creationInfo")
	return &term{licenses: []graph.License{whole}, compound: o.count("expandedlicensing_member") > 1}
}
