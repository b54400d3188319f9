package west

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// manifest is the input with all its imports, as "west manifest --resolve" gives it.
type manifest struct {
	in        *importers.Input
	workspace *workspace
	// self is that key of the input.
	self     parse.Node
	projects []*project
	isListed map[string]bool
	// groupFilters are in the order of reading. The first has the last word.
	groupFilters [][]string
	// lacksImports holds the projects whose imports were not all read, and nil for the input.
	lacksImports map[*project]bool
	// files are those that were imported, and importedBytes what they count against the limit.
	files         []string
	importedBytes int
}

type project struct {
	parse.Node
	name, url, revision, path string
	groups                    []string
	// importer is the project whose manifest lists this one, or nil.
	importer *project
}

// source is a manifest file, and what the imports that led to it hand down.
type source struct {
	// chain holds the files from the input to this one.
	chain      []string
	repository string
	importer   *project
	pathPrefix string
	filters    []filter
}

func parseYAML(file, content string, report *graph.Report) (parse.Node, bool) {
	return parse.File(file, content, report, parse.Options{Lenient: true})
}

// resolve returns nil if west would refuse the input itself.
func resolve(in *importers.Input, w *workspace) *manifest {
	top, ok := parseYAML(in.Path, in.Content, in.Report)
	if !ok {
		return nil
	}
	m := &manifest{in: in, workspace: w, isListed: map[string]bool{}, lacksImports: map[*project]bool{}}
	m.self = top.Get("manifest").Get("self")
	w.guess(m.self.Get("path").Text())
	m.load(top, source{chain: []string{in.Path}, repository: w.repository})
	if in.Report.Has(graph.Error) {
		return nil
	}
	if top.Get("manifest").Get("version").Text() == "0.9" { // imported filters count from 0.10 on
		m.groupFilters = [][]string{top.Get("manifest").Get("group-filter").Texts()}
	}
	return m
}

// refuse reports what west would refuse. In an imported file, it only makes the result incomplete.
func (m *manifest) refuse(s source, n parse.Node, code, format string, args ...any) {
	if len(s.chain) == 1 {
		n.Errorf(code, format, args...)
		return
	}
	n.Warnf(code, format, args...)
	m.lacksImports[s.importer] = true
}

// load reads one file in west's order: its own imports, its projects, then their imports.
func (m *manifest) load(top parse.Node, s source) {
	body := top.Get("manifest")
	if body.Kind() != parse.Map {
		m.refuse(s, top, "missing-key", `the file has no mapping "manifest"; add it, or remove the file`)
		return
	}
	body.Known("version", "defaults", "remotes", "projects", "group-filter", "self")
	body.Get("self").Known("path", "import", "west-commands", "userdata")
	body.Get("defaults").Known("remote", "revision")

	for item := range body.Get("self").Get("import").Items() {
		m.follow(item, s)
	}
	for rule := range body.Get("group-filter").Items() {
		if !hasSign(rule.Text()) {
			m.refuse(s, rule, "bad-value", "%q is no rule for a group; write +GROUP or -GROUP", rule.Text())
		}
	}
	m.groupFilters = append(m.groupFilters, body.Get("group-filter").Texts())

	for _, p := range m.addProjects(body, s) {
		m.followProject(p, s)
	}
}

// addProjects returns the projects that are new. The first of a name wins whole.
func (m *manifest) addProjects(body parse.Node, s source) (added []*project) {
	urlBases := map[string]string{}
	for remote := range body.Get("remotes").Items() {
		remote.Known("name", "url-base")
		urlBases[remote.Get("name").Text()] = remote.Get("url-base").Text()
	}
	defaults := body.Get("defaults")
	isInFile := map[string]bool{}
	for entry := range body.Get("projects").Items() {
		p := newProject(entry, defaults, s)
		fault := cmp.Or(p.setURL(urlBases, defaults.Get("remote").Text()), p.fault())
		switch {
		case slices.ContainsFunc(s.filters, func(f filter) bool { return !f.passes(p) }):
			continue
		case fault != "":
			m.refuse(s, entry, "bad-project", "%s", fault)
		case isInFile[p.name]:
			m.refuse(s, entry, "bad-project", "the file has two projects named %q; remove or rename one", p.name)
		case !m.isListed[p.name]:
			m.isListed[p.name] = true
			added = append(added, p)
		}
		isInFile[p.name] = true
	}
	m.projects = append(m.projects, added...)
	return added
}

func newProject(entry, defaults parse.Node, s source) *project {
	entry.Known(
		"name", "url", "remote", "repo-path", "revision", "path", "description", "groups", "import", "submodules",
		"userdata", "clone-depth", "west-commands",
	)
	p := &project{Node: entry, name: entry.Get("name").Text(), groups: entry.Get("groups").Texts()}
	p.importer = s.importer
	p.revision = cmp.Or(entry.Get("revision").Text(), defaults.Get("revision").Text(), "master")
	ownPrefix := entry.Get("import").Get("path-prefix").Text()
	own := strings.ReplaceAll(cmp.Or(entry.Get("path").Text(), p.name), `\`, "/")
	p.path = path.Join(s.pathPrefix, ownPrefix, own)
	return p
}

// setURL returns what is wrong with the keys that give the URL, or "".
func (p *project) setURL(urlBases map[string]string, defaultRemote string) (fault string) {
	p.url = p.Get("url").Text()
	remote, repoPath := p.Get("remote").Text(), p.Get("repo-path").Text()
	base := urlBases[cmp.Or(remote, defaultRemote)]
	switch {
	case p.url != "" && remote+repoPath != "":
		return `"url" excludes "remote" and "repo-path"; remove one`
	case p.url != "":
	case remote+defaultRemote == "":
		return `the project has no "url" and no "remote"; add one, or a default remote`
	case base == "":
		return fmt.Sprintf(`the remote %q has no "url-base" in this file; add it to "remotes"`,
			cmp.Or(remote, defaultRemote))
	default:
		p.url = strings.TrimSuffix(base, "/") + "/" + cmp.Or(repoPath, p.name)
	}
	return ""
}

// fault returns what is wrong with the name or the path, or "".
func (p *project) fault() string {
	switch {
	case p.name == "":
		return `the project has no "name"; add one`
	case p.name == "manifest":
		return `west keeps the name "manifest" for itself; choose another`
	case !fs.ValidPath(p.path) || strings.Contains(p.path, ":/"):
		return "the path of the project is not inside the workspace; correct it"
	}
	return ""
}

// disabledGroups applies the filters of the files, and then that of the workspace.
func (m *manifest) disabledGroups() map[string]bool {
	isDisabled := map[string]bool{}
	for _, rules := range slices.Backward(slices.Concat([][]string{m.workspace.groupFilter}, m.groupFilters)) {
		for _, rule := range rules {
			if hasSign(rule) {
				isDisabled[rule[1:]] = rule[0] == '-'
			}
		}
	}
	return isDisabled
}

// isActive reports whether "west update" fetches a project.
func (m *manifest) isActive(p *project, isDisabled map[string]bool) bool {
	if isActive, isDecided := m.workspace.isChosen(p.name); isDecided {
		return isActive
	}
	return len(p.groups) == 0 || slices.ContainsFunc(p.groups, func(group string) bool { return !isDisabled[group] })
}
