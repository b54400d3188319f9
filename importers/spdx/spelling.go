package spdx

import (
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

func packageSpelling(p *wire.Package) wire.Spelling {
	s := legalSpelling(p.LicenseConcluded, p.Copyright, p.LicensesInFiles)
	s.Note(wire.OmitsSupplier, p.Supplier == "")
	s.Note(wire.OmitsDeclared, p.LicenseDeclared == "")
	s.Note(wire.OmitsFilesAnalyzed, p.FilesAnalyzed == nil)
	s.Note(wire.SaysNoOriginator, p.Originator == wire.NoAssertion)
	s.Note(wire.SaysNoHomepage, p.Homepage == wire.NoAssertion)
	return s
}

func fileSpelling(f *wire.File) wire.Spelling {
	s := legalSpelling(f.LicenseConcluded, f.Copyright, f.LicensesInFile)
	s.Note(wire.SaysNoNotice, f.Notice == wire.NoAssertion)
	return s
}

// legalSpelling looks at the fields that packages and files share.
func legalSpelling(concluded, copyright string, inFiles []string) (s wire.Spelling) {
	s.Note(wire.OmitsConcluded, concluded == "")
	s.Note(wire.OmitsCopyright, strings.TrimSpace(copyright) == "")
	s.Note(wire.SaysNoLicenseInFiles, slices.Contains(inFiles, wire.NoAssertion))
	return s
}

func relationshipSpelling(r *wire.Relationship) (s wire.Spelling) {
	s.Note(wire.UsesDependencyOf, r.Type == common.TypeRelationshipDependencyOf)
	s.Note(wire.UsesContainedBy, r.Type == common.TypeRelationshipContainedBy)
	s.Note(wire.SaysUnknownDependencies, r.Type == common.TypeRelationshipDependsOn && r.To == wire.NoAssertion)
	return s
}

// spellings makes each extension once: a tool spells most elements alike.
type spellings map[wire.Spelling]graph.Extension

func (made spellings) add(extensions *[]graph.Extension, s wire.Spelling) {
	if s == 0 {
		return
	}
	if _, ok := made[s]; !ok {
		made[s] = s.Extension()
	}
	*extensions = append(*extensions, made[s])
}
