package ort

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Sources finds the source code of a graph's components. ORT's scanner downloads
// a package from its VCS or its source artifact, and looks nowhere else.
type Sources struct {
	// origins holds, by component, the packages that it is generated from.
	origins map[*graph.Component][]*graph.Component
	// joinedTo holds, for a component that only stands for the source code of
	// another, that other one.
	joinedTo map[*graph.Component]*graph.Component
}

// NewSources indexes a graph.
func NewSources(g *graph.Graph) Sources {
	s := Sources{map[*graph.Component][]*graph.Component{}, map[*graph.Component]*graph.Component{}}
	index := g.ByID()
	isRoot := g.Document.RootSet()
	isProject := func(c *graph.Component) bool { return isRoot[c.ID] || c.Manifest != "" }
	// needed are the components that have a place of their own among the dependencies.
	needed := map[string]bool{}
	for _, c := range g.Components {
		for _, e := range c.Edges {
			switch to := index[e.To]; {
			case to == nil || to == c || IsLooseFile(to) || IsLooseFile(c):
			case Ships(e):
				needed[c.ID], needed[to.ID] = true, true
			case e.Kind == "generated-from":
				s.origins[c] = append(s.origins[c], to)
			case e.Kind == "generates":
				s.origins[to] = append(s.origins[to], c)
			}
		}
	}
	for _, c := range g.Components {
		for _, origin := range s.origins[c] {
			isOnlySource := !needed[origin.ID] && !isProject(origin) && s.origins[origin] == nil
			if isOnlySource && !isProject(c) && samePackage(c, origin) {
				s.joinedTo[origin] = c
			}
		}
	}
	return s
}

func samePackage(a, b *graph.Component) bool {
	samePURL := a.PURL == "" || b.PURL == "" || purl.Unqualified(a.PURL) == purl.Unqualified(b.PURL)
	return a.Name == b.Name && a.Version == b.Version && samePURL
}

// WhyOmitted returns the reason for which a component is no package for ORT, or "".
// ORT's own SPDX reports have up to three entries for one package: itself, its
// repository and its source artifact.
func (s Sources) WhyOmitted(c *graph.Component) string {
	if IsLooseFile(c) {
		return "ORT lists packages, and this is a file with no purl or version"
	}
	if whole := s.joinedTo[c]; whole != nil {
		return "it is the source code of " + whole.ID + ", which gets its location: for ORT the two are one package"
	}
	return ""
}

// Locate returns a copy of a component with all that is known of its source code
// in the VCS and the source artifact. A component that was read from ORT has its
// locations where ORT wants them already.
func (s Sources) Locate(c *graph.Component) graph.Component {
	origins := s.origins[c]
	if _, fromORT := OwnID(c); fromORT && origins == nil {
		return *c
	}
	located := locate(c, func(url string) bool { return origins == nil && isSourceArchive(c, url) })
	for _, origin := range origins {
		if len(origins) > 1 && !samePackage(c, origin) {
			continue // one of several parts is not the source code of the whole
		}
		source := locate(origin, func(string) bool { return true })
		if located.VCS.URL == "" && source.VCS.URL != "" {
			located.VCS = source.VCS
		}
		if i := slices.IndexFunc(source.Artifacts, isSourceDownload); i >= 0 {
			located.Artifacts = append(located.Artifacts, source.Artifacts[i])
		}
	}
	return located
}

func isSourceDownload(a graph.Artifact) bool { return a.Source && a.URL != "" }

// locate is Locate for what a component says itself. isSource decides on a
// download that is not marked as source code.
func locate(c *graph.Component, isSource func(url string) bool) graph.Component {
	located := *c
	purlVCS, purlArtifact := locationsInPURL(c.PURL)
	located.VCS = SplitVCS(c.VCS)
	hasSource := slices.ContainsFunc(c.Artifacts, isSourceDownload)

	located.Artifacts = nil
	for _, a := range c.Artifacts {
		switch {
		case a.URL == "":
		case isRepositoryURL(a.URL) && located.VCS.URL == "":
			located.VCS = SplitVCS(graph.VCS{URL: a.URL})
			continue
		case isRepositoryURL(a.URL):
			continue // ORT would try to download it as a file
		case !hasSource && isSource(a.URL):
			a.Source, hasSource = true, true
			if len(a.Hashes) == 0 && len(c.Artifacts) == 1 {
				a.Hashes, located.Hashes = c.Hashes, nil // the component ships as this file
			}
		}
		located.Artifacts = append(located.Artifacts, a)
	}

	switch {
	case purlVCS.URL == "":
	case located.VCS.URL == "":
		located.VCS = purlVCS
	case located.VCS.Revision == "" && hostAndPath(located.VCS.URL) == hostAndPath(purlVCS.URL):
		located.VCS.Revision = purlVCS.Revision
	}
	if purlArtifact.URL != "" {
		located.Artifacts = append(located.Artifacts, purlArtifact)
	}
	return located
}

// locationsInPURL reads the qualifiers that say where a package comes from: those
// of the purl standard, and those that ORT adds. Like ORT, it takes a download for
// source code, unless its name says otherwise.
func locationsInPURL(text string) (vcs graph.VCS, artifact graph.Artifact) {
	if !strings.Contains(text, "_url=") {
		return vcs, artifact
	}
	p, err := purl.Parse(text)
	if err != nil {
		return vcs, artifact
	}
	qualifiers := p.Qualifiers.Map()
	if url := qualifiers["vcs_url"]; url != "" {
		revision := cmp.Or(qualifiers["resolved_revision"], qualifiers["vcs_revision"])
		vcs = SplitVCS(VCS{Type: qualifiers["vcs_type"], URL: url, Revision: revision}.Graph())
		vcs.Path = cmp.Or(vcs.Path, p.Subpath)
	}
	if url := qualifiers["download_url"]; url != "" {
		artifact = graph.Artifact{URL: url, Source: namesSource(url) || !namesBinary(url)}
		for checksum := range strings.SplitSeq(qualifiers["checksum"], ",") {
			if algorithm, value, ok := strings.Cut(checksum, ":"); ok {
				artifact.Hashes = append(artifact.Hashes, digest.New(algorithm, value))
			}
		}
	}
	return vcs, artifact
}

// isRepositoryURL reports whether a download location is one to clone.
func isRepositoryURL(url string) bool {
	return cutTool(url).Type != "" || strings.HasSuffix(url, ".git") || strings.Contains(url, ".git@")
}

var (
	// sourceEcosystems are the purl types whose packages ship as source code.
	sourceEcosystems = []string{
		"npm", "cargo", "golang", "composer", "gem", "hex", "pub", "hackage", "cran", "cpan", "swift",
		"github", "gitlab", "bitbucket",
	}
	// These are words of a file's name.
	sourceWords  = []string{"src", "source", "sources", "orig"}
	archiveWords = []string{"tar", "tgz", "tbz2", "txz", "zip", "jar", "crate", "gem"}
	binaryWords  = []string{
		"jar", "war", "aar", "whl", "egg", "nupkg", "deb", "rpm", "apk", "conda", "exe", "msi", "dll", "so", "dmg",
		"img", "iso", "bin", "binary", "x86", "x64", "amd64", "arm64", "aarch64", "win32", "win64", "darwin",
	}
)

// isSourceArchive reports whether a component's download is its source code. SPDX
// and CycloneDX seldom say so, and ORT's own readers of both take every download
// for source code. This asks for a sign of it.
func isSourceArchive(c *graph.Component, url string) bool {
	if c.Type == "source" || namesSource(url) {
		return true
	}
	if namesBinary(url) {
		return false
	}
	purlType, _, _ := strings.Cut(strings.TrimPrefix(c.PURL, "pkg:"), "/")
	// A forge's snapshot of a repository may have no file name.
	for _, folder := range []string{"/zipball/", "/tarball/", "/archive/refs/", "/-/archive/"} {
		if strings.Contains(url, folder) {
			return true
		}
	}
	if slices.Contains(sourceEcosystems, purlType) || strings.Contains(url, "/archive/") {
		return nameHas(url, archiveWords...)
	}
	isLibrary := c.Type == "" || c.Type == "library" || c.Type == "framework"
	return isLibrary && purlType != "conda" && nameHas(url, "tar", "tgz", "tbz2", "txz")
}

// namesSource reports whether a file is named as "a-1.0-sources.jar" or
// "a-src-1.0.zip" is. The first word does not count: it is the package's own name.
func namesSource(url string) bool {
	words := nameWords(url)
	if len(words) < 2 || !containsAny(words, archiveWords) {
		return false
	}
	if last := len(words) - 1; words[last] == "jar" {
		return slices.Contains(sourceWords, words[last-1]) // not "maven-source-plugin-3.0.jar"
	}
	return containsAny(words[1:], sourceWords)
}

func namesBinary(url string) bool {
	words := nameWords(url)
	return len(words) > 0 && containsAny(words[1:], binaryWords)
}

func nameHas(url string, wanted ...string) bool { return containsAny(nameWords(url), wanted) }

// nameWords returns the words of the last part of a URL's path, in lower case.
func nameWords(url string) []string {
	path := url[:strings.IndexAny(url+"?", "?#")]
	name := path[strings.LastIndexByte(path, '/')+1:]
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(strings.ToLower(name), isSeparator)
}

func containsAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}
