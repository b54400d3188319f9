package spdx

import (
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

func packageSpelling(p *spdx.Package) spdx.Spelling {
	s := legalSpelling(p.LicenseConcluded, p.Copyright, p.LicensesInFiles)
	s.Note(spdx.OmitsSupplier, p.Supplier == "")
	s.Note(spdx.OmitsDeclared, p.LicenseDeclared == "")
	s.Note(spdx.OmitsFilesAnalyzed, p.FilesAnalyzed == nil)
	s.Note(spdx.SaysNoOriginator, p.Originator == spdx.NoAssertion)
	s.Note(spdx.SaysNoHomepage, p.Homepage == spdx.NoAssertion)
	return s
}

func fileSpelling(f *spdx.File) spdx.Spelling {
	s := legalSpelling(f.LicenseConcluded, f.Copyright, f.LicensesInFile)
	s.Note(spdx.SaysNoNotice, f.Notice == spdx.NoAssertion)
	return s
}

// legalSpelling looks at the fields that packages and files share.
func legalSpelling(concluded, copyright string, inFiles []string) (s spdx.Spelling) {
	s.Note(spdx.OmitsConcluded, concluded == "")
	s.Note(spdx.OmitsCopyright, strings.TrimSpace(copyright) == "")
	s.Note(spdx.SaysNoLicenseInFiles, slices.Contains(inFiles, spdx.NoAssertion))
	return s
}

func relationshipSpelling(r *spdx.Relationship) (s spdx.Spelling) {
	s.Note(spdx.UsesDependencyOf, r.Type == common.TypeRelationshipDependencyOf)
	s.Note(spdx.UsesContainedBy, r.Type == common.TypeRelationshipContainedBy)
	s.Note(spdx.SaysUnknownDependencies, r.Type == common.TypeRelationshipDependsOn && r.To == spdx.NoAssertion)
	return s
}

// spellings makes each extension once: a tool spells most elements alike.
type spellings map[spdx.Spelling]graph.Extension

func (made spellings) add(extensions *[]graph.Extension, s spdx.Spelling) {
	if s == 0 {
		return
	}
	if _, ok := made[s]; !ok {
		made[s] = s.Extension()
	}
	*extensions = append(*extensions, made[s])
}
