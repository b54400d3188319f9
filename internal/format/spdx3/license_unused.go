package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// UnusedLicense is the kind of minted element that defines a licence which nothing has.
const UnusedLicense = "unused-license"

// NewUnusedLicense returns the element for a licence that nothing has, or nil if
// it is no custom licence. The element's ID is the minted one followed by the
// LicenseRef, for which SPDX 3 has no other place outside an expression.
func NewUnusedLicense(l graph.License, mintedID string) *Object {
	o := newDefinition(l, textOf(l, l.Expression))
	switch {
	case l.Expression == "" && l.Name != "":
		o.ID = mintedID
	case isLicenseRef(l.Expression):
		o.ID = mintedID + "/" + l.Expression
	default:
		return nil
	}
	return o
}

func isLicenseRef(text string) bool {
	return strings.HasPrefix(text, license.RefPrefix) && canonicalID(text, false) == text && Escape(text) == text
}

// ReadUnusedLicense reads an element that UnusedDefinitions returns.
func ReadUnusedLicense(o *Object) graph.License {
	id := lastSegment(o.ID)
	if !isLicenseRef(id) {
		id = license.Ref(strings.TrimPrefix(cmp.Or(strings.TrimSpace(o.Text("name")), id), license.RefPrefix))
	}
	l, whole := readLicenseText(o, id)
	o.Understood = whole
	return l
}

// UnusedDefinitions returns the custom licences among some objects that none of
// them refers to, by ID or in an expression.
func UnusedDefinitions(objects []*Object) (unused []*Object) {
	for _, o := range objects {
		if o.Class == LicenseText || o.Class == "expandedlicensing_CustomLicense" {
			unused = append(unused, o)
		}
	}
	if len(unused) == 0 {
		return nil
	}
	linked, named := map[string]bool{}, map[string]bool{}
	for _, o := range objects {
		for ref := range o.References() {
			if ref.Key != "element" {
				linked[ref.Text] = true
			}
		}
		for m := range o.All("simplelicensing_customIdToUri") {
			linked[m.Object.Text("value")] = true
		}
		if e := license.Parse(o.Text("simplelicensing_licenseExpression")); e != nil {
			for _, id := range slices.Concat(e.Licenses, e.Exceptions) {
				named[id] = true
			}
		}
	}
	return slices.DeleteFunc(unused, func(o *Object) bool {
		return linked[o.ID] || named[lastSegment(o.ID)] && !isMintedUnused(o)
	})
}

func isMintedUnused(o *Object) bool { return NamespaceOf(o.ID).kindOf(o.ID) == UnusedLicense }
