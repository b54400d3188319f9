package west

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/gitmodules"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/cpe"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// zephyr is the name of Zephyr's own project, and of the folder that makes another a module.
const zephyr = "zephyr"

var moduleFiles = []string{"zephyr/module.yml", "zephyr/module.yaml"}

func isModuleFile(name string) bool {
	return slices.Contains(moduleFiles, path.Join(path.Base(path.Dir(name)), path.Base(name)))
}

// module is what the build knows a project as.
type module struct {
	*graph.Component
	name    string
	depends []string
}

// readModule reads the module file at the top of a project, if it has one.
func (b *builder) readModule(c *graph.Component, dir string) {
	for _, name := range moduleFiles {
		file := path.Join(dir, name)
		content, ok := b.in.ReadText(file)
		if !ok || strings.TrimSpace(content) == "" {
			continue
		}
		if top, ok := parseOther(file, content, b.in.Report); ok {
			b.describeModule(c, dir, top)
		} else {
			c.Dependencies = graph.Partial
		}
		return
	}
	b.modules = append(b.modules, module{Component: c, name: path.Base(dir)})
}

// describeModule passes over the keys that it does not know: they steer the build.
func (b *builder) describeModule(c *graph.Component, dir string, top parse.Node) {
	name := top.Get("name").Text()
	addLabel(c, "module", name)
	b.modules = append(b.modules, module{c, cmp.Or(name, path.Base(dir)), top.Get("build").Get("depends").Texts()})
	for reference := range top.Get("security").Get("external-references").Items() {
		addReference(c, reference)
	}
	terms := map[string]*evidence.Findings{}
	for entry := range top.Get("blobs").Items() {
		blob := newBlob(entry)
		if blob == nil {
			continue
		}
		if written := entry.Get("license-path"); written.Text() != "" {
			if terms[written.Text()] == nil {
				terms[written.Text()] = b.readTerms(dir, written)
			}
			terms[written.Text()].AddTo(blob)
		}
		gitmodules.Link(c, graph.Edge{To: b.repos.Add(blob).ID, Kind: graph.Contains})
	}
}

// addReference takes a CPE, or a purl, which names the upstream if the module is a fork.
func addReference(c *graph.Component, reference parse.Node) {
	text := reference.Text()
	p, err := purl.Parse(text)
	switch {
	case cpe.Valid(text):
		c.CPEs = append(c.CPEs, text)
	case err != nil:
		reference.Infof("bad-value", "%q is no CPE and no purl, and becomes a label", text)
		addLabel(c, "external-reference", text)
	case purl.Package(text) == purl.Package(c.PURL):
		c.Identifiers = append(c.Identifiers, graph.Identifier{Type: "purl", Value: text})
	default:
		upstream := graph.Ancestor{Type: "library", Group: p.Namespace, Name: p.Name, Version: p.Version, PURL: text}
		c.Pedigree.Ancestors = append(c.Pedigree.Ancestors, upstream)
	}
}

var blobTypes = map[string]string{"img": "firmware", "lib": "library"}

// newBlob returns the component of a binary file that "west blobs fetch" downloads.
func newBlob(entry parse.Node) *graph.Component {
	name := entry.Get("path").Text()
	if name == "" {
		entry.Warnf("missing-key", `the blob has no "path", and is left out; add it`)
		entry.Lose("", "the blob has no path")
		return nil
	}
	c := &graph.Component{
		Type: cmp.Or(blobTypes[entry.Get("type").Text()], "file"), Name: name, Version: entry.Get("version").Text(),
		Description: entry.Get("description").Text(), Origin: entry.Position(),
	}
	written := entry.Get("sha256")
	var checksum string
	if hash := digest.New("SHA-256", written.Text()); digest.Valid(hash) {
		c.Hashes, checksum = []graph.Hash{hash}, "sha256:"+hash.Value
	} else {
		written.Warnf("bad-hash", "%q is no SHA-256 hash and is left out; write its 64 digits", written.Text())
		written.Lose("", "it is no SHA-256 hash")
	}
	// Many blobs have one name and one version, and differ in their chip.
	c.PURL = purl.New("generic", "", path.Base(name), c.Version, "checksum", checksum)
	for _, address := range entry.Get("url").Texts() {
		c.Artifacts = append(c.Artifacts, graph.Artifact{URL: address})
	}
	if page := entry.Get("doc-url").Text(); page != "" {
		c.References = []graph.Reference{{Type: "documentation", URL: page}}
	}
	addLabel(c, "license-path", entry.Get("license-path").Text())
	return c
}

// readTerms reads a blob's licence. Its path starts at the module, but some start it at the module file.
func (b *builder) readTerms(dir string, written parse.Node) *evidence.Findings {
	found := &evidence.Findings{}
	for _, start := range []string{dir, path.Join(dir, zephyr)} {
		file, ok := b.in.Resolve(start, written.Text(), written.Position())
		if !ok {
			return found
		}
		if content, ok := evidence.ReadText(b.in.FS, file, b.in.Report); ok {
			found.LicenseText(file, content)
			return found
		}
	}
	written.Infof("missing-license", "%s cannot be read, so the licence of the blob is unknown", written.Text())
	return found
}

// linkModules adds the edges of build.depends, which names modules and not projects.
func (b *builder) linkModules() {
	byName := map[string]*graph.Component{}
	for _, m := range b.modules {
		byName[m.name] = m.Component
	}
	for _, m := range b.modules {
		for _, name := range m.depends {
			if other := byName[name]; other != nil && other != b.components[nil] {
				gitmodules.Link(m.Component, graph.Edge{To: other.ID})
			} else {
				addLabel(m.Component, "depends", name)
			}
		}
	}
}

// addZephyrCPE gives Zephyr the name that "west spdx" makes of its VERSION file.
func (b *builder) addZephyrCPE(c *graph.Component, dir string) {
	content, _ := b.in.ReadText(path.Join(dir, "VERSION"))
	values := map[string]string{}
	for line := range strings.Lines(content) {
		key, value, _ := strings.Cut(line, "=")
		values[strings.TrimSpace(key)] = strings.TrimSpace(value)
	}
	parts := []string{values["VERSION_MAJOR"], values["VERSION_MINOR"], values["PATCHLEVEL"]}
	if !slices.Contains(parts, "") {
		const name = "cpe:2.3:o:zephyrproject:zephyr:{}:-:*:*:*:*:*:*"
		c.CPEs = append(c.CPEs, cpe.Fill(name, "{}", strings.Join(parts, ".")))
	}
}
