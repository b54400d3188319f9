package project

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

const goModFile = "go.mod"

// goBuild is the go.mod files that one build uses: that of the app, and in a
// workspace those of the other members.
type goBuild struct {
	// own maps the path of each such module to its folder.
	own map[string]string
	// required are the modules in file order, and versions the greatest of each.
	required []string
	versions map[string]string
	// replacements are by the old module, whose version may be empty.
	replacements map[module.Version]replacement
}

// replacement is the right side of a replace directive in a file in dir.
type replacement struct {
	module.Version
	dir string
}

func (r *reader) readGo(file string) *Project {
	mod, isWhole := r.parseGoMod(file)
	if mod == nil {
		return nil
	}
	p := &Project{Dir: path.Dir(file), File: file}
	if mod.Module != nil {
		p.Name = mod.Module.Mod.Path
	}
	if module.CheckPath(p.Name) == nil {
		p.PURL = purl.New("golang", path.Dir(p.Name), path.Base(p.Name), "")
	}
	// Before Go 1.17, go.mod leaves out most indirect dependencies.
	p.Exhaustive = isWhole && mod.Go != nil && semver.Compare(goVersion(mod.Go.Version), "v1.17") >= 0

	build := &goBuild{
		own:          map[string]string{},
		versions:     map[string]string{},
		replacements: map[module.Version]replacement{},
	}
	build.addModule(mod, p.Dir)
	r.addWorkspace(build, p.Dir)
	r.addModules(p, build)
	for _, required := range mod.Require {
		if pkg := p.byName[required.Mod.Path][0]; !required.Indirect {
			p.Requires = append(p.Requires, Requirement{Package: pkg})
		}
	}
	r.markImported(p)
	return p
}

// goVersion turns the version of a go directive, such as "1.21rc1", into one that
// semver compares.
func goVersion(version string) string {
	if i := strings.IndexAny(version, "br"); i >= 0 {
		version = version[:i]
	}
	return "v" + version
}

// parseGoMod returns nil if the file cannot be read. It passes over the lines that it
// does not understand, such as a directive of a later Go, and isWhole is then false.
func (r *reader) parseGoMod(file string) (mod *modfile.File, isWhole bool) {
	content, ok := r.text(file)
	if !ok {
		return nil, false
	}
	mod, err := modfile.Parse(file, []byte(content), nil)
	if err == nil {
		return mod, true
	}
	faults, _ := errors.AsType[modfile.ErrorList](err)
	lines := strings.Split(content, "\n")
	for _, fault := range faults {
		if i := fault.Pos.Line - 1; i >= 0 && i < len(lines) {
			lines[i] = ""
		}
	}
	mod, retryErr := modfile.Parse(file, []byte(strings.Join(lines, "\n")), nil)
	if retryErr != nil {
		r.warnGoSyntax(file, err)
		return nil, false
	}
	for _, fault := range faults {
		r.report.Warnf(graph.Position{File: file, Line: fault.Pos.Line}, "unreadable",
			"the cache is not checked against this line: %v", fault.Err)
	}
	return mod, false
}

func (r *reader) warnGoSyntax(file string, err error) {
	at := graph.Position{File: file}
	if faults, ok := errors.AsType[modfile.ErrorList](err); ok && len(faults) > 0 {
		at.Line = faults[0].Pos.Line
		err = faults[0].Err
	}
	r.warnUnused(at, err.Error())
}

func (b *goBuild) addModule(mod *modfile.File, dir string) {
	if mod.Module != nil {
		b.own[mod.Module.Mod.Path] = dir
	}
	for _, required := range mod.Require {
		earlier, isKnown := b.versions[required.Mod.Path]
		if !isKnown {
			b.required = append(b.required, required.Mod.Path)
		}
		if semver.Compare(required.Mod.Version, earlier) >= 0 {
			b.versions[required.Mod.Path] = required.Mod.Version
		}
	}
	b.addReplacements(mod.Replace, dir)
}

func (b *goBuild) addReplacements(directives []*modfile.Replace, dir string) {
	for _, d := range directives {
		b.replacements[d.Old] = replacement{Version: d.New, dir: dir}
	}
}

// addWorkspace adds the go.work that uses the module in dir, if there is one.
func (r *reader) addWorkspace(build *goBuild, dir string) {
	file := findUpwards(r.fsys, r.opts.Root, dir, "go.work")
	if file == "" {
		return
	}
	content, _ := r.text(file)
	work, err := modfile.ParseWork(file, []byte(content), nil)
	if err != nil {
		r.warnGoSyntax(file, err)
		return
	}
	var others []string
	isMember := false
	for _, use := range work.Use {
		member := r.folderAt(path.Dir(file), use.Path)
		if member == dir {
			isMember = true
		} else if member != "" {
			others = append(others, member)
		}
	}
	if !isMember {
		return
	}
	for _, member := range others {
		if mod, _ := r.parseGoMod(path.Join(member, goModFile)); mod != nil {
			build.addModule(mod, member)
		}
	}
	build.addReplacements(work.Replace, path.Dir(file))
}

// addModules makes a package of each module of a build.
func (r *reader) addModules(p *Project, build *goBuild) {
	for name, dir := range build.own {
		p.index(name, &Package{Name: name, Local: true, Dir: dir, Own: true})
	}
	summed, sums := r.readGoSum(p.Dir)
	add := func(required module.Version) *Package {
		pkg := r.replace(required, build)
		pkg.GoSum = sums[module.Version{Path: pkg.Name, Version: pkg.Version}]
		p.index(required.Path, pkg)
		return pkg
	}
	for _, name := range build.required {
		if _, isOwn := build.own[name]; !isOwn {
			pkg := add(module.Version{Path: name, Version: build.versions[name]})
			pkg.Need = Possible
			p.Packages = append(p.Packages, pkg)
		}
	}
	for _, pkg := range p.Packages {
		p.index(pkg.Name, pkg) // a cache that was written from an SBOM has the replacement's name
	}
	if p.Exhaustive {
		return
	}
	for _, m := range summed {
		if _, isRequired := build.versions[m.Path]; !isRequired {
			add(m)
		}
	}
	for old, to := range build.replacements {
		// go.sum has only the replacement of a module that go.mod does not require.
		if old.Version == "" && p.byName[old.Path] == nil {
			add(module.Version{Path: old.Path, Version: to.Version.Version})
		}
	}
}

// replace returns the module that is built where another is required.
func (r *reader) replace(required module.Version, build *goBuild) *Package {
	pkg := &Package{Name: required.Path, Version: required.Version}
	anyVersion := module.Version{Path: required.Path}
	to := cmp.Or(build.replacements[required], build.replacements[anyVersion])
	if to.Path == "" || to.Version == required {
		return pkg
	}
	pkg.Replaces = Replaced{Name: required.Path, Version: required.Version}
	pkg.Version = to.Version.Version
	if pkg.Version != "" {
		pkg.Name = to.Path
		return pkg
	}
	pkg.Local = true
	pkg.Dir = r.folderAt(to.dir, to.Path)
	// A module that was never released is required at a placeholder version.
	if module.IsZeroPseudoVersion(required.Version) || required.Version == "v0.0.0" {
		pkg.Replaces.Version = ""
	}
	return pkg
}

// readGoSum returns the modules whose code go.sum has a hash of, and those hashes.
func (r *reader) readGoSum(dir string) (modules []module.Version, sums map[module.Version]string) {
	content, _ := r.text(path.Join(dir, "go.sum"))
	sums = map[module.Version]string{}
	for line := range strings.Lines(content) {
		fields := strings.Fields(line)
		if len(fields) == 3 && !strings.HasSuffix(fields[1], "/"+goModFile) {
			m := module.Version{Path: fields[0], Version: fields[1]}
			modules = append(modules, m)
			sums[m] = fields[2]
		}
	}
	return modules, sums
}

// matchModule returns the innermost module that has a package at that version, or
// else the innermost one that go.mod requires at another.
func (p *Project) matchModule(importPath, version string) []Match {
	var outdated []Match
	for name := importPath; name != "." && name != "/"; name = path.Dir(name) {
		subpath := strings.TrimPrefix(strings.TrimPrefix(importPath, name), "/")
		for _, pkg := range p.byName[name] {
			switch {
			case hasOtherMajor(subpath, version):
			case pkg.Local && outdated != nil: // it has any version, but the inner module is the likelier
			case pkg.hasVersion(version):
				return []Match{{Package: pkg, Subpath: subpath, Current: true}}
			case outdated == nil && pkg.Need != Unneeded:
				outdated = []Match{{Package: pkg, Subpath: subpath}}
			}
		}
	}
	return outdated
}

// hasOtherMajor reports whether a package in a folder such as "v2" is of a module
// of its own, as its version shows.
func hasOtherMajor(subpath, version string) bool {
	first, _, _ := strings.Cut(subpath, "/")
	isSuffix := first != "v0" && first != "v1" && !strings.HasSuffix(version, "+incompatible")
	return isSuffix && first != "" && first == semver.Major(version)
}
