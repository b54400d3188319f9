package cyclonedx

import (
	"crypto/sha1"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// These properties hold what SPDX has a field for and CycloneDX has not. The names
// are those that cyclonedx-cli writes and reads when it converts between the two.
const (
	propertyPrefix    = "spdx:"
	propertyName      = "spdx:document:name"
	propertyNamespace = "spdx:document:document-namespace"
	propertyDescribes = "spdx:document:describes"
	propertyComment   = "spdx:comment"
	propertySummary   = "spdx:package:summary"
	propertyFileName  = "spdx:package:file-name"
	propertyNotice    = "spdx:file:notice-text"
	// These two are used for NONE alone, which a list of licences cannot say.
	propertyDeclared  = "spdx:license-declared"
	propertyConcluded = "spdx:license-concluded"
)

// propertyAttribution is named in the same way, but is ours.
const propertyAttribution = "spdx:attribution-text"

// checksumProperties are for the algorithms that CycloneDX lacks.
var checksumProperties = [...]struct{ name, algorithm string }{
	{"spdx:checksum:sha224", "SHA-224"},
	{"spdx:checksum:md2", "MD2"},
	{"spdx:checksum:md4", "MD4"},
	{"spdx:checksum:md6", "MD6"},
	{"spdx:checksum:adler32", "ADLER32"},
}

// labelList takes the values of labels out of a list, or adds them to it.
type labelList []graph.Label

func (l *labelList) add(name, value string) {
	if value != "" {
		*l = append(*l, graph.Label{Name: name, Value: value})
	}
}

// take removes the first label of a name and returns its value, or "".
func (l *labelList) take(name string) string {
	i := slices.IndexFunc(*l, func(label graph.Label) bool { return label.Name == name && label.Value != "" })
	if i < 0 {
		return ""
	}
	value := (*l)[i].Value
	*l = slices.Delete(*l, i, i+1)
	if len(*l) == 0 {
		*l = nil
	}
	return value
}

func (l *labelList) addNone(name string, licenses []graph.License) {
	if len(licenses) == 1 && licenses[0].Expression == license.None {
		l.add(name, license.None)
	}
}

func (l *labelList) takeNone(name string, licenses *[]graph.License) {
	if len(*licenses) == 0 && graph.LabelValue(*l, name) == license.None {
		*licenses = []graph.License{{Expression: l.take(name)}}
	}
}

// ComponentProperties returns a component's labels, after those that stand for its fields.
func ComponentProperties(c *graph.Component) []graph.Label {
	var l labelList
	l.add(propertyComment, c.Comment)
	l.add(propertySummary, c.Summary)
	if len(c.Artifacts) == 1 && !c.Artifacts[0].Source {
		l.add(propertyFileName, c.Artifacts[0].Name)
	}
	isOwnNotice := func(n graph.Notice) bool { return n.Source == c.Name }
	if i := slices.IndexFunc(c.Notices, isOwnNotice); i >= 0 && c.Type == string(cdx.ComponentTypeFile) {
		l.add(propertyNotice, c.Notices[i].Text)
	}
	for _, n := range c.Notices {
		if n.Source == "" {
			l.add(propertyAttribution, n.Text)
		}
	}
	l.addNone(propertyDeclared, c.DeclaredLicenses)
	l.addNone(propertyConcluded, c.ConcludedLicenses)
	for _, h := range c.Hashes {
		for _, p := range checksumProperties {
			if p.algorithm == h.Algorithm && digest.Valid(h) {
				l.add(p.name, h.Value)
			}
		}
	}
	if l == nil {
		return c.Labels
	}
	return append(l, c.Labels...)
}

// takeComponentProperties is the inverse of ComponentProperties.
func takeComponentProperties(c *graph.Component) {
	if !slices.ContainsFunc(c.Labels, func(l graph.Label) bool { return strings.HasPrefix(l.Name, propertyPrefix) }) {
		return
	}
	l := (*labelList)(&c.Labels)
	c.Comment = l.take(propertyComment)
	// A summary also stands in for a missing description, so only with one is it written back the same.
	if c.Description != "" {
		c.Summary = l.take(propertySummary)
	}
	if c.Description == c.Summary {
		c.Description = ""
	}
	takeFileName(c)
	if c.Type == string(cdx.ComponentTypeFile) {
		if text := l.take(propertyNotice); text != "" {
			c.Notices = []graph.Notice{{Source: c.Name, Text: text}}
		}
	}
	*l = slices.DeleteFunc(*l, func(label graph.Label) bool {
		isNotice := label.Name == propertyAttribution && label.Value != ""
		if isNotice {
			c.Notices = append(c.Notices, graph.Notice{Text: label.Value})
		}
		return isNotice
	})
	l.takeNone(propertyDeclared, &c.DeclaredLicenses)
	l.takeNone(propertyConcluded, &c.ConcludedLicenses)
	for _, p := range checksumProperties {
		h := graph.Hash{Algorithm: p.algorithm, Value: graph.LabelValue(c.Labels, p.name)}
		if h.Value != "" && digest.Valid(h) {
			l.take(p.name)
			c.Hashes = append(c.Hashes, h)
		}
	}
}

// takeFileName leaves the property alone if it is not clear which artifact it names.
func takeFileName(c *graph.Component) {
	if len(c.Artifacts) > 1 || len(c.Artifacts) == 1 && c.Artifacts[0].Source {
		return
	}
	name := (*labelList)(&c.Labels).take(propertyFileName)
	switch {
	case name == "":
	case len(c.Artifacts) == 0:
		c.Artifacts = []graph.Artifact{{Name: name}}
	default:
		c.Artifacts[0].Name = name
	}
}

// DocumentProperties returns a document's labels, after those that stand for its
// fields. Its roots must be bom-refs.
func DocumentProperties(d *graph.Document) []graph.Label {
	var l labelList
	l.add(propertyName, d.Name)
	// A malformed serial number is no namespace.
	if !strings.HasPrefix(strings.ToLower(d.ID), "urn:uuid:") {
		l.add(propertyNamespace, d.ID)
	}
	l.add(propertyComment, d.Comment)
	if len(d.Roots) > 1 {
		for _, ref := range d.Roots {
			l.add(propertyDescribes, ref)
		}
	}
	return append(l, d.Labels...)
}

// takeDocumentProperties is the inverse of DocumentProperties, but for the roots. A
// namespace is the document's ID only as long as the serial number is made from it.
func takeDocumentProperties(d *graph.Document) {
	l := (*labelList)(&d.Labels)
	d.Name = l.take(propertyName)
	d.Comment = l.take(propertyComment)
	namespace := graph.LabelValue(d.Labels, propertyNamespace)
	if namespace != "" && !uuidURN().MatchString(namespace) && SerialNumber(namespace) == d.ID {
		d.Address = d.ID
		d.ID = l.take(propertyNamespace)
	}
}

// TakeRoots reads the roots of a document that has several, and so no metadata.component.
func TakeRoots(d *graph.Document, isComponent func(ref string) bool) {
	var roots []string
	var others []graph.Label
	seen := map[string]bool{}
	for _, l := range d.Labels {
		if l.Name == propertyDescribes && isComponent(l.Value) && !seen[l.Value] {
			seen[l.Value] = true
			roots = append(roots, l.Value)
		} else {
			others = append(others, l)
		}
	}
	if len(roots) > 1 {
		d.Roots, d.Labels = roots, others
	}
}

var uuidURN = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?i:urn:uuid:)[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
})

// SerialNumber makes a version 5 UUID of an ID that is no UUID URN.
func SerialNumber(id string) string {
	if id == "" || uuidURN().MatchString(id) {
		return strings.ToLower(id)
	}
	const urlNamespace = "\x6b\xa7\xb8\x11\x9d\xad\x11\xd1\x80\xb4\x00\xc0\x4f\xd4\x30\xc8"
	sum := sha1.Sum([]byte(urlNamespace + id))
	sum[6] = sum[6]&0x0f | 0x50 // the version
	sum[8] = sum[8]&0x3f | 0x80 // the variant
	return fmt.Sprintf("urn:uuid:%x-%x-%x-%x-%x", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
}
