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
	Access      Access
	At          graph.Position
}

// Access says what a setting reaches on the machine or the network, which decides
// whether a stranger's file may have it.
type Access int

// The kinds of access.
const (
	// None is for a value that is no path.
	None Access = iota
	// ReadsFolder is for the path of a folder.
	ReadsFolder
	// ReadsLocation is for a folder, or an address that is only written down.
	ReadsLocation
	// FetchesLocation is for a folder, or an address that is contacted.
	FetchesLocation
	// WritesFile is for a path, or "-" for standard output.
	WritesFile
	// WritesOutput is for a format, a path or both, as in -o.
	WritesOutput
)

// Writes reports whether the access is to write.
func (a Access) Writes() bool { return a == WritesFile || a == WritesOutput }

// sections are the top-level keys that set no flag themselves.
var sections = []string{"$schema", "version", "product", "rules", "licenses"}

type key struct {
	name, flag string
	read       func(parse.Node) []string
	access     Access
}

func topKeys() []key {
	return []key{
		{"authors", "author", parse.Node.Texts, None},
		{"labels", "label", assignments, None},
		{"outputs", "output", parse.Node.Texts, WritesOutput},
		{"report", "report", oneText, WritesFile},
		{"plain", "plain", oneBool, None},
		{"strict", "strict", oneBool, None},
		{"root", "root", oneText, ReadsFolder},
		{"exclude", "exclude", parse.Node.Texts, None},
		{"exclude-scopes", "exclude-scope", parse.Node.Texts, None},
		{"no-dev", "no-dev", oneBool, None},
		{"keep-going", "keep-going", oneBool, None},
		{"variables", "set", assignments, None},
		{"maven-repos", "maven-repo", parse.Node.Texts, FetchesLocation},
		{"qompoter-repo", "qompoter-repo", oneText, ReadsLocation},
		{"columns", "column", assignments, None},
		{"profiles", "profile", parse.Node.Texts, None},
	}
}

func productKeys() []key {
	return []key{
		{"name", "source-name", oneText, None},
		{"version", "source-version", oneText, None},
		{"supplier", "source-supplier", oneText, None},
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
			c.Settings = append(c.Settings, Setting{k.flag, value, k.access, n.Position()})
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
