package project

import (
	"cmp"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// yarnLock is a yarn.lock. Yarn 1 writes `key "value"` and later versions write
// YAML, but both have one entry for each package, under the requests that it meets.
type yarnLock struct {
	reader  *reader
	entries []*yarnEntry
	// byRequest holds the entries by "name@spec".
	byRequest map[string]*yarnEntry
	// isWorkspace says that the project has members, whose requests are not read.
	isWorkspace bool
}

type yarnEntry struct {
	// descriptors are the requests that the entry meets, as "name@spec".
	descriptors []string
	fields      map[string]string
	requests    []request
	pkg         *Package
}

func (r *reader) readYarnLock(file string, isWorkspace bool) lock {
	content, ok := r.text(file)
	if !ok {
		return nil
	}
	l := &yarnLock{reader: r, byRequest: map[string]*yarnEntry{}, isWorkspace: isWorkspace}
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
		pkg.Dir = l.reader.folderAt(dir, path.Clean(folder))
		pkg.Own = pkg.Dir == dir
		return pkg
	}
	pkg.setSource(cmp.Or(e.fields["resolved"], spec))
	return pkg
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
