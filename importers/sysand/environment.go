package sysand

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// maxVersions bounds the installed versions of one project, each of which is
// tried against each of its usages.
const maxVersions = 256

// environment holds the projects that are installed below a folder.
type environment struct {
	dir string
	// byIRI has the highest version first.
	byIRI map[string][]*installed
}

// installed is one version of a project in an environment.
type installed struct {
	entry
	// folder holds the copy. It is empty for an editable project, which has a source.
	folder string
}

func (r *reader) readEnvironment(dir string) *environment {
	env := &environment{dir: dir, byIRI: map[string][]*installed{}}
	r.readInstalled(env)
	r.readOldInstalled(env)
	overLimit := false
	for _, versions := range env.byIRI {
		overLimit = overLimit || len(versions) > maxVersions
		slices.SortStableFunc(versions, func(a, b *installed) int {
			first, _ := semver.Parse(a.Version) // what is no version sorts as 0.0.0
			second, _ := semver.Parse(b.Version)
			return semver.Compare(second, first)
		})
	}
	if overLimit {
		r.Report.Errorf(graph.Position{File: dir}, "limit",
			"a project is installed in over the limit of %d versions; remove the environment, and run `sysand sync`",
			maxVersions)
		clear(env.byIRI)
	}
	return env
}

func (env *environment) add(i *installed) {
	for _, iri := range i.IRIs {
		iri = sysand.Canonical(iri)
		env.byIRI[iri] = append(env.byIRI[iri], i)
	}
}

func (r *reader) readInstalled(env *environment) {
	root, ok := r.readTOML(path.Join(env.dir, envDir, "env.toml"))
	if !ok {
		return
	}
	root.Known("version", "project")
	knownVersion := r.checkFormatVersion(root.Get("version"), "0.1")
	for _, i := range readEntries(r, root, knownVersion, env.readEntry) {
		i.MayUseMore = i.MayUseMore || !knownVersion
		env.add(i)
	}
}

func (env *environment) readEntry(n parse.Node) *installed {
	n.Known("publisher", "name", "version", "path", "identifiers", "usages",
		"editable", "workspace", "kpar_cksum", "src_cksum")
	i := &installed{}
	i.readIdentity(n)
	if len(i.IRIs) == 0 {
		return i // the project that the environment is for, which nothing can use
	}
	i.Name = cmp.Or(i.Name, sysand.Named(i.IRIs[0]).Name)
	i.Facts = graph.Component{Origin: n.Position(), Hashes: readDigest(n.Get("kpar_cksum"))}
	addLabel(&i.Facts, labelChecksum, n.Get("src_cksum").Text())
	switch place := slashed(required(n, "path")); {
	case n.Get("editable").Bool():
		i.sources = []source{{key: editableKey, place: place, at: n.Position()}}
	case fs.ValidPath(path.Clean(place)):
		i.folder = path.Join(env.dir, envDir, place)
	default:
		n.Get("path").Warnf("bad-path",
			"%q leads out of %s and is not read; remove the folder, and run `sysand sync`", place, envDir)
	}
	return i
}

// readOldInstalled reads the layout of releases before 0.1, in which each version
// is a folder that is named like an archive.
func (r *reader) readOldInstalled(env *environment) {
	for _, iri := range distinct.Items(r.readLines(path.Join(env.dir, oldEnvDir, "entries.txt"))) {
		dir := path.Join(env.dir, oldEnvDir, sha256Of([]byte(iri)).Value)
		for _, version := range r.readLines(path.Join(dir, "versions.txt")) {
			i := &installed{folder: path.Join(dir, path.Base(version)+sysand.ArchiveEnding)}
			if isFile(r.FS, path.Join(i.folder, sysand.InfoFile)) {
				i.Name = sysand.Named(iri).Name
				i.Version = version
				i.IRIs = []string{iri}
				env.add(i)
			}
		}
	}
}

func (r *reader) readLines(file string) []string {
	content, _ := r.ReadText(file)
	return strings.Fields(content)
}

func (r *reader) readTOML(file string) (parse.Node, bool) {
	content, ok := r.ReadText(file)
	if !ok {
		return parse.Node{}, false
	}
	return parse.TOML(file, content, r.Report, parse.Options{})
}

// copyOf returns the installed version of a lock's entry, or nil.
func (env *environment) copyOf(e *entry) *installed {
	for _, iri := range e.IRIs {
		for _, i := range env.byIRI[sysand.Canonical(iri)] {
			if i.Version == e.Version && i.folder != "" {
				return i
			}
		}
	}
	return nil
}

// chooseInstalled picks, for each IRI that a project leads to, the highest installed
// version that all its usages allow. Unlike Sysand, it does not backtrack.
func (r *reader) chooseInstalled(s *scope, usages []sysand.Usage) {
	remaining := map[string][]*installed{}
	followed := map[*installed]bool{}
	for pending := slices.Clone(usages); len(pending) > 0; pending = pending[1:] {
		u := pending[0]
		iri := sysand.Canonical(u.IRI())
		candidates, narrowed := remaining[iri]
		if !narrowed {
			candidates = s.env.byIRI[iri]
		}
		isRefused := func(i *installed) bool { return !u.Allows(i.Version) }
		candidates = slices.DeleteFunc(slices.Clone(candidates), isRefused)
		if len(candidates) == 0 || s.lock.find(iri) != nil {
			continue
		}
		best := candidates[0]
		remaining[iri] = candidates
		s.chosen[iri] = best
		if !followed[best] {
			followed[best] = true
			pending = append(pending, r.fromEnvironment(s, best).Usages...)
		}
	}
}

// installedFor returns the installed version for a usage, or nil.
func (s *scope) installedFor(u sysand.Usage) *installed {
	iri := sysand.Canonical(u.IRI())
	if i := s.chosen[iri]; i != nil && u.Allows(i.Version) {
		return i
	}
	for _, i := range s.env.byIRI[iri] {
		if u.Allows(i.Version) {
			return i
		}
	}
	return nil
}
