package project

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

const (
	packageFile    = "package.json"
	shrinkwrapFile = "npm-shrinkwrap.json"
	npmLockFile    = "package-lock.json"
	yarnLockFile   = "yarn.lock"
	pnpmLockFile   = "pnpm-lock.yaml"
)

// The sections of package.json that list dependencies.
const (
	sectionRuntime  = "dependencies"
	sectionOptional = "optionalDependencies"
	sectionPeer     = "peerDependencies"
	sectionDev      = "devDependencies"
)

// request is an entry in one of those sections.
type request struct {
	name, spec, section string
	class               graph.ScopeClass
}

// lock is a lock file of npm, Yarn or pnpm.
type lock interface {
	// link fills in a project's packages and requirements. It returns the first of
	// the project's requests that the lock does not answer, or "".
	link(p *Project, requests []request) (unanswered string)
}

func (r *reader) readNode(file string) *Project {
	manifest, ok := r.parseMap(file)
	if !ok {
		return nil
	}
	base := Project{
		Dir:      path.Dir(file),
		File:     file,
		Name:     manifest.Get("name").Text(),
		Version:  manifest.Get("version").Text(),
		Licenses: declaredLicenses(manifest),
	}
	requests := readRequests(manifest)
	for _, lockFile := range r.lockFiles(base.Dir) {
		l := r.readLock(lockFile, base.Dir)
		if l == nil {
			continue
		}
		p := base
		p.File = lockFile
		if name := l.link(&p, requests); name != "" {
			r.report.Warnf(graph.Position{File: lockFile}, "stale-lock",
				"the lock lacks %s as %s asks for it, and is not used; install the packages again", name, file)
			continue
		}
		r.markNeeds(&p)
		return &p
	}
	if len(requests) == 0 && len(r.opts.Recorded) > 0 {
		r.linkFromAbove(&base)
		return &base
	}
	r.linkWithoutLock(&base, requests)
	r.markNeeds(&base)
	return &base
}

// linkFromAbove is for a package.json that asks for none of the cached packages, such
// as that of a folder from which licensed is run. They are installed above it, and the
// lock there tells what each is, though not which of them the app needs.
func (r *reader) linkFromAbove(p *Project) {
	p.Flat = true
	file := findUpwards(r.fsys, ".", path.Dir(p.Dir), shrinkwrapFile, npmLockFile, yarnLockFile, pnpmLockFile)
	if file == "" {
		return
	}
	if l := r.readLock(file, path.Dir(file)); l != nil {
		l.link(p, nil)
		p.File = file
		p.Requires = nil
		p.Exhaustive = false
	}
}

// lockFiles returns the locks that may be the project's, the likeliest first. That
// of a workspace lies above its members.
func (r *reader) lockFiles(dir string) []string {
	find := func(names ...string) string { return findUpwards(r.fsys, r.opts.Root, dir, names...) }
	var files []string
	switch r.opts.SourceType {
	case "npm": // it lists node_modules, whichever tool has filled that
		files = []string{find(shrinkwrapFile, npmLockFile), find(yarnLockFile), find(pnpmLockFile)}
	case "yarn":
		files = []string{find(yarnLockFile)}
	case "pnpm":
		files = []string{find(pnpmLockFile)}
	}
	return slices.DeleteFunc(files, func(file string) bool { return file == "" })
}

// readLock returns nil if the file cannot be read, or is no lock of the project in dir.
func (r *reader) readLock(file, dir string) lock {
	switch path.Base(file) {
	case yarnLockFile:
		return r.readYarnLock(file, dir)
	case pnpmLockFile:
		return r.readPNPMLock(file, dir)
	}
	return r.readNPMLock(file, dir)
}

// parseMap reads a file of the package manager, whose lesser faults are not ours to report.
func (r *reader) parseMap(file string) (parse.Node, bool) { return r.parseMapWith(parse.File, file) }

type parseFunc func(file, source string, report *graph.Report, opts parse.Options) (parse.Node, bool)

func (r *reader) parseMapWith(parseFile parseFunc, file string) (parse.Node, bool) {
	content, ok := r.text(file)
	if !ok {
		return parse.Node{}, false
	}
	var faults graph.Report
	root, ok := parseFile(file, content, &faults, parse.Options{Lenient: true})
	if ok && root.Kind() == parse.Map {
		return root, true
	}
	fault := graph.Diagnostic{Message: "it holds no mapping", Position: graph.Position{File: file}}
	if !ok && len(faults.Diagnostics) > 0 {
		fault = faults.Diagnostics[len(faults.Diagnostics)-1]
	}
	r.warnUnused(fault.Position, fault.Message)
	return parse.Node{}, false
}

// readRequests returns what a package.json, or a lock's copy of one, asks for. A
// name counts in one section only, as in npm.
func readRequests(manifest parse.Node) []request {
	var requests []request
	seen := map[string]bool{}
	optionalPeers := map[string]bool{}
	for name, meta := range manifest.Get("peerDependenciesMeta").Fields() {
		optionalPeers[name] = meta.Get("optional").Bool()
	}
	for _, section := range []string{sectionOptional, sectionRuntime, sectionDev, sectionPeer} {
		for name, spec := range manifest.Get(section).Fields() {
			if seen[name] {
				continue
			}
			seen[name] = true
			class := graph.Runtime
			switch {
			case section == sectionDev:
				class = graph.Dev
			case section == sectionOptional, section == sectionPeer && optionalPeers[name]:
				class = graph.Optional
			}
			requests = append(requests, request{name: name, spec: spec.Text(), section: section, class: class})
		}
	}
	return requests
}

// mustBeLocked reports whether a lock that is up to date answers a request.
func (q request) mustBeLocked() bool { return q.section == sectionRuntime }

func (q request) metBy(pkg *Package) Requirement {
	return Requirement{Package: pkg, Scope: q.section, Class: q.class}
}

// linkWithoutLock makes a package of unknown version of each direct dependency.
func (r *reader) linkWithoutLock(p *Project, requests []request) {
	for _, q := range requests {
		pkg := &Package{Name: q.name}
		if name, _, isAlias := cutAlias(q.spec); isAlias {
			pkg.Name = name
		}
		if dir, isFolder := cutFolder(q.spec); isFolder {
			pkg.Local = true
			pkg.Dir = r.folderAt(p.Dir, dir)
		}
		pkg.setSource(q.spec)
		if q.section == sectionPeer {
			q.class = graph.Optional // not every package manager installs it
		}
		p.add(q.name, pkg)
		p.Requires = append(p.Requires, q.metBy(pkg))
	}
}

// add enters a package that is installed under a name. If the project has it
// already, as npm installs one version in several places, add returns the earlier.
func (p *Project) add(installedAs string, pkg *Package) *Package {
	i := slices.IndexFunc(p.byName[pkg.Name], func(other *Package) bool {
		sameSource := other.Dir == pkg.Dir && other.VCS == pkg.VCS && other.Unregistered == pkg.Unregistered
		return sameSource && other.Name == pkg.Name && other.Version == pkg.Version
	})
	if i >= 0 {
		pkg = p.byName[pkg.Name][i]
	} else {
		p.Packages = append(p.Packages, pkg)
		p.index(pkg.Name, pkg)
	}
	if installedAs != pkg.Name && !slices.Contains(pkg.Aliases, installedAs) {
		pkg.Aliases = append(pkg.Aliases, installedAs)
		p.index(installedAs, pkg)
	}
	return pkg
}

// markNeeds gives each package the need of the strongest path that leads to it.
func (r *reader) markNeeds(p *Project) {
	shipped := needs(p.Requires, false)
	all := needs(p.Requires, true)
	for pkg, need := range all {
		pkg.DevOnly = p.Exhaustive && shipped[pkg] == Unneeded
		pkg.Need = shipped[pkg]
		if r.opts.Development {
			pkg.Need = need
		}
	}
}

// needs returns the packages that a project's requirements lead to.
func needs(direct []Requirement, withDevelopment bool) map[*Package]Need {
	found := map[*Package]Need{}
	var visit func(requires []Requirement, inherited Need)
	visit = func(requires []Requirement, inherited Need) {
		for _, required := range requires {
			need := inherited
			switch {
			case required.Class == graph.Dev && !withDevelopment:
				continue
			case required.Class == graph.Optional:
				need = Possible
			}
			if pkg := required.Package; need > found[pkg] {
				found[pkg] = need
				visit(pkg.Requires, need)
			}
		}
	}
	visit(direct, Certain)
	return found
}

// cutAlias splits "npm:name@version".
func cutAlias(spec string) (name, version string, ok bool) {
	target, ok := strings.CutPrefix(spec, "npm:")
	name, version = cutName(target)
	// Yarn 2 writes a plain range as "npm:^1.0".
	isRange := version == "" && strings.IndexAny(name, "0123456789^~<>=*") == 0
	return name, version, ok && name != "" && !isRange
}

// cutName splits "name@rest", where the name may start with "@".
func cutName(text string) (name, rest string) {
	if i := strings.IndexByte(text[min(1, len(text)):], '@'); i >= 0 {
		return text[:i+1], text[i+2:]
	}
	return text, ""
}

// cutFolder returns the path in a request for a folder.
func cutFolder(spec string) (dir string, ok bool) {
	protocol, dir, _ := strings.Cut(spec, ":")
	isArchive := strings.HasSuffix(dir, ".tgz") || strings.HasSuffix(dir, ".tar.gz")
	return dir, !isArchive && slices.Contains([]string{"file", "link", "portal", "workspace"}, protocol)
}

// setSource reads the place that a lock says a package was taken from.
func (pkg *Package) setSource(resolved string) {
	address, fragment, _ := strings.Cut(resolved, "#")
	if repository, ok := strings.CutPrefix(address, "github:"); ok {
		address = "git+https://github.com/" + repository + ".git"
	}
	switch {
	case strings.HasPrefix(address, "git") || strings.HasSuffix(address, ".git"):
		address = weburl.FromSCP(strings.TrimPrefix(address, "git+"))
		pkg.VCS = graph.VCS{Type: "git", URL: address, Revision: strings.TrimPrefix(fragment, "commit=")}
	case strings.HasPrefix(address, "https://") || strings.HasPrefix(address, "http://"):
		pkg.URL = address
		// Registries differ in their paths, but all have the package's name in them.
		pkg.Unregistered = !strings.Contains(address, "/"+path.Base(pkg.Name)+"/") ||
			strings.Contains(address, "/tar.gz/") || strings.Contains(address, "/releases/download/")
	case strings.HasPrefix(address, "file:"):
		pkg.Local = true
	}
}

// integrityHashes reads a value of Subresource Integrity: "sha512-BASE64 sha1-BASE64".
func integrityHashes(integrity string) []graph.Hash {
	var hashes []graph.Hash
	for field := range strings.FieldsSeq(integrity) {
		algorithm, encoded, _ := strings.Cut(field, "-")
		sum, err := base64.StdEncoding.DecodeString(encoded)
		if hash := digest.New(algorithm, hex.EncodeToString(sum)); err == nil && digest.Valid(hash) {
			hashes = append(hashes, hash)
		}
	}
	return hashes
}

// declaredLicenses reads "license", or the list "licenses" of old packages, which is a choice.
func declaredLicenses(manifest parse.Node) []graph.License {
	field := manifest.Get("license")
	if !field.Exists() {
		field = manifest.Get("licenses")
	}
	var names []string
	for item := range field.Items() {
		if item.Kind() == parse.Map {
			item = item.Get("type")
		}
		if name := item.Text(); name != "" {
			names = append(names, cmp.Or(license.FromText(name).Expression, name))
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []graph.License{license.FromText(strings.Join(names, " OR "))}
}
