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
	rest := Object{Class: o.Class}
	// A purl and a repository in their own fields come before those in lists.
	c.PURL = stated(o.Text("software_packageUrl"))
	location := stated(o.Text("software_downloadLocation"))
	if isRepository(location) {
		c.VCS = spdx.ParseVCS(location)
	}
	for _, m := range o.Members {
		var whole bool
		if m.Object != nil {
			whole = readValue(c, m, location)
		} else {
			whole = x.readText(c, m)
		}
		if !whole {
			rest.Members = append(rest.Members, m)
		}
	}
	switch o.Class {
	case "ai_AIPackage":
		c.Type = cmp.Or(c.Type, "machine-learning-model")
	case "dataset_DatasetPackage":
		c.Type = cmp.Or(c.Type, "data")
	}
	c.Group = spdx.Group(c.PURL, c.Name)
	c.Extensions = packProperties(&rest)
	o.Understood = true
	return c
}

// stated returns a value, or "" if it only says that the value is unknown.
func stated(text string) string {
	if text = strings.TrimSpace(text); strings.EqualFold(text, "NOASSERTION") {
		return ""
	}
	return text
}

// readText reports whether the graph holds all that the member says.
func (x *Index) readText(c *graph.Component, m Member) bool {
	value := stated(m.Text)
	switch m.Key {
	case "creationInfo", "software_packageUrl":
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
		if c.Type != "" {
			return false
		}
		c.Type = cmp.Or(purposes().toGraph(value), hyphenated(value))
	case "suppliedBy":
		var ok bool
		c.Supplier, ok = x.Party(m.Text)
		return ok
	case "originatedBy":
		p, ok := x.Party(m.Text)
		if p.Kind == graph.Organization && c.Manufacturer.IsZero() {
			c.Manufacturer = p
		} else if !p.IsZero() {
			c.Authors = append(c.Authors, p)
		}
		return ok
	case "software_sourceInfo":
		spdx.ReadSourceInfo(c, m.Text)
	default:
		return value == "" || readLabel(c, m.Key, value) || value != "NONE" && readStatement(c, m, value)
	}
	return true
}

// readStatement reads the properties for which NOASSERTION and NONE are no text.
func readStatement(c *graph.Component, m Member, value string) bool {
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
	switch authority := o.Text("issuingAuthority"); {
	case kind == "cpe22" || kind == "cpe23":
		c.CPEs = append(c.CPEs, value)
	case kind == "packageUrl" && (c.PURL == "" || c.PURL == value):
		c.PURL = value
	case kind == "other" && authority != "":
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: authority, Value: value})
		return o.Only("externalIdentifierType", "identifier", "issuingAuthority")
	default:
		addIdentifier(c, kind, value)
	}
	return o.Only("externalIdentifierType", "identifier")
}

func addIdentifier(c *graph.Component, kind, value string) {
	c.Identifiers = append(c.Identifiers, graph.Identifier{Type: cmp.Or(identifierTypes().toGraph(kind), hyphenated(kind)), Value: value})
}

// readReference takes one that repeats the download location for a comment on it.
func readReference(c *graph.Component, o *Object, location string) bool {
	kind, comment := cmp.Or(o.Text("externalRefType"), "other"), o.Text("comment")
	whole := o.Text("locator") != "" && o.Only("externalRefType", "locator", "comment")
	describe := func(name, url string) {
		if comment != "" {
			c.References = append(c.References, graph.Reference{Type: name, URL: url, Comment: comment})
		}
	}
	for m := range o.All("locator") {
		switch url := strings.TrimSpace(m.Text); {
		case url == "":
		case kind == "binaryArtifact" || kind == "sourceArtifact" || kind == "altDownloadLocation":
			a := graph.Artifact{Source: kind == "sourceArtifact", URL: url}
			if a.Source || url != location || comment == "" {
				c.Artifacts = append(c.Artifacts, a)
			}
			describe(spdx.ArtifactRef(a), url)
		case kind == "vcs" && readRepository(c, url):
			describe(spdx.RefVCS, url)
		default:
			c.References = append(c.References,
				graph.Reference{Type: cmp.Or(referenceTypes().toGraph(kind), hyphenated(kind)), URL: url, Comment: comment})
		}
	}
	return whole
}

// readRepository reports whether a locator is the component's repository, as a
// plain URL or with a revision and a path, and not some other one.
func readRepository(c *graph.Component, locator string) bool {
	switch vcs := spdx.ParseVCS(locator); c.VCS {
	case graph.VCS{}, graph.VCS{URL: vcs.URL}, graph.VCS{Type: vcs.Type, URL: vcs.URL}:
		c.VCS = vcs
		return true
	default:
		return c.VCS == vcs || c.VCS.URL == locator
	}
}

func isRepository(location string) bool { return spdx.ParseVCS(location).Type != "" }

// IsPart reports whether an element is a file that we minted for one of a
// component's files or artifacts, and that nobody has added to since.
func (x *Index) IsPart(o *Object) bool {
	if o == nil || o.Class != File {
		return false
	}
	for m := range o.All("verifiedUsing") {
		if _, whole := readHash(m.Object); !whole || m.Object.Class != "Hash" {
			return false
		}
	}
	switch x.Namespace.kindOf(o.ID) {
	case FilePart:
		return o.Only("name", "verifiedUsing")
	case ArtifactPart:
		return o.Only("name", "verifiedUsing", "software_primaryPurpose", "externalRef") && o.count("externalRef") <= 1
	}
	return false
}

func readFile(o *Object) graph.File {
	f := graph.File{Path: o.Text("name")}
	for m := range o.All("verifiedUsing") {
		h, _ := readHash(m.Object)
		f.Hashes = append(f.Hashes, h)
	}
	o.Understood = true
	return f
}

func readArtifact(o *Object) graph.Artifact {
	f := readFile(o)
	a := graph.Artifact{Source: o.Text("software_primaryPurpose") == "source", Hashes: f.Hashes}
	for m := range o.All("externalRef") {
		a.URL = m.Object.Text("locator")
	}
	if f.Path != a.URL {
		a.Name = f.Path
	}
	return a
}

// addArtifacts puts each artifact in the place of the bare URL that it adds to.
func addArtifacts(c *graph.Component, artifacts []graph.Artifact) {
	type location struct {
		source bool
		url    string
	}
	bare := map[location][]int{}
	for i, a := range c.Artifacts {
		bare[location{a.Source, a.URL}] = append(bare[location{a.Source, a.URL}], i)
	}
	for _, a := range artifacts {
		if at := (location{a.Source, a.URL}); len(bare[at]) > 0 {
			c.Artifacts[bare[at][0]], bare[at] = a, bare[at][1:]
		} else {
			c.Artifacts = append(c.Artifacts, a)
		}
	}
}
