package licensed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/rubyglob"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// manifest is the vendored packages of an app.
type manifest struct {
	in       *importers.Input
	app      *app
	packages []*vendored
	// listed says that a file names the packages' files, and not patterns.
	listed bool
	// gaps says that a package may be missing.
	gaps     bool
	strategy string

	// repo is git at the folder repoDir of the input's FS.
	repo    git.Dir
	repoDir string
	// absentSubmodules returns the submodules that are not checked out.
	absentSubmodules func() []string
	// folders maps a path to a func() folder that lists it once, since many
	// packages may share a large folder.
	folders sync.Map
}

// vendored is a package of a manifest.
type vendored struct {
	name   string
	origin graph.Position
	// files are in the manifest's order, which breaks a tie between commits.
	files []string
	// partial says that one of its files is out of reach.
	partial bool
	// lacksSubmodule says that it has files in a submodule that is not checked out.
	lacksSubmodule bool
}

// readManifest returns false if the app has no manifest source.
func readManifest(ctx context.Context, in *importers.Input, a *app) (*manifest, bool) {
	config := a.setting("manifest")
	if !a.uses(licensed.Manifest) {
		if config.Exists() && !a.inherited.Exists() {
			config.Warnf("source-off", "the manifest source is off, so this is left out; add manifest: true to sources")
			config.Lose("", "the manifest source is off")
		}
		return nil, false
	}
	config.Known("path", "dependencies", "exclude", "licenses")
	m := &manifest{in: in, app: a}
	var inGit bool
	m.repoDir, inGit = workTree(in.FS, a.source)
	m.repo = repositoryAt(in, m.repoDir)
	m.absentSubmodules = sync.OnceValue(func() []string { return absentSubmodules(ctx, in, m.repoDir) })

	file, named, patterns := a.manifest, config.Get("path"), config.Get("dependencies")
	if named.Text() != "" {
		file, _ = in.Resolve(a.root, named.Text(), named.Position())
	} else if file == "" && a.cache != "" {
		file = path.Join(a.cache, licensed.DefaultManifest)
	}
	switch {
	case file != "" && exists(in.FS, file):
		if patterns.Exists() {
			in.Report.Infof(patterns.Position(), "unused-patterns",
				"these patterns play no part, since %s exists", file)
		}
		m.readFile(file)
	case patterns.Exists():
		m.readPatterns(ctx, patterns, config.Get("exclude"))
	case named.Exists() && file != "":
		named.Errorf("missing-file",
			"there is no manifest %s; correct the path, which starts at the configuration's root", file)
	default:
		if patterns.Kind() == parse.Null {
			patterns.Warnf("empty-dependencies",
				"dependencies has no value, which turns the manifest source off; name the packages, or remove the key")
		}
		return nil, false
	}
	slices.SortFunc(m.packages, func(p, q *vendored) int { return cmp.Compare(p.name, q.name) })
	m.strategy = readStrategy(a.setting("version_strategy"), inGit)
	return m, true
}

func (m *manifest) readFile(file string) {
	m.listed = true
	content, ok := m.in.ReadText(file)
	if !ok {
		m.gaps = true
		return
	}
	if !slices.Contains([]string{".json", ".yml", ".yaml"}, strings.ToLower(path.Ext(file))) {
		m.in.Report.Warnf(graph.Position{File: file}, "bad-ending",
			"licensed cannot read a manifest of this name; end it with .json or .yml")
	}
	root, _ := parse.File(file, content, m.in.Report, parse.Options{})
	byName := map[string]*vendored{}
	for mentioned, value := range root.Fields() {
		name := value.Text()
		if mentioned == "" {
			continue
		}
		if name == "" {
			if value.Kind() < parse.List {
				value.Errorf("missing-name", "%s belongs to no package; name one", mentioned)
			}
			continue
		}
		p := byName[name]
		if p == nil {
			p = &vendored{name: name, origin: value.Position()}
			byName[name] = p
			m.packages = append(m.packages, p)
		}
		// Resolve costs a system call, which a plain path does not need.
		file, ok := path.Join(m.app.root, mentioned), true
		if !fs.ValidPath(mentioned) || strings.ContainsAny(mentioned, `\:`) {
			file, ok = m.in.Resolve(m.app.root, mentioned, value.Position())
		}
		if ok {
			p.files = append(p.files, file)
		} else {
			p.partial = true
		}
	}
	for _, p := range m.packages {
		p.files = distinct.Items(p.files)
	}
}

func (m *manifest) readPatterns(ctx context.Context, dependencies, exclude parse.Node) {
	if dependencies.Kind() != parse.Map || string(dependencies.JSON()) == "{}" {
		dependencies.Errorf("empty-dependencies",
			"dependencies names no package; map each name to its patterns, or remove the key")
		return
	}
	absent := slices.DeleteFunc(slices.Clone(m.absentSubmodules()), func(dir string) bool {
		return !isWithin(m.app.source, dir) && !isWithin(dir, m.app.source)
	})
	// git lists a submodule that is not checked out as if it were a file.
	tracked := slices.DeleteFunc(m.trackedFiles(ctx, dependencies), func(name string) bool {
		return slices.Contains(absent, path.Join(m.app.root, name))
	})
	chooser := newChooser(tracked)
	excluded := make([]bool, len(tracked))
	for _, i := range chooser.choose(exclude) {
		excluded[i] = true
	}
	owners := make([]owners, len(tracked))
	for name, patterns := range dependencies.Fields() {
		p := &vendored{name: name, origin: patterns.Position()}
		for _, i := range chooser.choose(patterns) {
			if excluded[i] {
				continue
			}
			owners[i].add(name)
			if owners[i].count == 1 {
				p.files = append(p.files, path.Join(m.app.root, tracked[i]))
			}
		}
		m.packages = append(m.packages, p)
	}
	m.noteAbsentInPatterns(absent, dependencies, exclude)
	for i, name := range tracked {
		if excluded[i] || owners[i].count == 1 {
			continue
		}
		at := graph.Position{File: path.Join(m.app.root, name)}
		switch _, err := fs.Lstat(m.in.FS, at.File); {
		case errors.Is(err, fs.ErrNotExist): // deleted, and not yet committed
		case owners[i].count == 0:
			m.in.Report.Errorf(at, "unowned-file",
				"%s matches no dependency in %s; add it to one, or to manifest.exclude", name, m.in.Path)
		default:
			m.in.Report.Errorf(at, "shared-file",
				"%s matches several dependencies in %s: %s; take it out of all but one with a ! pattern",
				name, m.in.Path, &owners[i])
		}
	}
}

// owners are the packages that match a file. Only the first few are kept, or
// many packages that all match everything would take quadratic memory.
type owners struct {
	names []string
	count int
}

func (o *owners) add(name string) {
	o.count++
	if o.count <= maxNamed {
		o.names = append(o.names, name)
	}
}

func (o *owners) String() string {
	return listOf(o.names, o.count)
}

// maxNamed bounds the names in one message.
const maxNamed = 20

// listOf returns the first names of a list with count members.
func listOf(names []string, count int) string {
	if count > maxNamed {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:maxNamed], ", "), count-maxNamed)
	}
	return strings.Join(names, ", ")
}

// trackedFiles returns the files below the app's source path, as seen from its
// root, in byte order.
func (m *manifest) trackedFiles(ctx context.Context, at parse.Node) []string {
	files, err := m.repo.Files(ctx, relative(m.repoDir, m.app.source))
	if len(files) == 0 {
		remedy := "run this in a checkout"
		if errors.Is(err, git.ErrNotInstalled) {
			remedy = "install git"
		}
		at.Warnf("no-git", "%v, so all files on disk count as tracked; %s to leave out the others",
			cmp.Or(err, errors.New("git tracks no file here")), remedy)
		var sawAll bool
		files, sawAll = walk(m.in, m.app.source)
		m.gaps = !sawAll
	} else if m.repoDir != "." {
		for i, name := range files {
			files[i] = m.repoDir + "/" + name
		}
	}
	return below(m.app.root, files)
}

// below returns the paths that are in a folder, as seen from there.
func below(dir string, paths []string) []string {
	if dir == "." {
		return paths
	}
	var inside []string
	for _, name := range paths {
		if name, ok := strings.CutPrefix(name, dir+"/"); ok {
			inside = append(inside, name)
		}
	}
	return inside
}

// chooser applies lists of patterns to files.
type chooser struct {
	list   *rubyglob.List
	chosen []bool
}

func newChooser(files []string) *chooser {
	return &chooser{rubyglob.NewList(files), make([]bool, len(files))}
}

// choose returns the indexes of the files that are left when each pattern in turn
// has added its matches or, after a "!", removed them.
func (c *chooser) choose(patterns parse.Node) []int {
	var order []int
	for item := range patterns.Items() {
		pattern, negated := strings.CutPrefix(item.Text(), "!")
		err := c.list.Glob(withSlashes(pattern, item), func(i int) {
			if !negated && !c.chosen[i] {
				order = append(order, i)
			}
			c.chosen[i] = !negated
		})
		if err != nil {
			item.Errorf("limit", "%v", err)
		}
	}
	return slices.DeleteFunc(order, func(i int) bool {
		chosen := c.chosen[i]
		c.chosen[i] = false
		return !chosen
	})
}
