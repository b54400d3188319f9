package spdx

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

func (x *export) addPackages(packages []*spdx.Package, n *node) []*spdx.Package {
	if !n.isFile {
		p := x.pkg(n)
		p.Annotations = x.account(n, x.reader.PackageInto(&x.kept, p), p.Annotations)
		packages = append(packages, p)
	}
	return append(packages, x.ancestors(n)...)
}

// ancestors returns a package for each ancestor in a component's pedigree.
func (x *export) ancestors(n *node) []*spdx.Package {
	var packages []*spdx.Package
	for i, a := range n.Pedigree.Ancestors {
		packages = append(packages, x.pkg(&node{Component: spdx.AncestorPackage(a), id: spdx.AncestorID(n.id, i+1)}))
	}
	return packages
}

// pkg fills the native fields of a package.
func (x *export) pkg(n *node) *spdx.Package {
	c := n.Component
	p := &spdx.Package{
		ID:              n.id,
		Name:            nameOrID(spdx.PackageName(c), n),
		Version:         c.Version,
		Supplier:        cmp.Or(spdx.Actor(c.Supplier, graph.Organization), spdx.NoAssertion),
		Originator:      spdx.Actor(spdx.Originator(c), graph.Organization),
		FilesAnalyzed:   new(x.analyzed(n)),
		Verification:    verification(c),
		Checksums:       x.checksums(c.Hashes),
		SourceInfo:      spdx.SourceInfo(c),
		LicenseComments: graph.LabelValue(c.Labels, spdx.LabelLicenseComments),
		Copyright:       copyright(c),
		Summary:         c.Summary,
		Description:     c.Description,
		Comment:         spdx.PackageRemarks(c),
		Annotations:     slices.Clone(n.annotations),
	}
	p.LicenseDeclared, p.LicenseConcluded, p.LicensesInFiles = x.licenseFields(n)
	for _, notice := range c.Notices {
		p.Attributions = appendStated(p.Attributions, notice.Text)
	}
	if x.version >= spdx.V23 {
		if purpose := spdx.Constant(c.Type); spdx.IsPurpose(purpose) {
			p.Purpose = purpose
		}
		p.ReleaseDate = date(c, spdx.LabelReleaseDate)
		p.BuiltDate = date(c, spdx.LabelBuiltDate)
		p.ValidUntilDate = date(c, spdx.LabelValidUntilDate)
	}
	x.addIdentifiers(p, c)
	x.addLocations(p, c)
	x.addReferences(p, c)
	x.finishRefs(p, c)
	p.ExternalRefs = append(p.ExternalRefs, n.advisories...)
	x.spellPackage(p, n)
	x.fit(p)
	return p
}

// nameOrID falls back on the identifier, since SPDX demands a name.
func nameOrID(name string, n *node) string { return cmp.Or(spdx.OneLine(name), n.id) }

func copyright(c *graph.Component) string {
	detected := strings.Join(c.DetectedCopyrights, "\n")
	return cmp.Or(spdx.Stated(c.Copyright), spdx.Stated(detected), noneOr(c, spdx.LabelCopyright, spdx.NoAssertion))
}

// noneOr returns NONE if the label says so.
func noneOr(c *graph.Component, label, otherwise string) string {
	if graph.LabelValue(c.Labels, label) == spdx.None {
		return spdx.None
	}
	return otherwise
}

func date(c *graph.Component, label string) string {
	if value := graph.LabelValue(c.Labels, label); value != "" && spdx.IsDate(value) {
		return value
	}
	return ""
}

func (x *export) analyzed(n *node) bool {
	return spdx.ImpliesAnalysis(n.Component, n.containsFiles, x.version) ||
		graph.LabelValue(n.Labels, spdx.LabelFilesAnalyzed) == "true"
}

func verification(c *graph.Component) common.PackageVerificationCode {
	code := cmp.Or(graph.LabelValue(c.Labels, spdx.LabelVerificationCode), spdx.VerificationCode(c.Files))
	if !spdx.IsSHA1(code) {
		return common.PackageVerificationCode{}
	}
	isAbsolute := func(path string) bool { return path[0] == '/' }
	excluded := slices.DeleteFunc(spdx.LabelValues(c.Labels, spdx.LabelExcludedFile), isAbsolute)
	return common.PackageVerificationCode{Value: code, ExcludedFiles: excluded}
}

func (x *export) checksums(hashes []graph.Hash) []common.Checksum {
	checksums := make([]common.Checksum, 0, len(hashes))
	for _, h := range hashes {
		if checksum, ok := spdx.Checksum(h, x.version); ok {
			checksums = append(checksums, checksum)
		}
	}
	return checksums
}

func (x *export) addRef(p *spdx.Package, refType, locator string) {
	if refType == common.TypePackageManagerPURL && !purl.Valid(locator) {
		return
	}
	if ref, ok := spdx.NewRef(refType, locator, x.version); ok {
		p.ExternalRefs = append(p.ExternalRefs, ref)
	}
}

func (x *export) addIdentifiers(p *spdx.Package, c *graph.Component) {
	x.addRef(p, common.TypePackageManagerPURL, c.PURL)
	for _, cpe := range c.CPEs {
		if strings.HasPrefix(cpe, "cpe:/") {
			x.addRef(p, common.TypeSecurityCPE22Type, cpe)
		} else {
			x.addRef(p, common.TypeSecurityCPE23Type, cpe)
		}
	}
	for _, id := range c.Identifiers {
		x.addRef(p, id.Type, id.Value)
	}
}

// addLocations gives the download location to the distribution, else to the
// repository, else to the source archive. The others become references.
func (x *export) addLocations(p *spdx.Package, c *graph.Component) {
	described := weburl.DescribedIn(c.References)
	addRef := func(refType, locator string) {
		if !described.Has(refType, locator) {
			x.addRef(p, refType, locator)
		}
	}
	vcs := spdx.VCSLocator(c.VCS)
	main := slices.IndexFunc(c.Artifacts, func(a graph.Artifact) bool {
		return !a.Source && (a.URL == "" || validURL(a.URL) != "")
	})
	hasDownload := main >= 0 && c.Artifacts[main].URL != ""
	saysNone := noneOr(c, spdx.LabelDownloadLocation, "") != ""
	if !hasDownload && !saysNone && spdx.IsVCSLocation(vcs) {
		p.DownloadLocation = vcs
	} else {
		addRef(spdx.RefVCS, vcs)
		if main < 0 {
			main = slices.IndexFunc(c.Artifacts, func(a graph.Artifact) bool { return validURL(a.URL) != "" })
		}
	}
	if main >= 0 {
		a := c.Artifacts[main]
		p.DownloadLocation = cmp.Or(p.DownloadLocation, validURL(a.URL))
		p.FileName = spdx.OneLine(a.Name)
		if len(c.Hashes) == 0 {
			p.Checksums = x.checksums(a.Hashes) // they are those of the file at the download location
		}
	}
	p.DownloadLocation = cmp.Or(p.DownloadLocation, noneOr(c, spdx.LabelDownloadLocation, spdx.NoAssertion))
	for i, a := range c.Artifacts {
		if i != main || a.Source {
			uri, _ := weburl.URI(a.URL)
			addRef(spdx.ArtifactRef(a), uri)
		}
	}
}

// validURL returns an address as SPDX takes it, or "".
func validURL(address string) string {
	if uri, ok := spdx.URL(address); ok {
		return uri
	}
	return ""
}

func (x *export) addReferences(p *spdx.Package, c *graph.Component) {
	for _, link := range c.References {
		if link.Type == graph.Website && p.Homepage == "" {
			if homepage, ok := spdx.Homepage(link.URL); ok {
				p.Homepage = homepage
				continue
			}
		}
		uri, _ := weburl.URI(link.URL)
		if ref, ok := spdx.LinkRef(link.Type, uri, x.version); ok {
			ref.ExternalRefComment = link.Comment
			p.ExternalRefs = append(p.ExternalRefs, ref)
		}
	}
	p.Homepage = cmp.Or(p.Homepage, noneOr(c, spdx.LabelHomepage, ""))
}

// finishRefs gives the references their comments, and the categories their spelling.
func (x *export) finishRefs(p *spdx.Package, c *graph.Component) {
	comments := map[string]string{}
	for _, value := range spdx.LabelValues(c.Labels, spdx.LabelRefComment) {
		locator, comment, _ := strings.Cut(value, " ")
		comments[locator] = comment
	}
	for i := range p.ExternalRefs {
		ref := &p.ExternalRefs[i]
		if comment, ok := comments[ref.Locator]; ok && ref.ExternalRefComment == "" {
			ref.ExternalRefComment = comment
			delete(comments, ref.Locator)
		}
		if x.version < spdx.V23 {
			ref.Category = spdx.Constant(ref.Category)
		}
	}
}
