package spdx3

import (
	"cmp"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// NewFile returns the element for one of a component's own files, without an ID.
func NewFile(f graph.File) *Object {
	o := &Object{Class: File, Members: []Member{{Key: "name", Text: f.Path}}}
	addHashes(o, f.Hashes)
	return o
}

// NewArtifact returns the file, without an ID, that holds an artifact's name and
// hashes. It returns nil if the component's own element says all there is.
func NewArtifact(a graph.Artifact) *Object {
	url, _ := weburl.URI(a.URL)
	o := NewFile(graph.File{Path: cmp.Or(a.Name, url), Hashes: a.Hashes})
	if a.Name == "" && (url == "" || o.Only("name")) {
		return nil
	}
	if a.Source {
		o.Add("software_primaryPurpose", "source")
	}
	if url != "" {
		o.Nest("externalRef", newReference(artifactReferenceType(a), url))
	}
	return o
}

// NewAncestor returns the package, without an ID, for an ancestor in a pedigree.
func NewAncestor(a graph.Ancestor) *Object {
	noAgent := func(graph.Party) string { return "" }
	return newArtifactElement(Package, spdx.AncestorPackage(a), noAgent)
}

// IsPart reports whether an element is one that we minted for a component's file,
// artifact or ancestor, and that nobody has added to since.
func (x *Index) IsPart(o *Object) bool {
	if o == nil {
		return false
	}
	switch x.Namespace.kindOf(o.ID) {
	case FilePart:
		return isPlainFile(o) && o.Only("name", "verifiedUsing")
	case ArtifactPart:
		return isPlainFile(o) && o.count("externalRef") <= 1 &&
			o.Only("name", "verifiedUsing", "software_primaryPurpose", "externalRef")
	case AncestorPart:
		if o.Class != Package {
			return false
		}
		_, whole := spdx.AsAncestor(x.Component(o))
		return whole
	}
	return false
}

// isPlainFile reports whether an element is a file that is verified only by plain hashes.
func isPlainFile(o *Object) bool {
	for m := range o.All("verifiedUsing") {
		if _, whole := readHash(m.Object); !whole || m.Object.Class != "Hash" {
			return false
		}
	}
	return o.Class == File
}

func readFile(o *Object) graph.File {
	f := graph.File{Path: o.Text("name")}
	for m := range o.All("verifiedUsing") {
		h, _ := readHash(m.Object)
		f.Hashes = append(f.Hashes, h)
	}
	o.Understood = true
	return f
}

func readArtifact(o *Object) graph.Artifact {
	f := readFile(o)
	a := graph.Artifact{Source: o.Text("software_primaryPurpose") == "source", Hashes: f.Hashes}
	for m := range o.All("externalRef") {
		a.URL = m.Object.Text("locator")
	}
	if f.Path != a.URL {
		a.Name = f.Path
	}
	return a
}

// addArtifacts adds artifacts to a component. Each replaces an artifact of the
// same URL that the component's own element gave, if one is left.
func addArtifacts(c *graph.Component, artifacts []graph.Artifact) {
	type location struct {
		source bool
		url    string
	}
	replaceable := map[location][]int{}
	for i, a := range c.Artifacts {
		at := location{a.Source, a.URL}
		replaceable[at] = append(replaceable[at], i)
	}
	for _, a := range artifacts {
		at := location{a.Source, a.URL}
		indexes := replaceable[at]
		if len(indexes) == 0 {
			c.Artifacts = append(c.Artifacts, a)
			continue
		}
		c.Artifacts[indexes[0]] = a
		replaceable[at] = indexes[1:]
	}
}
