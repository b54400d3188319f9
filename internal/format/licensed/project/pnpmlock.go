package project

import (
	"cmp"
	"maps"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// pnpmLock is a pnpm-lock.yaml of version 6 or later. It answers each request with a
// reference: a version, followed by its peers in brackets, or the key of an entry.
type pnpmLock struct {
	reader *reader
	root   parse.Node
	// importer is the project's own section.
	importer parse.Node
	// byKey holds the package of each entry that has dependencies.
	byKey map[string]*Package
}

func (r *reader) readPNPMLock(file, dir string) lock {
	root, ok := r.parseMap(file)
	if !ok {
		return nil
	}
	if version := root.Get("lockfileVersion"); strings.HasPrefix(version.Text(), "5") {
		r.report.Infof(version.Position(), "old-lock", "the cache is not checked against a lock of pnpm 7 or earlier")
		return nil
	}
	member := relativeTo(path.Dir(file), dir)
	importer := root.Get("importers").Get(member)
	if member == "." && !root.Get("importers").Exists() {
		importer = root
	}
	if member != "." && !importer.Exists() {
		return nil
	}
	return &pnpmLock{reader: r, root: root, importer: importer, byKey: map[string]*Package{}}
}

func (l *pnpmLock) link(p *Project, requests []request) string {
	described := map[string]parse.Node{}
	for key, n := range l.root.Get("packages").Fields() {
		described[withoutPeers(key)] = n
	}
	// Version 9 lists the dependencies apart, once for each set of peers.
	entries := l.root.Get("snapshots")
	if !entries.Exists() {
		entries = l.root.Get("packages")
	}
	for key := range entries.Fields() {
		pkg := newPNPMPackage(withoutPeers(key), described[withoutPeers(key)])
		l.byKey[key] = p.add(pkg.Name, pkg)
	}
	for key, n := range entries.Fields() {
		pkg := l.byKey[key]
		requires, unanswered := l.resolveAll(p, n, installedRequests(n))
		pkg.Requires = append(pkg.Requires, requires...)
		pkg.Complete = unanswered == ""
	}
	requires, unanswered := l.resolveAll(p, l.importer, requests)
	p.Requires = requires
	// What the other members of a workspace require is not followed.
	p.Exhaustive = len(maps.Collect(l.root.Get("importers").Fields())) <= 1
	return unanswered
}

// installedRequests returns what an entry has references for, which takes in its peers.
func installedRequests(entry parse.Node) []request {
	var requests []request
	for name := range entry.Get(sectionRuntime).Fields() {
		requests = append(requests, request{name: name, section: sectionRuntime, class: graph.Runtime})
	}
	for name := range entry.Get(sectionOptional).Fields() {
		requests = append(requests, request{name: name, section: sectionOptional, class: graph.Optional})
	}
	return requests
}

func withoutPeers(key string) string {
	key, _, _ = strings.Cut(key, "(")
	return strings.TrimPrefix(key, "/")
}

func newPNPMPackage(key string, n parse.Node) *Package {
	name, version := cutName(key)
	if strings.Contains(version, ":") {
		version = "" // a URL or a path stands in place of the version
	}
	resolution := n.Get("resolution")
	pkg := &Package{
		Name:    cmp.Or(n.Get("name").Text(), name),
		Version: cmp.Or(n.Get("version").Text(), version),
		Hashes:  integrityHashes(resolution.Get("integrity").Text()),
		Local:   resolution.Get("directory").Exists(),
	}
	if repository := resolution.Get("repo").Text(); repository != "" {
		pkg.setSource("git+" + repository + "#" + resolution.Get("commit").Text())
	} else {
		pkg.setSource(resolution.Get("tarball").Text())
	}
	return pkg
}

func (l *pnpmLock) resolveAll(p *Project, entry parse.Node, requests []request) ([]Requirement, string) {
	var requires []Requirement
	var unanswered string
	for _, q := range requests {
		if pkg := l.resolve(p, q.name, pnpmReference(entry, q.name)); pkg != nil {
			requires = append(requires, q.metBy(p.add(q.name, pkg)))
		} else if q.mustBeLocked() {
			unanswered = cmp.Or(unanswered, q.name)
		}
	}
	return requires, unanswered
}

// pnpmReference returns what an entry has installed under a name, or "".
func pnpmReference(entry parse.Node, name string) string {
	for _, section := range []string{sectionRuntime, sectionOptional, sectionDev} {
		switch n := entry.Get(section).Get(name); {
		case n.Kind() == parse.Map:
			return n.Get("version").Text()
		case n.Exists():
			return n.Text()
		}
	}
	return ""
}

func (l *pnpmLock) resolve(p *Project, name, reference string) *Package {
	if dir, isLink := strings.CutPrefix(reference, "link:"); isLink {
		return &Package{Name: name, Local: true, Dir: l.reader.folderAt(p.Dir, dir)}
	}
	key := name + "@" + reference
	return cmp.Or(l.byKey[key], l.byKey["/"+key], l.byKey[reference])
}
