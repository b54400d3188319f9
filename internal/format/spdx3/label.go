package spdx3

import (
	"slices"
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
		if l.Name != "" && !loss.Reserved(l.Name) {
			properties.Nest("extension_cdxProperty",
				New("extension_CdxPropertyEntry", "extension_cdxPropName", l.Name, "extension_cdxPropValue", l.Value))
		}
	}
	if len(properties.Members) > 0 {
		o.Nest("extension", properties)
	}
}

// HoldsLabels reports whether a member is one that AddLabels writes.
func HoldsLabels(m Member) bool { return m.Object.Is("extension_CdxPropertiesExtension") }

func appendLabels(labels []graph.Label, properties *Object) []graph.Label {
	for m := range properties.All("extension_cdxProperty") {
		labels = append(labels, graph.Label{Name: m.Object.Text("extension_cdxPropName"), Value: m.Object.Text("extension_cdxPropValue")})
	}
	return labels
}

// labelledTimes and labelledNones are the properties that SPDX 2 has too, and that
// the graph holds as labels: times, and those whose value may be NONE.
func labelledTimes() synonyms {
	return synonyms{{"builtTime", spdx.LabelBuiltDate}, {"releaseTime", spdx.LabelReleaseDate},
		{"validUntilTime", spdx.LabelValidUntilDate}}
}

func labelledNones() synonyms {
	return synonyms{{"software_copyrightText", spdx.LabelCopyright}, {"software_homePage", spdx.LabelHomepage},
		{"software_downloadLocation", spdx.LabelDownloadLocation}}
}

// readLabel reports whether a property is one that the graph holds as a label.
func readLabel(c *graph.Component, key, value string) bool {
	name := labelledTimes().toGraph(key)
	if name == "" && value == "NONE" {
		name = labelledNones().toGraph(key)
	}
	if name != "" {
		c.Labels = append(c.Labels, graph.Label{Name: name, Value: value})
	}
	return name != ""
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
func addLabelledProperties(o *Object, c *graph.Component) []graph.Label {
	placed := map[graph.Label]bool{}
	if o.Class == Package {
		o.Add("software_sourceInfo", spdx.SourceInfo(c))
		if text := graph.LabelValue(c.Labels, spdx.LabelSourceInfo); text != "" {
			placed[graph.Label{Name: spdx.LabelSourceInfo, Value: text}] = true
		}
		if code := graph.LabelValue(c.Labels, spdx.LabelVerificationCode); digest.Valid(graph.Hash{Algorithm: "SHA-1", Value: code}) {
			verification := New("PackageVerificationCode", "algorithm", "sha1", "hashValue", code)
			placed[graph.Label{Name: spdx.LabelVerificationCode, Value: code}] = true
			for _, path := range spdx.LabelValues(c.Labels, spdx.LabelExcludedFile) {
				verification.Add("packageVerificationCodeExcludedFile", path)
				placed[graph.Label{Name: spdx.LabelExcludedFile, Value: path}] = true
			}
			o.Nest("verifiedUsing", verification)
		}
	}
	return slices.DeleteFunc(slices.Clone(c.Labels), func(l graph.Label) bool {
		key := labelledTimes().toSPDX(l.Name)
		if key != "" && !isTime(l.Value) {
			return false
		}
		if key == "" && l.Value == "NONE" {
			key = labelledNones().toSPDX(l.Name)
		}
		if model().classes[o.Class].properties[key] == nil || o.count(key) > 0 {
			return placed[l]
		}
		o.Add(key, l.Value)
		return true
	})
}

func isTime(text string) bool {
	t, err := time.Parse(time.RFC3339, text)
	return err == nil && t.UTC().Format(time.RFC3339) == text
}
