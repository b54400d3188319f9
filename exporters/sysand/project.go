package sysand

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// describe fills in all of a member but its usages.
func (w *writer) describe(m *member) error {
	c := m.component
	m.Project = &sysand.Project{Meta: metadata(c, w.graph.Document.Created), Info: sysand.Info{
		Name:        strings.TrimSpace(c.Name),
		Publisher:   publisher(c),
		Description: cmp.Or(c.Description, c.Summary),
		Version:     cmp.Or(semanticVersion(c.Version), strings.TrimSpace(c.Version)),
		Website:     sysand.ValidIRI(c.Homepage()),
		Topics:      trimmed(c.Keywords),
	}}
	switch {
	case m.Name == "":
		return errors.New("the project has no name, which Sysand demands; give --source-name")
	case m.Version == "":
		return fmt.Errorf("%s has no version, which Sysand demands; give --source-version", c)
	case !semver.Valid(m.Version) && !isNative(c):
		return fmt.Errorf("%q is no Semantic Version such as 1.2.0, which Sysand demands; give --source-version",
			m.Version)
	case !semver.Valid(m.Version):
		w.ledger.Report.Warnf(graph.Position{}, "bad-version",
			"%q is written as it was read, but Sysand demands a Semantic Version; give --source-version", m.Version)
	}
	for _, author := range c.Authors {
		m.Maintainers = append(m.Maintainers, contact.Format(author))
	}
	m.Maintainers = trimmed(m.Maintainers)
	m.License, m.LicenseTexts = licensing(c.DeclaredLicenses)
	m.Facts.Manifest = path.Join(m.dir, sysand.InfoFile)
	if len(w.members) > 1 {
		m.IRIs = memberIRIs(c)
	}
	return nil
}

func publisher(c *graph.Component) string {
	name := cmp.Or(c.Publisher, c.Supplier.Name)
	if name == "" && strings.HasPrefix(c.PURL, "pkg:sysand/") {
		_, rest, _ := strings.Cut(sysand.ValidIRI(c.PURL), "/")
		name, _, _ = strings.Cut(rest, "/")
	}
	return strings.TrimSpace(name)
}

// semanticVersion returns a version or a tag such as v1.2.3 as a Semantic Version, or "".
func semanticVersion(version string) string {
	version = strings.TrimPrefix(strings.TrimSpace(version), "v")
	if semver.Valid(version) {
		return version
	}
	return ""
}

func trimmed(texts []string) []string {
	var kept []string
	for _, text := range texts {
		text = strings.TrimSpace(text)
		if text != "" {
			kept = append(kept, text)
		}
	}
	return kept
}

// licensing returns one expression for all the licences, and their texts. A name
// becomes a LicenseRef, unless it stands alone and has no text to refer to.
func licensing(licenses []graph.License) (expression string, texts map[string]string) {
	if len(licenses) == 1 && licenses[0].Expression == "" && len(licenses[0].Texts) == 0 {
		return strings.TrimSpace(licenses[0].Name), nil
	}
	var terms []string
	var taken distinct.IDs
	texts = map[string]string{}
	for _, l := range licenses {
		if e := license.Parse(l.Expression); e != nil {
			for _, id := range e.Licenses {
				taken.Reserve(id)
			}
		}
	}
	for _, l := range licenses {
		var term string
		if e := license.Parse(l.Expression); e != nil {
			term = e.Text
		} else if l.Expression == "" && l.Name != "" {
			term = taken.Reserve(license.Ref(l.Name))
		}
		if term != "" {
			terms = append(terms, term)
		}
		for _, text := range l.Texts {
			id := cmp.Or(text.ID, term)
			texts[id] = cmp.Or(texts[id], strings.TrimLeft(text.Text, "\ufeff"))
		}
	}
	return license.And(distinct.Items(terms)), texts
}

func metadata(c *graph.Component, now time.Time) sysand.Meta {
	meta := sysand.Meta{
		Index:           map[string]string{},
		Created:         graph.LabelValue(c.Labels, sysand.LabelCreated),
		Metamodel:       sysand.ValidIRI(graph.LabelValue(c.Labels, sysand.LabelMetamodel)),
		IncludesDerived: flag(c.Labels, sysand.LabelIncludesDerived),
		IncludesImplied: flag(c.Labels, sysand.LabelIncludesImplied),
		Checksums:       map[string]sysand.Checksum{},
	}
	if _, err := time.Parse(time.RFC3339, meta.Created); err != nil {
		meta.Created = now.UTC().Format(time.RFC3339)
	}
	indexed := map[string]bool{}
	for _, l := range c.Labels {
		if symbol, ok := strings.CutPrefix(l.Name, sysand.LabelIndex); ok && isProjectFile(l.Value) {
			meta.Index[strings.TrimSpace(symbol)] = l.Value
			indexed[l.Value] = true
		}
	}
	for _, file := range c.Files {
		ending := path.Ext(file.Path)
		isModel := indexed[file.Path] || isNative(c) || ending == ".sysml" || ending == ".kerml"
		if !isModel || !isProjectFile(file.Path) {
			continue
		}
		// A file with no digest needs an entry only if the index does not list it.
		if sum := checksum(file.Hashes); sum.Value != "" || !indexed[file.Path] {
			meta.Checksums[file.Path] = sum
		}
	}
	return meta
}

// isNative reports whether a component was read from Sysand's own manifest.
func isNative(c *graph.Component) bool {
	return sysand.IsManifest(c.Manifest) || graph.LabelValue(c.Labels, sysand.LabelCreated) != ""
}

func isProjectFile(name string) bool {
	return name != "." && fs.ValidPath(name) && sysand.ValidPath(name) && name == strings.TrimSpace(name)
}

func flag(labels []graph.Label, name string) *bool {
	value, err := strconv.ParseBool(graph.LabelValue(labels, name))
	if err != nil {
		return nil
	}
	return &value
}

// checksum picks a digest that Sysand knows, and at best the one that it writes.
func checksum(hashes []graph.Hash) sysand.Checksum {
	sum := sysand.Checksum{Algorithm: sysand.NoAlgorithm}
	for _, h := range hashes {
		const blake3Digits = 64 // Sysand takes no other length
		algorithm := sysand.Algorithm(h.Algorithm)
		fits := algorithm != "" && digest.Valid(h) && (algorithm != "BLAKE3" || len(h.Value) == blake3Digits)
		if fits && (sum.Value == "" || h.Algorithm == "SHA-256") {
			sum = sysand.Checksum{Value: h.Value, Algorithm: algorithm}
		}
	}
	return sum
}
