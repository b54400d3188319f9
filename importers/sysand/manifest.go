package sysand

import (
	"io/fs"
	"path"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

func infoKeys() []string {
	return []string{"name", "publisher", "description", "version", "license", "maintainer", "website", "topic", "usage"}
}

// readProject reads a .project.json and the files beside it, or returns nil.
func readProject(in *importers.Input, file, content string) *project {
	root, ok := parse.File(file, content, in.Report, parse.Options{})
	if !ok {
		return nil
	}
	p := &project{Project: &sysand.Project{Info: readInfo(root)}, files: in, dir: path.Dir(file)}
	p.Facts.Origin = root.Get("name").Position()
	p.readLicenseTexts(root.Get("license"))

	metaFile := path.Join(p.dir, sysand.MetaFile)
	metaContent, ok := in.ReadText(metaFile)
	if !ok {
		in.Report.Infof(graph.Position{File: file}, "no-metadata",
			"there is no %s, so the project's files are not known", sysand.MetaFile)
		return p
	}
	if meta, ok := parse.File(metaFile, metaContent, in.Report, parse.Options{}); ok {
		p.Meta = readMeta(meta)
	}
	return p
}

func readInfo(n parse.Node) sysand.Info {
	n.Known(infoKeys()...)
	info := sysand.Info{
		Name:        required(n, "name"),
		Publisher:   n.Get("publisher").Text(),
		Description: n.Get("description").Verbatim(),
		Version:     required(n, "version"),
		License:     n.Get("license").Text(),
		Maintainers: n.Get("maintainer").Texts(),
		Website:     n.Get("website").Text(),
		Topics:      n.Get("topic").Texts(),
	}
	for usage := range n.Get("usage").Items() {
		addUsage(&info, usage, jsonUsage)
	}
	checkInfo(&info, n.Get("version"), n.Get("license"), n.Get("website"))
	return info
}

// checkInfo warns of the values that Sysand refuses, each at its node.
func checkInfo(info *sysand.Info, versionAt, licenseAt, websiteAt parse.Node) {
	if info.Version != "" && !semver.Valid(info.Version) {
		versionAt.Warnf("bad-version",
			"%q is no Semantic Version, and Sysand cannot lock the project; write three numbers, as in 1.2.0",
			info.Version)
	}
	if info.License != "" && license.FromText(info.License).Expression == "" {
		licenseAt.Warnf("bad-license",
			"%q is no SPDX licence expression, and is kept as a name; use an identifier, or LicenseRef-Name",
			info.License)
	}
	if info.Website != "" && !isIRI(info.Website) {
		websiteAt.Warnf("bad-iri",
			"%q is no IRI, and Sysand refuses it; write a whole address, as in https://example.com", info.Website)
	}
}

// required returns the text under a key, with an error if there is none.
func required(n parse.Node, key string) string {
	value := n.Get(key)
	text := value.Text()
	if text == "" && value.Kind() < parse.List && n.Kind() != parse.List {
		value.Errorf("missing-key", "%q is missing or empty; fill it in", key)
	}
	return text
}

func isIRI(text string) bool { return text != "" && sysand.ValidIRI(text) == text }

func (p *project) readLicenseTexts(at parse.Node) {
	p.LicenseTexts = map[string]string{}
	for _, id := range p.LicenseIDs() {
		file := sysand.LicenseFile(id)
		if text, ok := p.files.ReadText(path.Join(p.dir, file)); ok {
			p.LicenseTexts[id] = text
		} else if license.IsCustom(id) {
			at.Warnf("missing-license-text", "the terms of %s are not known; put them in %s", id, file)
		}
	}
}

func readMeta(n parse.Node) sysand.Meta {
	n.Known("index", "created", "metamodel", "includesDerived", "includesImplied", "checksum")
	meta := sysand.Meta{
		Index:           map[string]string{},
		Created:         readCreated(n.Get("created")),
		Metamodel:       n.Get("metamodel").Text(),
		IncludesDerived: readFlag(n.Get("includesDerived")),
		IncludesImplied: readFlag(n.Get("includesImplied")),
		Checksums:       map[string]sysand.Checksum{},
	}
	if !n.Get("index").Exists() {
		n.Warnf("missing-key", `Sysand refuses metadata with no "index"; add one, even if it is {}`)
	}
	for symbol, file := range n.Get("index").Fields() {
		if name, ok := filePath(file, file.Text()); ok {
			meta.Index[symbol] = name
		}
	}
	for file, checksum := range n.Get("checksum").Fields() {
		if name, ok := filePath(checksum, file); ok {
			meta.Checksums[name] = readChecksum(checksum)
		}
	}
	return meta
}

func readCreated(n parse.Node) string {
	text := n.Text()
	if _, err := time.Parse(time.RFC3339, text); err == nil {
		return text
	}
	n.Warnf("bad-time", `Sysand refuses metadata unless "created" is a time such as 2026-01-31T12:00:00Z; write it so`)
	if t, ok := timestamp.Parse(text); ok {
		return t.Format(time.RFC3339Nano)
	}
	return text
}

func readFlag(n parse.Node) *bool {
	if !n.Exists() {
		return nil
	}
	return new(n.Bool())
}

// filePath cleans the path of a project's file, and refuses one that leaves it.
func filePath(n parse.Node, written string) (string, bool) {
	name := path.Clean(slashed(written))
	switch {
	case name == "." || !fs.ValidPath(name) || !sysand.ValidPath(name):
		n.Warnf("bad-path",
			"%q is no file inside the project, and is left out; give a path from the project's folder", written)
		n.Lose("", "the path is not inside the project")
		return "", false
	case name != written:
		n.Warnf("bad-path", "Sysand refuses the path %q; write %q", written, name)
	}
	return name, true
}

func readChecksum(n parse.Node) sysand.Checksum {
	n.Known("value", "algorithm")
	sum := sysand.Checksum{Value: n.Get("value").Text(), Algorithm: n.Get("algorithm").Text()}
	if strings.EqualFold(sum.Algorithm, sysand.NoAlgorithm) {
		if sum.Value != "" {
			n.Lose("", "the checksum has no algorithm")
		}
		return sum
	}
	hash, _ := sum.Hash()
	if !digest.Valid(hash) || sysand.Algorithm(hash.Algorithm) == "" {
		n.Warnf("bad-hash",
			"Sysand refuses %q as a digest of the algorithm %q; include the file again", sum.Value, sum.Algorithm)
	}
	return sum
}
