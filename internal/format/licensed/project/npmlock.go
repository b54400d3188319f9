package project

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

const modulesFolder = "node_modules"

// npmLock is a package-lock.json: the folders that npm installs, by their paths from
// the lock's own, which is ".".
type npmLock struct {
	entries map[string]*npmEntry
	// project is the path of the project: "." or a member of the workspace.
	project string
	// isWorkspace says that the lock's own project has workspaces.
	isWorkspace bool
}

type npmEntry struct {
	pkg      *Package
	requests []request
	// target is the path that the folder links to, or "".
	target string
	// optional is set by lock version 1, which marks the package and not the request.
	optional bool
}

func (r *reader) readNPMLock(file, dir string) lock {
	root, ok := r.parseMap(file)
	if !ok {
		return nil
	}
	top := path.Dir(file)
	l := &npmLock{entries: map[string]*npmEntry{}, project: relativeTo(top, dir)}
	if packages := root.Get("packages"); packages.Exists() {
		l.isWorkspace = packages.Get("").Get("workspaces").Exists()
		for folder, n := range packages.Fields() {
			l.entries[path.Clean(folder)] = r.readEntry(top, path.Clean(folder), n)
		}
	} else {
		l.readVersion1(".", root)
	}
	if l.project != "." && l.entries[l.project] == nil {
		return nil
	}
	return l
}

// readEntry reads an entry of lock version 2 or 3.
func (r *reader) readEntry(top, folder string, n parse.Node) *npmEntry {
	if n.Get("link").Bool() {
		return &npmEntry{target: path.Clean(n.Get("resolved").Text())}
	}
	name, isInstalled := installedName(folder)
	pkg := &Package{
		Name:     cmp.Or(n.Get("name").Text(), name),
		Version:  n.Get("version").Text(),
		Licenses: declaredLicenses(n),
		Hashes:   integrityHashes(n.Get("integrity").Text()),
	}
	pkg.setSource(n.Get("resolved").Text())
	if !isInstalled {
		pkg.Local = true
		pkg.Dir = r.folderAt(top, folder)
	}
	return &npmEntry{pkg: pkg, requests: readRequests(n)}
}

// readVersion1 reads the packages that are installed in a folder, and in theirs.
func (l *npmLock) readVersion1(parent string, n parse.Node) {
	for name, entry := range n.Get("dependencies").Fields() {
		version := entry.Get("version").Text()
		pkg := &Package{Name: name, Version: version, Hashes: integrityHashes(entry.Get("integrity").Text())}
		source := entry.Get("resolved").Text()
		if target, targetVersion, isAlias := cutAlias(version); isAlias {
			pkg.Name, pkg.Version = target, targetVersion
		} else if strings.Contains(version, ":") {
			pkg.Version, source = "", version // a URL or a path stands in place of the version
		}
		pkg.setSource(source)

		e := &npmEntry{pkg: pkg}
		for required := range entry.Get("requires").Fields() {
			e.requests = append(e.requests, request{name: required, section: sectionRuntime, class: graph.Runtime})
		}
		e.optional = entry.Get("optional").Bool()
		folder := path.Join(parent, modulesFolder, name)
		l.entries[folder] = e
		l.readVersion1(folder, entry)
	}
}

// installedName returns the name under which a folder is required. A folder that is
// in no node_modules is that of a linked package.
func installedName(folder string) (name string, isInstalled bool) {
	const marker = "/" + modulesFolder + "/"
	folder = "/" + folder
	if i := strings.LastIndex(folder, marker); i >= 0 {
		return folder[i+len(marker):], true
	}
	return path.Base(folder), false
}

func (l *npmLock) link(p *Project, requests []request) string {
	folders := slices.Sorted(maps.Keys(l.entries))
	// A linked package need not repeat the name that it is installed under.
	for _, folder := range folders {
		name, _ := installedName(folder)
		target := l.entries[l.entries[folder].target]
		if target != nil && target.pkg != nil && target.pkg.Name == path.Base(l.entries[folder].target) {
			target.pkg.Name = name
		}
	}
	for _, folder := range folders {
		name, isInstalled := installedName(folder)
		if e := l.follow(folder); isInstalled && e != nil {
			e.pkg = p.add(name, e.pkg)
		}
	}
	for _, folder := range folders {
		if e := l.entries[folder]; e.pkg != nil {
			requires, unanswered := l.resolveAll(folder, e.requests)
			e.pkg.Requires = append(e.pkg.Requires, requires...)
			e.pkg.Complete = unanswered == ""
		}
	}
	requires, unanswered := l.resolveAll(l.project, append(l.workspaceRequests(folders), requests...))
	p.Requires = requires
	p.Exhaustive = true
	return unanswered
}

// workspaceRequests returns a request for each member of the workspace whose top
// the project is. npm installs them as if they were its dependencies.
func (l *npmLock) workspaceRequests(folders []string) []request {
	if l.project != "." || !l.isWorkspace {
		return nil
	}
	var requests []request
	for _, folder := range folders {
		name, _ := installedName(folder)
		if l.entries[folder].target != "" && folder == path.Join(modulesFolder, name) {
			requests = append(requests, request{name: name, section: "workspaces", class: graph.Runtime})
		}
	}
	return requests
}

// resolveAll answers the requests of the package in a folder.
func (l *npmLock) resolveAll(folder string, requests []request) (requires []Requirement, unanswered string) {
	for _, q := range requests {
		e := l.resolve(folder, q.name)
		if e == nil {
			if q.mustBeLocked() {
				unanswered = cmp.Or(unanswered, q.name)
			}
			continue
		}
		if e.optional && q.class == graph.Runtime {
			q.class = graph.Optional
		}
		requires = append(requires, q.metBy(e.pkg))
	}
	return requires, unanswered
}

// resolve finds a package as Node does: in the nearest node_modules that has it.
func (l *npmLock) resolve(from, name string) *npmEntry {
	for dir := from; ; dir = path.Dir(dir) {
		if e := l.follow(path.Join(dir, modulesFolder, name)); e != nil {
			return e
		}
		if dir == path.Dir(dir) {
			return nil
		}
	}
}

// follow returns the entry of the package in a folder, which may be a link, or nil.
func (l *npmLock) follow(folder string) *npmEntry {
	e := l.entries[folder]
	if e != nil && e.target != "" {
		e = l.entries[e.target]
	}
	if e == nil || e.pkg == nil {
		return nil
	}
	return e
}
