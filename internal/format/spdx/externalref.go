package spdx

import (
	"regexp"
	"strings"
	"sync"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// The types of reference in the category OTHER that have fields in the graph.
// They are CycloneDX's words.
const (
	RefVCS                = "vcs"
	RefDistribution       = "distribution"
	RefSourceDistribution = "source-distribution"
)

// ReferenceTypeIRI starts the name that RDF has for a type of reference.
const ReferenceTypeIRI = "http://spdx.org/rdf/references/"

// ArtifactRef returns the type of reference for an artifact.
func ArtifactRef(a graph.Artifact) string {
	if a.Source {
		return RefSourceDistribution
	}
	return RefDistribution
}

// securityLinks are the graph's names for the links of the category SECURITY.
var securityLinks = [...]struct{ refType, name string }{
	{common.TypeSecurityAdvisory, "advisories"},
	{common.TypeSecurityFix, "security-fix"},
	{common.TypeSecurityUrl, "security-url"},
}

type locatorRule struct {
	category string
	since    Version
	form     func() *regexp.Regexp
}

// locatorRules hold for the types of reference that the standard defines.
var locatorRules = sync.OnceValue(func() map[string]locatorRule {
	form := func(pattern string) func() *regexp.Regexp {
		return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") })
	}
	const (
		cpeValue    = `(?::(?:(?:\?*|\*)(?:[\w.-]|\\[!-,/:-@\[-^\x60{-~])+(?:\?*|\*)|\*))`
		cpeLanguage = `(?::(?:[a-zA-Z]{2,3}(?:-(?:[a-zA-Z]{2}|\d{3}))?|[*-]))`
		cpe22       = `cpe:/[ahoAHO]?(?::[\w.~%-]*){0,6}`
		cpe23       = `cpe:2\.3:[aho*-]` + cpeValue + `{5}` + cpeLanguage + cpeValue + `{4}`
		swh         = `swh:1:(?:cnt|dir|rev|rel|snp):[[:xdigit:]]{40}`
		gitoid      = `gitoid:(?:blob|tree|commit|tag):(?:sha1:[[:xdigit:]]{40}|sha256:[[:xdigit:]]{64})`
	)
	return map[string]locatorRule{
		common.TypeSecurityCPE22Type:          {common.CategorySecurity, V22, form(cpe22)},
		common.TypeSecurityCPE23Type:          {common.CategorySecurity, V22, form(cpe23)},
		common.TypeSecuritySwid:               {common.CategorySecurity, V23, form(`swid:.+`)},
		common.TypePackageManagerMavenCentral: {common.CategoryPackageManager, V22, form(`[^:]+(?::[^:]+){1,2}`)},
		common.TypePackageManagerNpm:          {common.CategoryPackageManager, V22, form(`[^@]+@[^@]+`)},
		common.TypePackageManagerNuGet:        {common.CategoryPackageManager, V22, form(`[^/]+/[^/]+`)},
		common.TypePackageManagerBower:        {common.CategoryPackageManager, V22, form(`[^#]+#[^#]+`)},
		common.TypePersistentIdSwh:            {common.CategoryPersistentId, V23, form(swh)},
		common.TypePersistentIdGitoid:         {common.CategoryPersistentId, V23, form(gitoid)},
	}
})

// Category returns the category in which a reference is valid, spelt as SPDX 2.3
// does. That of last resort is OTHER. It does not look into a purl.
func Category(refType, locator string, v Version) string {
	switch refType {
	case common.TypePackageManagerPURL:
		return common.CategoryPackageManager
	case common.TypeSecurityAdvisory, common.TypeSecurityFix, common.TypeSecurityUrl:
		if uri, ok := URL(locator); ok && uri == locator && v >= V23 {
			return common.CategorySecurity
		}
	}
	if rule, ok := locatorRules()[refType]; ok && v >= rule.since && rule.form().MatchString(locator) {
		return rule.category
	}
	return common.CategoryOther
}

// NewRef returns a reference in its category, or false if SPDX cannot hold it.
func NewRef(refType, locator string, v Version) (ExternalRef, bool) {
	ref := ExternalRef{Category: Category(refType, locator, v), RefType: refType, Locator: locator}
	return ref, isWord(refType) && isWord(locator)
}

// LinkRef is NewRef for a link whose type is in the graph's words.
func LinkRef(name, uri string, v Version) (ExternalRef, bool) {
	for _, link := range securityLinks {
		if link.name != name {
			continue
		}
		if ref, ok := NewRef(link.refType, uri, v); ref.Category == common.CategorySecurity {
			return ref, ok
		}
	}
	return ExternalRef{Category: common.CategoryOther, RefType: name, Locator: uri}, isWord(name) && isWord(uri)
}

// readRef adds a reference to a component. The download location must have been read.
func readRef(c *graph.Component, ref ExternalRef, hasLocation bool) {
	refType := strings.TrimSpace(ref.RefType)
	locator := strings.TrimSpace(ref.Locator)
	comment := ref.ExternalRefComment
	if locator == "" {
		addLabels(&c.Labels, LabelRefComment, comment)
		return
	}
	isLocation := readLocation(c, refType, locator, hasLocation, comment != "")
	switch {
	case isLocation:
		if comment != "" {
			c.References = append(c.References, graph.Reference{Type: refType, URL: locator, Comment: comment})
		}
		return
	case refType == common.TypePackageManagerPURL && c.PURL == "":
		c.PURL = locator
	case refType == common.TypeSecurityCPE22Type || refType == common.TypeSecurityCPE23Type:
		c.CPEs = append(c.CPEs, locator)
	case isLink(refType, locator):
		link := graph.Reference{Type: linkName(ref.Category, refType), URL: locator, Comment: comment}
		c.References = append(c.References, link)
		return
	default:
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: refType, Value: locator})
	}
	if comment != "" {
		addLabels(&c.Labels, LabelRefComment, locator+" "+comment)
	}
}

// readLocation adds a reference that is the repository or an artifact, and reports
// whether it was one. A reference that repeats the download location adds no artifact:
// it marks the download as source code, or holds a comment on it.
func readLocation(c *graph.Component, refType, locator string, hasLocation, hasComment bool) bool {
	isDownload := len(c.Artifacts) > 0 && c.Artifacts[0].URL == locator && !c.Artifacts[0].Source
	switch {
	case refType == RefVCS && c.VCS.URL == "" && (hasLocation || !IsVCSLocation(locator)):
		c.VCS = ParseVCS(locator)
	case refType == RefSourceDistribution && isDownload:
		c.Artifacts[0].Source = true
	case refType == RefDistribution && isDownload && hasComment:
	case refType == RefDistribution || refType == RefSourceDistribution:
		c.Artifacts = append(c.Artifacts, graph.Artifact{URL: locator, Source: refType == RefSourceDistribution})
	default:
		return false
	}
	return true
}

func isLink(refType, locator string) bool {
	scheme, rest, _ := strings.Cut(locator, ":")
	return refType != "iri" && scheme != "pkg" && (strings.HasPrefix(rest, "//") || scheme == "mailto")
}

func linkName(category, refType string) string {
	for _, link := range securityLinks {
		if link.refType == refType && strings.EqualFold(category, common.CategorySecurity) {
			return link.name
		}
	}
	return refType
}
