package spdx3

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

// Labels that SPDX 2 gives too.
const (
	LabelCreatorComment = "spdx:creatorComment"
	labelLinkOnly       = "spdx:linkOnly"
)

// AddLabels adds labels as the CycloneDX properties that SPDX has an extension for.
func AddLabels(o *Object, labels []graph.Label) {
	properties := New("extension_CdxPropertiesExtension")
	for _, l := range labels {
		if l.Name == "" || loss.Reserved(l.Name) {
			continue
		}
		entry := New("extension_CdxPropertyEntry", "extension_cdxPropName", l.Name, "extension_cdxPropValue", l.Value)
		properties.Nest("extension_cdxProperty", entry)
	}
	if len(properties.Members) > 0 {
		o.Nest("extension", properties)
	}
}

// HoldsLabels reports whether a member is one that AddLabels writes.
func HoldsLabels(m Member) bool { return m.Object.Is("extension_CdxPropertiesExtension") }

// Labels returns the labels that AddLabels has added to an element.
func Labels(o *Object) (labels []graph.Label) {
	for m := range o.All("extension") {
		labels = appendLabels(labels, m.Object)
	}
	return labels
}

func appendLabels(labels []graph.Label, properties *Object) []graph.Label {
	for m := range properties.All("extension_cdxProperty") {
		labels = append(labels, graph.Label{
			Name:  m.Object.Text("extension_cdxPropName"),
			Value: m.Object.Text("extension_cdxPropValue"),
		})
	}
	return labels
}

// labelledProperties pairs the properties that the graph has no field for with the
// labels that hold them. Unlike an extension, a label survives in another format.
func labelledProperties() synonyms {
	return synonyms{
		{"builtTime", spdx.LabelBuiltDate},
		{"releaseTime", spdx.LabelReleaseDate},
		{"validUntilTime", spdx.LabelValidUntilDate},
		{"standardName", "spdx:standardName"},
		{"supportLevel", "spdx:supportLevel"},
		{"contentType", "spdx:contentType"},
		{"software_fileKind", "spdx:fileKind"},
		{"software_primaryPurpose", "spdx:primaryPurpose"},
	}
}

// fileTypes are the file types of SPDX 2 that a property of a file says in SPDX 3.
var fileTypes = [...]struct{ fileType, key, value string }{
	{"SOURCE", "software_primaryPurpose", "source"},
	{"ARCHIVE", "software_primaryPurpose", "archive"},
	{"APPLICATION", "software_primaryPurpose", "application"},
	{"DOCUMENTATION", "software_primaryPurpose", "documentation"},
	{"OTHER", "software_primaryPurpose", "other"},
	{"BINARY", "contentType", "application/octet-stream"},
	{"TEXT", "contentType", "text/plain"},
	{"SPDX", "contentType", "text/spdx"},
}

// labelledNones pairs the properties whose value may be NONE with the labels that hold it.
func labelledNones() synonyms {
	return synonyms{
		{"software_copyrightText", spdx.LabelCopyright},
		{"software_homePage", spdx.LabelHomepage},
		{"software_downloadLocation", spdx.LabelDownloadLocation},
	}
}

// labelFor returns the label that holds a property's value, or the zero label.
func labelFor(key, value string) graph.Label {
	for _, t := range &fileTypes {
		if t.key == key && t.value == value {
			return graph.Label{Name: spdx.LabelFileType, Value: t.fileType}
		}
	}
	name := labelledProperties().toGraph(key)
	if name == "" && value == "NONE" {
		name = labelledNones().toGraph(key)
	}
	return graph.Label{Name: name, Value: value}
}

// propertyFor returns the member that says what a label does in an element of a
// class, or false if there is none.
func propertyFor(class string, l graph.Label) (Member, bool) {
	if !strings.HasPrefix(l.Name, "spdx:") {
		return Member{}, false
	}
	m := Member{Key: cmp.Or(labelledProperties().toSPDX(l.Name), labelledNones().toSPDX(l.Name)), Text: l.Value}
	for _, t := range &fileTypes {
		if l.Name == spdx.LabelFileType && l.Value == t.fileType {
			m = Member{Key: t.key, Text: t.value}
		}
	}
	p := model().classes[class].properties[m.Key]
	isType := m.Key == "software_primaryPurpose" && class != File // a package's purpose is its type
	if p == nil || isType || !p.allows(m.Text) {
		return m, false
	}
	return m, labelFor(m.Key, stated(m.Text)) == l
}

// allows reports whether a text is a value of a property, as the model spells it.
func (p *property) allows(text string) bool {
	switch p.kind {
	case "":
		return text != ""
	case "time":
		return isTime(text)
	case "mediaType":
		return mediaType().MatchString(text)
	}
	return slices.Contains(p.words, text)
}

func readVerificationCode(c *graph.Component, o *Object) bool {
	if o.Text("algorithm") != "sha1" || o.Text("comment") != "" {
		return false
	}
	c.Labels = append(c.Labels, graph.Label{Name: spdx.LabelVerificationCode, Value: o.Text("hashValue")})
	for m := range o.All("packageVerificationCodeExcludedFile") {
		c.Labels = append(c.Labels, graph.Label{Name: spdx.LabelExcludedFile, Value: m.Text})
	}
	return true
}

// addLabelledProperties adds the labels that stand for a property, and returns
// the others.
func addLabelledProperties(o *Object, c *graph.Component) (others []graph.Label) {
	written := map[graph.Label]bool{}
	if o.Class == Package {
		o.Add("software_sourceInfo", spdx.SourceInfo(c))
		if text := graph.LabelValue(c.Labels, spdx.LabelSourceInfo); text != "" {
			written[graph.Label{Name: spdx.LabelSourceInfo, Value: text}] = true
		}
		addVerificationCode(o, c.Labels, written)
	}
	addIdentifierComments(o, c, written)
	for _, l := range withoutLicenseComment(c.Labels) {
		m, isProperty := propertyFor(o.Class, l)
		if isProperty && o.hasRoomFor(m) {
			o.Add(m.Key, m.Text)
		} else if !written[l] {
			others = append(others, l)
		}
	}
	return others
}

// addVerificationCode adds the code that labels hold, and notes those labels as written.
func addVerificationCode(o *Object, labels []graph.Label, written map[graph.Label]bool) {
	code := graph.LabelValue(labels, spdx.LabelVerificationCode)
	if !digest.Valid(graph.Hash{Algorithm: "SHA-1", Value: code}) {
		return
	}
	verification := New("PackageVerificationCode", "algorithm", "sha1", "hashValue", code)
	written[graph.Label{Name: spdx.LabelVerificationCode, Value: code}] = true
	for _, path := range spdx.LabelValues(labels, spdx.LabelExcludedFile) {
		verification.Add("packageVerificationCodeExcludedFile", path)
		written[graph.Label{Name: spdx.LabelExcludedFile, Value: path}] = true
	}
	o.Nest("verifiedUsing", verification)
}

// addIdentifierComments puts each comment that a label holds on its identifier, and
// notes those labels as written.
func addIdentifierComments(o *Object, c *graph.Component, written map[graph.Label]bool) {
	for _, value := range spdx.LabelValues(c.Labels, spdx.LabelRefComment) {
		locator, comment, _ := strings.Cut(value, " ")
		if locator == "" || comment == "" {
			continue
		}
		i := slices.IndexFunc(o.Members, func(m Member) bool {
			return identifierIn(m.Object) == locator && m.Object.Text("comment") == ""
		})
		switch {
		case i >= 0:
			o.Members[i].Object.Add("comment", comment)
		case locator == o.Text("software_packageUrl"):
			identifier := newIdentifier("packageUrl", locator)
			identifier.Add("comment", comment)
			o.Nest("externalIdentifier", identifier)
		default:
			continue
		}
		written[graph.Label{Name: spdx.LabelRefComment, Value: value}] = true
	}
}

// identifierIn returns the identifier that a value holds, or "".
func identifierIn(o *Object) string {
	if isCoordinates(o.Text("externalRefType"), o.Text("locator")) {
		return o.Text("locator")
	}
	return o.Text("identifier")
}

func addIdentifierComment(c *graph.Component, identifier, comment string) {
	if comment != "" {
		c.Labels = append(c.Labels, graph.Label{Name: spdx.LabelRefComment, Value: identifier + " " + comment})
	}
}

// withoutLicenseComment returns the labels less the first comment on the licensing,
// which stands on the relationship to the concluded licence.
func withoutLicenseComment(labels []graph.Label) []graph.Label {
	i := slices.IndexFunc(labels, IsLicenseComment)
	if i < 0 || labels[i].Value == "" {
		return labels
	}
	return slices.Delete(slices.Clone(labels), i, i+1)
}

// IsLicenseComment reports whether a label is a comment on an element's licensing.
func IsLicenseComment(l graph.Label) bool { return l.Name == spdx.LabelLicenseComments }

func appendLicenseComment(labels []graph.Label, conclusion *Object) []graph.Label {
	if comment := conclusion.Text("comment"); comment != "" {
		return append(labels, graph.Label{Name: spdx.LabelLicenseComments, Value: comment})
	}
	return labels
}

func isTime(text string) bool {
	t, err := time.Parse(time.RFC3339, text)
	return err == nil && t.UTC().Format(time.RFC3339) == text
}
