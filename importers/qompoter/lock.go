package qompoter

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The labels that hold what only a lock says.
const (
	labelLockDate = "qompoter:lock-date"
	labelType     = "qompoter:type"
	labelPath     = "qompoter:path"
	// labelMD5 is no hash of the component: it covers the folder's path too.
	labelMD5 = "qompoter:md5sum"
)

// lock is a flat list of the packages that Qompoter fetched.
type lock struct {
	name      qompoter.Name
	date      string
	entries   []*lockEntry
	byProject map[string]*lockEntry
}

type lockEntry struct {
	name    qompoter.Name
	version qompoter.Version
	// section is empty for "require", which holds development packages too.
	section           string
	kind, url, md5sum string
	at                graph.Position
}

// parseLock returns nil after an error.
func parseLock(file, content string, report *graph.Report) *lock {
	// Locks of 2016 lack commas.
	root, ok := parse.File(file, content, report, parse.Options{FirstKeyWins: true, MendCommas: true})
	if !ok {
		return nil
	}
	if !root.Get(qompoter.Require).Exists() && !root.Get(qompoter.RequireDev).Exists() {
		root.Errorf("not-a-lock", `the lock has no "require"; write it again with qompoter update`)
		return nil
	}
	// "last" is Qompoter's own state: a copy of one entry's md5sum.
	root.Known("last", "name", "date", qompoter.Require, qompoter.RequireDev)
	l := &lock{date: root.Get("date").Text(), byProject: map[string]*lockEntry{}}
	if name := root.Get("name").Text(); name != "qompoter/installone" { // what qompoter add writes
		l.name = qompoter.Name(name)
	}
	for _, entry := range root.Get(qompoter.Require).Fields() {
		l.add(entry, "")
	}
	for _, entry := range root.Get(qompoter.RequireDev).Fields() {
		l.add(entry, qompoter.RequireDev)
	}
	return l
}

func (l *lock) add(entry parse.Node, section string) {
	entry.Known("version", "type", "url", "md5sum")
	name, version, ok := qompoter.ReadPackage(entry, entry.Get("version"))
	if !ok {
		return
	}
	if earlier := l.byProject[name.Project()]; earlier != nil {
		entry.Warnf("name-clash",
			"Qompoter keeps one package for each project name, and skips %s for %s; run qompoter update", name,
			earlier.name)
		entry.Lose("", "an earlier entry has the same project name")
		return
	}
	e := &lockEntry{
		name:    name,
		version: version,
		section: section,
		kind:    entry.Get("type").Text(),
		url:     qompoter.ReadAddress(entry.Get("url")),
		md5sum:  strings.ToLower(entry.Get("md5sum").Text()),
		at:      entry.Position(),
	}
	l.entries = append(l.entries, e)
	l.byProject[name.Project()] = e
}

// find returns the entry that has a package's project name, or nil.
func (l *lock) find(name qompoter.Name) *lockEntry {
	if l == nil {
		return nil
	}
	return l.byProject[name.Project()]
}

// apply puts the lock's answer in the place of what was asked for.
func (e *lockEntry) apply(p *qompoter.Package) {
	if e.name != p.Name {
		*p = qompoter.Package{Name: e.name, At: p.At}
	}
	// Locks of 2016 have "master" for "dev-master".
	p.Moving = p.Version.Form() == qompoter.Branch && p.Version.Ref() == e.version.Bare()
	p.Version = e.version
	switch {
	case e.url == "" && (e.kind == "git" || e.kind == ""): // locks of 2016 record none
	case !qompoter.IsRemote(e.url):
		p.Source = qompoter.Source{}
	case e.kind == "git":
		p.Source = qompoter.Source{Git: e.url}
	default:
		p.Source = qompoter.Source{Archive: e.url}
	}
	p.GitHub = p.Source.GitHub()
}

// path returns the folder that the package was taken from, or "".
func (e *lockEntry) path() string {
	if qompoter.IsRemote(e.origin()) {
		return ""
	}
	return e.origin()
}

// origin returns the place that the package was taken from, or "".
func (e *lockEntry) origin() string {
	if e == nil {
		return ""
	}
	return e.url
}

func (e *lockEntry) label(c *graph.Component) {
	c.Labels = qompoter.WithLabel(c.Labels, labelType, e.kind)
	c.Labels = qompoter.WithLabel(c.Labels, labelPath, e.path())
	c.Labels = qompoter.WithLabel(c.Labels, labelMD5, e.md5sum)
}
