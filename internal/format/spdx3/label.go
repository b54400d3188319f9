package spdx3

import (
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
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

func appendLabels(labels []graph.Label, properties *Object) []graph.Label {
	for m := range properties.All("extension_cdxProperty") {
		labels = append(labels, graph.Label{
			Name:  m.Object.Text("extension_cdxPropName"),
			Value: m.Object.Text("extension_cdxPropValue"),
		})
	}
	return labels
}

// labelledTimes pairs the times of an artifact with the labels that hold them.
func labelledTimes() synonyms {
	return synonyms{
		{"builtTime", spdx.LabelBuiltDate},
		{"releaseTime", spdx.LabelReleaseDate},
		{"validUntilTime", spdx.LabelValidUntilDate},
	}
}

// labelledNones pairs the properties whose value may be NONE with the labels that hold it.
func labelledNones() synonyms {
	return synonyms{
		{"software_copyrightText", spdx.LabelCopyright},
		{"software_homePage", spdx.LabelHomepage},
		{"software_downloadLocation", spdx.LabelDownloadLocation},
	}
}

// labelFor returns the name of the label that holds a property's value, or "".
func labelFor(key, value string) string {
	name := labelledTimes().toGraph(key)
	if name == "" && value == "NONE" {
		return labelledNones().toGraph(key)
	}
	return name
}

// propertyFor returns the property that can hold a label's value, or "".
func propertyFor(l graph.Label) string {
	if l.Value == "NONE" {
		return labelledNones().toSPDX(l.Name)
	}
	if key := labelledTimes().toSPDX(l.Name); key != "" && isTime(l.Value) {
		return key
	}
	return ""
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
	for _, l := range c.Labels {
		key := propertyFor(l)
		isFree := model().classes[o.Class].properties[key] != nil && o.count(key) == 0
		if isFree {
			o.Add(key, l.Value)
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

func isTime(text string) bool {
	t, err := time.Parse(time.RFC3339, text)
	return err == nil && t.UTC().Format(time.RFC3339) == text
}
