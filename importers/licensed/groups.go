package licensed

import (
	"cmp"
	"path"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
)

// This file decides which app each cached record belongs to. Several apps may share a cache.

// readCaches returns the records of all apps, with the project files that go with them.
func (b *assembler) readCaches(apps []*app) []*recordGroup {
	var all []*recordGroup
	for _, a := range apps {
		if a.cache == "" {
			continue
		}
		groups, isRead := b.groups[a.cache]
		if !isRead {
			groups = readCache(b.ctx, b.in, a)
			all = append(all, groups...)
		}
		if len(groups) == 0 {
			noteAbsentAround(b.ctx, b.in, a)
		}
		for _, group := range groups {
			if a.uses(group.sourceType) && group.isCached {
				group.users = append(group.users, a)
			}
		}
		for _, sourceType := range a.uncachedSources(b.in, groups) {
			empty := &recordGroup{dir: path.Join(a.cache, sourceType), sourceType: sourceType, users: []*app{a}}
			groups = append(groups, empty)
			all = append(all, empty)
		}
		b.groups[a.cache] = groups
	}
	for _, group := range all {
		group.narrowUsers(b.in)
		group.readProjects(b.in)
		group.checkPins(b.in)
	}
	return all
}

// narrowUsers takes a shared cache's records from the apps that have no file for
// their source, if another app has one.
func (group *recordGroup) narrowUsers(in *importers.Input) {
	if len(group.users) < 2 {
		return
	}
	lacksFile := func(a *app) bool { return !a.hasFileFor(in.FS, group.sourceType) }
	if users := slices.DeleteFunc(slices.Clone(group.users), lacksFile); len(users) > 0 {
		group.users = users
	}
}

// addGroup gives an app those of a group's records that are known to be its own.
func (b *assembler) addGroup(n *node, group *recordGroup) {
	if group.sourceType == licensed.Manifest && n.read[licensed.Manifest] {
		group.hasManifest = true
		n.gaps = n.gaps || group.damaged
		return
	}
	use := group.useOf[n.app]
	if use.project == nil && !group.isCached {
		return
	}
	n.read[group.sourceType] = true
	n.gaps = n.gaps || group.damaged
	hasOwnProject := use.project != nil && len(use.apps) == 1
	if hasOwnProject {
		b.link(n, use.project, group)
	}
	switch {
	case len(group.users) == 1 && !group.isListedInFull():
		b.addUnused(n, group)
	case !hasOwnProject:
		n.gaps = true // finishGroup gives the records to the project above the apps
		n.resolved[group.sourceType] = use.project != nil && use.project.Exhaustive
		for _, r := range group.records {
			n.policy.Mark(new(graph.Component), &r.Record) // or an ignored one would be added again
		}
	}
}

// addUnused adds the records that no project file has accounted for.
func (b *assembler) addUnused(n *node, group *recordGroup) {
	records := slices.DeleteFunc(slices.Clone(group.records), func(r *record) bool { return r.used })
	// A project file names all direct dependencies, even if it names no others.
	areIndirect := !slices.ContainsFunc(group.uses, func(use *projectUse) bool {
		return use.project == nil || use.project.Flat
	})
	for i, c := range b.components(n.app, group.sourceType, records) {
		if c == nil {
			continue
		}
		records[i].used = true
		n.policy.Mark(c, &records[i].Record)
		id := b.addPackage(c)
		if areIndirect {
			n.Edges = append(n.Edges, licensed.IndirectEdge(id))
		} else {
			n.Edges = append(n.Edges, licensed.Edge(id, c))
		}
		n.uncertain = n.uncertain || group.sourceType != licensed.Manifest
	}
}

// finishGroup deals with the records that no app has taken.
func (b *assembler) finishGroup(group *recordGroup) {
	switch {
	case len(group.users) == 0:
		at := graph.Position{File: group.dir}
		b.in.Report.Warnf(at, "stale-record",
			"the source %s is off, so these records are left out; turn it on, or delete them", group.sourceType)
		b.in.Report.Lose("", "component", at.String()+": the source of these records is off")
		return
	case group.hasManifest:
		group.reportUnused(b.in.Report, "the manifest")
		return
	}
	// Nothing tells which of the apps that share a cache and a go.mod needs a package.
	for _, use := range group.uses {
		if use.project != nil && len(use.apps) > 1 {
			b.link(b.topNode(use.apps[0]), use.project, group)
		}
	}
	switch {
	case group.isListedInFull():
		group.reportUnused(b.in.Report, path.Base(group.uses[0].project.File))
	case slices.ContainsFunc(group.records, func(r *record) bool { return !r.used }):
		b.addUnused(b.topNode(group.users[0]), group)
	}
}

// topNode returns the project above the apps, with the settings of one of them.
func (b *assembler) topNode(a *app) *node {
	if b.top == nil {
		top := *a
		top.source = a.root
		top.name = folderName(b.in, a.root)
		own := a.projectIn(a.root, b.groups[a.cache])
		if own != nil {
			top.name = cmp.Or(own.Name, top.name)
		}
		b.top = b.addProject(top.name, graph.Position{File: b.in.Path})
		top.describe(b.in, b.top, own)
		for _, id := range b.graph.Document.Roots {
			b.top.Edges = append(b.top.Edges, graph.Edge{To: id, Kind: graph.Contains})
		}
		b.graph.Document.Roots = []string{b.top.ID}
	}
	return newNode(b.top, a)
}
