package project

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// yarnLock is a yarn.lock. Yarn 1 writes `key "value"` and later versions write
// YAML, but both have one entry for each package, under the requests that it meets.
type yarnLock struct {
	reader *reader
	// dir is the lock's folder.
	dir     string
	entries []*yarnEntry
	// byRequest holds the entries by "name@spec".
	byRequest map[string]*yarnEntry
	// isWorkspace says that the lock is of several projects, whose requests are not all read.
	isWorkspace bool
}

type yarnEntry struct {
	// descriptors are the requests that the entry meets, as "name@spec".
	descriptors []string
	fields      map[string]string
	requests    []request
	pkg         *Package
}

func (r *reader) readYarnLock(file, dir string) lock {
	top := path.Dir(file)
	members := r.workspacePatterns(top)
	matchesDir := func(pattern string) bool { return matchesMember(pattern, relativeTo(top, dir)) }
	if dir != top && !slices.ContainsFunc(members, matchesDir) {
		return nil
	}
	content, ok := r.text(file)
	if !ok {
		return nil
	}
	l := &yarnLock{reader: r, dir: top, byRequest: map[string]*yarnEntry{}, isWorkspace: len(members) > 0}
	entry := &yarnEntry{fields: map[string]string{}} // takes what stands before the first entry
	var section, subject string
	for line := range strings.Lines(content) {
		text := strings.TrimSpace(line)
		key, value := cutYarnField(text)
		switch indent := len(line) - len(strings.TrimLeft(line, " ")); {
		case text == "" || text[0] == '#':
		case indent == 0:
			entry = l.addEntry(text)
		case indent == 2:
			section = key
			entry.fields[key] = value
		case indent == 4 && section == sectionRuntime:
			entry.requests = append(entry.requests, request{key, value, section, graph.Runtime})
		case indent == 4 && section == sectionOptional:
			entry.requests = append(entry.requests, request{key, value, section, graph.Optional})
		case indent == 4 && section == "dependenciesMeta":
			subject = key
		case section == "dependenciesMeta" && key == "optional" && value == "true":
			entry.makeOptional(subject)
		}
	}
	return l
}

// workspacePatterns returns the patterns of the members of the workspace in dir.
func (r *reader) workspacePatterns(dir string) []string {
	manifest, _ := r.parseMap(path.Join(dir, packageFile))
	workspaces := manifest.Get("workspaces")
	if workspaces.Kind() == parse.Map {
		workspaces = workspaces.Get("packages")
	}
	return workspaces.Texts()
}

func matchesMember(pattern, dir string) bool {
	if above, _, isDeep := strings.Cut(pattern, "/**"); isDeep {
		return strings.HasPrefix(dir, path.Clean(above)+"/")
	}
	matches, _ := path.Match(path.Clean(pattern), dir) // a bad pattern has no members
	return matches
}

// makeOptional marks a request as later versions of Yarn do.
func (e *yarnEntry) makeOptional(name string) {
	for i, q := range e.requests {
		if q.name == name {
			e.requests[i].section = sectionOptional
			e.requests[i].class = graph.Optional
		}
	}
}

// cutYarnField splits `key "value"` and `key: value`.
func cutYarnField(text string) (key, value string) {
	key, value, _ = strings.Cut(text, " ")
	return strings.Trim(key, `":`), strings.Trim(value, `" `)
}

func (l *yarnLock) addEntry(header string) *yarnEntry {
	entry := &yarnEntry{fields: map[string]string{}}
	for descriptor := range strings.SplitSeq(strings.TrimSuffix(header, ":"), ", ") {
		descriptor = strings.Trim(descriptor, `"`)
		if _, spec := cutName(descriptor); spec != "" || strings.HasSuffix(descriptor, "@") {
			entry.descriptors = append(entry.descriptors, descriptor)
			l.byRequest[descriptor] = entry
		}
	}
	if len(entry.descriptors) > 0 {
		l.entries = append(l.entries, entry)
	}
	return entry
}

func (l *yarnLock) link(p *Project, requests []request) string {
	for _, e := range l.entries {
		e.pkg = l.newPackage(e, p.Dir)
		for _, descriptor := range e.descriptors {
			name, _ := cutName(descriptor)
			e.pkg = p.add(name, e.pkg)
		}
	}
	for _, e := range l.entries {
		requires, unanswered := l.resolveAll(p, e.requests)
		e.pkg.Requires = append(e.pkg.Requires, requires...)
		e.pkg.Complete = unanswered == ""
	}
	requires, unanswered := l.resolveAll(p, requests)
	p.Requires = requires
	if l.isWorkspace {
		return "" // Yarn 1 does not list the members
	}
	p.Exhaustive = true
	return unanswered
}

func (l *yarnLock) newPackage(e *yarnEntry, dir string) *Package {
	// Only later versions of Yarn have a resolution.
	name, spec := cutName(cmp.Or(e.fields["resolution"], e.descriptors[0]))
	if target, _, isAlias := cutAlias(spec); isAlias && e.fields["resolution"] == "" {
		name = target
	}
	pkg := &Package{Name: name, Version: e.fields["version"], Hashes: integrityHashes(e.fields["integrity"])}
	if folder, isFolder := cutFolder(spec); isFolder {
		pkg.Local = true
		pkg.Dir = l.reader.folderAt(l.dir, path.Clean(folder))
		pkg.Own = pkg.Dir == dir
		if strings.HasPrefix(spec, "workspace:") {
			l.readMember(e, pkg)
		}
		return pkg
	}
	pkg.setSource(cmp.Or(e.fields["resolved"], spec))
	return pkg
}

// readMember takes the facts of a workspace's member from its package.json. The lock
// has a placeholder for its version, and does not mark its development dependencies.
func (l *yarnLock) readMember(e *yarnEntry, pkg *Package) {
	pkg.Version = ""
	if pkg.Dir == "" {
		return
	}
	if manifest, ok := l.reader.parseMap(path.Join(pkg.Dir, packageFile)); ok {
		pkg.Version = manifest.Get("version").Text()
		pkg.Licenses = declaredLicenses(manifest)
		e.requests = readRequests(manifest)
	}
}

func (l *yarnLock) resolveAll(p *Project, requests []request) (requires []Requirement, unanswered string) {
	for _, q := range requests {
		e := cmp.Or(l.byRequest[q.name+"@"+q.spec], l.byRequest[q.name+"@npm:"+q.spec])
		switch sameName := p.byName[q.name]; {
		case e != nil:
			requires = append(requires, q.metBy(e.pkg))
		case len(sameName) == 1 && q.mustBeLocked(): // "resolutions" has changed the request
			requires = append(requires, q.metBy(sameName[0]))
		case q.mustBeLocked():
			unanswered = cmp.Or(unanswered, q.name)
		}
	}
	return requires, unanswered
}
