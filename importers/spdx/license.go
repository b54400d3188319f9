package spdx

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// definitions gives each extracted licence a legal identifier and a text.
func (fix *repairer) definitions(licenses []spdx.ExtractedLicense) {
	fix.licenseIDs = make(map[string]string, len(licenses))
	var taken distinct.IDs
	for i := range licenses {
		id := strings.TrimSpace(licenses[i].LicenseIdentifier)
		licenses[i].LicenseIdentifier = id
		if spdx.HasIDForm(id, license.RefPrefix) {
			if fix.licenseIDs[id] != "" {
				fix.report.Warnf(fix.at, "repeated-id",
					"%.200s is defined twice, and the first text is used; make the ids unique", id)
			}
			fix.licenseIDs[id] = id
			taken.Reserve(id)
		}
	}
	for i := range licenses {
		l := &licenses[i]
		id := l.LicenseIdentifier
		if strings.TrimSpace(l.ExtractedText) == "" {
			fix.report.Warnf(fix.at, "missing-field", "the licence %.200q has no text; add it, or write %s", id,
				spdx.NoAssertion)
			l.ExtractedText = spdx.NoAssertion
		}
		if spdx.HasIDForm(id, license.RefPrefix) {
			continue
		}
		l.LicenseIdentifier = taken.Reserve(license.Ref(strings.TrimPrefix(id, license.RefPrefix)))
		fix.warnOfID(fix.at, id, l.LicenseIdentifier)
		fix.licenseIDs[l.LicenseIdentifier] = l.LicenseIdentifier
		// A listed licence keeps its meaning, even where a document defines it again.
		if _, listed := license.Listed(id); !listed && fix.licenseIDs[id] == "" {
			fix.licenseIDs[id] = l.LicenseIdentifier
		}
	}
}

func (fix *repairer) licenses(at graph.Position, list []string, fields ...*string) {
	for i := range list {
		fix.license(at, &list[i])
	}
	for _, field := range fields {
		fix.license(at, field)
	}
}

func (fix *repairer) license(at graph.Position, field *string) {
	if fix.validLicenses[*field] {
		return
	}
	text := strings.TrimSpace(*field)
	if text == "" || strings.EqualFold(text, spdx.NoAssertion) || strings.EqualFold(text, spdx.None) {
		fix.validLicenses[*field] = true
		return
	}
	legalWord := func(word string) string {
		return cmp.Or(fix.licenseIDs[word], fix.external(at, word, license.RefPrefix))
	}
	repaired := cmp.Or(fix.licenseIDs[text], spdx.RewriteWords(text, legalWord))
	e := license.Parse(repaired)
	if e == nil {
		fix.report.Warnf(at, "bad-license",
			"%.200q is no SPDX expression and is kept as a name; use listed ids, or define a LicenseRef", text)
		return
	}
	valid := e.Text == *field
	for _, id := range e.Licenses {
		if strings.HasPrefix(id, license.RefPrefix) && fix.licenseIDs[id] == "" {
			fix.report.Warnf(at, "undefined-license",
				"%.200s is not defined, so its text is unknown; add it to the extracted licences", id)
			valid = false
		}
	}
	fix.validLicenses[*field] = valid
	*field = e.Text
}
