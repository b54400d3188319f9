package qompoter

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

// openRepository takes the user's base, which may lie outside the root. It
// returns the folder to close, or nil.
func (r *resolver) openRepository() *rootfs.FS {
	base := r.in.Options.QompoterRepo
	if base == "" || qompoter.IsRemote(base) {
		r.base = qompoter.Redact(base)
		return nil
	}
	fsys, err := rootfs.OpenLocation(base)
	if err != nil {
		r.in.Report.Errorf(graph.Position{}, "usage",
			"%s: %v; give --qompoter-repo a folder or a URL", base, rootfs.Cause(err))
		return nil
	}
	dir := fsys.Dir()
	if fromRoot, err := filepath.Rel(r.in.RootDir, dir); err == nil {
		dir = fromRoot
	}
	r.repository = rootFolder(fsys, filepath.ToSlash(dir), r.in.Report)
	return fsys
}

// resolveInRepository resolves a wildcard against the repository folder of a package,
// and returns the files of the version, unless they are packed in git.
func (r *resolver) resolveInRepository(p *qompoter.Package, req qompoter.Requirement, entry *lockEntry) folder {
	if p.Source != (qompoter.Source{}) || p.Version.Form() == qompoter.Unusable {
		return folder{}
	}
	// A lock often has the paths of another machine, which is no fault.
	if dir := entry.path(); dir != "" && entry.kind != "git" && p.Version.Exact() != "" {
		if files := mentioned(silenced(r.in), r.in.Dir(), dir, entry.at); files.FS != nil {
			return files
		}
	}
	versions, repo := r.locate(p.Name, req.Repository)
	if repo != nil && !p.Version.Prebuilt() {
		isTag := r.choose(p, repo.versions())
		if isTag {
			return folder{}
		}
	}
	if p.Version.Form() == qompoter.Wildcard {
		r.choose(p, folderNames(versions))
	}
	files := versions.child(p.Version.Bare())
	lacksVersion := versions.FS != nil && files.FS == nil
	if lacksVersion && repo == nil && entry == nil {
		r.in.Report.Warnf(req.At, "no-such-version",
			"the repository folder has no version %s of %s; ask for one that it has", p.Version.Bare(), p.Name)
	}
	return files
}

// locate returns the folder that has a folder for each version of a package, and
// the package's git repository or nil. Relative paths start at the project in
// whichever manifest they stand, since that is where Qompoter runs.
func (r *resolver) locate(name qompoter.Name, entry qompoter.Repository) (versions folder, repo *gitRepo) {
	base := r.repository
	switch {
	case qompoter.IsRemote(entry.Base):
		return folder{}, nil
	case entry.Base != "":
		base = mentioned(r.in, r.in.Dir(), entry.Base, entry.At)
	case entry.URL != "" && !qompoter.IsRemote(entry.URL):
		repo = mentioned(r.in, r.in.Dir(), entry.URL, entry.At).cloneOrBare()
	}
	vendor, project := name.Vendor(), name.Project()
	versions = base.child(vendor, project)
	if repo == nil {
		repo = versions.clone()
	}
	if repo == nil {
		repo = r.repository.child(vendor, project, project+".git").cloneOrBare()
	}
	return versions, repo
}

func folderNames(f folder) []string {
	var names []string
	for _, entry := range f.entries() {
		if name := entry.Name(); name[0] != '.' && !strings.HasSuffix(name, ".git") && f.child(name).FS != nil {
			names = append(names, name)
		}
	}
	return names
}

// choose resolves a wildcard, and reports whether the version is among the names.
func (r *resolver) choose(p *qompoter.Package, names []string) bool {
	wanted := p.Version
	if len(names) == 0 {
		return false
	}
	if wanted.Form() != qompoter.Wildcard {
		return slices.Contains(names, wanted.Ref())
	}
	chosen := newest(names, wanted.Matcher())
	if other := newest(names, wanted.ScriptMatcher()); other != "" && other != chosen {
		r.in.Report.Warnf(p.At, "loose-wildcard",
			"Qompoter would take %s for %s of %s, as it reads a wildcard as a regular expression; name a version",
			other, wanted, p.Name)
	}
	p.Version = cmp.Or(chosen, wanted)
	return chosen != ""
}

// newest returns the last name that matches in Qompoter's order, or "".
func newest(names []string, matches func(string) bool) qompoter.Version {
	// The ending puts a release after its own pre-releases.
	key := func(name string) string {
		if strings.Contains(name, "-") {
			return name
		}
		return name + ".0_"
	}
	var best string
	for _, name := range names {
		if matches(name) && (best == "" || compareVersions(key(name), key(best)) > 0) {
			best = name
		}
	}
	return qompoter.Version(best)
}
