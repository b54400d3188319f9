package qompoter

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

// MaxNameBytes bounds a version and each part of a name, as file systems do.
const MaxNameBytes = 255

// Keys returns the keys of a manifest.
func Keys() []string {
	return []string{"name", "description", "keywords", "license", "version", "authors",
		Require, RequireDev, "require-global", "repositories", "vendor-dir"}
}

// Parse reads a manifest. It returns nil if the file is none at all; after any
// other error, what it returns is not the whole file.
func Parse(file, content string, report *graph.Report) *Manifest {
	root, ok := parse.File(file, content, report, parse.Options{FirstKeyWins: true})
	if !ok {
		return nil
	}
	if !slices.ContainsFunc(Keys(), func(key string) bool { return root.Get(key).Exists() }) {
		root.Errorf("not-a-manifest",
			`the file has none of the keys of a %s; give it a "name" and a "require"`, FileName)
		return nil
	}
	root.Known(Keys()...)
	m := &Manifest{
		Name:        Name(root.Get("name").Text()),
		Version:     root.Get("version").Text(),
		Description: root.Get("description").Text(),
		Keywords:    root.Get("keywords").Texts(),
		Licenses:    root.Get("license").Texts(),
		Authors:     readAuthors(root.Get("authors")),
		VendorDir:   root.Get("vendor-dir").Text(),
		VendorDirAt: root.Get("vendor-dir").Position(),
		At:          root.Get("name").Position(),
	}
	for key, section := range root.Fields() {
		if (key == Require || key == RequireDev) && !isEmptyList(section) {
			m.readRequirements(section)
		}
	}
	if tools := root.Get("require-global"); !isEmptyList(tools) {
		for name, advice := range tools.Fields() {
			m.Tools = append(m.Tools, graph.Label{Name: name, Value: advice.Text()})
		}
	}
	m.readRepositories(root.Get("repositories"))
	return m
}

// isEmptyList recognises the way in which some programs write an empty mapping.
func isEmptyList(n parse.Node) bool { return n.Kind() == parse.List && n.Len() == 0 }

func readAuthors(list parse.Node) []graph.Party {
	var authors []graph.Party
	for item := range list.Items() {
		var author graph.Party
		if item.Kind() == parse.String {
			author = contact.Parse(item.Text())
		} else {
			item.Known("name", "email", "homepage", "company")
			author = graph.Party{
				Name: item.Get("name").Text(), Email: item.Get("email").Text(),
				URLs: item.Get("homepage").Texts(), Affiliation: item.Get("company").Text(),
			}
		}
		if !author.IsZero() {
			authors = append(authors, author)
		}
	}
	return authors
}

func (m *Manifest) readRequirements(section parse.Node) {
	for _, entry := range section.Fields() {
		name, version, ok := ReadPackage(entry, entry)
		if !ok {
			continue
		}
		switch {
		case version.Form() == Unusable:
			entry.Warnf("bad-version",
				"%q is no version to Qompoter, which has no ranges; write a tag, v1.*, dev-BRANCH or #COMMIT", version)
		case !version.Valid():
			entry.Warnf("bad-version",
				"Qompoter misreads %q, as it does any version with a slash, blank or escape; name a tag or #COMMIT",
				version)
		case version.Prebuilt() && !strings.HasSuffix(version.Bare(), "-lib"):
			entry.Warnf("bad-version",
				"Qompoter takes %q for a prebuilt package, as it holds -lib; if it is none, name its #COMMIT", version)
		}
		r := Requirement{Name: name, Version: version, Section: section.Key(), At: entry.Position()}
		m.Requirements = append(m.Requirements, r)
	}
}

// ReadPackage reads the name that an entry of a manifest or a lock stands under,
// and its version.
func ReadPackage(entry, version parse.Node) (Name, Version, bool) {
	name, text := Name(Redact(entry.Key())), ReadAddress(version)
	switch {
	case name == "":
		entry.Errorf("bad-name", "the package has no name; write vendor/project")
		return "", "", false
	case max(len(name.Vendor()), len(name.Project()), len(text)) > MaxNameBytes:
		entry.Errorf("limit", "a vendor, project or version is over the limit of %d bytes; shorten it", MaxNameBytes)
		return "", "", false
	case !name.Valid():
		entry.Warnf("bad-name",
			"Qompoter misreads the name %q; write vendor/project, with one slash and no blank", name)
	}
	return name, Version(text), true
}

func (m *Manifest) readRepositories(section parse.Node) {
	if section.Kind() == parse.List {
		if section.Len() > 0 {
			section.Warnf("ignored-repository",
				`Qompoter ignores a list of repositories; write "vendor/project": "BASE" for each package`)
			m.RepositoryList = Redact(string(section.JSON()))
		}
		return
	}
	users := make(map[Name][]int, len(m.Requirements))
	for i, r := range m.Requirements {
		users[r.Name] = append(users[r.Name], i)
	}
	for key, entry := range section.Fields() {
		repository := Repository{Key: Redact(key), At: entry.Position()}
		if entry.Kind() == parse.Map {
			entry.Known("url")
			repository.URL = ReadAddress(entry.Get("url"))
		} else {
			repository.Base = ReadAddress(entry)
		}
		if repository.Base+repository.URL == "" {
			continue
		}
		for _, i := range users[Name(key)] {
			m.Requirements[i].Repository = repository
		}
		if users[Name(key)] == nil {
			entry.Infof("unused-repository",
				"the entry %q has no effect, since this file requires no package of that name", repository.Key)
			m.Unused = append(m.Unused, repository)
		}
	}
}

// ReadAddress reads what may be a URL, less its credentials.
func ReadAddress(n parse.Node) string {
	address := n.Text()
	clean := Redact(address)
	if clean != address {
		n.Warnf("credential",
			"the address holds a password or token, which is left out; remove it from the file, "+
				"and revoke it if the file was shared")
	}
	return clean
}
