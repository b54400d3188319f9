package spdx

import (
	"crypto/sha1"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

const fileType = "file"

// The remarks in a package's sourceInfo, from the top.
var modified = statement{"Modified", "the package differs from its upstream."}

const remarkPedigree = "Pedigree notes"

// Element is a package or a file on its way into the graph. [Element.Relate] adds
// its relationships, and [Reader.Finish] completes it.
type Element struct {
	*graph.Component
	// IsFile tells an SPDX file from a package.
	IsFile bool
	// Described says that the document is about the element.
	Described bool
	// ContainsFiles says that the element contains an SPDX file.
	ContainsFiles bool
	// Annotations and Advisories are for [Reader.AddStatements].
	Annotations []Annotation
	Advisories  []ExternalRef

	analyzed bool
	// noDependencies and moreDependencies are DEPENDS_ON NONE and NOASSERTION.
	noDependencies, moreDependencies bool
	// lostDependency says that it depends on something which is not in the document.
	lostDependency bool
}

// Package reads a package.
func (r *Reader) Package(p *Package) Element { return r.PackageInto(new(graph.Component), p) }

// PackageInto is Package for a caller that reuses one component.
func (r *Reader) PackageInto(c *graph.Component, p *Package) Element {
	*c = graph.Component{
		Type:              word(Stated(p.Purpose)),
		Name:              strings.TrimSpace(p.Name),
		Version:           strings.TrimSpace(Stated(p.Version)),
		Summary:           Stated(p.Summary),
		Description:       Stated(p.Description),
		Comment:           Stated(p.Comment),
		Hashes:            hashes(p.Checksums),
		DeclaredLicenses:  r.licenses(p.LicenseDeclared),
		ConcludedLicenses: r.licenses(p.LicenseConcluded),
		DetectedLicenses:  r.licenseList(p.LicensesInFiles),
		Notices:           notices(p.Attributions),
		Origin:            p.At,
		Address:           p.ID,
	}
	c.Copyright = unlessNone(c, LabelCopyright, p.Copyright)
	c.Supplier = supplierRole.take(p.Supplier, &c.Comment)
	originator := originatorRole.take(p.Originator, &c.Comment)
	c.Labels = append(takeProperties(&c.Comment), c.Labels...)
	if originator.Kind == graph.Person {
		c.Authors = []graph.Party{originator}
	} else {
		c.Manufacturer = originator
	}
	e := Element{Component: c, analyzed: p.FilesAnalyzed == nil || *p.FilesAnalyzed}
	readLocations(c, p)
	for _, ref := range p.ExternalRefs {
		if vulnerabilityID(ref) != "" {
			e.Advisories = append(e.Advisories, ref)
		} else {
			readRef(c, ref, Stated(p.DownloadLocation) != "")
		}
	}
	c.ID = ComponentID(p.ID, c.PURL)
	ReadPackageComment(c)

	ReadSourceInfo(c, p.SourceInfo)
	addLabels(&c.Labels, LabelLicenseComments, p.LicenseComments)
	addLabels(&c.Labels, LabelReleaseDate, p.ReleaseDate)
	addLabels(&c.Labels, LabelBuiltDate, p.BuiltDate)
	addLabels(&c.Labels, LabelValidUntilDate, p.ValidUntilDate)
	addLabels(&c.Labels, LabelVerificationCode, strings.ToLower(strings.TrimSpace(p.Verification.Value)))
	addLabels(&c.Labels, LabelExcludedFile, p.Verification.ExcludedFiles...)
	r.annotate(&e, p.Annotations)
	return e
}

// SourceInfo returns what a package's sourceInfo says of a component.
func SourceInfo(c *graph.Component) string {
	text := withRemark(remarkPedigree, c.Pedigree.Notes, graph.LabelValue(c.Labels, LabelSourceInfo))
	return modified.above(text, c.Modified)
}

// ReadSourceInfo is the inverse of SourceInfo.
func ReadSourceInfo(c *graph.Component, text string) {
	text = Stated(text)
	c.Modified = modified.take(&text)
	c.Pedigree.Notes = takeRemark(remarkPedigree, &text)
	addLabels(&c.Labels, LabelSourceInfo, text)
}

func readLocations(c *graph.Component, p *Package) {
	location := strings.TrimSpace(unlessNone(c, LabelDownloadLocation, p.DownloadLocation))
	artifact := graph.Artifact{Name: strings.TrimSpace(Stated(p.FileName))}
	if vcs := ParseVCS(location); vcs.Type != "" {
		c.VCS = vcs
	} else {
		artifact.URL = location
	}
	if artifact.URL != "" || artifact.Name != "" {
		c.Artifacts = []graph.Artifact{artifact}
	}
	if homepage := strings.TrimSpace(unlessNone(c, LabelHomepage, p.Homepage)); homepage != "" {
		c.References = []graph.Reference{{Type: graph.Website, URL: homepage}}
	}
}

// File reads a file as a component.
func (r *Reader) File(f *File) Element {
	c := &graph.Component{
		ID:                ComponentID(f.ID, ""),
		Type:              fileType,
		Name:              strings.TrimSpace(f.Name),
		Comment:           Stated(f.Comment),
		Hashes:            hashes(f.Checksums),
		ConcludedLicenses: r.licenses(f.LicenseConcluded),
		DetectedLicenses:  r.licenseList(f.LicensesInFile),
		Notices:           notices(f.Attributions),
		Origin:            f.At,
		Address:           f.ID,
	}
	c.Labels = takeProperties(&c.Comment)
	c.Copyright = unlessNone(c, LabelCopyright, f.Copyright)
	if Stated(f.Notice) != "" {
		c.Notices = append(c.Notices, graph.Notice{Source: c.Name, Text: f.Notice})
	}
	for _, contributor := range f.Contributors {
		if Stated(contributor) != "" {
			c.Authors = append(c.Authors, contact.Parse(contributor))
		}
	}
	for _, t := range f.Types {
		addLabels(&c.Labels, LabelFileType, Constant(t))
	}
	addLabels(&c.Labels, LabelLicenseComments, f.LicenseComments)
	for _, project := range f.Projects {
		words := strings.Fields(project.Name + " " + project.HomePage + " " + project.URI)
		addLabels(&c.Labels, "spdx:artifactOf", strings.Join(words, " "))
	}
	addLabels(&c.Labels, "spdx:fileDependency", f.Dependencies...)
	e := Element{Component: c, IsFile: true}
	r.annotate(&e, f.Annotations)
	return e
}

// OwnFile turns a file that is no more than a path and hashes into one of Files.
func OwnFile(c *graph.Component) graph.File {
	return graph.File{Path: strings.TrimPrefix(c.Name, "./"), Hashes: c.Hashes}
}

// IsFile reports whether a component is written as an SPDX file. That takes a
// SHA-1, and none of the main facts that only a package has a field for.
func IsFile(c *graph.Component) bool {
	if c.Type != fileType || sha1Of(c.Hashes) == "" {
		return false
	}
	hasPackageIdentity := c.Version != "" || c.PURL != "" || len(c.CPEs) > 0 || !c.Supplier.IsZero()
	hasPackageLists := len(c.DeclaredLicenses)+len(c.Artifacts)+len(c.References)+len(c.Files) > 0
	wasPackage := graph.LabelValue(c.Labels, labelElement) != ""
	return !hasPackageIdentity && !hasPackageLists && !wasPackage
}

// CanBeFile reports whether an SPDX file can hold the file.
func CanBeFile(f graph.File) bool { return sha1Of(f.Hashes) != "" && OneLine(f.Path) != "" }

func sha1Of(hashes []graph.Hash) string {
	for _, h := range hashes {
		if h.Algorithm == "SHA-1" && digest.Valid(h) {
			return h.Value
		}
	}
	return ""
}

// VerificationCode returns the code of a package that is made of these files, or
// "" if there are none or one lacks a SHA-1.
func VerificationCode(files []graph.File) string {
	if len(files) == 0 {
		return ""
	}
	sums := make([]string, len(files))
	for i, f := range files {
		if !CanBeFile(f) {
			return ""
		}
		sums[i] = sha1Of(f.Hashes)
	}
	slices.Sort(sums)
	code := sha1.Sum([]byte(strings.Join(sums, "")))
	return hex.EncodeToString(code[:])
}

// ImpliesAnalysis reports whether a package's other fields need filesAnalyzed to
// be true. In SPDX 2.2, licences found in files are not enough: it would then
// demand a verification code.
func ImpliesAnalysis(c *graph.Component, containsFiles bool, v Version) bool {
	hasCode := graph.LabelValue(c.Labels, LabelVerificationCode) != ""
	hasLicensesInFiles := v >= V23 && len(c.DetectedLicenses) > 0
	return containsFiles || hasCode || hasLicensesInFiles
}

// Finish completes an element that has all its relationships and files.
func (r *Reader) Finish(e *Element) {
	r.finishEdges(e)
	if e.IsFile {
		return
	}
	if e.analyzed && !ImpliesAnalysis(e.Component, e.ContainsFiles, r.version) {
		addLabels(&e.Labels, LabelFilesAnalyzed, "true")
	}
	if code := VerificationCode(e.Files); code != "" {
		// A code that can be computed from the files is no fact of its own.
		computed := graph.Label{Name: LabelVerificationCode, Value: code}
		e.Labels = slices.DeleteFunc(e.Labels, func(l graph.Label) bool { return l == computed })
	}
	if IsFile(e.Component) {
		addLabels(&e.Labels, labelElement, "package")
	}
}

// unlessNone returns what a field states, and keeps NONE as a label.
func unlessNone(c *graph.Component, label, value string) string {
	if strings.TrimSpace(value) == None {
		addLabels(&c.Labels, label, None)
		return ""
	}
	return Stated(value)
}

func hashes(checksums []common.Checksum) []graph.Hash {
	found := slices.Grow([]graph.Hash(nil), len(checksums))
	for _, checksum := range checksums {
		h := Hash(checksum)
		if h.Value != "" {
			found = append(found, h)
		}
	}
	return found
}

func notices(texts []string) []graph.Notice {
	var found []graph.Notice
	for _, text := range texts {
		if Stated(text) != "" {
			found = append(found, graph.Notice{Text: text})
		}
	}
	return found
}

// RelativeName returns a file name that starts at the root of its package, as SPDX
// demands: "/etc/hosts" becomes "./etc/hosts".
func RelativeName(name string) string {
	if strings.HasPrefix(name, "/") {
		return "." + name
	}
	return name
}
