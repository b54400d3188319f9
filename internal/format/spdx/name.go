package spdx

import (
	"net/url"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// SPDX has no field for a group or a publisher. They go into the name and the
// originator, and remarks in the package's comment say so.
const remarkGroup = "Component group"

var publisherIsOriginator = statement{"Originator", "the publisher."}

// PackageName returns a component's name, with its group in front where consumers
// expect that, or where no purl tells it from a namesake.
func PackageName(c *graph.Component) string {
	if groupInName(c) {
		return c.Group + "/" + c.Name
	}
	return c.Name
}

func groupInName(c *graph.Component) bool {
	if c.Group == "" || c.Name == "" || nameHasGroup(c) {
		return false
	}
	purlType, namespace, name := splitPURL(c.PURL)
	switch purlType {
	case "":
		return true
	case "npm", "composer", "golang":
		return namespace == c.Group && name == c.Name
	}
	return false
}

func nameHasGroup(c *graph.Component) bool { return strings.HasPrefix(c.Name, c.Group+"/") }

// Publisher returns a component's publisher as the party to write as its originator,
// or nothing if the component names a manufacturer or an author.
func Publisher(c *graph.Component) graph.Party {
	name := Stated(OneLine(c.Publisher))
	if name == "" || !c.Manufacturer.IsZero() || len(c.Authors) > 0 {
		return graph.Party{}
	}
	return graph.Party{Kind: graph.Organization, Name: name}
}

// PackageComment returns a component's comment, below the remarks that explain
// PackageName and Publisher.
func PackageComment(c *graph.Component) string {
	comment := publisherIsOriginator.above(c.Comment, !Publisher(c).IsZero())
	if groupInName(c) || c.Group != Group(c.PURL, c.Name) && !nameHasGroup(c) {
		comment = withRemark(remarkGroup, c.Group, comment)
	}
	return comment
}

// ReadPackageComment is the inverse of PackageComment. It sets the group and the
// publisher of a component whose name, comment, purl and manufacturer have been read.
func ReadPackageComment(c *graph.Component) {
	c.Group = takeRemark(remarkGroup, &c.Comment)
	if c.Group == "" {
		c.Group = Group(c.PURL, c.Name)
	} else if name := strings.TrimPrefix(c.Name, c.Group+"/"); name != "" {
		c.Name = name
	}

	if c.Manufacturer.Name == "" {
		return
	}
	isPublisher := publisherIsOriginator.take(&c.Comment)
	if isPublisher {
		c.Publisher = c.Manufacturer.Name
		if c.Manufacturer.Email != "" {
			c.Publisher += " (" + c.Manufacturer.Email + ")"
		}
		c.Manufacturer = graph.Party{}
	}
}

// Group returns the namespace of a purl that has the component's name, unless it
// is a distribution or a part of a module path.
func Group(purl, name string) string {
	purlType, namespace, purlName := splitPURL(purl)
	switch purlType {
	case "deb", "rpm", "apk", "alpm", "golang":
		return ""
	}
	if purlName != name {
		return ""
	}
	return namespace
}

// splitPURL is much quicker than parsing, and keeps the letter case. A part with a
// bad escape is empty.
func splitPURL(purl string) (purlType, namespace, name string) {
	if end := strings.IndexAny(purl, "?#"); end >= 0 {
		purl = purl[:end]
	}
	purlType, path, _ := strings.Cut(strings.TrimPrefix(purl, "pkg:"), "/")
	namespace, name, hasNamespace := cutLast(path, '/')
	if !hasNamespace {
		namespace, name = "", path
	}
	name, _, _ = strings.Cut(name, "@")
	name, _ = url.PathUnescape(name)
	namespace, _ = url.PathUnescape(namespace)
	return purlType, strings.ToValidUTF8(namespace, ""), name
}
