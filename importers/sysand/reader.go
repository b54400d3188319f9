package sysand

import (
	"context"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/loss/tolerate"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// reader holds one import. It reads each file once.
type reader struct {
	*importers.Input
	ctx context.Context

	roots      []*project
	incomplete bool

	projects   map[*sysand.Project]*project
	byPath     map[string]*project
	workspaces map[string]*workspace
	scopes     map[string]*scope
}

// project is a project with the place where it was found.
type project struct {
	*sysand.Project
	// dir is its folder in files, which is nil if there is no copy at hand.
	files *importers.Input
	dir   string
	// scope is that of the root that first led to the project.
	scope *scope
	// home is the scope of its own folder.
	home *scope
	// entry is what a lock or an environment records of it, if anything.
	entry *entry
}

func newReader(ctx context.Context, in *importers.Input) *reader {
	return &reader{
		Input:      in,
		ctx:        ctx,
		projects:   map[*sysand.Project]*project{},
		byPath:     map[string]*project{},
		workspaces: map[string]*workspace{},
		scopes:     map[string]*scope{},
	}
}

// track remembers a project, so that the linker can ask about it.
func (r *reader) track(p *project) *project {
	if p != nil {
		r.projects[p.Project] = p
	}
	return p
}

// load reads the project of a .project.json, or returns nil.
func (r *reader) load(in *importers.Input, file string) *project {
	content, ok := in.ReadText(file)
	if !ok || r.ctx.Err() != nil {
		return nil
	}
	return r.track(readProject(in, file, content))
}

// manifest reads a project that is part of the source tree, or returns nil.
func (r *reader) manifest(file, content string) *project {
	var p *project
	if path.Base(file) == sysand.ModelFile || file == r.Path && kindOf(r.Input) == modelKind {
		p = r.track(r.readModel(file, content))
	} else {
		p = r.track(readProject(r.Input, file, content))
	}
	if path.Base(file) == sysand.InfoFile {
		r.warnOfModel(path.Dir(file))
	}
	r.byPath[file] = p
	if p == nil {
		return nil
	}
	p.Facts.Manifest = file
	if w := r.workspaceOver(p.dir); w != nil {
		w.applyTo(p)
	}
	return p
}

// requireLocal is findLocal with a warning if there is no project.
func (r *reader) requireLocal(place string, at graph.Position, bases ...string) *project {
	if p, found := r.findLocal(place, bases); found {
		return p
	}
	if _, inside := r.Resolve(bases[0], place, at); inside {
		r.Report.Warnf(at, "missing-project",
			"there is no project at %q; correct the path, or put the project there", place)
	}
	return nil
}

// findLocal returns the project in a folder or archive that a file mentions. A
// relative path starts at the first base under which it is found. A project that
// is found and cannot be read is nil.
func (r *reader) findLocal(place string, bases []string) (p *project, found bool) {
	for _, base := range bases {
		name, inside := silenced(r.Input).Resolve(base, place, graph.Position{})
		if !inside {
			continue
		}
		if isFile(r.FS, name) {
			return r.archiveAt(name), true
		}
		if p, found := r.projectIn(r.withoutLinks(name)); found {
			return p, true
		}
	}
	return nil, false
}

// projectIn returns the project of a folder. When the run keeps going, a damaged
// one is nil: otherwise every project of a chain would fail, each after reading
// the whole chain.
func (r *reader) projectIn(dir string) (p *project, found bool) {
	file := manifestIn(r.Input, dir)
	if p, read := r.byPath[file]; read {
		return p, true
	}
	content, ok := r.ReadText(file)
	if !ok || r.ctx.Err() != nil {
		return nil, false
	}
	usable := tolerate.ErrorsIf(r.KeepGoing, r.Report, func() { r.manifest(file, content) })
	if !usable {
		r.byPath[file] = nil
		r.incomplete = true
	}
	return r.byPath[file], true
}

// manifestIn returns the path of a folder's manifest, which need not exist.
func manifestIn(in *importers.Input, dir string) string {
	file := path.Join(dir, sysand.InfoFile)
	if !isFile(in.FS, file) && hasModel(in, dir) {
		return path.Join(dir, sysand.ModelFile)
	}
	return file
}

// warnOfModel warns of a model.toml beside a .project.json.
func (r *reader) warnOfModel(dir string) {
	if !hasModel(r.Input, dir) {
		return
	}
	file := path.Join(dir, sysand.ModelFile)
	r.Report.Warnf(graph.Position{File: file}, "two-manifests",
		"the folder has both %s and %s, and only the first is read; remove one", sysand.InfoFile, sysand.ModelFile)
	r.Report.Lose("", "input", file+" is not read")
}

// checkFormatVersion reports whether a file's version is a known one, or missing.
// Any other may hold facts in places where we do not look.
func (r *reader) checkFormatVersion(n parse.Node, known ...string) bool {
	version := n.Text()
	if version == "" || slices.Contains(known, version) {
		return true
	}
	n.Warnf("unknown-version", "the %s %q is unknown, and the file is read as %s, so the result is incomplete; "+
		"check it against the file", n.Key(), version, known[len(known)-1])
	n.Lose("", "the version is unknown, and what is new in it is not read")
	r.incomplete = true
	return false
}

func slashed(place string) string { return strings.ReplaceAll(place, `\`, "/") }

// addRoot adds a project of the source tree, unless it could not be read.
func (r *reader) addRoot(p *project) {
	if p == nil {
		return
	}
	r.roots = append(r.roots, p)
	p.scope = r.scopeOf(p)
}

// addLock reads a lock with the project or workspace beside it, or else alone.
func (r *reader) addLock() {
	if p, found := r.findLocal(".", []string{r.Dir()}); found {
		r.addRoot(p)
		return
	}
	if w := r.workspaceOver(r.Dir()); w != nil && w.dir == r.Dir() {
		r.addWorkspace(w)
		return
	}
	s := r.scopeAt(r.Dir())
	if s.lock == nil || len(s.lock.entries) == 0 {
		// A lock of an unknown version has had its warning.
		if !r.Report.Has(graph.Error) && !r.incomplete {
			r.Report.Errorf(graph.Position{File: r.Path}, "no-project",
				"the lock gives no project, and there is no %s beside it; name a manifest", sysand.InfoFile)
		}
		return
	}
	for _, e := range s.lock.roots() {
		p := r.track(&project{Project: e.withoutCopy()})
		p.Facts.Manifest = r.Path
		r.roots = append(r.roots, r.join(s, e, p))
	}
}

// graph links the projects, and then looks into the files of those that ship.
func (r *reader) graph() *graph.Graph {
	var roots, others []*sysand.Project
	for _, p := range r.roots {
		roots = append(roots, p.Project)
		others = append(others, r.lockedWith(p)...)
	}
	g, projects := sysand.Link(roots, others, r.find)
	g.Document.Incomplete = g.Document.Incomplete || r.incomplete
	for i, c := range g.Components {
		if c.Unresolved {
			r.Report.Infof(c.Origin, "unresolved",
				"%s is not locked or installed, so its details and dependencies are not known; run `sysand sync`", c)
		}
		if p := r.projects[projects[i]]; p != nil && p.files != nil && r.ctx.Err() == nil {
			p.inspect(c)
		}
	}
	if err := r.ctx.Err(); err != nil {
		r.Report.Errorf(graph.Position{File: r.Path}, "interrupted", "%v", err)
	}
	return g
}

// lockedWith returns the projects in a root's own lock: Sysand installs each,
// whether or not anything uses it.
func (r *reader) lockedWith(root *project) []*sysand.Project {
	s := root.scope
	if s == nil || s.lock == nil || s.lockListed || s.lock.dir != path.Dir(root.Facts.Manifest) {
		return nil
	}
	s.lockListed = true
	var projects []*sysand.Project
	for _, e := range s.lock.entries {
		projects = append(projects, r.fromLock(s, e).Project)
	}
	return projects
}

// withoutLinks returns the path of a folder with the links in it followed, so that
// a loop of links does not make ever new projects.
func (r *reader) withoutLinks(dir string) string {
	const maxLinks = 40
	done, rest := ".", strings.Split(dir, "/")
	for links := 0; len(rest) > 0; {
		next := path.Join(done, rest[0])
		target, err := fs.ReadLink(r.FS, next)
		rest = rest[1:]
		if err != nil || links == maxLinks {
			done = next
			continue
		}
		links++
		resolved, inside := silenced(r.Input).Resolve(done, target, graph.Position{})
		if !inside {
			return dir
		}
		done = "."
		rest = append(strings.Split(resolved, "/"), rest...)
	}
	return done
}
