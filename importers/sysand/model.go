package sysand

import (
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// labelStdlib holds the name under which a standard library's own source is published.
const labelStdlib = "sysand:stdlib"

var (
	modelLine = sync.OnceValue(func() *regexp.Regexp {
		const version, usages, metamodel = `manifest-version\s*=`, `\[*inline-usages\b`, `metamodel\s*=.*/spec/`
		return regexp.MustCompile(`(?m)^[ \t]*(?:` + version + `|` + usages + `|` + metamodel + `)`)
	})
	projectTable   = sync.OnceValue(func() *regexp.Regexp { return tablePattern("project") })
	workspaceTable = sync.OnceValue(func() *regexp.Regexp { return tablePattern("workspace") })
)

func tablePattern(name string) *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[ \t]*\[[ \t]*` + name + `[ \t]*[.\]]`)
}

// isModel tells Sysand's model.toml from the many others, even if it is damaged.
func isModel(content string) bool { return modelLine().MatchString(content) }

// isModelWorkspace reports whether a model.toml defines a workspace, and no project.
func isModelWorkspace(content string) bool {
	return isModel(content) && workspaceTable().MatchString(content) && !projectTable().MatchString(content)
}

// hasModel reports whether a folder has a model.toml that defines a project.
func hasModel(in *importers.Input, dir string) bool {
	content, _ := silenced(in).ReadText(path.Join(dir, sysand.ModelFile))
	return isModel(content) && !isModelWorkspace(content)
}

// parseModel reads a model.toml, and reports whether we know its version.
func (r *reader) parseModel(file, content string) (root parse.Node, knownVersion, ok bool) {
	root, ok = parse.TOML(file, content, r.Report, parse.Options{})
	if !ok {
		return root, false, false
	}
	root.Warnf("draft-format", "%s is in no release of Sysand up to 0.2.1, and is read by a draft of its design; "+
		"check the result", sysand.ModelFile)
	return root, r.checkFormatVersion(root.Get("manifest-version"), "1", "1.0", "1.0.0"), true
}

// readModel reads the project of a model.toml, or returns nil.
func (r *reader) readModel(file, content string) *project {
	root, knownVersion, ok := r.parseModel(file, content)
	if !ok {
		return nil
	}
	p := &project{Project: &sysand.Project{}, files: r.Input, dir: path.Dir(file)}
	m := model{project: p, table: root.Get("project")}
	if w := r.workspaceOver(p.dir); w != nil && w.byDir[p.dir] != nil {
		m.workspace = w
	}
	usable := tolerate.ErrorsIf(!knownVersion, r.Report, func() { m.read(root) })
	if !usable {
		root.Lose("", "the project cannot be read")
		return nil
	}
	p.MayUseMore = p.MayUseMore || !knownVersion
	return p
}

// model fills a project from its model.toml.
type model struct {
	*project
	table parse.Node
	// workspace is nil unless the project is a member of one.
	workspace *workspace
}

func (m model) read(root parse.Node) {
	root.Known("manifest-version", "project", "inline-usages")
	m.table.Known("publisher", "name", "version", "metamodel", "sources", "root",
		"license", "urls", "description", "topics", "maintainers", "stdlib")
	version, license := m.value("version"), m.value("license")
	m.Name = required(m.table, "name")
	m.Version = version.Text()
	if m.Version == "" && m.table.Get("version").Kind() < parse.List {
		m.table.Get("version").Errorf("missing-key", `"version" is missing or empty; fill it in`)
	}
	m.Publisher = m.value("publisher").Text()
	m.Description = m.table.Get("description").Verbatim()
	m.License = license.Text()
	m.Maintainers = m.value("maintainers").Texts()
	m.Topics = m.value("topics").Texts()
	m.Meta.Metamodel = m.value("metamodel").Text()
	m.Facts.Origin = m.table.Get("name").Position()
	addLabel(&m.Facts, labelStdlib, m.table.Get("stdlib").Text())

	website := m.value("urls", "website")
	m.Website = website.Text()
	m.readURLs()
	m.readFiles()
	for n := range root.Get("inline-usages").Items() {
		if n.Get("workspace").Exists() {
			m.inheritUsage(n)
		} else {
			addUsage(&m.Info, n, modelUsage)
		}
	}
	checkInfo(&m.Info, version, license, website)
	m.readLicenseTexts(license)
}

func (m model) readURLs() {
	m.value("urls").Known("website", "repository", "documentation")
	if url := m.value("urls", "repository").Text(); url != "" {
		m.Facts.VCS = sysand.Repository(url)
		if m.Facts.VCS.URL == "" {
			m.Facts.VCS.URL = url
		}
	}
	if url := m.value("urls", "documentation").Text(); url != "" {
		m.Facts.References = append(m.Facts.References, graph.Reference{Type: "documentation", URL: url})
	}
}

// readFiles lists the model files. Their digests are made only by a build.
func (m model) readFiles() {
	m.Meta.Checksums = map[string]sysand.Checksum{}
	for _, key := range []string{"sources", "root"} {
		for n := range m.table.Get(key).Items() {
			if name, ok := filePath(n, n.Text()); ok {
				m.Meta.Checksums[name] = sysand.Checksum{Algorithm: sysand.NoAlgorithm}
			}
		}
	}
}

// value returns what stands under a path of keys in the project's table, or in the
// workspace if a table on the way is {workspace = ...}.
func (m model) value(keys ...string) parse.Node {
	n := m.table
	for i, key := range keys {
		n = n.Get(key)
		marker := n.Get("workspace")
		if !marker.Exists() {
			continue
		}
		n = m.group(marker)
		for _, key := range keys[:i+1] {
			n = n.Get(key)
		}
		if !n.Exists() {
			marker.Errorf("missing-key", "no workspace in the root folder gives %q to this project; "+
				"list the project as a member and set the key there, or widen --root", strings.Join(keys[:i+1], "."))
		}
	}
	return n
}

// group returns the table of the workspace that a marker names: true for the
// default group, or else the name of one. It is a missing node if there is none.
func (m model) group(marker parse.Node) parse.Node {
	switch {
	case m.workspace == nil || !m.workspace.table.Exists():
	case marker.Kind() == parse.String:
		return m.workspace.table.Get("group").Get(marker.Text())
	case marker.Bool():
		return m.workspace.table
	}
	return marker.Get("")
}

// inheritUsage adds the usage of the workspace that has the same publisher and name.
func (m model) inheritUsage(n parse.Node) {
	n.Known("publisher", "name", "workspace")
	for common := range m.group(n.Get("workspace")).Get("inline-usages").Items() {
		same := func(key string) bool { return common.Get(key).Text() == n.Get(key).Text() }
		if !same("publisher") || !same("name") {
			continue
		}
		first := len(m.Usages)
		addUsage(&m.Info, common, modelUsage)
		for i := first; i < len(m.Usages); i++ {
			u := &m.Usages[i]
			u.Dir = m.fromMember(u.Dir)
			u.Archive = m.fromMember(u.Archive)
		}
		return
	}
	n.Errorf("missing-key", "no workspace in the root folder gives the usage of %q to this project; "+
		"list the project as a member and add the usage there, or widen --root", n.Get("name").Text())
}

// fromMember turns a path that starts at the workspace into one that starts at the project.
func (m model) fromMember(place string) string {
	if !sysand.ValidPath(place) {
		return place
	}
	up, err := filepath.Rel(filepath.FromSlash(m.dir), filepath.FromSlash(m.workspace.dir))
	if err != nil {
		return place
	}
	return path.Join(filepath.ToSlash(up), place)
}

// parseModelWorkspace reads a model.toml that defines a workspace.
func (r *reader) parseModelWorkspace(file, content string) *workspace {
	w := r.newWorkspace(path.Dir(file))
	root, _, ok := r.parseModel(file, content)
	if !ok {
		return w
	}
	root.Known("manifest-version", "workspace")
	w.table = root.Get("workspace")
	w.table.Known("members", "exclude", "group", "inline-usages",
		"publisher", "version", "license", "urls", "topics", "metamodel", "maintainers")
	for n := range w.table.Get("members").Items() {
		w.add(&member{sysand.Member{Path: n.Text()}, n.Position()})
	}
	return w
}
