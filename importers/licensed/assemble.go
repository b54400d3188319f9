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
	ctx   context.Context
	in    *importers.Input
	graph graph.Graph
	ids   distinct.IDs
	byID  map[string]*graph.Component
	// byPURL holds the first package of each purl, which other apps may share.
	byPURL map[string]*graph.Component
	// groups holds the records of each cache folder.
	groups map[string][]*recordGroup
	// top is the project above the apps, if one is needed.
	top *graph.Component
}

// node is an app, or the project above the apps, while its packages are added.
type node struct {
	*graph.Component
	// app gives the settings.
	app    *app
	policy *licensed.Policy
	// read holds the source types that have records, a manifest or a project file.
	read map[string]bool
	// resolved holds those whose project file lists every package.
	resolved map[string]bool
	// gaps says that packages are known to be missing.
	gaps bool
	// uncertain says that the edges may not be just the direct dependencies.
	uncertain bool
}

func newNode(c *graph.Component, a *app) *node {
	return &node{
		Component: c,
		app:       a,
		policy:    licensed.NewPolicy(a.setting("ignored"), a.setting("reviewed")),
		read:      map[string]bool{},
		resolved:  map[string]bool{},
	}
}

func assemble(ctx context.Context, in *importers.Input, apps []*app) *graph.Graph {
	b := &assembler{
		ctx:    ctx,
		in:     in,
		byID:   map[string]*graph.Component{},
		byPURL: map[string]*graph.Component{},
		groups: map[string][]*recordGroup{},
	}
	groups := b.readCaches(apps)
	for _, a := range apps {
		b.graph.Document.Roots = append(b.graph.Document.Roots, b.addApp(a).ID)
	}
	for _, group := range groups {
		b.finishGroup(group)
	}
	if len(apps) == 0 && !in.Report.Has(graph.Error) {
		in.Report.Errorf(graph.Position{File: in.Path}, "no-apps",
			"none of the apps can be read; give each a source_path inside --root")
	}
	if slices.ContainsFunc(b.graph.Components, licensed.Incomplete) {
		b.graph.Document.Incomplete = true
	}
	return &b.graph
}

func (b *assembler) addProject(name string, at graph.Position) *graph.Component {
	c := licensed.App(name)
	c.ID = b.ids.Reserve(c.ID)
	c.Manifest = b.in.Path
	c.Origin = at
	b.graph.Components = append(b.graph.Components, c)
	return c
}

func (b *assembler) addApp(a *app) *graph.Component {
	name := a.name
	own := a.projectIn(a.source, b.groups[a.cache])
	if own != nil && !a.setting("name").Exists() {
		name = cmp.Or(own.Name, name)
	}
	n := newNode(b.addProject(name, a.own.Position()), a)
	a.describe(b.in, n.Component, own)

	b.addManifest(n)
	for _, group := range b.groups[a.cache] {
		if group.useOf[a] != nil {
			b.addGroup(n, group)
		}
	}
	b.addIgnored(n)
	b.noteUncached(n)
	licensed.SetCoverage(n.Component, n.gaps, n.uncertain)

	if a.source != a.root {
		licensed.AddLabel(n.Component, licensed.LabelSourcePath, relative(a.root, a.source))
	}
	for _, key := range licensed.Settings() {
		if value := a.setting(key); value.Exists() {
			n.Labels = append(n.Labels, licensed.SettingLabel(key, value))
		}
	}
	return n.Component
}

func (b *assembler) addManifest(n *node) {
	m, ok := readManifest(b.ctx, b.in, n.app)
	if !ok {
		return
	}
	for _, c := range m.components(b.ctx, b.groups[n.app.cache], n.policy) {
		n.Edges = append(n.Edges, licensed.Edge(b.addPackage(c), c))
	}
	n.read[licensed.Manifest] = true
	n.gaps = m.gaps
	if m.strategy == byCommit {
		licensed.AddLabel(n.Component, licensed.LabelStrategy, byCommit)
	}
}

// components returns the component of each record. After an interruption, some are nil.
func (b *assembler) components(a *app, sourceType string, records []*record) []*graph.Component {
	terms := a.additionalTerms(b.in, sourceType)
	components := make([]*graph.Component, len(records))
	forEachParallel(b.ctx, b.in, len(records), func(i int, in *importers.Input) {
		r := records[i]
		components[i] = r.component()
		if files := terms[cmp.Or(r.listedAs, r.Name)]; len(files) > 0 {
			var found evidence.Findings
			readLicenses(in, files, &found)
			addFresh(components[i], &found)
		}
	})
	return components
}

// addPackage adds a package that has no edges yet, and returns its ID. One that
// another app has too, with the same facts, stays one component.
func (b *assembler) addPackage(c *graph.Component) string {
	first := b.byPURL[c.PURL]
	if first == nil {
		b.byPURL[c.PURL] = c
	} else {
		linked := *c
		linked.ID = first.ID
		linked.Edges = first.Edges
		linked.Dependencies = first.Dependencies
		if len(loss.Changes(first, &linked)) == 0 {
			return first.ID
		}
	}
	c.ID = b.ids.Reserve(cmp.Or(c.PURL, c.Name))
	b.byID[c.ID] = c
	b.graph.Components = append(b.graph.Components, c)
	return c.ID
}

// addIgnored adds the ignored packages that neither a record nor a project file has.
func (b *assembler) addIgnored(n *node) {
	named, wildcards := n.policy.Unrecorded(func(sourceType string) bool {
		return (n.app.sources[sourceType] || n.read[sourceType]) && !n.resolved[sourceType]
	})
	for _, e := range named {
		b.in.Report.Infof(e.Origin, "ignored", "%s is ignored and has no record, so only its name is known", e.Pattern)
		c := e.Component()
		n.Edges = append(n.Edges, licensed.Edge(b.addPackage(c), c))
		n.uncertain = true
	}
	for _, e := range wildcards {
		b.in.Report.Infof(e.Origin, "ignored",
			"the packages that match %s are ignored and have no records, so they are missing", e.Pattern)
		n.gaps = true
	}
}

// noteUncached reports the sources that are on and have nothing to read.
func (b *assembler) noteUncached(n *node) {
	a := n.app
	var uncached []string
	for _, name := range slices.Sorted(maps.Keys(a.sources)) {
		isOn := a.sources[name] && slices.Contains(licensed.Types(), name)
		if isOn && !n.read[name] && !a.isIdle(b.in.FS, name) {
			uncached = append(uncached, name)
			licensed.AddLabel(n.Component, licensed.LabelUncached, name)
			n.gaps = true
		}
	}
	switch {
	case len(n.read) == 0:
		b.graph.Document.Incomplete = true
		b.in.Report.Warnf(n.Origin, "no-records",
			"%s has no manifest and no records in %s, so its dependencies are unknown; run licensed cache",
			a.title(), cmp.Or(a.cache, "reach"))
	case len(uncached) > 0:
		b.in.Report.Infof(n.Origin, "no-records",
			"%s has no records of %s; if it has such dependencies, run licensed cache",
			a.title(), strings.Join(uncached, ", "))
	}
}
