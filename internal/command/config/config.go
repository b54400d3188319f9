// Package config reads .manifest2sbom.yaml: defaults for flags, and rules that
// correct components.
package config

import (
	"slices"
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Name is the file that is looked for, from the input up to the root folder.
const Name = ".manifest2sbom.yaml"

// formatVersion is the newest version of the file's format.
const formatVersion = 1

// Config is the content of a file.
type Config struct {
	Settings []Setting
	Rules    []Rule
	Licenses LicensePolicy
}

// Setting is one value for a flag. Paths are as the file gives them.
type Setting struct {
	Flag, Value string
	At          graph.Position
}

// sections are the top-level keys that set no flag themselves.
var sections = []string{"$schema", "version", "product", "rules", "licenses"}

type key struct {
	name, flag string
	read       func(parse.Node) []string
}

func topKeys() []key {
	return []key{
		{"authors", "author", parse.Node.Texts},
		{"outputs", "output", parse.Node.Texts},
		{"report", "report", oneText},
		{"plain", "plain", oneBool},
		{"strict", "strict", oneBool},
		{"root", "root", oneText},
		{"exclude", "exclude", parse.Node.Texts},
		{"exclude-scopes", "exclude-scope", parse.Node.Texts},
		{"no-dev", "no-dev", oneBool},
		{"keep-going", "keep-going", oneBool},
		{"variables", "set", assignments},
		{"maven-repos", "maven-repo", parse.Node.Texts},
		{"qompoter-repo", "qompoter-repo", oneText},
		{"profiles", "profile", parse.Node.Texts},
	}
}

func productKeys() []key {
	return []key{
		{"name", "source-name", oneText},
		{"version", "source-version", oneText},
		{"supplier", "source-supplier", oneText},
	}
}

// Parse reads a file. If it reports an error, the result is of no use.
func Parse(file, content string, report *graph.Report) Config {
	var c Config
	var own graph.Report // its losses are dropped: a setting is no fact of an input
	defer func() { report.Diagnostics = append(report.Diagnostics, own.Diagnostics...) }()
	root, ok := parse.File(file, content, &own, parse.Options{})
	if !ok {
		return c
	}
	switch version := root.Get("version"); {
	case !version.Exists():
		version.Warnf("config-version",
			`the file names no format version; start it with "version: %d"`, formatVersion)
	case version.Text() != strconv.Itoa(formatVersion):
		version.Errorf("config-version", "this release reads format version %d, not %q; "+
			`upgrade, or if that is the product's version, put it under "product"`, formatVersion, version.Text())
		return c
	}
	c.addSettings(root, topKeys(), sections...)
	c.addSettings(root.Get("product"), productKeys())
	for n := range root.Get("rules").Items() {
		c.Rules = append(c.Rules, parseRule(n))
	}
	c.Licenses = parseLicensePolicy(root.Get("licenses"))
	return c
}

func (c *Config) addSettings(section parse.Node, keys []key, otherKeys ...string) {
	known := slices.Clone(otherKeys)
	for _, k := range keys {
		known = append(known, k.name)
		n := section.Get(k.name)
		if !n.Exists() {
			continue
		}
		for _, value := range k.read(n) {
			c.Settings = append(c.Settings, Setting{k.flag, value, n.Position()})
		}
	}
	section.Known(known...)
}

func oneText(n parse.Node) []string { return []string{n.Text()} }

func oneBool(n parse.Node) []string { return []string{strconv.FormatBool(n.Bool())} }

func assignments(n parse.Node) []string {
	var values []string
	for name, value := range n.Fields() {
		values = append(values, name+"="+value.Text())
	}
	return values
}
