package spdx3

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// ClassOf returns the class of a component's element. A file with facts that
// only a package can hold is a package whose purpose is "file".
func ClassOf(c *graph.Component) string {
	if c.Type == "file" && c.Version == "" && c.PURL == "" {
		return File
	}
	return Package
}

// NewComponent returns the element for a component, without an ID. The function
// agent gives the ID of the element for a party.
func NewComponent(c *graph.Component, agent func(graph.Party) string) *Object {
	return newArtifactElement(ClassOf(c), c, agent)
}

func newArtifactElement(class string, c *graph.Component, agent func(graph.Party) string) *Object {
	o := &Object{Class: class, Members: make([]Member, 1, 16)}
	o.Members[0] = Member{Key: "name", Text: spdx.PackageName(c)}
	if o.Class == Package {
		o.Add("software_packageVersion", c.Version)
		if purl.Valid(c.PURL) {
			o.Add("software_packageUrl", c.PURL)
		}
		o.Add("software_primaryPurpose", purposeOf(c.Type))
	}
	o.Add("summary", c.Summary)
	o.Add("description", c.Description)
	o.Add("comment", spdx.PackageComment(c))
	o.Add("suppliedBy", agent(c.Supplier))
	o.Add("originatedBy", agent(c.Manufacturer))
	o.Add("originatedBy", agent(spdx.Publisher(c)))
	for _, author := range c.Authors {
		o.Add("originatedBy", agent(author))
	}
	o.Add("software_copyrightText", c.Copyright)
	for _, notice := range c.Notices {
		o.Add("software_attributionText", notice.Text)
	}
	addLocations(o, c)
	addReferences(o, c.References)
	addHashes(o, c.Hashes)
	addIdentifiers(o, c)
	otherLabels := addLabelledProperties(o, c)
	AddLabels(o, otherLabels)
	return o
}

func purposeOf(componentType string) string {
	return cmp.Or(purposes().toSPDX(componentType), wordOf(Package, "software_primaryPurpose", componentType))
}

// addLocations fills the download location with the first artifact that is the
// distribution, or else with the repository.
func addLocations(o *Object, c *graph.Component) {
	hasDownload := o.Class != Package // a file has no such property
	described := weburl.DescribedIn(c.References)
	for _, a := range c.Artifacts {
		url, ok := weburl.URI(a.URL)
		switch {
		case !ok:
		case !a.Source && !hasDownload && !isRepository(url):
			o.Add("software_downloadLocation", url)
			hasDownload = true
		case !described.Has(spdx.ArtifactRef(a), url):
			o.Nest("externalRef", newReference(artifactReferenceType(a), url))
		}
	}
	url, ok := weburl.URI(c.VCS.URL)
	if !ok {
		return
	}
	location := spdx.VCSLocator(c.VCS)
	isDownload := isRepository(location) && !hasDownload
	if isDownload {
		o.Add("software_downloadLocation", location)
	}
	reference := newReference("vcs", url)
	switch {
	case c.VCS == graph.VCS{URL: url} && isRespelt(url, location):
		reference = New("ExternalRef", "externalRefType", "vcs", "locator", location, "locator", url)
	case location != url && !isDownload:
		reference.Add("locator", location)
	}
	if reference.count("locator") > 1 || !described.Has(spdx.RefVCS, url) {
		o.Nest("externalRef", reference)
	}
}

// isRespelt reports whether a location is SPDX's spelling of a URL that ends in a
// commit. A reference lists such a pair with the location first.
func isRespelt(url, location string) bool {
	return url != location && strings.Contains(url, "#") && spdx.VCSLocator(graph.VCS{URL: url}) == location
}

func artifactReferenceType(a graph.Artifact) string {
	if a.Source {
		return "sourceArtifact"
	}
	return "binaryArtifact"
}

func addReferences(o *Object, references []graph.Reference) {
	hasHomePage := o.Class != Package
	for _, r := range references {
		url, isURI := weburl.URI(r.URL)
		if r.Type == graph.Website && r.Comment == "" && isURI && !hasHomePage {
			o.Add("software_homePage", url)
			hasHomePage = true
		} else {
			AddLinks(o, []graph.Reference{r})
		}
	}
}

func referenceType(name string) string {
	if name == spdx.RefDistribution || name == spdx.RefSourceDistribution {
		return artifactReferenceType(graph.Artifact{Source: name == spdx.RefSourceDistribution})
	}
	return cmp.Or(referenceTypes().toSPDX(name), wordOf("ExternalRef", "externalRefType", name), "other")
}

func addHashes(o *Object, hashes []graph.Hash) {
	for _, h := range hashes {
		if hash := newHash(h); hash != nil {
			o.Nest("verifiedUsing", hash)
		}
	}
}

func addIdentifiers(o *Object, c *graph.Component) {
	for _, cpe := range c.CPEs {
		if strings.HasPrefix(cpe, "cpe:2.3:") {
			o.Nest("externalIdentifier", newIdentifier("cpe23", cpe))
		} else if strings.HasPrefix(cpe, "cpe:/") {
			o.Nest("externalIdentifier", newIdentifier("cpe22", cpe))
		}
	}
	for _, id := range c.Identifiers {
		if id.Value == "" {
			continue
		}
		if registry := referenceType(id.Type); isCoordinates(registry, id.Value) {
			o.Nest("externalRef", newReference(registry, id.Value))
			continue
		}
		kind := identifierType(id.Type)
		identifier := newIdentifier(cmp.Or(kind, "other"), id.Value)
		if kind == "" {
			identifier.Add("issuingAuthority", id.Type)
		}
		o.Nest("externalIdentifier", identifier)
	}
}

func identifierType(scheme string) string {
	return cmp.Or(identifierTypes().toSPDX(scheme), wordOf("ExternalIdentifier", "externalIdentifierType", scheme))
}
