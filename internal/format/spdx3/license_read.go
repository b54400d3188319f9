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
	// licenses is empty where the element makes no assertion.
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
	text = stated(text)
	if text == "" {
		return &term{}
	}
	l := graph.License{Expression: license.None}
	if !strings.EqualFold(text, license.None) {
		l = license.FromText(text)
	}
	compound := strings.Contains(l.Expression, " AND ") || strings.Contains(l.Expression, " OR ")
	return &term{licenses: []graph.License{l}, compound: compound}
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
	o.Understood = o.Only("simplelicensing_licenseExpression", "simplelicensing_customIdToUri",
		"simplelicensing_licenseListVersion", "externalRef")
	for m := range o.All("externalRef") {
		if len(t.licenses) == 1 && isLicenseLink(m.Object) {
			addPage(&t.licenses[0], m.Object.Text("locator"))
		} else {
			o.Understood = false
		}
	}
	return t
}

func addPage(l *graph.License, url string) {
	if l.URL == "" {
		l.URL = url
	} else {
		l.SeeAlso = append(l.SeeAlso, url)
	}
}

func isLicenseLink(reference *Object) bool {
	return reference.Text("externalRefType") == "license" && reference.count("locator") == 1 &&
		reference.Only("externalRefType", "locator")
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
		described, whole := readLicenseText(o, id)
		if id == l.Expression {
			o.Understood = whole
			return described
		}
		l.Texts = append(l.Texts, described.Texts...)
		o.Understood = o.Understood || whole && !isDescribed(described)
	}
	return l
}

func definesLicense(o *Object) bool {
	return o.Is(LicenseText) || o.Is("expandedlicensing_CustomLicense") ||
		o.Is("expandedlicensing_CustomLicenseAddition")
}

// definitionNamed finds a custom licence that an expression fails to link to, by
// the last segment of its ID. It returns nil if several have that segment.
func (x *Index) definitionNamed(id string) *Object {
	if x.textsByName != nil {
		return x.textsByName[id]
	}
	x.textsByName = map[string]*Object{}
	for _, o := range x.Objects {
		if !definesLicense(o) || isMintedUnused(o) {
			continue
		}
		name := lastSegment(o.ID)
		if _, isAmbiguous := x.textsByName[name]; isAmbiguous {
			o = nil
		}
		x.textsByName[name] = o
	}
	return x.textsByName[id]
}

// readLicenseText reads the definition of the licence with that identifier, and
// reports whether the result holds all of it.
func readLicenseText(o *Object, id string) (l graph.License, whole bool) {
	if name := strings.TrimSpace(o.Text("name")); name != id && license.IsCustom(id) {
		l.Name = name
	}
	l.Comment = o.Text("comment")
	if first, rest, _ := strings.Cut(l.Comment, "\n"); first == nameOnlyComment && l.Name != "" {
		id, l.Comment = "", rest
	}
	l.Expression = id
	text := o.Text("simplelicensing_licenseText") + o.Text("expandedlicensing_additionText")
	if stated(text) != "" {
		l.Texts = []graph.LicenseText{{ID: id, Text: text}}
	}
	whole = o.Only("name", "comment", "simplelicensing_licenseText",
		"expandedlicensing_additionText", "expandedlicensing_seeAlso", "externalRef")
	for m := range o.All("expandedlicensing_seeAlso") {
		addPage(&l, m.Text)
	}
	for m := range o.All("externalRef") {
		if isLicenseLink(m.Object) {
			addPage(&l, m.Object.Text("locator"))
		} else {
			whole = false
		}
	}
	return l, whole
}

// readDefinition reads a licence or an exception that stands for itself.
func (x *Index) readDefinition(o *Object) *term {
	segment := lastSegment(o.ID)
	name := strings.TrimSpace(o.Text("name"))
	isAddition := o.Is("expandedlicensing_LicenseAddition")
	id := cmp.Or(canonicalID(segment, isAddition), canonicalID(name, isAddition))
	if id == "" || definesLicense(o) && !license.IsCustom(id) {
		id = license.Ref(cmp.Or(name, segment))
		if isAddition {
			id = "AdditionRef-" + strings.TrimPrefix(id, license.RefPrefix)
		}
	}
	if license.IsCustom(id) {
		id = x.customIDs.Reserve(id)
	}
	l, whole := readLicenseText(o, id)
	o.Understood = whole
	return &term{licenses: []graph.License{l}}
}

// canonicalID returns a text as the identifier of one licence or exception, or ""
// if it is none.
func canonicalID(text string, isException bool) string {
	const anyLicenseWith = "MIT WITH " // an exception parses only after a licence
	if isException {
		text = anyLicenseWith + text
	}
	e := license.Parse(text)
	if e == nil || len(e.Licenses) != 1 {
		return ""
	}
	return strings.TrimPrefix(e.Text, anyLicenseWith)
}

// operandsOf returns the operands of a set or an operator of expanded licensing,
// with the text that stands between them and after them.
func operandsOf(o *Object) (operands []Member, infix, suffix string) {
	switch o.Class {
	case "expandedlicensing_ConjunctiveLicenseSet":
		return slices.Collect(o.All("expandedlicensing_member")), " AND ", ""
	case "expandedlicensing_DisjunctiveLicenseSet":
		return slices.Collect(o.All("expandedlicensing_member")), " OR ", ""
	case "expandedlicensing_OrLaterOperator":
		return slices.Collect(o.All("expandedlicensing_subjectLicense")), "", "+"
	case "expandedlicensing_WithAdditionOperator":
		operands = slices.Collect(o.All("expandedlicensing_subjectExtendableLicense"))
		return slices.AppendSeq(operands, o.All("expandedlicensing_subjectAddition")), " WITH ", ""
	}
	return nil, "", ""
}

// readOperator makes one expression of a set or an operator of expanded licensing.
func (x *Index) readOperator(o *Object, depth int) *term {
	operands, infix, suffix := operandsOf(o)
	var combined graph.License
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
		words = append(words, word)
		x.countExpansion(o, len(word))
		if x.Excess != nil {
			return nil
		}
		for _, text := range l.Texts {
			if !hasText[text.ID] {
				hasText[text.ID] = true
				combined.Texts = append(combined.Texts, text)
			}
		}
		if source := x.ByID[m.Text]; source != nil && isDescribed(l) {
			source.Understood = false // one expression has no place for the name and link of each part
		}
	}
	e := license.Parse(strings.Join(words, infix) + suffix)
	if e == nil {
		return nil
	}
	combined.Expression = e.Text
	o.Understood = len(operands) == len(o.Members)-o.count("creationInfo")
	return &term{licenses: []graph.License{combined}, compound: o.count("expandedlicensing_member") > 1}
}
