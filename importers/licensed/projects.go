package licensed

import (
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/project"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// projectUse is a project file, and the users of one group of records that have it.
type projectUse struct {
	// project is nil for the apps that have no such file, or none that can be read.
	project *project.Project
	apps    []*app
}

// projectFile returns an app's package.json, go.mod or Gemfile.lock, or "".
func (a *app) projectFile(in *importers.Input, sourceType string) string {
	if a.sourceGuessed {
		return ""
	}
	return project.Locate(in.FS, sourceType, a.root, a.source)
}

// listsDevelopment reports whether licensed is told to list development dependencies.
func (a *app) listsDevelopment(sourceType string) bool {
	productionOnly := a.setting(sourceType).Get("production_only")
	return productionOnly.Kind() == parse.Bool && !productionOnly.Bool()
}

// uncachedSources returns the sources that licensed would run for an app, since
// they have a file in its folder, and that have no records.
func (a *app) uncachedSources(in *importers.Input, groups []*recordGroup) []string {
	if a.bare {
		return nil // which sources are on is not known
	}
	var uncached []string
	for _, family := range [][]string{{"npm", "yarn", "pnpm"}, {"go"}} {
		isCached := slices.ContainsFunc(groups, func(group *recordGroup) bool {
			return slices.Contains(family, group.sourceType) && len(group.records) > 0 && a.uses(group.sourceType)
		})
		i := slices.IndexFunc(family, a.uses)
		if isCached || i < 0 {
			continue
		}
		if file := a.projectFile(in, family[i]); file != "" && path.Dir(file) == a.source {
			uncached = append(uncached, family[i])
		}
	}
	return uncached
}

// readProjects reads the project files of a group's users, each once.
func (group *recordGroup) readProjects(in *importers.Input) {
	var files []string
	byFile := map[string]*projectUse{}
	group.useOf = map[*app]*projectUse{}
	for _, a := range group.users {
		file := a.projectFile(in, group.sourceType)
		if byFile[file] == nil {
			byFile[file] = &projectUse{}
			files = append(files, file)
		}
		byFile[file].apps = append(byFile[file].apps, a)
		group.useOf[a] = byFile[file]
	}
	for _, file := range files {
		use := byFile[file]
		group.uses = append(group.uses, use)
		if file != "" {
			use.project = project.Read(in.FS, file, group.options(use.apps), in.Report)
		}
		if use.project != nil && len(group.users) == 1 && !group.fits(use.project) {
			in.Report.Warnf(graph.Position{File: use.project.File}, "stale-cache",
				"this file has none of the packages in %s, and is not used; run licensed cache", group.dir)
			use.project = nil
			group.damaged = true
		}
	}
}

// checkPins warns of records that a lock has another version of. The records stand: such
// a lock is not read in full, and pip may have installed from somewhere else.
func (group *recordGroup) checkPins(in *importers.Input) {
	if len(group.users) != 1 || group.users[0].sourceGuessed {
		return
	}
	a := group.users[0]
	pins := project.ReadPins(in.FS, group.sourceType, a.root, a.source, in.Report)
	var differences []string
	for _, r := range group.records {
		if pinned := pins.Instead(r.Name, r.Version); pinned != "" {
			differences = append(differences, r.Name+" "+pinned+" for "+r.Version)
		}
	}
	if len(differences) > 0 {
		in.Report.Warnf(graph.Position{File: pins.File}, "stale-record",
			"the cache may be stale: this file has %s; the versions of the records are listed; run licensed cache",
			someOf(differences))
	}
}

func (group *recordGroup) options(apps []*app) project.Options {
	opts := project.Options{
		SourceType:  group.sourceType,
		Root:        apps[0].root,
		Development: apps[0].listsDevelopment(group.sourceType),
	}
	for _, r := range group.records {
		opts.Recorded = append(opts.Recorded, r.Name)
	}
	for _, a := range apps {
		opts.Folders = append(opts.Folders, a.source)
		opts.Folders = append(opts.Folders, a.subfolders...)
	}
	return opts
}

// fits reports whether the records may have come from a project file. If the file lists
// none of them, it probably belongs to something else, and must not cause them to be left
// out.
func (group *recordGroup) fits(p *project.Project) bool {
	isKnown := func(r *record) bool { return len(p.Matches(r.Name, r.Version)) > 0 }
	return !p.Exhaustive || len(group.records) == 0 || slices.ContainsFunc(group.records, isKnown)
}

// projectIn returns the app's project that a folder is, or is a Go package of, or nil.
// Of several, the one whose packages are cached wins, and then the one with a version.
func (a *app) projectIn(dir string, groups []*recordGroup) *project.Project {
	var best *project.Project
	hasRecords := slices.ContainsFunc(groups, func(group *recordGroup) bool { return len(group.records) > 0 })
	for _, group := range groups {
		use := group.useOf[a]
		if use == nil || use.project == nil {
			continue
		}
		p := use.project.At(dir)
		isTooling := hasRecords && len(group.records) == 0
		if p == nil || isTooling {
			continue
		}
		if best == nil || best.Version == "" && p.Version != "" {
			best = p
		}
	}
	return best
}

// describe gives an app what its project file, which may be nil, and its licence files say.
func (a *app) describe(in *importers.Input, c *graph.Component, p *project.Project) {
	switch {
	case p != nil:
		c.Version = p.Version
		c.PURL = p.PURL
		c.DeclaredLicenses = p.Licenses
		evidence.Folder(c, in.FS, p.Dir, in.Report)
	case a.source == a.root && !a.sourceGuessed: // in any other folder, they may be a vendored package's
		evidence.Folder(c, in.FS, a.root, in.Report)
	}
}
