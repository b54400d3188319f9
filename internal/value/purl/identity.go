package purl

import (
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"
)

// typeRule is what the specification's definition of a type says about equality,
// beyond what the library applies when it parses.
type typeRule struct {
	foldNamespace, foldName, foldVersion, foldSubpath bool
	// implied is a qualifier that means the same as none.
	implied packageurl.Qualifier
}

var typeRules = map[string]typeRule{
	"bitnami":  {implied: packageurl.Qualifier{Key: "arch", Value: "amd64"}},
	"cpan":     {implied: packageurl.Qualifier{Key: "ext", Value: "tar.gz"}},
	"gem":      {implied: packageurl.Qualifier{Key: "platform", Value: "ruby"}},
	"golang":   {implied: packageurl.Qualifier{Key: "type", Value: "module"}}, // as cyclonedx-gomod writes it
	"hex":      {foldNamespace: true, foldName: true},
	"luarocks": {foldNamespace: true, foldName: true},
	"maven":    {implied: packageurl.Qualifier{Key: "type", Value: "jar"}},
	"nuget":    {foldName: true},
	"oci":      {foldName: true, foldVersion: true},
	"otp":      {foldName: true, foldSubpath: true},
	"pub":      {foldName: true},
	"pypi":     {foldVersion: true},
	"rpm":      {implied: packageurl.Qualifier{Key: "epoch", Value: "0"}},
	"vscode-extension": {
		foldNamespace: true, foldName: true, foldVersion: true,
		implied: packageurl.Qualifier{Key: "platform", Value: "universal"},
	},
	"yocto": {foldNamespace: true},
}

// originQualifiers say where a package came from, and not which package it is.
var originQualifiers = []string{
	"checksum", "distro", "distro_name", "download_url", "package-id", "repository_id", "repository_url",
	"upstream", "vcs_url",
}

// Key returns the spelling under which purls that say the same are equal. Text
// that is no purl is its own key.
func Key(text string) string {
	if isOwnKey(text) {
		return text
	}
	p, ok := canonical(text)
	if !ok {
		return text
	}
	return p.ToString()
}

// Origin holds the qualifiers that say where a package came from.
type Origin map[string]string

// Conflicts reports whether the two give different values for one qualifier.
func (o Origin) Conflicts(other Origin) bool {
	for key, value := range o {
		if otherValue, ok := other[key]; ok && otherValue != value {
			return true
		}
	}
	return false
}

// SplitOrigin returns the Key of a purl without its origin, and the origin. Two
// purls name one package if the keys are equal and the origins do not conflict.
func SplitOrigin(text string) (key string, origin Origin) {
	if isOwnKey(text) {
		return text, nil
	}
	p, ok := canonical(text)
	if !ok {
		return text, nil
	}
	origin = Origin{}
	p.Qualifiers = slices.DeleteFunc(p.Qualifiers, func(q packageurl.Qualifier) bool {
		if !slices.Contains(originQualifiers, q.Key) {
			return false
		}
		origin[q.Key] = q.Value
		if q.Key == "repository_url" { // the specification's own examples leave out the scheme
			origin[q.Key] = strings.TrimSuffix(strings.TrimPrefix(q.Value, "https://"), "/")
		}
		return true
	})
	return p.ToString(), origin
}

// IsGeneric reports whether a purl is only a name, and names no ecosystem.
func IsGeneric(text string) bool { return strings.HasPrefix(text, "pkg:generic/") }

// isOwnKey spares the usual purl the cost of being parsed.
func isOwnKey(text string) bool {
	mayChange := func(r rune) bool { return r == '_' || 'A' <= r && r <= 'Z' }
	return isPlain(text) && !strings.ContainsFunc(text, mayChange) && !strings.HasPrefix(text, "pkg:pypi/")
}

func canonical(text string) (packageurl.PackageURL, bool) {
	p, err := packageurl.FromString(text)
	if err != nil {
		return p, false
	}
	rule := typeRules[p.Type]
	host, _, _ := strings.Cut(p.Namespace, "/")
	if p.Type == "git" && (host == "github" || host == "github.com") { // other hosts may heed case
		rule.foldNamespace, rule.foldName = true, true
	}
	fold := func(part *string, ignoresCase bool) {
		if ignoresCase {
			*part = strings.ToLower(*part)
		}
	}
	fold(&p.Namespace, rule.foldNamespace)
	fold(&p.Name, rule.foldName)
	fold(&p.Version, rule.foldVersion)
	fold(&p.Subpath, rule.foldSubpath)
	if p.Type == packageurl.TypePyPi {
		p.Name = strings.ReplaceAll(p.Name, ".", "-") // as Python's index compares names
	}
	p.Qualifiers = slices.DeleteFunc(p.Qualifiers, func(q packageurl.Qualifier) bool { return q == rule.implied })
	return p, true
}
