package project

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// gemLocks are the names of Bundler's lock.
var gemLocks = []string{"Gemfile.lock", "gems.locked"}

// gemLine matches "name", "name!" and "name (1.2.3-x86_64-linux)". A gem's version has
// no hyphen, so that starts the platform.
var gemLine = regexp.MustCompile(`^([^\s(!]+)(?: \(([^)-]*)[^)]*\))?!?$`)

// gemLock is a lock of Bundler. It has one version of each gem.
type gemLock struct {
	gems   []*gem
	byName map[string]*gem
	direct []string
}

type gem struct {
	Package
	// builds holds the names that the gem requires, for each platform that it is built for.
	builds [][]string
}

// gemSource is a section of the lock, such as GEM, GIT or PATH.
type gemSource struct{ kind, remote, revision string }

func (r *reader) readGems(file string) *Project {
	content, ok := r.text(file)
	if !ok {
		return nil
	}
	p := &Project{Dir: path.Dir(file), File: file, Exhaustive: true}
	l := &gemLock{byName: map[string]*gem{}}
	var source gemSource
	var last *gem
	number := 0
	for line := range strings.Lines(content) {
		number++
		text := strings.TrimSpace(line)
		indent := len(line) - len(strings.TrimLeft(line, " "))
		parts := gemLine.FindStringSubmatch(text)
		switch {
		case text == "":
		case strings.HasPrefix(line, "<<<<<<<"):
			r.warnUnused(graph.Position{File: file, Line: number}, "it has a merge conflict")
			return nil
		case indent == 0:
			source, last = gemSource{kind: text}, nil
		case strings.HasPrefix(text, "remote: "):
			source.remote = strings.TrimPrefix(text, "remote: ")
		case strings.HasPrefix(text, "revision: "):
			source.revision = strings.TrimPrefix(text, "revision: ")
		case parts == nil:
		case source.kind == "DEPENDENCIES":
			l.direct = append(l.direct, parts[1])
		case indent == 4 && parts[2] != "":
			last = l.addBuild(r.gemPackage(p.Dir, source, parts[1], parts[2]))
		case indent == 6 && last != nil:
			build := &last.builds[len(last.builds)-1]
			*build = append(*build, parts[1])
		}
	}
	if len(l.direct) == 0 {
		r.warnUnused(graph.Position{File: file}, "it lists no DEPENDENCIES")
		return nil
	}
	l.fill(p)
	markGemNeeds(p, r.opts.Recorded)
	return p
}

func (r *reader) gemPackage(dir string, source gemSource, name, version string) Package {
	pkg := Package{Name: name, Version: version, Complete: true}
	switch source.kind {
	case "GIT":
		pkg.VCS = graph.VCS{Type: "git", URL: source.remote, Revision: source.revision}
	case "PATH":
		pkg.Own = path.Clean(source.remote) == "."
		// The project's own gem is the one that a registry has under its name.
		pkg.Local = !pkg.Own
		pkg.Dir = r.folderAt(dir, source.remote)
	}
	return pkg
}

func (l *gemLock) addBuild(pkg Package) *gem {
	g := l.byName[pkg.Name]
	if g == nil {
		g = &gem{Package: pkg}
		l.byName[pkg.Name] = g
		l.gems = append(l.gems, g)
	}
	g.builds = append(g.builds, nil)
	return g
}

func (l *gemLock) fill(p *Project) {
	// Bundler does not lock itself, so its record has the only version there is.
	if l.byName["bundler"] == nil {
		l.addBuild(Package{Name: "bundler"})
	}
	for _, g := range l.gems {
		g.Requires = l.requirementsOf(g)
		p.Packages = append(p.Packages, &g.Package)
		p.index(g.Name, &g.Package)
	}
	for _, name := range l.direct {
		switch g := l.byName[name]; {
		case g == nil: // it is for a platform that the lock does not cover
		case g.Own:
			p.Requires = append(p.Requires, g.Requires...)
		default:
			p.Requires = append(p.Requires, Requirement{Package: &g.Package})
		}
	}
	own := slices.DeleteFunc(slices.Clone(l.gems), func(g *gem) bool { return !g.Own })
	if len(own) == 1 {
		p.Name, p.Version = own[0].Name, own[0].Version
	}
}

// requirementsOf calls optional what only some of a gem's builds require.
func (l *gemLock) requirementsOf(g *gem) []Requirement {
	var requires []Requirement
	builds := map[string]int{}
	names := slices.Concat(g.builds...)
	for _, name := range names {
		builds[name]++
	}
	for _, name := range distinct.Items(names) {
		required := l.byName[name]
		switch {
		case required == nil:
			g.Complete = false
		case builds[name] < len(g.builds):
			requires = append(requires, Requirement{Package: &required.Package, Class: graph.Optional})
		default:
			requires = append(requires, Requirement{Package: &required.Package})
		}
	}
	return requires
}

// markGemNeeds goes by the records, because only the Gemfile, which is a Ruby program,
// tells the gems for tests from those that ship. What a recorded gem requires ships too.
func markGemNeeds(p *Project, recorded []string) {
	var shipped []Requirement
	for _, name := range recorded {
		for _, pkg := range p.byName[name] {
			shipped = append(shipped, Requirement{Package: pkg})
		}
	}
	found := needs(shipped, false)
	for _, pkg := range p.Packages {
		pkg.Need = max(found[pkg], Possible)
		if pkg.Version == "" {
			pkg.Need = Possible
		}
	}
}
