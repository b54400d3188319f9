package spreadsheet

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// dialect is the program that wrote a list, where it gives columns a meaning of its own.
type dialect int

const (
	byHand dialect = iota
	buildroot
	// ownView is what "-o csv" writes.
	ownView
)

const (
	// buildrootHeader is followed by the dependencies, but in old releases.
	buildrootHeader  = "PACKAGE,VERSION,LICENSE,LICENSE FILES,SOURCE ARCHIVE,SOURCE SITE"
	buildrootColumns = 7
	// hostManifest lists the tools that Buildroot built for the build machine.
	hostManifest = "host-manifest.csv"
	hostScope    = "host"
)

func isBuildroot(content string) bool {
	head := content[:min(len(content), 2*len(buildrootHeader))]
	return strings.HasPrefix(strings.ReplaceAll(head, `"`, ""), buildrootHeader)
}

func (t *table) listsHostTools() bool {
	return t.dialect == buildroot && path.Base(t.file) == hostManifest
}

// applyDialect corrects the meanings of the columns that the user has not mapped.
func (t *table) applyDialect() {
	position := map[string]int{}
	for i, c := range t.columns {
		position[fold(c.header)] = i
	}
	has := func(headers ...string) bool {
		return !slices.ContainsFunc(headers, func(h string) bool {
			_, ok := position[h]
			return !ok
		})
	}
	set := func(header string, f field) {
		if has(header) && t.columns[position[header]].rank != rankOfMapped {
			t.columns[position[header]].meaning = meaning{field: f}
		}
	}
	switch {
	case has("package", "licensefiles", "sourcearchive", "sourcesite"):
		t.dialect = buildroot
		set("sourcearchive", fieldFile)
		set("sourcesite", fieldSource)
		set("dependencieswithlicenses", fieldDependencies)
	case has("constraint", "scopes", "usedby", "dependencies", "unresolved"):
		t.dialect = ownView
	case has("component", "origin") && t.holdsScopes(position["component"]): // Datadog's LICENSE-3rdparty.csv
		set("component", fieldScope)
		set("origin", fieldName)
	case has("aboutresource"), has("djelicensekey"): // AboutCode; elsewhere an owner is a colleague
		set("owner", fieldSupplier)
	}
	if has("extractedtext") { // SPDX's columns that define a licence, and do not apply it
		set("licenseid", fieldLabel)
		set("licensename", fieldLabel)
	}
}

func (t *table) holdsScopes(column int) bool {
	scopes := []string{"import", "require", "prod", "core", "file", "build", "dev", "test", "tools"}
	head := t.body[:min(len(t.body), headerRows)]
	count := 0
	for _, r := range head {
		word, _, _ := strings.Cut(r.text(column), "(")
		if slices.Contains(scopes, word) {
			count++
		}
	}
	return count > len(head)/2
}

var (
	// clonedArchive matches the names that Buildroot gives to archives it makes of a clone.
	clonedArchive = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`-(git|br)\d+(-\w+)?\.tar\.gz$`) })
	// githubSnapshot matches what Buildroot's github helper makes of a repository and a revision.
	githubSnapshot = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(https://github\.com/[^/]+/[^/]+)/archive/(.+)$`)
	})
)

// readBuildrootSite reads the folder that holds the archive, or the repository that it was made of.
func (e *entry) readBuildrootSite(at place, site string) {
	c, archive := e.component, e.table.text(at.row, fieldFile)
	switch {
	case site == notSaved:
	case isRepository(site), isURL(site) && clonedArchive().MatchString(archive):
		c.VCS = graph.VCS{URL: site, Revision: c.Version}
		if !strings.HasPrefix(site, "svn") && !strings.HasPrefix(site, "hg") {
			c.VCS.Type = "git"
		}
	case isURL(site):
		url := strings.TrimSuffix(site, "/") + "/" + archive
		c.Artifacts = append(c.Artifacts, graph.Artifact{Source: true, URL: url})
		if match := githubSnapshot().FindStringSubmatch(site); match != nil && repository.IsCommit(match[2]) {
			c.VCS = graph.VCS{Type: "git", URL: match[1], Revision: match[2]}
		}
	default:
		e.lose(at, "SOURCE SITE", "it is a path on the build machine")
	}
}

// notSaved stands for the archive and the site of a package that has neither.
const notSaved = "not saved"

// buildrootDependencies returns the names in "zlib [Zlib] uclibc [LGPL-2.1+]".
func buildrootDependencies(text string) []string {
	return strings.Fields(withoutBracketed(text, '[', ']'))
}

func withoutBracketed(text string, opener, closer rune) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch {
		case r == opener:
			depth++
		case r == closer && depth > 0:
			depth--
		case depth == 0:
			return r
		}
		return -1
	}, text)
}
