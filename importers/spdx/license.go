package spdx

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// definitions gives each extracted licence a legal identifier and a text.
func (m *mender) definitions(licenses []wire.ExtractedLicense) {
	m.licenseIDs = make(map[string]string, len(licenses))
	var taken distinct.IDs
	for i := range licenses {
		id := strings.TrimSpace(licenses[i].LicenseIdentifier)
		if licenses[i].LicenseIdentifier = id; wire.HasIDForm(id, license.RefPrefix) {
			if m.licenseIDs[id] != "" {
				m.report.Warnf(m.at, "repeated-id", "%.200s is defined twice, and the first text is used; make the ids unique", id)
			}
			m.licenseIDs[id] = id
			taken.Reserve(id)
		}
	}
	for i := range licenses {
		l := &licenses[i]
		id := l.LicenseIdentifier
		if strings.TrimSpace(l.ExtractedText) == "" {
			m.report.Warnf(m.at, "missing-field", "the licence %.200q has no text; add it, or write %s", id, wire.NoAssertion)
			l.ExtractedText = wire.NoAssertion
		}
		if wire.HasIDForm(id, license.RefPrefix) {
			continue
		}
		l.LicenseIdentifier = taken.Reserve(license.Ref(strings.TrimPrefix(id, license.RefPrefix)))
		m.warnOfID(m.at, id, l.LicenseIdentifier)
		m.licenseIDs[l.LicenseIdentifier] = l.LicenseIdentifier
		// A listed licence keeps its meaning, even where a document defines it again.
		if _, listed := license.Listed(id); !listed && m.licenseIDs[id] == "" {
			m.licenseIDs[id] = l.LicenseIdentifier
		}
	}
}

func (m *mender) licenses(at graph.Position, list []string, fields ...*string) {
	for i := range list {
		m.license(at, &list[i])
	}
	for _, field := range fields {
		m.license(at, field)
	}
}

func (m *mender) license(at graph.Position, field *string) {
	if m.sound[*field] {
		return
	}
	text := strings.TrimSpace(*field)
	if text == "" || strings.EqualFold(text, wire.NoAssertion) || strings.EqualFold(text, wire.None) {
		m.sound[*field] = true
		return
	}
	mended := cmp.Or(m.licenseIDs[text], wire.RewriteWords(text, func(word string) string {
		return cmp.Or(m.licenseIDs[word], m.external(at, word, license.RefPrefix))
	}))
	e := license.Parse(mended)
	if e == nil {
		m.report.Warnf(at, "bad-license", "%.200q is no SPDX expression and is kept as a name; use listed ids, or define a LicenseRef", text)
		return
	}
	sound := e.Text == *field
	for _, id := range e.Licenses {
		if strings.HasPrefix(id, license.RefPrefix) && m.licenseIDs[id] == "" {
			m.report.Warnf(at, "undefined-license", "%.200s is not defined, so its text is unknown; add it to the extracted licences", id)
			sound = false
		}
	}
	m.sound[*field], *field = sound, e.Text
}
