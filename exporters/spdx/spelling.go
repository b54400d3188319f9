package spdx

import (
	"cmp"
	"slices"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// What came from SPDX is spelt as its source did. None of this changes a meaning.

func (x *export) spellPackage(p *spdx.Package, n *node) {
	s := n.spelling
	x.spellLegal(s, &p.LicenseConcluded, &p.Copyright)
	if *p.FilesAnalyzed {
		x.spellLicensesInFiles(s, &p.LicensesInFiles, len(n.Files) > 0)
	}
	omit(&p.LicenseDeclared, s.Has(spdx.OmitsDeclared) && x.version >= spdx.V23)
	if s.Has(spdx.OmitsGroup) && n.Group == spdx.Group(n.PURL, n.Name) {
		bare := *n.Component
		bare.Group = ""
		p.Name = nameOrID(n.Name, n)
		p.Comment = spdx.PackageComment(&bare)
	}
	omit(&p.Supplier, s.Has(spdx.OmitsSupplier))
	if s.Has(spdx.OmitsFilesAnalyzed) && *p.FilesAnalyzed {
		p.FilesAnalyzed = nil
	}
	if s.Has(spdx.SaysNoOriginator) {
		p.Originator = cmp.Or(p.Originator, spdx.NoAssertion)
	}
	if s.Has(spdx.SaysNoHomepage) {
		p.Homepage = cmp.Or(p.Homepage, spdx.NoAssertion)
	}
	if !s.Has(spdx.UsesShortcut) {
		return
	}
	for r, to := range x.relationshipsOf(n) {
		if x.isInHasFiles(&r, n, to) {
			p.HasFiles = append(p.HasFiles, to.id)
		}
	}
}

func (x *export) spellFile(f *spdx.File, s spdx.Spelling) {
	x.spellLegal(s, &f.LicenseConcluded, &f.Copyright)
	x.spellLicensesInFiles(s, &f.LicensesInFile, true)
	if s.Has(spdx.SaysNoNotice) {
		f.Notice = cmp.Or(f.Notice, spdx.NoAssertion)
	}
}

// spellLegal spells the fields that packages and files share, and SPDX 2.2 demands.
func (x *export) spellLegal(s spdx.Spelling, concluded, copyright *string) {
	omit(concluded, s.Has(spdx.OmitsConcluded) && x.version >= spdx.V23)
	omit(copyright, s.Has(spdx.OmitsCopyright) && x.version >= spdx.V23)
}

func (x *export) spellLicensesInFiles(s spdx.Spelling, licenses *[]string, hasFiles bool) {
	if s.Has(spdx.SaysNoLicenseInFiles) || hasFiles && x.version < spdx.V23 && len(*licenses) == 0 {
		*licenses = append(*licenses, spdx.NoAssertion)
	}
}

func omit(field *string, omitted bool) {
	if omitted && *field == spdx.NoAssertion {
		*field = ""
	}
}

func (x *export) isInHasFiles(r *spdx.Relationship, from, to *node) bool {
	usesShortcut := x.hasShortcuts && from.spelling.Has(spdx.UsesShortcut)
	fromPackageToFile := !from.isFile && to != nil && to.isFile
	return usesShortcut && fromPackageToFile && r.IsContainment()
}

// spellEdge turns a relationship round if the source did.
func spellEdge(r spdx.Relationship, s spdx.Spelling) spdx.Relationship {
	switch {
	case r.Type == common.TypeRelationshipDependsOn && s.Has(spdx.UsesDependencyOf):
		r.From, r.Type, r.To = r.To, common.TypeRelationshipDependencyOf, r.From
	case r.Type == common.TypeRelationshipContains && s.Has(spdx.UsesContainedBy):
		r.From, r.Type, r.To = r.To, common.TypeRelationshipContainedBy, r.From
	}
	return r
}

// spellLink is spellEdge for a link, which cannot start at NONE or NOASSERTION.
func spellLink(r spdx.Relationship, s spdx.Spelling) spdx.Relationship {
	isUnknown := func(id string) bool { return id == spdx.None || id == spdx.NoAssertion }
	switch {
	case isUnknown(r.To):
		return r
	case isUnknown(r.From):
		return spellEdge(r, spdx.UsesDependencyOf|spdx.UsesContainedBy)
	}
	return spellEdge(r, s)
}

// spellRoots fills documentDescribes if the source did, and returns the roots that
// need a relationship.
func (x *export) spellRoots(d *graph.Document) []spdx.Relationship {
	var marks []spdx.Relationship
	s := spdx.SpellingOf(d.Extensions)
	for _, id := range d.Roots {
		n := x.byID[id]
		marks = append(marks, x.fitted(spdx.RootMark(n.Component, n.id)))
		if x.hasShortcuts && s.Has(spdx.UsesShortcut) {
			x.document.Describes = append(x.document.Describes, n.id)
		}
	}
	if len(marks) == 0 && !slices.ContainsFunc(x.links, func(r spdx.Relationship) bool { return r.Describes() }) {
		return []spdx.Relationship{spdx.NoRoot()}
	}
	commented := slices.ContainsFunc(marks, func(r spdx.Relationship) bool { return r.Comment != "" })
	if len(x.document.Describes) > 0 && s.Has(spdx.UsesOnlyShortcut) && !commented {
		return nil
	}
	return marks
}
