package qompoter

import (
	"cmp"
	"context"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// resolver holds one import.
type resolver struct {
	ctx    context.Context
	in     *importers.Input
	lock   *lock
	vendor vendorDir
	// base or repository is what the user gave as Qompoter's --repo.
	base       string
	repository folder
	// hasOpen says that some package's requirements are unknown.
	hasOpen bool
	// hasUnlocked says that no lock lists what such a package brought in.
	hasUnlocked bool
}

func (r *resolver) resolve(manifest *qompoter.Manifest) *graph.Graph {
	root := project(r.in, manifest, r.lock)
	evidence.Folder(root, r.in.FS, r.in.Dir(), r.in.Report)
	r.vendor = findVendorDir(r.in, manifest)
	linker := qompoter.NewLinker(root, r.find, r.in.Report)
	if manifest != nil {
		linker.Link(manifest.Requirements)
	}
	if r.lock != nil {
		r.linkLocked(linker, root, manifest != nil)
	}
	g := linker.Graph
	g.Document.Incomplete = g.Document.Incomplete || r.hasUnlocked
	return g
}

// linkLocked links to the root what the lock lists and no manifest led to. The
// lock is in fetch order, so a package comes after the one that brought it in.
func (r *resolver) linkLocked(linker *qompoter.Linker, root *graph.Component, hasManifest bool) {
	explained := r.hasOpen || !hasManifest
	for _, e := range r.lock.entries {
		if linker.Has(e.name) {
			continue
		}
		if !explained {
			r.in.Report.Warnf(e.at, "stale-lock",
				"nothing requires %s any more, but qompoter install still fetches it; run qompoter update", e.name)
		}
		linker.Link([]qompoter.Requirement{{Name: e.name, Section: e.section, At: e.at}})
		if hasManifest {
			edge := &root.Edges[len(root.Edges)-1]
			edge.Labels = qompoter.WithLabel(edge.Labels, qompoter.LabelLockOnly, "true")
		}
	}
}

// find implements [qompoter.Finder]. What a lock says comes first, then what
// is installed, then what a repository folder would give.
func (r *resolver) find(req qompoter.Requirement) (*graph.Component, []qompoter.Requirement) {
	entry := r.lock.find(req.Name)
	if entry != nil {
		req.Version = cmp.Or(req.Version, entry.version)
	}
	p := req.Package(r.base, r.in.Report)
	r.checkLock(req, entry)
	if entry != nil {
		entry.apply(&p)
	}

	files, installed := r.installed(p.Name, entry)
	var found contents
	if installed {
		found = r.read(files)
		r.identify(&p, files, found.manifest)
	}
	if !installed || p.Version.Form() == qompoter.Wildcard && p.Commit == "" {
		stored := r.resolveInRepository(&p, req, entry)
		if !installed && stored.FS != nil {
			files = stored
			found = r.read(stored)
		}
	}

	c := p.Component()
	if entry != nil {
		entry.label(c)
	}
	next := found.describe(c, req.Version.Prebuilt())
	r.addEvidence(c, files)
	if qompoter.Open(c, req.Version) {
		r.hasOpen = true
		r.hasUnlocked = r.hasUnlocked || entry == nil
	}
	if p.Version.Form() == qompoter.Wildcard {
		r.in.Report.Infof(req.At, "unresolved",
			"nothing at hand says which version of %s meets %s; run qompoter update, "+
				"or give --qompoter-repo a folder", p.Name, p.Version)
	}
	return c, next
}

// checkLock warns where the lock is no answer to the first request for a package.
func (r *resolver) checkLock(req qompoter.Requirement, entry *lockEntry) {
	report := r.in.Report
	switch {
	case r.lock == nil:
	case entry == nil && req.Section == qompoter.RequireDev:
		report.Infof(req.At, "not-locked", "%s is not in the lock, which may have been written with --no-dev", req.Name)
	case entry == nil:
		report.Warnf(req.At, "stale-lock",
			"%s is not in the lock, so qompoter install does not fetch it; run qompoter update", req.Name)
	case entry.name != req.Name:
		report.Warnf(req.At, "stale-lock",
			"the lock has %s in place of %s, and the lock is used; run qompoter update", entry.name, req.Name)
	case req.Version.Allows(entry.version):
	case req.Version.Form() == qompoter.Wildcard && req.Version.ScriptMatcher()(entry.version.Bare()):
		report.Warnf(req.At, "loose-wildcard",
			"Qompoter took %s for %s of %s, and the lock is used; name a version if that was not meant",
			entry.version, req.Version, req.Name)
	default:
		report.Warnf(req.At, "stale-lock",
			"the lock has %s of %s, which is not %s, and the lock is used; run qompoter update",
			cmp.Or(entry.version, "no version"), req.Name, req.Version)
	}
}

// identify adds what an installed copy says of its own version and origin.
func (r *resolver) identify(p *qompoter.Package, files folder, manifest *qompoter.Manifest) {
	if clone := files.clone(); clone != nil {
		r.identifyClone(p, clone)
	}
	if p.Commit == "" && p.Version.Form() == qompoter.Wildcard && manifest != nil {
		own := qompoter.Version(manifest.Version)
		if own.Form() == qompoter.Literal && p.Version.Allows(own) {
			p.Version = own
		}
	}
}

func (r *resolver) identifyClone(p *qompoter.Package, clone *gitRepo) {
	if origin := clone.remoteOrigin(); origin != "" && r.lock.find(p.Name).origin() == "" {
		p.Source = qompoter.Source{Git: origin}
		if p.GitHub != "" {
			p.GitHub = p.Source.GitHub()
		}
	}
	p.Commit = clone.Head()
	switch {
	case p.Commit == "":
	case p.Version.Form() == qompoter.Wildcard:
		tags := slices.DeleteFunc(clone.versions(), func(tag string) bool { return clone.Tagged(tag) != p.Commit })
		p.Version = cmp.Or(newest(tags, p.Version.Matcher()), p.Version)
	case clone.isAtOtherVersion(p.Version):
		r.in.Report.Warnf(graph.Position{File: clone.folder.shown}, "vendor-mismatch",
			"the clone is at the commit %s, which is not %s; run qompoter install", p.Commit, p.Version)
	}
}
