package sysand

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	packageurl "github.com/package-url/packageurl-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

const (
	indexType   = "sysand"
	indexPrefix = "pkg:" + indexType + "/"
	localPrefix = "urn:sysand:"
	kparPrefix  = "urn:kpar:"
	gitPrefix   = "git+"
)

// IndexIRI returns "pkg:sysand/publisher/name", or "" if the two cannot be
// brought into the form that Sysand demands of it.
func IndexIRI(publisher, name string) string {
	publisher, name = indexWord(publisher, "-"), indexWord(name, "-.")
	if publisher == "" || name == "" {
		return ""
	}
	return indexPrefix + publisher + "/" + name
}

// indexWord returns text in lower case with hyphens for spaces, or "" unless it is
// ASCII letters and digits with single separators between them.
func indexWord(text, separators string) string {
	const shortest, longest = 3, 50
	if len(text) < shortest || len(text) > longest {
		return ""
	}
	word := strings.ReplaceAll(text, " ", "-")
	afterSeparator := true
	for _, r := range word {
		isAlphanumeric := r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
		if !isAlphanumeric && (afterSeparator || !strings.ContainsRune(separators, r)) {
			return ""
		}
		afterSeparator = !isAlphanumeric
	}
	if afterSeparator {
		return ""
	}
	return strings.ToLower(word)
}

// localIRI is Sysand's identifier for a path usage that IndexIRI refuses.
func localIRI(publisher, name string) string {
	escape := func(text string) string {
		var out strings.Builder
		for _, r := range text {
			if r >= utf8.RuneSelf || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-._~", r) {
				out.WriteRune(r)
			} else {
				fmt.Fprintf(&out, "%%%02X", r)
			}
		}
		return out.String()
	}
	return localPrefix + escape(publisher) + "/" + escape(name)
}

// ValidIRI returns an address as an IRI that Sysand takes, or "" if it cannot be
// one. An address that is good as it is comes back unchanged.
func ValidIRI(address string) string {
	if strings.HasPrefix(strings.ToLower(address), indexPrefix) {
		p, _ := purl.Parse(strings.ToLower(address))
		return IndexIRI(p.Namespace, p.Name)
	}
	// An IRI is a URI in which the characters of any script count as letters.
	ascii := strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.N, unicode.P, unicode.Mn, unicode.Mc) {
			return '~'
		}
		return r
	}, address)
	if uri, _ := weburl.URI(ascii); uri == ascii {
		return address
	}
	uri, _ := weburl.URI(address)
	return uri
}

// GitIRI spells the address of a git repository as a resource, or returns "".
func GitIRI(address string) string {
	iri := ValidIRI(address)
	switch scheme, _, _ := strings.Cut(iri, "://"); scheme {
	case "ssh", "git+ssh", "git+https", "git+http", "git+file":
		return iri
	case "https", "http", "file":
		return gitPrefix + iri
	}
	return ""
}

// Repository returns the git repository that an IRI plainly names, if any.
func Repository(iri string) graph.VCS {
	iri = weburl.FromSCP(iri)
	address, marked := strings.CutPrefix(iri, gitPrefix)
	if marked || strings.HasPrefix(iri, "ssh://") || isWeb(iri) && strings.HasSuffix(iri, ".git") {
		return graph.VCS{Type: "git", URL: address}
	}
	return graph.VCS{}
}

// IsArchiveURL reports whether an IRI is the web address of a .kpar file.
func IsArchiveURL(iri string) bool {
	return isWeb(iri) && strings.HasSuffix(withoutQuery(iri), ArchiveEnding)
}

func isWeb(iri string) bool {
	return strings.HasPrefix(iri, "https://") || strings.HasPrefix(iri, "http://")
}

func withoutQuery(iri string) string {
	if end := strings.IndexAny(iri, "?#"); end >= 0 {
		return iri[:end]
	}
	return iri
}

// Named returns what an IRI alone says of a project: a name, and perhaps a
// publisher or a version.
func Named(iri string) Info {
	if p, err := purl.Parse(iri); err == nil {
		return Info{Name: p.Name, Version: p.Version}
	}
	if rest, ok := strings.CutPrefix(iri, localPrefix); ok {
		if publisher, name, _ := strings.Cut(rest, "/"); name != "" {
			return Info{Publisher: unescape(publisher), Name: unescape(name)}
		}
	}
	if l := findLibrary(iri); l != nil {
		return Info{Name: l.name}
	}
	rest := strings.TrimRight(withoutQuery(weburl.Redact(iri)), "/")
	separators := ":/"
	if strings.Contains(rest, "://") {
		separators = "/"
	}
	name := unescape(rest[strings.LastIndexAny(rest, separators)+1:])
	return Info{Name: cmp.Or(strings.TrimSuffix(strings.TrimSuffix(name, ArchiveEnding), ".git"), iri)}
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil && utf8.ValidString(plain) {
		return plain
	}
	return text
}

// packageURL returns the purl of a project, less its version. One with a
// manifest is named by that alone, so that all ways to it give the same purl.
func (p *Project) packageURL() packageurl.PackageURL {
	iris := p.IRIs
	if p.Facts.Manifest != "" || len(iris) == 0 {
		iris = []string{IndexIRI(p.Publisher, p.Name)}
	}
	for _, iri := range iris {
		if parsed, err := purl.Parse(iri); err == nil {
			if normal, err := purl.Parse(ValidIRI(iri)); err == nil && parsed.Type == indexType {
				parsed = normal
			}
			parsed.Version = ""
			return parsed
		}
	}
	generic := packageurl.PackageURL{
		Type:      packageurl.TypeGeneric,
		Namespace: strings.Trim(p.Publisher, "/"),
		Name:      p.Name,
	}
	// A name from an address is not unique, so the purl holds the address too.
	qualify := func(key, value string) { generic.Qualifiers = packageurl.Qualifiers{{Key: key, Value: value}} }
	switch iri := iris[0]; {
	case iri == "", strings.HasPrefix(iri, kparPrefix), strings.HasPrefix(iri, localPrefix), Library(iri) != nil:
	case IsArchiveURL(iri):
		qualify("download_url", iri)
	case Repository(iri).URL != "":
		qualify("vcs_url", gitPrefix+Repository(iri).URL)
	default:
		qualify("iri", iri)
	}
	return generic
}

// Resource returns the IRI by which a component is used, where an edge does not
// name another, or "" if the component has none.
func Resource(c *graph.Component) string {
	if strings.HasPrefix(c.PURL, indexPrefix) {
		if iri := ValidIRI(c.PURL); iri != "" {
			return iri
		}
	}
	for _, id := range c.Identifiers {
		if id.Type == IRIType {
			return id.Value
		}
	}
	return ""
}
