package tagvalue

import (
	"strings"
	"sync"

	"github.com/spdx/tools-golang/spdx/v2/common"
	"github.com/spdx/tools-golang/spdx/v2/v2_3"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// idTag is the one tag that several sections have.
const idTag = "SPDXID"

// grammar holds all the sections.
type grammar struct {
	header       section[spdx.Header]
	pkg          section[spdx.Package]
	file         section[spdx.File]
	snippet      section[spdx.Snippet]
	license      section[spdx.ExtractedLicense]
	relationship section[spdx.Relationship]
	annotation   section[spdx.Annotation]
	review       section[spdx.Review]

	// names lists the tags, and byLower finds one in any letter case.
	names   []string
	byLower map[string]string
}

var tags = sync.OnceValue(func() *grammar {
	g := &grammar{byLower: map[string]string{}}
	g.header = register(g, headerFields())
	g.pkg = register(g, packageFields())
	g.file = register(g, fileFields())
	g.snippet = register(g, snippetFields())
	g.license = register(g, licenseFields())
	g.relationship = register(g, relationshipFields())
	g.annotation = register(g, annotationFields())
	g.review = register(g, reviewFields())
	return g
})

func register[T any](g *grammar, s section[T]) section[T] {
	for _, f := range s {
		g.names = append(g.names, f.tag)
		g.byLower[strings.ToLower(f.tag)] = f.tag
	}
	return s
}

func (g *grammar) isTag(word string) bool {
	return word != "" && 'A' <= word[0] && word[0] <= 'Z' && g.byLower[strings.ToLower(word)] == word
}

func headerFields() section[spdx.Header] {
	type H = spdx.Header
	externalDocuments := func(h *H) *[]spdx.ExternalDocument { return &h.ExternalDocuments }
	return section[H]{
		one("SPDXVersion", fixed, func(h *H) *string { return &h.Version }),
		one("DataLicense", fixed, func(h *H) *string { return &h.DataLicense }),
		one(idTag, fixed, func(h *H) *string { return &h.ID }),
		one("DocumentName", line, func(h *H) *string { return &h.Name }),
		one("DocumentNamespace", line, func(h *H) *string { return &h.Namespace }),
		list("ExternalDocumentRef", fixed, externalDocuments, parseExternalDocument, formatExternalDocument),
		one("DocumentComment", text, func(h *H) *string { return &h.Comment }),
		one("LicenseListVersion", fixed, func(h *H) *string { return &h.Creation.LicenseListVersion }),
		many("Creator", fixed, func(h *H) *[]string { return &h.Creation.Creators }),
		one("Created", fixed, func(h *H) *string { return &h.Creation.Created }),
		one("CreatorComment", text, func(h *H) *string { return &h.Creation.Comment }),
	}
}

func packageFields() section[spdx.Package] {
	type P = spdx.Package
	checksums := func(p *P) *[]common.Checksum { return &p.Checksums }
	refs := func(p *P) []spdx.ExternalRef { return p.ExternalRefs }
	return section[P]{
		one("PackageName", line, func(p *P) *string { return &p.Name }),
		one(idTag, fixed, func(p *P) *string { return &p.ID }),
		one("PackageVersion", line, func(p *P) *string { return &p.Version }),
		purposeField("PrimaryPackagePurpose"),
		one("PackageFileName", line, func(p *P) *string { return &p.FileName }),
		one("PackageSupplier", fixed, func(p *P) *string { return &p.Supplier }),
		one("PackageOriginator", fixed, func(p *P) *string { return &p.Originator }),
		one("PackageDownloadLocation", fixed, func(p *P) *string { return &p.DownloadLocation }),
		one("PackageHomePage", fixed, func(p *P) *string { return &p.Homepage }),
		filesAnalyzedField("FilesAnalyzed"),
		verificationField("PackageVerificationCode"),
		list("PackageChecksum", fixed, checksums, parseChecksum, formatChecksum),
		one("PackageSourceInfo", text, func(p *P) *string { return &p.SourceInfo }),
		one("PackageLicenseConcluded", fixed, func(p *P) *string { return &p.LicenseConcluded }),
		many("PackageLicenseInfoFromFiles", fixed, func(p *P) *[]string { return &p.LicensesInFiles }),
		one("PackageLicenseDeclared", fixed, func(p *P) *string { return &p.LicenseDeclared }),
		one("PackageLicenseComments", text, func(p *P) *string { return &p.LicenseComments }),
		one("PackageCopyrightText", text, func(p *P) *string { return &p.Copyright }),
		one("PackageSummary", text, func(p *P) *string { return &p.Summary }),
		one("PackageDescription", text, func(p *P) *string { return &p.Description }),
		one("PackageComment", text, func(p *P) *string { return &p.Comment }),
		externalRefField("ExternalRef", "ExternalRefComment"),
		last("ExternalRefComment", refs, func(r *spdx.ExternalRef) *string { return &r.ExternalRefComment }),
		many("PackageAttributionText", text, func(p *P) *[]string { return &p.Attributions }),
		one("ReleaseDate", fixed, func(p *P) *string { return &p.ReleaseDate }),
		one("BuiltDate", fixed, func(p *P) *string { return &p.BuiltDate }),
		one("ValidUntilDate", fixed, func(p *P) *string { return &p.ValidUntilDate }),
	}
}

func fileFields() section[spdx.File] {
	type (
		F       = spdx.File
		Project = v2_3.ArtifactOfProject
	)
	checksums := func(f *F) *[]common.Checksum { return &f.Checksums }
	projects := func(f *F) []Project { return f.Projects }
	return section[F]{
		one("FileName", line, func(f *F) *string { return &f.Name }),
		one(idTag, fixed, func(f *F) *string { return &f.ID }),
		many("FileType", fixed, func(f *F) *[]string { return &f.Types }),
		list("FileChecksum", fixed, checksums, parseChecksum, formatChecksum),
		one("LicenseConcluded", fixed, func(f *F) *string { return &f.LicenseConcluded }),
		many("LicenseInfoInFile", fixed, func(f *F) *[]string { return &f.LicensesInFile }),
		one("LicenseComments", text, func(f *F) *string { return &f.LicenseComments }),
		one("FileCopyrightText", text, func(f *F) *string { return &f.Copyright }),
		one("FileComment", text, func(f *F) *string { return &f.Comment }),
		one("FileNotice", text, func(f *F) *string { return &f.Notice }),
		many("FileContributor", line, func(f *F) *[]string { return &f.Contributors }),
		many("FileAttributionText", text, func(f *F) *[]string { return &f.Attributions }),
		many("FileDependency", line, func(f *F) *[]string { return &f.Dependencies }),
		{tag: "ArtifactOfProjectName", repeats: true, read: func(f *F, name string) bool {
			f.Projects = append(f.Projects, Project{Name: name})
			return true
		}},
		last("ArtifactOfProjectHomePage", projects, func(p *Project) *string { return &p.HomePage }),
		last("ArtifactOfProjectURI", projects, func(p *Project) *string { return &p.URI }),
	}
}

func snippetFields() section[spdx.Snippet] {
	type S = spdx.Snippet
	return section[S]{
		one("SnippetSPDXID", fixed, func(s *S) *string { return &s.ID }),
		one("SnippetFromFileSPDXID", fixed, func(s *S) *string { return &s.File }),
		rangeField("SnippetByteRange", func(p *spdx.Pointer) *int { return &p.Offset }),
		rangeField("SnippetLineRange", func(p *spdx.Pointer) *int { return &p.Line }),
		one("SnippetLicenseConcluded", fixed, func(s *S) *string { return &s.LicenseConcluded }),
		many("LicenseInfoInSnippet", fixed, func(s *S) *[]string { return &s.LicensesInSnippet }),
		one("SnippetLicenseComments", text, func(s *S) *string { return &s.LicenseComments }),
		one("SnippetCopyrightText", text, func(s *S) *string { return &s.Copyright }),
		one("SnippetComment", text, func(s *S) *string { return &s.Comment }),
		one("SnippetName", line, func(s *S) *string { return &s.Name }),
		many("SnippetAttributionText", text, func(s *S) *[]string { return &s.Attributions }),
	}
}

func licenseFields() section[spdx.ExtractedLicense] {
	type L = spdx.ExtractedLicense
	links := many("LicenseCrossReference", fixed, func(l *L) *[]string { return &l.LicenseCrossReferences })
	// The standard's own example has several in one line.
	links.read = func(l *L, value string) bool {
		l.LicenseCrossReferences = append(l.LicenseCrossReferences, strings.Split(value, ", ")...)
		return true
	}
	return section[L]{
		one("LicenseID", fixed, func(l *L) *string { return &l.LicenseIdentifier }),
		one("ExtractedText", text, func(l *L) *string { return &l.ExtractedText }),
		one("LicenseName", line, func(l *L) *string { return &l.LicenseName }),
		links,
		one("LicenseComment", text, func(l *L) *string { return &l.LicenseComment }),
	}
}

func relationshipFields() section[spdx.Relationship] {
	return section[spdx.Relationship]{
		relationshipField("Relationship"),
		one("RelationshipComment", text, func(r *spdx.Relationship) *string { return &r.Comment }),
	}
}

func annotationFields() section[spdx.Annotation] {
	type A = spdx.Annotation
	return section[A]{
		one("Annotator", fixed, func(a *A) *string { return &a.Annotator }),
		one("AnnotationDate", fixed, func(a *A) *string { return &a.Date }),
		one("AnnotationType", fixed, func(a *A) *string { return &a.Type }),
		one("SPDXREF", fixed, func(a *A) *string { return &a.Subject }),
		one("AnnotationComment", text, func(a *A) *string { return &a.Comment }),
	}
}

func reviewFields() section[spdx.Review] {
	return section[spdx.Review]{
		one("Reviewer", fixed, func(r *spdx.Review) *string { return &r.Reviewer }),
		one("ReviewDate", fixed, func(r *spdx.Review) *string { return &r.Date }),
		one("ReviewComment", text, func(r *spdx.Review) *string { return &r.Comment }),
	}
}
