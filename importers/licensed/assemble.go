package licensed

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// assembler puts the apps and their packages into one graph.
type assembler struct {
	in    *importers.Input
	graph graph.Graph
	ids   distinct.IDs
	// byPURL holds the first package of each purl, which other apps may share.
	byPURL map[string]*graph.Component
	groups map[string][]*recordGroup
}

func assemble(ctx context.Context, in *importers.Input, apps []*app) *graph.Graph {
	b := &assembler{in: in, byPURL: map[string]*graph.Component{}, groups: map[string][]*recordGroup{}}
	var all []*recordGroup
	for _, a := range apps {
		if _, ok := b.groups[a.cache]; !ok && a.cache != "" {
			b.groups[a.cache] = readCache(ctx, in, a)
			all = append(all, b.groups[a.cache]...)
		}
		for _, group := range b.groups[a.cache] {
			if a.uses(group.sourceType) {
				group.users = append(group.users, a)
			}
		}
	}
	for _, a := range apps {
		b.graph.Document.Roots = append(b.graph.Document.Roots, b.addApp(ctx, a).ID)
	}
	b.addShared(ctx, all)
	if len(apps) == 0 && !in.Report.Has(graph.Error) {
		in.Report.Errorf(graph.Position{File: in.Path}, "no-apps",
			"none of the apps can be read; give each a source_path inside --root")
	}
	b.graph.Document.Incomplete = b.graph.Document.Incomplete ||
		slices.ContainsFunc(b.graph.Components, licensed.Incomplete)
	return &b.graph
}

func (b *assembler) addProject(name string, at graph.Position) *graph.Component {
	c := licensed.App(name)
	c.ID, c.Manifest, c.Origin = b.ids.Reserve(c.ID), b.in.Path, at
	b.graph.Components = append(b.graph.Components, c)
	return c
}

func (b *assembler) addApp(ctx context.Context, a *app) *graph.Component {
	c := b.addProject(a.name, a.own.Position())
	policy := a.policy()
	read := map[string]bool{} // the source types that have something to say
	gaps, shared := false, false

	m, hasManifest := readManifest(ctx, b.in, a)
	if hasManifest {
		read[licensed.Manifest], gaps = true, m.gaps
		for _, p := range m.components(ctx, b.groups[a.cache], policy) {
			b.addPackage(c, p)
		}
		if m.strategy == byCommit {
			licensed.AddLabel(c, licensed.LabelStrategy, byCommit)
		}
	}
	for _, group := range b.groups[a.cache] {
		switch {
		case !a.uses(group.sourceType):
			continue
		case group.sourceType == licensed.Manifest && hasManifest:
			group.hasManifest = true
		case len(group.users) > 1:
			shared = true
			for _, r := range group.records {
				policy.Mark(new(graph.Component), &r.Record) // or an ignored one would be added again
			}
		default:
			b.addRecords(ctx, c, a, group, policy)
		}
		read[group.sourceType], gaps = true, gaps || group.damaged
	}
	gaps = b.addIgnored(c, policy, func(t string) bool { return a.sources[t] || read[t] }) || gaps
	gaps = b.noteUncached(c, a, read) || gaps
	c.Dependencies = licensed.Coverage(len(c.Edges), gaps || shared)

	if a.source != a.root {
		licensed.AddLabel(c, licensed.LabelSourcePath, relative(a.root, a.source))
	}
	for _, key := range licensed.Settings() {
		if value := a.setting(key); value.Exists() {
			c.Labels = append(c.Labels, licensed.SettingLabel(key, value))
		}
	}
	return c
}

func (a *app) policy() *licensed.Policy {
	return licensed.NewPolicy(a.setting("ignored"), a.setting("reviewed"))
}

// addPackage makes a package a dependency. One that another app has too, with the
// same facts, stays one component.
func (b *assembler) addPackage(owner, c *graph.Component) {
	first := b.byPURL[c.PURL]
	if first != nil {
		c.ID = first.ID
	}
	if first == nil || len(loss.Changes(first, c)) > 0 {
		c.ID = b.ids.Reserve(cmp.Or(c.PURL, c.Name))
		b.graph.Components = append(b.graph.Components, c)
	}
	if first == nil {
		b.byPURL[c.PURL] = c
	}
	owner.Edges = append(owner.Edges, licensed.Edge(c.ID, c))
}

func (b *assembler) addRecords(ctx context.Context, owner *graph.Component, a *app, group *recordGroup,
	policy *licensed.Policy) {
	terms := a.additionalTerms(b.in, group.sourceType)
	var modules goModules
	if group.sourceType == "go" {
		modules = readGoModules(b.in, a)
	}
	components := make([]*graph.Component, len(group.records))
	forEachParallel(ctx, b.in, len(group.records), func(i int, in *importers.Input) {
		r := group.records[i]
		r.Module = modules.holding(r.Name, r.Version)
		components[i] = r.component(nil)
		if files := terms[r.Name]; len(files) > 0 {
			var found evidence.Findings
			readLicenses(in, files, &found)
			addFresh(components[i], &found)
		}
	})
	for i, c := range components {
		if c != nil {
			policy.Mark(c, &group.records[i].Record)
			b.addPackage(owner, c)
		}
	}
}

// addIgnored adds the packages that have no record because they are ignored, and
// reports whether there may be more.
func (b *assembler) addIgnored(owner *graph.Component, policy *licensed.Policy, on func(string) bool) bool {
	named, wildcards := policy.Unrecorded(on)
	for _, e := range named {
		b.in.Report.Infof(e.Origin, "ignored", "%s is ignored and has no record, so only its name is known", e.Pattern)
		b.addPackage(owner, e.Component())
	}
	for _, e := range wildcards {
		b.in.Report.Infof(e.Origin, "ignored",
			"the packages that match %s are ignored and have no records, so they are missing", e.Pattern)
	}
	return len(wildcards) > 0
}

// noteUncached reports the sources that are on and have nothing to read.
func (b *assembler) noteUncached(c *graph.Component, a *app, read map[string]bool) bool {
	var uncached []string
	for _, name := range slices.Sorted(maps.Keys(a.sources)) {
		if a.sources[name] && !read[name] && slices.Contains(licensed.Types(), name) {
			uncached = append(uncached, name)
			licensed.AddLabel(c, licensed.LabelUncached, name)
		}
	}
	switch {
	case len(read) == 0:
		b.graph.Document.Incomplete = true
		b.in.Report.Warnf(c.Origin, "no-records",
			"%s has no manifest and no records in %s, so its dependencies are unknown; run licensed cache",
			a.name, cmp.Or(a.cache, "reach"))
	case len(uncached) > 0:
		// Apps often inherit sources that only their siblings have files for.
		b.in.Report.Infof(c.Origin, "no-records",
			"%s has no records of %s; if it has such dependencies, run licensed cache",
			a.name, strings.Join(uncached, ", "))
	}
	return len(uncached) > 0
}

// addShared deals with the records that are not one app's. Nothing tells which
// of the apps that share a cache needs a package, so a project above them does.
func (b *assembler) addShared(ctx context.Context, groups []*recordGroup) {
	var project *graph.Component
	for _, group := range groups {
		switch {
		case len(group.users) == 0:
			at := graph.Position{File: group.dir}
			b.in.Report.Warnf(at, "stale-record",
				"the source %s is off, so these records are left out; turn it on, or delete them", group.sourceType)
			b.in.Report.Lose("", "component", at.String()+": the source of these records is off")
		case group.hasManifest:
			group.reportStale(b.in.Report)
		case len(group.users) > 1:
			if project == nil {
				project = b.addProject(folderName(b.in, group.users[0].root), graph.Position{File: b.in.Path})
				for _, id := range b.graph.Document.Roots {
					project.Edges = append(project.Edges, graph.Edge{To: id, Kind: graph.Contains})
				}
				b.graph.Document.Roots = []string{project.ID}
			}
			b.addRecords(ctx, project, group.users[0], group, group.users[0].policy())
		}
	}
}

// reportStale reports the manifest records that no package has used.
func (group *recordGroup) reportStale(report *graph.Report) {
	for _, r := range group.records {
		if !r.used {
			report.Warnf(r.origin, "stale-record",
				"%s is not in the manifest, so its record is left out; run licensed cache", r.Name)
			report.Lose("", "component", r.origin.String()+": the record's package is not in the manifest")
		}
	}
}
