package cgmanifest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// sharedKeys are those that the details of any type may have.
var sharedKeys = []string{
	"name", "version", "packageUrl", "licenses", "authorsInfo", "downloadUrl", "sourceUrl", "hash", "description",
}

// componentType is what one value of "type" means.
type componentType struct {
	purlType string
	// keys identify the component beside its name and version, and labelKeys only describe it.
	keys, labelKeys []string
}

var componentTypes = map[string]componentType{
	"git":      {keys: []string{"repositoryUrl", "commitHash", "tag"}},
	"other":    {purlType: "generic"},
	"npm":      {purlType: "npm"},
	"cargo":    {purlType: "cargo"},
	"nuget":    {purlType: "nuget"},
	"pip":      {purlType: "pypi"},
	"rubygems": {purlType: "gem"},
	"pod":      {purlType: "cocoapods"},
	"go":       {purlType: "golang"},
	"maven":    {purlType: "maven", keys: []string{"groupId", "artifactId"}},
	"linux":    {labelKeys: []string{"distribution", "release", "key-URL", "pool-URL"}},
	"vcpkg":    {purlType: "vcpkg", labelKeys: []string{"spdxId", "portVersion", "triplet", "downloadLocation"}},
}

// distributions gives the type and the namespace of the purl of a Linux package.
var distributions = map[string][2]string{
	"debian": {"deb", "debian"}, "ubuntu": {"deb", "ubuntu"},
	"centos": {"rpm", "centos"}, "fedora": {"rpm", "fedora"}, "red hat enterprise linux": {"rpm", "redhat"},
}

// identify returns a component with what tells it from others, or nil after an error.
func identify(kind string, details importers.Node) *graph.Component {
	t, isKnown := componentTypes[kind]
	if !isKnown {
		details.Warnf("unknown-type", `the type %q is unknown, so it gives no purl; add a "packageUrl"`, kind)
	}
	details.Known(slices.Concat(t.keys, t.labelKeys, sharedKeys)...)

	var c *graph.Component
	if kind == "git" {
		c = repository(details)
	} else {
		c = release(kind, details)
	}
	if c.Name == "" {
		nameKey := cmp.Or(map[string]string{"git": "repositoryUrl", "maven": "artifactId"}[kind], "name")
		details.Errorf("missing-key", "the component has no %q; add it", nameKey)
		return nil
	}
	if given := details.Get("packageUrl"); given.Text() != "" {
		if _, err := packageurl.FromString(given.Text()); err != nil {
			given.Warnf("bad-purl", "%q is no purl and is left out; write pkg:type/namespace/name@version",
				given.Text())
			given.Lose("it is no purl")
		} else {
			c.PURL = given.Text()
		}
	}
	c.ID = cmp.Or(c.PURL, kind+":"+c.String())
	if !isKnown {
		addLabel(c, "type", kind)
	}
	for _, key := range t.labelKeys {
		addLabel(c, key, details.Get(key).Text())
	}
	return c
}

func repository(details importers.Node) *graph.Component {
	commit := details.Get("commitHash")
	tag := cmp.Or(details.Get("tag").Text(), details.Get("version").Text())
	c := importers.Repository(graph.VCS{URL: details.Get("repositoryUrl").Text(), Revision: cmp.Or(commit.Text(), tag)})
	if c.Name == "" {
		return c
	}
	if c.Unresolved {
		commit.Warnf("bad-commit", `%s has no whole commit, which advisories are matched by; give it as "commitHash"`,
			c)
	}
	setRelease(c, tag)
	setRelease(c, details.Get("version").Text())
	if name := details.Get("name").Text(); name != "" && !strings.EqualFold(name, c.Name) {
		c.Group, c.Name = splitName(name)
	}
	return c
}

// release returns a component that is known by its name and version.
func release(kind string, details importers.Node) *graph.Component {
	c := &graph.Component{Type: "library", Name: details.Get("name").Text(), Version: details.Get("version").Text()}
	p := packageurl.PackageURL{Type: componentTypes[kind].purlType, Name: c.Name}
	qualifiers := map[string]string{}
	switch kind {
	case "maven":
		c.Group, c.Name = details.Get("groupId").Text(), details.Get("artifactId").Text()
		p.Namespace, p.Name = c.Group, c.Name
		if c.Group == "" {
			p.Type = ""
			details.Warnf("missing-key", `the component has no "groupId", and so no purl; add it`)
		}
	case "npm":
		c.Group, c.Name = splitName(c.Name)
		p.Namespace, p.Name = c.Group, c.Name
	case "go":
		p.Namespace, p.Name = splitName(c.Name)
	case "pod":
		p.Name, p.Subpath, _ = strings.Cut(c.Name, "/")
	case "linux":
		distribution := distributions[strings.ToLower(details.Get("distribution").Text())]
		p.Type, p.Namespace = distribution[0], distribution[1]
	case "vcpkg":
		qualifiers["port_version"] = strings.TrimLeft(details.Get("portVersion").Text(), "0")
	case "other":
		qualifiers["download_url"] = details.Get("downloadUrl").Text()
	}
	if isRange(c.Version) {
		addLabel(c, "version", c.Version)
		c.Version = ""
	}
	if c.Version == "" && c.Name != "" {
		c.Unresolved = true
		details.Get("version").Warnf("bad-version", `%s has no exact "version"; write the one that is used`, c)
	}
	p.Version, p.Qualifiers = c.Version, packageurl.QualifiersFromMap(qualifiers)
	c.PURL = purlText(p)
	return c
}

// purlText returns "" if the parts make no purl.
func purlText(p packageurl.PackageURL) string {
	namespace, name := p.Namespace, p.Name
	if p.Normalize() != nil {
		return ""
	}
	if p.Type == packageurl.TypeGolang {
		p.Namespace, p.Name = namespace, name // module paths are case-sensitive, and so is matching them
	}
	return p.ToString()
}

func isRange(version string) bool {
	return strings.ContainsAny(version, "*<>|,") || strings.IndexAny(version, "^~") == 0
}

func splitName(text string) (group, name string) {
	slash := strings.LastIndexByte(text, '/')
	if slash <= 0 || slash == len(text)-1 {
		return "", text
	}
	return text[:slash], text[slash+1:]
}

// setRelease prefers a release to a commit as the version. A second release is a label.
func setRelease(c *graph.Component, release string) {
	isCommit := func(version string) bool { return len(version) >= 40 && strings.EqualFold(version, c.VCS.Revision) }
	switch {
	case release == "" || isCommit(release):
	case strings.TrimPrefix(release, "v") == strings.TrimPrefix(c.Version, "v"):
	case isCommit(c.Version), c.Version == "" && c.VCS.URL != "":
		c.Version, c.Unresolved = release, false
	default:
		addLabel(c, "version", release)
	}
}
