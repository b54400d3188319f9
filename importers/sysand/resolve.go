package sysand

import (
	"net/url"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
)

// scope is what Sysand consults when it is run in a project's folder.
type scope struct {
	// bases are that folder and its workspace's. Sysand starts some paths at the
	// one and some at the other, so both are tried.
	bases     []string
	lock      *lock
	overrides map[string][]source
	workspace *workspace
	env       *environment
	// chosen is the installed version that is used for each IRI.
	chosen map[string]*installed
	// lockListed says that all entries of the lock are in the graph.
	lockListed bool
}

func (r *reader) scopeAt(dir string) *scope {
	if s := r.scopes[dir]; s != nil {
		return s
	}
	s := &scope{
		bases:     []string{dir},
		lock:      r.readLock(dir),
		overrides: r.readOverrides(dir),
		workspace: r.workspaceOver(dir),
		env:       r.readEnvironment(dir),
		chosen:    map[string]*installed{},
	}
	r.scopes[dir] = s
	if s.workspace == nil || s.workspace.dir == dir {
		return s
	}
	outer := r.scopeAt(s.workspace.dir)
	s.bases = append(s.bases, s.workspace.dir)
	if len(s.overrides) == 0 {
		s.overrides = outer.overrides
	}
	if len(s.env.byIRI) == 0 {
		s.env = outer.env
	}
	if s.lock == nil {
		s.lock = outer.lock
	}
	return s
}

// scopeOf returns the scope of a project of the source tree, and joins the
// project with its entry in the lock.
func (r *reader) scopeOf(p *project) *scope {
	if p.home != nil {
		return p.home
	}
	s := r.scopeAt(p.dir)
	p.home = s
	if s.lock != nil {
		switch e := s.lock.own(p.dir, p.Name); {
		case e != nil && e.project == nil:
			r.join(s, e, p)
		case e == nil && s.lock.dir == p.dir:
			r.warnStale(p.Facts.Origin, "the lock has no entry for %q", p.Name)
		}
	}
	r.chooseInstalled(s, p.Usages)
	return s
}

// readOverrides reads the sources that sysand.toml gives to IRIs. Its indexes say
// where Sysand would look, which is no fact about any project.
func (r *reader) readOverrides(dir string) map[string][]source {
	root, ok := r.readTOML(path.Join(dir, configFile))
	if !ok {
		return nil
	}
	root.Known("index", "project", "quiet", "verbose")
	overrides := map[string][]source{}
	for n := range root.Get("project").Items() {
		n.Known("identifiers", "sources")
		sources := readSources(n.Get("sources"))
		for _, iri := range n.Get("identifiers").Texts() {
			if len(overrides[iri]) > 0 {
				n.Warnf("repeated-id", "%s has an earlier override, which is used; remove one", iri)
				n.Lose("", "an earlier override is used")
				continue
			}
			overrides[iri] = sources
		}
	}
	return overrides
}

// find is the [sysand.Finder] of an import. It asks the scope of the root
// first, as Sysand would, and then that of the user.
func (r *reader) find(from *sysand.Project, u sysand.Usage) *sysand.Project {
	user := r.projects[from]
	if user == nil {
		return nil // a built-in library uses only others
	}
	var scopes []*scope
	if user.scope != nil {
		scopes = append(scopes, user.scope)
	}
	if user.inSourceTree(r) {
		usable := tolerate.ErrorsIf(r.KeepGoing, r.Report, func() { r.scopeOf(user) })
		r.incomplete = r.incomplete || !usable
		if user.home != user.scope {
			scopes = append(scopes, user.home)
		}
	}
	p := r.resolve(user, u, scopes)
	if p == nil {
		return nil
	}
	if p.scope == nil {
		p.scope = user.scope
	}
	// A project with a manifest collects the resources that name it. Any other
	// needs one IRI, which is its identity.
	hasManifest := p.Facts.Manifest != ""
	if hasManifest && u.Path() == "" || !hasManifest && len(p.IRIs) == 0 {
		p.IRIs = append(p.IRIs, u.IRI())
	}
	r.checkUsage(u, p)
	return p.Project
}

// inSourceTree tells a project that is worked on from a copy in an environment
// or an archive.
func (p *project) inSourceTree(r *reader) bool { return p.files == r.Input && p.Facts.Manifest != "" }

// resolve returns the project that meets a usage, or nil.
func (r *reader) resolve(user *project, u sysand.Usage, scopes []*scope) *project {
	for _, s := range scopes {
		if e := s.lock.find(u.IRI()); e != nil {
			return r.fromLock(s, e)
		}
	}
	if u.Path() != "" && user.inSourceTree(r) {
		if p := r.requireLocal(u.Path(), u.At, user.home.bases...); p != nil {
			return p
		}
	}
	for _, s := range scopes {
		if sources := s.overrides[u.IRI()]; len(sources) > 0 {
			return r.fromOverride(s, u, sources)
		}
		if w := s.workspace; w != nil && w.byIRI[u.IRI()] != nil {
			m := w.byIRI[u.IRI()]
			return r.requireLocal(m.Path, m.at, w.dir)
		}
	}
	if place, ok := fileIRIPath(u.Resource); ok && user.inSourceTree(r) {
		if p := r.requireLocal(place, u.At, user.dir); p != nil {
			return p
		}
	}
	for _, s := range scopes {
		if i := s.installedFor(u); i != nil {
			return r.fromEnvironment(s, i)
		}
	}
	return nil
}

// fileIRIPath returns the path in a file: IRI of this machine.
func fileIRIPath(iri string) (string, bool) {
	address, err := url.Parse(iri)
	if err != nil || address.Scheme != "file" || address.Host != "" && address.Host != "localhost" {
		return "", false
	}
	if address.Opaque != "" {
		place, err := url.PathUnescape(address.Opaque)
		return place, err == nil
	}
	if place := strings.TrimPrefix(address.Path, "/"); len(place) > 2 && place[1:3] == ":/" {
		return place, true
	}
	return address.Path, address.Path != ""
}

func (r *reader) fromOverride(s *scope, u sysand.Usage, sources []source) *project {
	for _, source := range sources {
		if !source.isLocal() {
			continue
		}
		if p := r.requireLocal(source.place, source.at, s.bases...); p != nil {
			return p
		}
	}
	if i := s.installedFor(u); i != nil {
		p := r.fromEnvironment(s, i)
		if len(i.sources) == 0 {
			i.sources = sources
			describe(&p.Facts, sources)
		}
		return p
	}
	p := &project{Project: sysand.Unresolved(u)}
	describe(&p.Facts, sources)
	return p
}

// checkUsage warns where Sysand would not let a project resolve a usage.
func (r *reader) checkUsage(u sysand.Usage, p *project) {
	switch {
	case p.Facts.Unresolved:
	case u.Path() != "" && p.files != nil && (u.Publisher != p.Publisher || u.Name != p.Name):
		r.Report.Warnf(u.At, "wrong-project",
			"the project at %q is %q of the publisher %q, and Sysand refuses it; give the usage these two",
			u.Path(), p.Name, p.Publisher)
	case u.HasValidConstraint() && !u.Allows(p.Version):
		r.Report.Warnf(u.At, "broken-constraint",
			"%s is at version %s, which %q does not allow; change the constraint, or run `sysand lock`",
			u.IRI(), p.Version, u.Constraint)
	}
}
