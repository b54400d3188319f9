package sysand

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The labels for what only a lock or an environment records.
const (
	labelExports       = "sysand:exports"
	labelChecksum      = "sysand:checksum"
	labelSize          = "sysand:kpar-size"
	labelSpecification = "sysand:specification"
)

// lock is a lock file of any version.
type lock struct {
	dir     string
	entries []*entry
	byIRI   map[string]*entry
}

// entry is what a lock or an environment records of one project.
type entry struct {
	sysand.Project
	sources []source
	exports []string
	// locked tells the entry of a lock from that of an environment.
	locked bool
	// project is the entry joined with the copy at hand, once it is needed.
	project *project
}

// readLock reads the lock in a folder, or returns nil.
func (r *reader) readLock(dir string) *lock {
	if kindOf(r.Input) == lockKind && dir == r.Dir() {
		return r.parseLock(r.Path, r.Content)
	}
	for _, name := range []string{lockFile, oldLockFile} {
		if content, ok := r.ReadText(path.Join(dir, name)); ok {
			return r.parseLock(path.Join(dir, name), content)
		}
	}
	return nil
}

func (r *reader) parseLock(file, content string) *lock {
	root, ok := parse.TOML(file, content, r.Report, parse.Options{})
	if !ok {
		return nil
	}
	version := root.Get("lock_version")
	if version.Text() == "" {
		root.Warnf("bad-lock",
			"the lock has no lock_version, so Sysand refuses it and it is not used; remove it, and run `sysand lock`")
		r.Report.Lose("", "lock_version", file+": a lock with no lock_version is not used")
		return nil
	}
	knownVersion := r.checkFormatVersion(version, "0.1", "0.2", "0.3", "0.4", "0.5")
	root.Known("lock_version", "project")
	l := &lock{dir: path.Dir(file), byIRI: map[string]*entry{}}
	l.entries = readEntries(r, root, knownVersion, readLockEntry)
	for _, e := range l.entries {
		e.MayUseMore = e.MayUseMore || !knownVersion
	}
	l.index(r.Report)
	return l
}

// readEntries reads the projects of a lock or an environment. In a file of an
// unknown version, one that cannot be read is left out and fails nothing.
func readEntries[T any](r *reader, root parse.Node, knownVersion bool, read func(parse.Node) *T) []*T {
	var entries []*T
	for n := range root.Get("project").Items() {
		var e *T
		usable := tolerate.ErrorsIf(!knownVersion, r.Report, func() { e = read(n) })
		if usable {
			entries = append(entries, e)
		} else {
			n.Lose("", "the project cannot be read")
		}
	}
	return entries
}

// index lets an entry's first identifier win over another entry's alias.
func (l *lock) index(report *graph.Report) {
	for _, e := range l.entries {
		if len(e.IRIs) == 0 {
			continue
		}
		if l.byIRI[e.IRIs[0]] != nil {
			report.Warnf(e.Facts.Origin, "bad-lock",
				"%s is locked twice, and usages lead to the first entry; run `sysand lock`", e.IRIs[0])
			continue
		}
		l.byIRI[e.IRIs[0]] = e
	}
	for _, e := range l.entries {
		for _, iri := range e.IRIs {
			for _, alias := range []string{iri, sysand.Canonical(iri)} {
				l.byIRI[alias] = cmp.Or(l.byIRI[alias], e)
			}
		}
	}
}

// find returns the entry for an IRI, or nil. There need not be a lock.
func (l *lock) find(iri string) *entry {
	if l == nil {
		return nil
	}
	return cmp.Or(l.byIRI[iri], l.byIRI[sysand.Canonical(iri)])
}

// own returns the entry of the project in a folder, or nil. It falls back on the
// name, since the first locks held an absolute path of the machine that wrote them.
func (l *lock) own(dir, name string) *entry {
	var sameName *entry
	for _, e := range l.entries {
		place, editable := e.editable()
		if editable && path.Join(l.dir, place) == dir {
			return e
		}
		if sameName == nil && e.Name == name && (editable || len(e.IRIs) == 0) {
			sameName = e
		}
	}
	return sameName
}

// roots returns the entries of the projects that the lock was made for.
func (l *lock) roots() []*entry {
	if e := l.own(l.dir, ""); e != nil {
		return []*entry{e}
	}
	return slices.DeleteFunc(slices.Clone(l.entries), func(e *entry) bool {
		place, editable := e.editable()
		return len(e.IRIs) > 0 && (!editable || strings.HasPrefix(place, ".."))
	})
}

func (e *entry) editable() (place string, ok bool) {
	for _, s := range e.sources {
		if s.key == editableKey {
			return s.place, true
		}
	}
	return "", false
}

func readLockEntry(n parse.Node) *entry {
	e := &entry{locked: true}
	e.Facts.Origin = n.Position()
	if info := n.Get("info"); info.Exists() || n.Get("iris").Exists() { // version 0.1
		n.Known("info", "meta", "iris", "checksum", "specification", "source")
		e.IRIs = n.Get("iris").Texts()
		e.sources = readSources(n.Get("source"))
		if info.Exists() {
			e.Info = readInfo(info)
		}
		if meta := n.Get("meta"); meta.Exists() {
			e.Meta = readMeta(meta)
		}
	} else {
		n.Known("publisher", "name", "version", "exports", "identifiers", "usages", "sources", "checksum")
		e.readIdentity(n)
		e.exports = n.Get("exports").Texts()
		e.sources = readSources(n.Get("sources"))
	}
	addLabel(&e.Facts, labelChecksum, n.Get("checksum").Text())
	addLabel(&e.Facts, labelSpecification, n.Get("specification").Text())
	if e.Name == "" && len(e.IRIs) > 0 {
		e.Name = sysand.Named(e.IRIs[0]).Name
	}
	return e
}

// readIdentity reads the keys that locks and environments share.
func (e *entry) readIdentity(n parse.Node) {
	e.Publisher = n.Get("publisher").Text()
	e.Name = n.Get("name").Text()
	e.Version = required(n, "version")
	e.IRIs = n.Get("identifiers").Texts()
	if len(e.IRIs) == 0 {
		e.Name = required(n, "name")
	}
	for item := range n.Get("usages").Items() {
		u := sysand.Usage{At: item.Position()}
		switch {
		case item.Kind() != parse.Map:
			u.Resource = item.Text()
		case item.Get("resource").Exists(): // version 0.2
			item.Known("resource", lockUsage.constraint)
			u.Resource = required(item, "resource")
			u.Constraint = readConstraint(item.Get(lockUsage.constraint))
		default:
			addUsage(&e.Info, item, lockUsage)
		}
		if u.Resource != "" {
			e.Usages = append(e.Usages, u)
		}
	}
}

func addLabel(c *graph.Component, name, value string) {
	if value != "" {
		c.Labels = append(c.Labels, graph.Label{Name: name, Value: value})
	}
}
