package west

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

const (
	maxImportDepth = 50
	// leastImportBytes is what each import counts at least, so that small files, too, reach the limit.
	leastImportBytes = 16 << 10
)

// followProject reads what a project imports, from its clone.
func (m *manifest) followProject(p *project, s source) {
	imports := p.Get("import")
	isActive, isDecided := m.workspace.isChosen(p.name)
	if !imports.Exists() || isOff(imports) || isDecided && !isActive {
		return
	}
	s.importer, s.repository = p, m.cloneOf(p)
	if s.repository != "" {
		for item := range imports.Items() {
			m.follow(item, s)
		}
		return
	}

	m.lacksImports[p] = true
	var names []string
	for item := range imports.Items() {
		names = append(names, newFilter(item).allowed.names...)
	}
	missing := "the projects that it imports"
	names = slices.DeleteFunc(names, func(name string) bool { return m.isListed[name] })
	if len(names) > 0 {
		missing += " (" + strings.Join(names, ", ") + ")"
	}
	imports.Warnf("missing-import", "no clone of %s can be read, so %s are missing; %s",
		p.name, missing, m.workspace.advice())
}

// isOff reports whether a project's "import" is false or empty.
func isOff(imports parse.Node) bool {
	if isBool(imports) {
		return !imports.Bool()
	}
	return slices.Contains([]string{`""`, "[]", "{}"}, string(imports.JSON()))
}

// isBool also takes the words of YAML 1.1, which west reads.
func isBool(n parse.Node) bool {
	isWord := n.Kind() == parse.String && slices.Contains([]string{"yes", "no", "on", "off"}, strings.ToLower(n.Text()))
	return isWord || n.Kind() == parse.Bool
}

// follow reads one import: true, a path, or a mapping with a path and filters.
func (m *manifest) follow(item parse.Node, s source) {
	target := usualFile
	switch {
	case isBool(item):
	case item.Kind() == parse.Map:
		item.Known(
			"file", "path-prefix", "name-allowlist", "path-allowlist", "name-blocklist", "path-blocklist",
			"name-whitelist", "path-whitelist", "name-blacklist", "path-blacklist",
		)
		target = cmp.Or(item.Get("file").Text(), target)
		s.pathPrefix = path.Join(s.pathPrefix, item.Get("path-prefix").Text())
		s.filters = append(slices.Clip(s.filters), newFilter(item))
	default:
		target = item.Text()
	}
	name, ok := m.in.Resolve(s.repository, target, item.Position())
	if !ok {
		m.lacksImports[s.importer] = true
		return
	}
	for _, file := range m.filesAt(m.inRepository(name, target, s)) {
		if !m.importFile(item, file, s) {
			m.lacksImports[s.importer] = true
		}
	}
}

// inRepository allows for an input that lies below the top of its repository, which
// only .west/config would tell: what is not at name is looked for further up.
func (m *manifest) inRepository(name, target string, s source) string {
	if s.importer != nil || m.workspace.manifest == m.in.Path {
		return name
	}
	for dir := s.repository; ; dir = path.Dir(dir) {
		if _, err := fs.Stat(m.in.FS, path.Join(dir, target)); err == nil {
			return path.Join(dir, target)
		}
		if _, err := git.Open(m.in.FS, dir); err == nil || dir == path.Dir(dir) {
			return name
		}
	}
}

// filesAt returns the YAML files of a folder in the order of their names, or else the file itself.
func (m *manifest) filesAt(name string) (files []string) {
	entries, err := fs.ReadDir(m.in.FS, name)
	if err != nil {
		return []string{name}
	}
	for _, entry := range entries {
		if ending := path.Ext(entry.Name()); !entry.IsDir() && (ending == ".yml" || ending == ".yaml") {
			files = append(files, path.Join(name, entry.Name()))
		}
	}
	return files
}

// importFile returns false if projects may be missing.
func (m *manifest) importFile(item parse.Node, file string, s source) bool {
	switch {
	case slices.Contains(s.chain, file):
		item.Warnf("import-cycle", "%s imports itself, which west refuses; remove this import", file)
		return true
	case m.importedBytes > limit.Manifest:
		return false // it has been said
	case len(s.chain) > maxImportDepth:
		item.Warnf("limit", "imports are more than %d deep, and the rest is left out; flatten them", maxImportDepth)
		return false
	}
	content, ok := m.in.ReadText(file)
	m.importedBytes += max(len(content), leastImportBytes)
	switch {
	case m.importedBytes > limit.Manifest:
		item.Warnf("limit", `the imports are too many or too large, and the rest is left out; `+
			`give the output of "west manifest --resolve"`)
		return false
	case !ok:
		item.Warnf("missing-import", "%s cannot be read, so its projects are missing; restore it", file)
		return false
	}
	m.files = append(m.files, file)
	top, ok := parseOther(file, content, m.in.Report)
	if ok {
		s.chain = append(slices.Clip(s.chain), file)
		m.load(top, s)
	}
	return ok
}

// parseOther parses a file that is not the input, and whose faults therefore are only warnings.
func parseOther(file, content string, report *graph.Report) (parse.Node, bool) {
	before := len(report.Diagnostics)
	top, ok := parseYAML(file, content, report)
	for i := before; i < len(report.Diagnostics); i++ {
		if d := &report.Diagnostics[i]; d.Severity == graph.Error {
			d.Severity = graph.Warning
		}
	}
	return top, ok
}

// filter chooses among the projects of an import.
type filter struct{ allowed, blocked selection }

type selection struct{ names, paths []string }

func newFilter(item parse.Node) filter {
	list := func(key, oldKey string) []string { return append(item.Get(key).Texts(), item.Get(oldKey).Texts()...) }
	return filter{
		allowed: selection{list("name-allowlist", "name-whitelist"), list("path-allowlist", "path-whitelist")},
		blocked: selection{list("name-blocklist", "name-blacklist"), list("path-blocklist", "path-blacklist")},
	}
}

func (f filter) passes(p *project) bool {
	hasAllowlist := len(f.allowed.names)+len(f.allowed.paths) > 0
	return f.allowed.has(p) || !hasAllowlist && !f.blocked.has(p)
}

func (s selection) has(p *project) bool {
	matches := func(pattern string) bool { return matchesEnd(pattern, p.path) }
	return slices.Contains(s.names, p.name) || slices.ContainsFunc(s.paths, matches)
}

// matchesEnd matches the last segments of a path, as Python's Path.match does.
func matchesEnd(pattern, name string) bool {
	pattern = strings.ReplaceAll(path.Clean(pattern), "[!", "[^")
	segments := strings.Split(name, "/")
	first := max(0, len(segments)-1-strings.Count(pattern, "/"))
	isMatch, _ := path.Match(pattern, path.Join(segments[first:]...)) // a bad pattern matches nothing
	return isMatch
}
