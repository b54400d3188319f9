package espidf

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

var sbomKeys = []string{
	"name", "version", "description", "cpe", "purl", "supplier", "originator", "url", "repository", "license",
	"copyright", "custom-licenses", "document", "hash", "cve-exclude-list", "cve-keywords", "manifests",
	"virtpackages", "if",
}

// describe gives c what the keys of sbom.yml say. A name or version that c has from a lock stays.
func (r *reader) describe(c *graph.Component, dir string, ls layers) {
	if len(ls) == 0 {
		return
	}
	for _, l := range ls {
		l.Known(sbomKeys...)
	}
	if c.Origin.File == "" {
		c.Origin = ls[0].Position()
	}
	isLocked := c.Name != ""
	fill(c, &c.Name, "name", ls.get("name").Text())
	fill(c, &c.Version, "version", ls.get("version").Text())
	c.Description = ls.get("description").Text()
	c.Supplier, c.Manufacturer = contact.Typed(ls.get("supplier").Text()), contact.Typed(ls.get("originator").Text())
	c.Copyright = strings.Join(ls.get("copyright").Texts(), "\n")
	addReference(c, graph.Website, ls.get("url").Text())
	if address := ls.get("repository").Text(); isRemote(address) && c.VCS.URL == "" {
		c.VCS = graph.VCS{Type: "git", URL: address}
	}
	addLabels(c, "hash", ls.get("hash").Text())
	addLabels(c, "if", ls.get("if").Text())
	addLabels(c, "cve-keyword", ls.get("cve-keywords").Texts()...)
	addCPEs(c, ls.with("cpe"))
	if given := givenPURL(ls.with("purl")); given != "" {
		c.PURL = given
	} else if !isLocked && c.Version != "" {
		c.PURL = cmp.Or(gitHubPURL(ls.get("url").Text(), c.Version), gitHubPURL(c.VCS.URL, c.Version))
	}
	if text := ls.get("license").Text(); text != "" {
		c.DeclaredLicenses = []graph.License{importers.ParseLicense(text)}
	}
	for definition := range ls.get("custom-licenses").Items() {
		r.defineLicense(c, dir, definition)
	}
	for entry := range ls.get("cve-exclude-list").Items() {
		r.exclude(c, entry)
	}
}

// describeFromComponentFile fills in what is still unknown from idf_component.yml.
func describeFromComponentFile(c *graph.Component, top parse.Node) {
	top.Known(
		"name", "version", "description", "tags", "license", "maintainers", "targets", "url", "documentation",
		"issues", "discussion", "changelog", "repository", "repository_info", "commit_sha", "dependencies", "sbom",
		// These say how the component is packed.
		"files", "examples",
	)
	fill(c, &c.Version, "version", top.Get("version").Text())
	c.Description = cmp.Or(c.Description, top.Get("description").Text())
	c.Keywords = append(c.Keywords, top.Get("tags").Texts()...)
	if text := top.Get("license").Text(); text != "" && c.DeclaredLicenses == nil {
		c.DeclaredLicenses = []graph.License{importers.ParseLicense(text)}
	}
	for _, maintainer := range top.Get("maintainers").Texts() {
		c.Authors = append(c.Authors, contact.Parse(maintainer))
	}
	if name := top.Get("name").Text(); name != c.Name {
		addLabels(c, "name", name)
	}
	addLabels(c, "targets", strings.Join(top.Get("targets").Texts(), ", "))
	addReference(c, graph.Website, top.Get("url").Text())
	addReference(c, "documentation", top.Get("documentation").Text())
	addReference(c, "issue-tracker", top.Get("issues").Text())
	addReference(c, "chat", top.Get("discussion").Text())
	addReference(c, "release-notes", top.Get("changelog").Text())

	info := top.Get("repository_info")
	if address := top.Get("repository").Text(); isRemote(address) && c.VCS.Revision == "" {
		c.VCS = graph.VCS{
			Type: "git", URL: cmp.Or(c.VCS.URL, address),
			Revision: cmp.Or(info.Get("commit_sha").Text(), top.Get("commit_sha").Text()),
			Path:     strings.Trim(strings.TrimPrefix(info.Get("path").Text()+"/", "./"), "/"),
		}
	}
}

// fill sets a field that is empty. Another value for it is a label.
func fill(c *graph.Component, field *string, key, value string) {
	if *field == "" {
		*field = value
	} else if value != *field {
		addLabels(c, key, value)
	}
}

func addReference(c *graph.Component, kind, address string) {
	isThere := func(other graph.Reference) bool { return other.Type == kind && other.URL == address }
	if isRemote(address) && !slices.ContainsFunc(c.References, isThere) {
		c.References = append(c.References, graph.Reference{Type: kind, URL: address})
	}
}

func addCPEs(c *graph.Component, l layer) {
	for item := range l.Get("cpe").Items() {
		if !canFill(item, l.version) {
			continue
		}
		name := cpe.Fill(item.Text(), "{}", l.version)
		if !cpe.Valid(name) {
			item.Warnf("bad-cpe", "%q is no CPE; write cpe:2.3:a:vendor:product:{}:*:*:*:*:*:*:*", name)
		}
		c.CPEs = append(c.CPEs, cpe.WithAlias(name)...)
	}
	c.CPEs = distinct.Items(c.CPEs)
}

func givenPURL(l layer) string {
	given := l.Get("purl")
	if given.Text() == "" || !canFill(given, l.version) {
		return ""
	}
	text := strings.ReplaceAll(given.Text(), "{}", url.PathEscape(l.version))
	if !purl.Valid(text) {
		given.Warnf("bad-purl", "%q is no purl and is left out; write pkg:type/namespace/name@{}", text)
		given.Lose("", "it is no purl")
		return ""
	}
	return text
}

func canFill(template parse.Node, version string) bool {
	if version == "" && strings.Contains(template.Text(), "{}") {
		template.Warnf("missing-key", `the file has no "version" for the {} here, so the value is left out; add it`)
		template.Lose("", "it lacks its version")
		return false
	}
	return template.Text() != ""
}

// gitHubPURL derives a purl as Espressif's tool does, also from ".../tree/BRANCH/FOLDER".
func gitHubPURL(address, version string) string {
	place, isOnGitHub := strings.CutPrefix(repository.Key(address), "github.com/")
	parts := strings.Split(place, "/")
	isFolder := len(parts) > 3 && parts[2] == "tree"
	if !isOnGitHub || len(parts) != 2 && !isFolder {
		return ""
	}
	vcs := graph.VCS{URL: "https://github.com/" + parts[0] + "/" + parts[1], Revision: version}
	if _, below, ok := strings.Cut(address, "/tree/"); ok {
		_, vcs.Path, _ = strings.Cut(below, "/")
	}
	return importers.Repository(vcs).PURL
}

// defineLicense gives a LicenseRef of c its text.
func (r *reader) defineLicense(c *graph.Component, dir string, definition parse.Node) {
	definition.Known("id", "name", "text", "file", "url", "comment")
	id, text := definition.Get("id").Text(), definition.Get("text").Verbatim()
	if !license.IsCustom(id) {
		definition.Warnf("bad-value", "%q is no id of a custom licence, which is left out; write LicenseRef-NAME", id)
		definition.Lose("", "it has no id")
		return
	}
	if name := definition.Get("file"); name.Exists() {
		if file, ok := r.in.Resolve(dir, name.Text(), name.Position()); ok {
			text, _ = r.in.ReadText(file)
		}
		if text == "" {
			name.Warnf("missing-file", "there is no text of %s in %q; correct the path", id, name.Text())
		}
	}
	defined := graph.License{
		Expression: id, Name: definition.Get("name").Text(), URL: definition.Get("url").Text(),
		Comment: definition.Get("comment").Text(),
	}
	if text != "" {
		defined.Texts = []graph.LicenseText{{ID: id, Text: text}}
	}
	for i := range c.DeclaredLicenses {
		declared := &c.DeclaredLicenses[i]
		switch {
		case declared.Expression == id:
			*declared = defined
			return
		case slices.Contains(strings.FieldsFunc(declared.Expression, isBetweenIDs), id):
			declared.Texts = append(declared.Texts, defined.Texts...)
			defined.Texts = nil
		}
	}
	r.graph.Document.UnusedLicenses = append(r.graph.Document.UnusedLicenses, defined)
}

func isBetweenIDs(r rune) bool { return r == ' ' || r == '(' || r == ')' }

// justifications gives the graph's word for those of CISA that CycloneDX has a word for.
var justifications = map[string]string{
	"vulnerable_code_not_present":         "code_not_present",
	"vulnerable_code_not_in_execute_path": "code_not_reachable",
	"inline_mitigations_already_exist":    "protected_by_mitigating_control",
}

// exclude states that a vulnerability does not affect c.
func (r *reader) exclude(c *graph.Component, entry parse.Node) {
	entry.Known("cve", "reason", "justification")
	id := entry.Get("cve").Text()
	if id == "" {
		entry.Warnf("missing-key", `the entry has no "cve", and is left out; add it`)
		entry.Lose("", "it names no vulnerability")
		return
	}
	d := &r.graph.Document
	i, isKnown := r.vulnerabilities[id]
	if !isKnown {
		i = len(d.Vulnerabilities)
		r.vulnerabilities[id] = i
		d.Vulnerabilities = append(d.Vulnerabilities, graph.Vulnerability{ID: id})
	}
	justification := entry.Get("justification").Text()
	d.Vulnerabilities[i].Statements = append(d.Vulnerabilities[i].Statements, graph.Statement{
		Subject: graph.Ref{ID: c.ID},
		Analysis: graph.Analysis{
			State:         "not_affected",
			Justification: cmp.Or(justifications[justification], justification),
			Detail:        entry.Get("reason").Text(),
		},
	})
}

// describeDocument reads who supplies the product, and who has made the SBOM.
func (r *reader) describeDocument(ls layers) {
	entity := func(node parse.Node) graph.Party {
		node.Known("name", "url", "contact")
		p := contact.Typed(node.Get("name").Text())
		p.Email = cmp.Or(node.Get("contact").Text(), p.Email)
		p.URLs = append(p.URLs, node.Get("url").Texts()...)
		return p
	}
	document := ls.get("document")
	document.Known("supplier", "manufacturer")
	r.graph.Document.Supplier = entity(document.Get("supplier"))
	if maker := entity(document.Get("manufacturer")); !maker.IsZero() {
		r.graph.Document.Authors = []graph.Party{maker}
	}
}
