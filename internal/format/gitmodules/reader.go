package gitmodules

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// Reader builds the graph of a project and the repositories that it uses.
type Reader struct {
	fsys    fs.FS
	rootDir string
	report  *graph.Report
	graph   *graph.Graph

	ids    distinct.IDs
	byPURL map[string]*graph.Component
	// entered holds the folders that were read, by their names with no link in them.
	entered     map[string]bool
	hasEvidence map[*graph.Component]bool
	// vulnerabilities gives the place of each in the document.
	vulnerabilities map[string]int
}

// NewReader takes the fields of an importer's input, and the root of the graph.
func NewReader(fsys fs.FS, rootDir string, report *graph.Report, project *graph.Component) *Reader {
	r := &Reader{
		fsys: fsys, rootDir: rootDir, report: report,
		byPURL: map[string]*graph.Component{}, hasEvidence: map[*graph.Component]bool{},
		entered: map[string]bool{}, vulnerabilities: map[string]int{},
	}
	project.ID = r.ids.Reserve("project")
	r.graph = &graph.Graph{
		Document:   graph.Document{Roots: []string{project.ID}},
		Components: []*graph.Component{project},
	}
	return r
}

// Finish returns the graph, less what was said twice of a repository that is at two paths.
func (r *Reader) Finish() *graph.Graph {
	for _, c := range r.graph.Components {
		c.Labels, c.CPEs = distinct.Items(c.Labels), distinct.Items(c.CPEs)
		c.Identifiers = distinct.Items(c.Identifiers)
		if c.Unresolved || c.Dependencies == graph.Partial {
			r.graph.Document.Incomplete = true
		}
	}
	return r.graph
}

// Add adds a component, and returns it, or the one that is there with the same purl.
func (r *Reader) Add(c *graph.Component) *graph.Component {
	// With neither a URL nor a commit, two of one name may be anything.
	if known := r.byPURL[c.PURL]; known != nil && c.VCS != (graph.VCS{}) {
		return known
	}
	c.ID = r.ids.Reserve(cmp.Or(c.PURL, c.Name))
	r.byPURL[c.PURL] = c
	r.graph.Components = append(r.graph.Components, c)
	return c
}

// isFetched reports whether a folder holds anything. Git leaves an empty one for a
// submodule that is not fetched.
func (r *Reader) isFetched(dir string) bool {
	entries, _ := fs.ReadDir(r.fsys, dir)
	return len(entries) > 0
}

// Enter notes that a folder holds a copy of a component that was added, and reads the
// licences of its first copy. It returns false if the folder was entered before.
func (r *Reader) Enter(c *graph.Component, dir string) bool {
	realName := dir
	if root, ok := r.fsys.(*rootfs.FS); ok {
		realName = root.RealName(dir)
	}
	if r.entered[realName] || realName == "." {
		return false
	}
	r.entered[realName] = true
	if !r.hasEvidence[c] {
		r.hasEvidence[c] = true
		evidence.Folder(c, r.fsys, dir, r.report)
	}
	c.Folders = append(c.Folders, dir)
	return true
}

// Nested adds the submodules of the fetched copy of c: those at the given paths, or with
// none, all. A damaged file there is no fault of the input, and gives a warning.
func (r *Reader) Nested(ctx context.Context, c *graph.Component, dir string, only []string) {
	file := path.Join(dir, FileName)
	content, ok := evidence.ReadText(r.fsys, file, r.report)
	if !ok {
		return
	}
	sections, fault := Parse(file, content, r.report)
	if fault != nil {
		r.report.Warnf(graph.Position{File: file, Line: fault.Line}, "syntax", "%s", fault.Reason)
		c.Dependencies = graph.Partial
		return
	}
	t := r.open(ctx, file, c.VCS.URL, false)
	t.only = only
	r.addAll(ctx, c, t, sections)
}

// Top adds the submodules of the input. Searched says that nobody named it.
func (r *Reader) Top(ctx context.Context, sections []*Section, searched bool) {
	project := r.graph.Components[0]
	r.addAll(ctx, project, r.open(ctx, project.Manifest, "", searched), sections)
}

// workTree is the folder of a .gitmodules file.
type workTree struct {
	file, dir string
	// isTop says that the folder has a .git.
	isTop bool
	// remote is where relative URLs start, or "".
	remote string
	// commits are the gitlinks, by path. It is nil if git does not know the folder.
	commits map[string]string
	// only holds the paths to read, or is nil for all.
	only []string
}

func (r *Reader) open(ctx context.Context, file, remote string, searched bool) workTree {
	t := workTree{file: file, dir: path.Dir(file), remote: remote}
	if r.rootDir == "" {
		return t
	}
	store, err := git.Open(r.fsys, t.dir)
	t.isTop = !errors.Is(err, git.ErrNoRepository)
	if err == nil && remote == "" {
		t.remote = public(store.Remote())
	}
	if !t.isTop && t.dir == "." {
		return t
	}
	folder := git.Dir(filepath.Join(r.rootDir, t.dir))
	if errors.Is(err, rootfs.ErrOutside) && remote == "" { // a linked work tree, or a submodule by itself
		t.remote = public(folder.Remote(ctx))
	}
	commits, err := folder.Submodules(ctx, ".")
	switch {
	case err != nil && t.isTop:
		r.report.Warnf(graph.Position{File: file}, "no-git", "the pinned commits cannot be read: %v", err)
	case t.isTop || len(commits) > 0:
		t.commits = commits
	case err == nil && searched:
		// Code that was copied into a repository often brings its .gitmodules, but no submodule.
		if tracked, _ := folder.Files(ctx, path.Base(file)); len(tracked) > 0 {
			t.commits = commits
		}
	}
	return t
}

func (r *Reader) addAll(ctx context.Context, parent *graph.Component, t workTree, sections []*Section) {
	sections = r.join(t, sections)
	releases := r.releases(t.dir)
	byName := make(map[string]*graph.Component, len(sections))
	var unpinned, unplaced []*Section
	for _, s := range sections {
		if ctx.Err() != nil {
			return
		}
		c := r.addOne(ctx, t, s, releases[s.Path])
		byName[s.name] = c
		Link(parent, graph.Edge{To: c.ID})
		if c.VCS.Revision == "" {
			unpinned = append(unpinned, s)
		}
		if c.VCS.URL == "" && isRelative(s.get("url")) {
			unplaced = append(unplaced, s)
		}
	}
	for _, s := range sections {
		linkSiblings(s, byName)
	}
	if len(unpinned) > 0 && t.commits == nil {
		r.report.Infof(graph.Position{File: t.file}, "partly-read", "submodules (%d) are listed without their "+
			"commit, which only git knows; run in a git clone, not in a copy of its files", len(unpinned))
	}
	if len(unplaced) > 0 {
		r.report.Warnf(unplaced[0].at, "relative-url", "submodules with a relative URL (%d) are listed without one, "+
			`as it leads to no server from here; run "git remote add origin URL", or set-url`, len(unplaced))
	}
}

// Link adds an edge, unless it leads back to c, as when a repository is its own submodule.
func Link(c *graph.Component, e graph.Edge) {
	if e.To != c.ID {
		c.Edges = append(c.Edges, e)
	}
}

// join returns a section for each submodule. The gitlinks say which there are.
func (r *Reader) join(t workTree, sections []*Section) (joined []*Section) {
	byPath := make(map[string]*Section, len(sections))
	for _, s := range sections {
		byPath[s.Path] = s
	}
	for _, s := range sections {
		_, hasGitlink := t.commits[s.Path]
		switch {
		case byPath[s.Path] != s:
			r.report.Infof(s.at, "stale", "a later section has the path %s too, so this one is left out", s.Path)
		case hasGitlink || t.commits == nil:
			joined = append(joined, s)
		case t.isTop && len(t.commits) == 0 || r.isFetched(path.Join(t.dir, s.Path)):
			// So it is in a repository that was made of a source archive.
			r.report.Infof(s.at, "partly-read", "git has no submodule at %s, so it is left out; "+
				"if the product has this code, list it in an ortproject file", s.Path)
		default:
			r.report.Infof(s.at, "stale", "git has no submodule at %s, so the section is left out", s.Path)
		}
	}
	if len(joined) < len(t.commits) {
		at := graph.Position{File: t.file}
		for _, name := range slices.Sorted(maps.Keys(t.commits)) {
			if byPath[name] == nil && fs.ValidPath(name) && name != "." {
				r.report.Warnf(at, "missing-key", "git pins a submodule at %s, which has no section; add one", name)
				joined = append(joined, &Section{Path: name, name: name, at: at})
			}
		}
	}
	return slices.DeleteFunc(joined, func(s *Section) bool { return t.only != nil && !slices.Contains(t.only, s.Path) })
}

func (r *Reader) addOne(ctx context.Context, t workTree, s *Section, release string) *graph.Component {
	dir := path.Join(t.dir, s.Path)
	isFetched := r.isFetched(dir)
	var clone *git.Store
	if isFetched {
		clone, _ = git.Open(r.fsys, dir) // a source archive has the files alone
	}
	vcs := graph.VCS{URL: r.address(t, s, clone), Revision: r.commit(t, s, clone)}
	c := repository.Component(vcs)
	if c.Name == "" {
		vcs.URL = "./" + path.Base(s.Path)
		c = repository.Component(vcs)
		c.Name = path.Base(s.Path)
	}
	c.Origin = s.at
	c = r.Add(c)
	if release == "" && clone != nil && vcs.Revision != "" {
		release = clone.Release(vcs.Revision)
	}
	c.Version = cmp.Or(release, c.Version)
	r.describe(c, s)
	c.Unresolved = c.Version == ""
	if !isFetched {
		c.Folders = append(c.Folders, dir) // another list may describe the folder
		return c
	}
	isNew := r.Enter(c, dir)
	if isNew {
		r.Nested(ctx, c, dir, nil)
	}
	return c
}

// address returns the URL of a submodule. A local path is returned only for its name.
func (r *Reader) address(t workTree, s *Section, clone *git.Store) string {
	written := strings.TrimSpace(s.get("url"))
	var address string
	switch {
	case s.settings == nil:
	case written == "":
		r.report.Warnf(s.at, "missing-key", `the submodule has no "url", so git cannot fetch it; add it`)
	case isRelative(written):
		address = resolveURL(t.remote, written)
	case repository.Key(written) == "":
		r.report.Infof(s.at, "local-path", "the URL is a path of one machine, and is left out")
	default:
		address = WithoutAccount(written)
	}
	if address == "" && clone != nil {
		address = public(clone.Origin())
	}
	return cmp.Or(address, written)
}

// commit returns the pinned commit. Where git cannot tell it, that of the clone will do.
func (r *Reader) commit(t workTree, s *Section, clone *git.Store) string {
	pinned, checkedOut := t.commits[s.Path], ""
	if clone != nil {
		checkedOut = clone.Head()
	}
	switch {
	case t.commits == nil:
		return checkedOut
	case pinned == "":
		r.report.Warnf(s.at, "conflict", "a merge has left the commit of %s open; resolve the conflict", s.Path)
	case checkedOut != "" && checkedOut != pinned:
		r.report.Warnf(s.at, "vendor-mismatch", `%s is listed at its pinned commit %s, but %s is checked out; `+
			`run "git submodule update", or "git add" it`, s.Path, pinned, checkedOut)
	}
	return pinned
}
