package spdx

import (
	"cmp"
	"slices"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// What came from SPDX is spelt as its source did. None of this changes a meaning.

func (x *export) spellPackage(p *wire.Package, n *node) {
	s := n.spelling
	x.spellLegal(s, &p.LicenseConcluded, &p.Copyright)
	if *p.FilesAnalyzed {
		x.spellLicensesInFiles(s, &p.LicensesInFiles, len(n.Files) > 0)
	}
	omit(&p.LicenseDeclared, s.Has(wire.OmitsDeclared) && x.version >= wire.V23)
	omit(&p.Supplier, s.Has(wire.OmitsSupplier))
	if s.Has(wire.OmitsFilesAnalyzed) && *p.FilesAnalyzed {
		p.FilesAnalyzed = nil
	}
	if s.Has(wire.SaysNoOriginator) {
		p.Originator = cmp.Or(p.Originator, wire.NoAssertion)
	}
	if s.Has(wire.SaysNoHomepage) {
		p.Homepage = cmp.Or(p.Homepage, wire.NoAssertion)
	}
	if !s.Has(wire.UsesShortcut) {
		return
	}
	for r, to := range x.relationshipsOf(n) {
		if x.isInHasFiles(&r, n, to) {
			p.HasFiles = append(p.HasFiles, to.id)
		}
	}
}

func (x *export) spellFile(f *wire.File, s wire.Spelling) {
	x.spellLegal(s, &f.LicenseConcluded, &f.Copyright)
	x.spellLicensesInFiles(s, &f.LicensesInFile, true)
	if s.Has(wire.SaysNoNotice) {
		f.Notice = cmp.Or(f.Notice, wire.NoAssertion)
	}
}

// spellLegal spells the fields that packages and files share, and SPDX 2.2 demands.
func (x *export) spellLegal(s wire.Spelling, concluded, copyright *string) {
	omit(concluded, s.Has(wire.OmitsConcluded) && x.version >= wire.V23)
	omit(copyright, s.Has(wire.OmitsCopyright) && x.version >= wire.V23)
}

func (x *export) spellLicensesInFiles(s wire.Spelling, licenses *[]string, hasFiles bool) {
	if s.Has(wire.SaysNoLicenseInFiles) || hasFiles && x.version < wire.V23 && len(*licenses) == 0 {
		*licenses = append(*licenses, wire.NoAssertion)
	}
}

func omit(field *string, omitted bool) {
	if omitted && *field == wire.NoAssertion {
		*field = ""
	}
}

func (x *export) isInHasFiles(r *wire.Relationship, from, to *node) bool {
	return x.hasShortcuts && from.spelling.Has(wire.UsesShortcut) && !from.isFile && to != nil && to.isFile &&
		(r.Type == common.TypeRelationshipContains || r.Type == common.TypeRelationshipContainedBy)
}

// spellEdge turns a relationship round if the source did.
func spellEdge(r wire.Relationship, s wire.Spelling) wire.Relationship {
	switch {
	case r.Type == common.TypeRelationshipDependsOn && s.Has(wire.UsesDependencyOf):
		r.From, r.Type, r.To = r.To, common.TypeRelationshipDependencyOf, r.From
	case r.Type == common.TypeRelationshipContains && s.Has(wire.UsesContainedBy):
		r.From, r.Type, r.To = r.To, common.TypeRelationshipContainedBy, r.From
	}
	return r
}

// spellRoots fills documentDescribes if the source did, and returns the roots that
// need a relationship.
func (x *export) spellRoots(d *graph.Document) []wire.Relationship {
	var marks []wire.Relationship
	s := wire.SpellingOf(d.Extensions)
	for _, id := range d.Roots {
		n := x.byID[id]
		marks = append(marks, x.fitted(wire.RootMark(n.Component, n.id)))
		if x.hasShortcuts && s.Has(wire.UsesShortcut) {
			x.document.Describes = append(x.document.Describes, n.id)
		}
	}
	if len(marks) == 0 && !slices.ContainsFunc(x.others, func(r wire.Relationship) bool { return r.Describes() }) {
		return []wire.Relationship{wire.NoRoot()}
	}
	commented := slices.ContainsFunc(marks, func(r wire.Relationship) bool { return r.Comment != "" })
	if len(x.document.Describes) > 0 && s.Has(wire.UsesOnlyShortcut) && !commented {
		return nil
	}
	return marks
}
