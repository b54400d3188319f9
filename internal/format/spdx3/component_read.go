package spdx3

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
)

// IsComponent reports whether an element is a package or a file.
func (o *Object) IsComponent() bool { return o.Class == File || o.Is(Package) }

// Component reads a package or file, apart from its ID and its relationships.
// The properties that the graph has no field for become its extensions.
func (x *Index) Component(o *Object) *graph.Component {
	c := &graph.Component{}
	if o.Class == File {
		c.Type = "file"
	}
	// A purl and a repository in their own fields come before those in lists.
	c.PURL = stated(o.Text("software_packageUrl"))
	location := stated(o.Text("software_downloadLocation"))
	if isRepository(location) {
		c.VCS = spdx.ParseVCS(location)
	}
	c.Extensions = readMembers(o, func(m Member) bool {
		if m.Object != nil {
			return readValue(c, m, location)
		}
		return x.readText(c, m)
	})
	switch o.Class {
	case "ai_AIPackage":
		c.Type = cmp.Or(c.Type, "machine-learning-model")
	case "dataset_DatasetPackage":
		c.Type = cmp.Or(c.Type, "data")
	}
	spdx.ReadPackageComment(c)
	return c
}

// stated returns a value, or "" if it only says that the value is unknown.
func stated(text string) string {
	text = strings.TrimSpace(text)
	if strings.EqualFold(text, "NOASSERTION") {
		return ""
	}
	return text
}

// readText reports whether the graph holds all that the member says.
func (x *Index) readText(c *graph.Component, m Member) bool {
	value := stated(m.Text)
	switch m.Key {
	case "software_packageUrl":
	case "name":
		c.Name = strings.TrimSpace(m.Text)
	case "summary":
		c.Summary = m.Text
	case "description":
		c.Description = m.Text
	case "comment":
		c.Comment = m.Text
	case "software_packageVersion":
		c.Version = value
	case "software_primaryPurpose":
		if c.Type != "" { // it is a file
			return readStatement(c, m)
		}
		c.Type = cmp.Or(purposes().toGraph(value), hyphenated(value))
	case "suppliedBy":
		c.Supplier, _ = x.Party(m.Text)
		return x.isWholeParty(m.Text)
	case "originatedBy":
		p, _ := x.Party(m.Text)
		if p.Kind == graph.Organization && c.Manufacturer.IsZero() {
			c.Manufacturer = p
		} else if !p.IsZero() {
			c.Authors = append(c.Authors, p)
		}
		return x.isWholeParty(m.Text)
	case "software_sourceInfo":
		spdx.ReadSourceInfo(c, m.Text)
	default:
		return readStatement(c, m)
	}
	return true
}

// readStatement reads the properties in which NOASSERTION and NONE are keywords.
func readStatement(c *graph.Component, m Member) bool {
	value := stated(m.Text)
	if value == "" {
		return true
	}
	if label := labelFor(m.Key, value); label.Name != "" {
		c.Labels = append(c.Labels, label)
		return true
	}
	if value == "NONE" {
		return false
	}
	switch m.Key {
	case "software_copyrightText":
		c.Copyright = m.Text
	case "software_attributionText":
		c.Notices = append(c.Notices, graph.Notice{Text: m.Text})
	case "software_homePage":
		c.References = slices.Insert(c.References, 0, graph.Reference{Type: graph.Website, URL: value})
	case "software_downloadLocation":
		if !isRepository(value) {
			c.Artifacts = slices.Insert(c.Artifacts, 0, graph.Artifact{URL: value})
		}
	default:
		return false
	}
	return true
}

// readValue is readText for a member that holds an object.
func readValue(c *graph.Component, m Member, location string) bool {
	switch o := m.Object; {
	case o.Class == "Hash":
		h, whole := readHash(o)
		c.Hashes = append(c.Hashes, h)
		return whole
	case o.Class == "ExternalIdentifier":
		return readIdentifier(c, o)
	case o.Class == "software_ContentIdentifier":
		addIdentifier(c, o.Text("software_contentIdentifierType"), o.Text("software_contentIdentifierValue"))
		return o.Text("comment") == ""
	case o.Class == "ExternalRef":
		return readReference(c, o, location)
	case o.Class == "PackageVerificationCode":
		return readVerificationCode(c, o)
	case HoldsLabels(m):
		c.Labels = appendLabels(c.Labels, o)
		return true
	}
	return false
}

func readIdentifier(c *graph.Component, o *Object) bool {
	kind, value := o.Text("externalIdentifierType"), strings.TrimSpace(o.Text("identifier"))
	addIdentifierComment(c, value, o.Text("comment"))
	switch authority := o.Text("issuingAuthority"); {
	case kind == "cpe22" || kind == "cpe23":
		c.CPEs = append(c.CPEs, value)
	case kind == "packageUrl" && (c.PURL == "" || c.PURL == value):
		c.PURL = value
	case kind == "other" && authority != "":
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: authority, Value: value})
		return o.Only("externalIdentifierType", "identifier", "comment", "issuingAuthority")
	default:
		addIdentifier(c, kind, value)
	}
	return o.Only("externalIdentifierType", "identifier", "comment")
}

func addIdentifier(c *graph.Component, kind, value string) {
	scheme := cmp.Or(identifierTypes().toGraph(kind), hyphenated(kind))
	c.Identifiers = append(c.Identifiers, graph.Identifier{Type: scheme, Value: value})
}

// readReference reads an ExternalRef. One that repeats the download location
// adds only its comment.
func readReference(c *graph.Component, o *Object, location string) bool {
	kind := cmp.Or(o.Text("externalRefType"), "other")
	comment := o.Text("comment")
	addReference := func(name, url string) {
		c.References = append(c.References, graph.Reference{Type: name, URL: url, Comment: comment})
	}
	locators := o.Texts("locator")
	isPair := kind == "vcs" && len(locators) == 2 && isRespelt(locators[1], locators[0])
	if isPair && o.Only("externalRefType", "locator") && isSameRepository(c.VCS, locators[0]) {
		c.VCS = graph.VCS{URL: locators[1]}
		return true
	}
	for _, locator := range locators {
		switch url := strings.TrimSpace(locator); {
		case url == "":
		case kind == "binaryArtifact" || kind == "sourceArtifact" || kind == "altDownloadLocation":
			a := graph.Artifact{Source: kind == "sourceArtifact", URL: url}
			if a.Source || url != location || comment == "" {
				c.Artifacts = append(c.Artifacts, a)
			}
			if comment != "" {
				addReference(spdx.ArtifactRef(a), url)
			}
		case kind == "vcs" && isSameRepository(c.VCS, url):
			c.VCS = refineRepository(c.VCS, url)
			if comment != "" {
				addReference(spdx.RefVCS, url)
			}
		case isCoordinates(kind, url):
			c.Identifiers = append(c.Identifiers, graph.Identifier{Type: hyphenated(kind), Value: url})
			addIdentifierComment(c, url, comment)
		default:
			c.References = append(c.References, readLink(o, url))
		}
	}
	return o.Text("locator") != "" && o.Only("externalRefType", "locator", "comment")
}

// isCoordinates reports whether an ExternalRef names a package in a repository, as
// "org.example:lib:1.0" does, and is no link.
func isCoordinates(kind, locator string) bool {
	isRegistry := kind == "mavenCentral" || kind == "npm" || kind == "nuget" || kind == "bower"
	return isRegistry && !strings.Contains(locator, "://")
}

// referenceName returns the graph's word for a type of ExternalRef.
func referenceName(kind string) string {
	switch kind {
	case "binaryArtifact":
		return spdx.RefDistribution
	case "sourceArtifact":
		return spdx.RefSourceDistribution
	}
	return cmp.Or(referenceTypes().toGraph(kind), hyphenated(kind))
}

// refineRepository returns the repository of a locator if that only adds to what
// is known, such as a revision or a path, and else the known one.
func refineRepository(known graph.VCS, locator string) graph.VCS {
	vcs := spdx.ParseVCS(locator)
	switch known {
	case graph.VCS{}, graph.VCS{URL: vcs.URL}, graph.VCS{Type: vcs.Type, URL: vcs.URL}:
		return vcs
	}
	return known
}

// isSameRepository reports whether a locator agrees with the known repository.
func isSameRepository(known graph.VCS, locator string) bool {
	return known.URL == locator || refineRepository(known, locator) == spdx.ParseVCS(locator)
}

func isRepository(location string) bool { return spdx.ParseVCS(location).Type != "" }
