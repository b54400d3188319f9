package gitmodules

import (
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// describe adds what a section says besides the URL. Keys that git does not know are
// conventions: Espressif's start with "sbom-", and any other becomes a label.
func (r *Reader) describe(c *graph.Component, s *Section) {
	addLabel(c, "path", s.Path)
	if s.name != s.Path {
		addLabel(c, "name", s.name)
	}
	addLabel(c, "branch", s.get("branch"))
	c.Version = cmp.Or(s.get("sbom-version"), c.Version)
	for _, setting := range s.settings {
		switch setting.Key {
		case "path", "url", "branch", "sbom-version":
		case "update", "ignore", "shallow", "fetchrecursesubmodules", "active": // these say nothing of the software
		default:
			if setting.Value != "" && !r.readSBOMKey(c, s, setting) {
				addLabel(c, setting.Key, setting.Value)
			}
		}
	}
}

func addLabel(c *graph.Component, key, value string) {
	if value != "" {
		c.Labels = append(c.Labels, graph.Label{Name: "gitmodules:" + key, Value: value})
	}
}

// versionMark stands for sbom-version in a CPE or a purl.
const versionMark = "{}"

// readSBOMKey returns false if the value has no field, and is to be kept as a label.
func (r *Reader) readSBOMKey(c *graph.Component, s *Section, setting git.Setting) bool {
	at := graph.Position{File: s.at.File, Line: setting.Line}
	value, version := setting.Value, s.get("sbom-version")
	isIdentifier := setting.Key == "sbom-cpe" || setting.Key == "sbom-purl"
	if isIdentifier && version == "" && strings.Contains(value, versionMark) {
		r.report.Warnf(at, "missing-key", `%s stands for "sbom-version", which is missing; add it`, versionMark)
		return false
	}
	switch setting.Key {
	case "sbom-name":
		c.Group, c.Name = "", value
	case "sbom-description":
		c.Description = value
	case "sbom-cpe":
		names := cpe.WithAlias(cpe.Fill(value, versionMark, version))
		c.CPEs = distinct.Items(append(c.CPEs, names...))
	case "sbom-purl": // the repository keeps the purl by which all formats know it
		filled := strings.ReplaceAll(value, versionMark, url.PathEscape(version))
		if purl.Key(filled) != purl.Key(c.PURL) {
			c.Identifiers = append(c.Identifiers, graph.Identifier{Type: "purl", Value: filled})
		}
	case "sbom-supplier":
		c.Supplier = contact.Typed(value)
	case "sbom-originator":
		c.Manufacturer = contact.Typed(value)
	case "sbom-url":
		c.References = append(c.References, graph.Reference{Type: graph.Website, URL: value})
	case "sbom-license":
		c.DeclaredLicenses = append(c.DeclaredLicenses, license.FromText(value))
	case "sbom-copyright":
		c.Copyright = strings.TrimSpace(c.Copyright + "\n" + value)
	case "sbom-cve-exclude-list":
		r.exclude(c, value)
	case "sbom-hash":
		return r.checkHash(c, value, at)
	default:
		return false
	}
	return true
}

// checkHash reports whether the commit for which the keys were written is the pinned one.
func (r *Reader) checkHash(c *graph.Component, hash string, at graph.Position) bool {
	agrees := strings.HasPrefix(c.VCS.Revision, strings.ToLower(hash))
	if !agrees && c.VCS.Revision != "" {
		r.report.Warnf(at, "stale-description", `the "sbom-" keys are for the commit %s, and %s is pinned; `+
			"bring them up to date", hash, c.VCS.Revision)
	}
	return agrees
}

// exclude reads "CVE-2024-1234 The reason" as a statement that c is not affected.
func (r *Reader) exclude(c *graph.Component, line string) {
	words := strings.Fields(line)
	if len(words) == 0 {
		return
	}
	d := &r.graph.Document
	i, isKnown := r.vulnerabilities[words[0]]
	if !isKnown {
		i = len(d.Vulnerabilities)
		r.vulnerabilities[words[0]] = i
		d.Vulnerabilities = append(d.Vulnerabilities, graph.Vulnerability{ID: words[0]})
	}
	d.Vulnerabilities[i].Statements = append(d.Vulnerabilities[i].Statements, graph.Statement{
		Subject:  graph.Ref{ID: c.ID},
		Analysis: graph.Analysis{State: "not_affected", Detail: strings.Join(words[1:], " ")},
	})
}

// linkSiblings reads Qt's keys, which name other sections of the file.
func linkSiblings(s *Section, byName map[string]*graph.Component) {
	for name := range strings.FieldsSeq(s.get("depends")) {
		if other := byName[name]; other != nil {
			Link(byName[s.name], graph.Edge{To: other.ID})
		}
	}
	for name := range strings.FieldsSeq(s.get("recommends")) {
		if other := byName[name]; other != nil {
			Link(byName[s.name], graph.Edge{To: other.ID, Scope: "recommends", Class: graph.Optional})
		}
	}
}

// releases returns the versions that FreeRTOS's manifest.yml gives to submodules, by path.
func (r *Reader) releases(dir string) map[string]string {
	file := path.Join(dir, "manifest.yml")
	quiet := &graph.Report{} // many tools have a file of this name
	content, ok := evidence.ReadText(r.fsys, file, quiet)
	if !ok {
		return nil
	}
	top, ok := parse.File(file, content, quiet, parse.Options{Lenient: true})
	if !ok {
		return nil
	}
	versions := map[string]string{}
	for dependency := range top.Get("dependencies").Items() {
		// Some name a commit or a branch, which says less than the gitlink.
		if version := dependency.Get("version").Text(); strings.Contains(version, ".") {
			versions[path.Clean(dependency.Get("repository").Get("path").Text())] = version
		}
	}
	return versions
}
