package sysand

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
)

// fromLock returns the project of a lock's entry, with the details of the best
// copy at hand: its source, the installed one, or the built-in one.
func (r *reader) fromLock(s *scope, e *entry) *project {
	if e.project != nil {
		return e.project
	}
	i := s.env.copyOf(e)
	p := r.fromSources(e, slices.Concat([]string{s.lock.dir}, s.bases), i != nil)
	if p == nil && i != nil {
		p = r.installedCopy(e, i)
	}
	return r.join(s, e, p)
}

// fromEnvironment returns an installed project that is in no lock.
func (r *reader) fromEnvironment(s *scope, i *installed) *project {
	if i.project != nil {
		return i.project
	}
	if i.folder == "" {
		return r.join(s, &i.entry, r.fromSources(&i.entry, []string{s.env.dir}, false))
	}
	return r.join(s, &i.entry, r.load(r.Input, path.Join(i.folder, sysand.InfoFile)))
}

// fromSources returns the local folder or archive of an entry, unless that is no
// longer what was locked. With a copy installed, a missing one is no fault.
func (r *reader) fromSources(e *entry, bases []string, isInstalled bool) *project {
	for _, source := range e.sources {
		if !source.isLocal() {
			continue
		}
		p, found := r.findLocal(source.place, bases)
		if !found && !isInstalled {
			r.requireLocal(source.place, source.at, bases...)
		}
		switch {
		case p == nil:
		case source.key != editableKey && p.Version != e.Version:
			r.warnStale(source.at, "%q is at version %s, and is locked at %s", source.place, p.Version, e.Version)
		case hashesDiffer(source.hashes, p.Facts.Hashes):
			r.Report.Warnf(source.at, "digest-mismatch",
				"%q is not the archive that was locked, and is not read; restore it, or run `sysand lock`",
				source.place)
		default:
			return p
		}
	}
	return nil
}

// installedCopy reads the copy of a lock's entry, unless another archive was installed.
func (r *reader) installedCopy(e *entry, i *installed) *project {
	for _, source := range e.sources {
		if hashesDiffer(source.hashes, i.Facts.Hashes) {
			r.Report.Warnf(i.Facts.Origin, "digest-mismatch",
				"%s was not installed from the archive that is locked, and is not read; run `sysand sync`", e.IRIs[0])
			return nil
		}
	}
	e.Publisher = cmp.Or(e.Publisher, i.Publisher)
	return r.load(r.Input, path.Join(i.folder, sysand.InfoFile))
}

func hashesDiffer(a, b []graph.Hash) bool { return len(a) > 0 && len(b) > 0 && a[0] != b[0] }

// join adds what an entry records to a copy of its project, which may be nil.
func (r *reader) join(s *scope, e *entry, p *project) *project {
	if p == nil {
		p = r.track(&project{Project: e.withoutCopy()})
	}
	e.project = p
	if p.entry != nil {
		return p // two locks hold it, and the first one wins
	}
	p.entry = e
	p.scope = cmp.Or(p.scope, s)
	p.IRIs = append(p.IRIs, e.IRIs...)
	if p.Facts.Origin.File == "" {
		p.Facts.Origin = e.Facts.Origin
	}
	if len(p.Facts.Hashes) == 0 {
		p.Facts.Hashes = e.Facts.Hashes
	}
	p.Facts.Labels = append(p.Facts.Labels, e.Facts.Labels...)
	if len(p.Meta.Index) == 0 {
		addLabel(&p.Facts, labelExports, strings.Join(e.exports, ", "))
	}
	describe(&p.Facts, e.sources)
	if p.files != nil && e.locked {
		r.compareWithLock(e, p)
	}
	return p
}

// withoutCopy returns the project as the entry records it. A standard library
// gets the constraints that locks no longer hold.
func (e *entry) withoutCopy() *sysand.Project {
	p := &sysand.Project{Info: e.Info, Meta: e.Meta}
	if len(e.IRIs) == 0 {
		return p
	}
	library := sysand.Library(e.IRIs[0])
	if library == nil || library.Version != e.Version {
		return p
	}
	p.IRIs = library.IRIs
	for i, u := range p.Usages {
		for _, known := range library.Usages {
			if known.Resource == u.Resource {
				p.Usages[i].Constraint = cmp.Or(u.Constraint, known.Constraint)
			}
		}
	}
	return p
}

// compareWithLock warns where a manifest differs from its entry in the lock. What
// only the lock uses stays in the graph, since Sysand still installs it.
func (r *reader) compareWithLock(e *entry, p *project) {
	if p.Version != e.Version {
		r.warnStale(e.Facts.Origin, "%q is at version %s, and is locked at %s", p.Name, p.Version, e.Version)
	}
	declared, locked := usedIRIs(p.Usages), usedIRIs(e.Usages)
	for _, u := range p.Usages {
		if !locked[sysand.Canonical(u.IRI())] {
			r.warnStale(u.At, "%q uses %s, which the lock does not record", p.Name, u.IRI())
		}
	}
	for _, u := range e.Usages {
		if !declared[sysand.Canonical(u.IRI())] {
			r.warnStale(u.At, "%q no longer uses %s, which is kept since it is still installed", p.Name, u.IRI())
			u.LockOnly = true
			p.Usages = append(p.Usages, u)
		}
	}
}

func usedIRIs(usages []sysand.Usage) map[string]bool {
	iris := make(map[string]bool, len(usages))
	for _, u := range usages {
		iris[sysand.Canonical(u.IRI())] = true
	}
	return iris
}

func (r *reader) warnStale(at graph.Position, format string, args ...any) {
	r.Report.Warnf(at, "stale-lock", "the lock is stale: %s; run `sysand lock`", fmt.Sprintf(format, args...))
}

func describe(c *graph.Component, sources []source) {
	for _, source := range sources {
		source.describe(c)
	}
}
