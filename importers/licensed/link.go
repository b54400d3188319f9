package licensed

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/project"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// linker joins the records of one source with the package manager's own files. The
// files say what ships and what requires it; the records give the licences.
type linker struct {
	*assembler
	owner   *node
	project *project.Project
	group   *recordGroup

	// ids holds the components of each package: a Go module has one for each of its packages.
	ids map[*project.Package][]string
	// order holds the keys of ids, as they were added.
	order []*project.Package
	// outdated and uncached name the packages with a record of another version, and with none.
	outdated, uncached []string
}

// pair is a record and the package that it is of.
type pair struct {
	*record
	match project.Match
}

// link adds the packages of a project, and marks the records that it uses.
func (b *assembler) link(owner *node, p *project.Project, group *recordGroup) {
	l := &linker{assembler: b, owner: owner, project: p, group: group, ids: map[*project.Package][]string{}}
	l.addRecorded()
	l.addUnrecorded()
	l.addEdges()
	l.reportStale()
	owner.resolved[group.sourceType] = p.Exhaustive
	isStale := len(l.outdated)+len(l.uncached) > 0
	owner.uncertain = owner.uncertain || isStale || !p.Exhaustive
}

// pairs gives each record the packages of its name and version. A record of another
// version goes to a package of its name that has no record of its own.
func (l *linker) pairs() []pair {
	matches := make([][]project.Match, len(l.group.records))
	hasRecord := map[*project.Package]bool{}
	for i, r := range l.group.records {
		matches[i] = slices.DeleteFunc(l.project.Matches(r.Name, r.Version), l.isAnotherApps)
		for _, m := range matches[i] {
			hasRecord[m.Package] = hasRecord[m.Package] || m.Current
		}
	}
	var pairs []pair
	// A package has a record under each of its names.
	type slot struct {
		*project.Package
		name string
	}
	taken := map[slot]bool{}
	for i, r := range l.group.records {
		var outdated []project.Match
		isCurrent := false
		for _, m := range matches[i] {
			switch {
			case m.Current:
				isCurrent = true
				pairs = append(pairs, pair{r, m})
			case l.mayShipFor(r, m) && !hasRecord[m.Package] && !taken[slot{m.Package, r.Name}]:
				outdated = append(outdated, m)
			}
		}
		if !isCurrent && len(outdated) > 0 {
			taken[slot{outdated[0].Package, r.Name}] = true
			pairs = append(pairs, pair{r, outdated[0]})
		}
	}
	return pairs
}

// mayShipFor reports whether a package may be what ships in place of the version that a
// record names. If the project file does not say what the app needs, that is assumed only
// of a local folder or an alias.
func (l *linker) mayShipFor(r *record, m project.Match) bool {
	if l.project.Flat {
		return m.Local || m.Name != r.Name
	}
	return m.Need != project.Unneeded
}

// isAnotherApps reports whether a package is in the lock and the cache only for the
// sake of another app, as where the members of a workspace share both.
func (l *linker) isAnotherApps(m project.Match) bool {
	isUnreached := m.Need == project.Unneeded && !m.DevOnly
	return isUnreached && len(l.group.users) > 1 && project.IsNode(l.group.sourceType)
}

func (l *linker) addRecorded() {
	pairs := l.pairs()
	records := make([]*record, len(pairs))
	for i, p := range pairs {
		p.used = true
		records[i] = l.shippedRecord(p)
	}
	seen := map[string]bool{}
	for i, c := range l.components(l.owner.app, l.group.sourceType, records) {
		p := pairs[i]
		if c == nil {
			continue
		}
		l.owner.policy.Mark(c, &p.Record)
		describe(c, p.match, l.group.sourceType)
		if !p.match.Current {
			licensed.AddLabel(c, licensed.LabelRecordVersion, p.Version)
			l.outdated = append(l.outdated, p.match.Name+" "+p.match.Version)
		}
		// A package that is also installed under an alias has two records.
		if !seen[c.PURL] {
			seen[c.PURL] = true
			l.add(p.match.Package, c)
		}
	}
}

// shippedRecord returns a record under the name and version of what ships. Like that of
// a manifest package, an outdated one keeps its licence unless that is known to have changed.
func (l *linker) shippedRecord(p pair) *record {
	r := *p.record
	r.listedAs = r.Name
	r.Name = path.Join(p.match.Name, p.match.Subpath)
	if l.group.sourceType == "go" {
		r.Module = p.match.Name
	}
	if p.match.Version != "" || p.match.Replaces.Name != "" {
		r.Version = p.match.Version
	}
	if !p.match.Current && contradicts(p.match.Licenses, &r) {
		l.in.Report.Lose("", "license", r.origin.String()+": the version that ships declares another licence")
		r.License, r.Licenses, r.Notices = "", nil, nil
	}
	return &r
}

// contradicts reports whether a package declares licences, and not the one that a record names.
func contradicts(declared []graph.License, r *record) bool {
	concluded := r.component().ConcludedLicenses
	if len(declared) == 0 || len(concluded) == 0 {
		return false
	}
	terms := strings.FieldsFunc(declared[0].Expression, func(r rune) bool { return strings.ContainsRune(" ()", r) })
	return !slices.Contains(terms, concluded[0].Expression)
}

// addUnrecorded adds the packages that ship with no record: those that licensed was
// told to ignore, and those that a stale cache lacks.
func (l *linker) addUnrecorded() {
	// A fresh cache shows which optional packages were installed, and a stale one does not.
	least := project.Certain
	if project.IsNode(l.group.sourceType) && slices.ContainsFunc(l.project.Packages, l.isMissing) {
		least = project.Possible
	}
	for _, pkg := range l.project.Packages {
		if pkg.Need == project.Unneeded || l.ids[pkg] != nil {
			continue
		}
		r := &record{origin: graph.Position{File: l.project.File}}
		r.Record = licensed.Record{Name: pkg.Name, Version: pkg.Version, Type: l.group.sourceType}
		isIgnored := l.isIgnored(pkg)
		if !isIgnored && pkg.Need < least {
			continue
		}
		c := r.component()
		describe(c, project.Match{Package: pkg}, r.Type)
		if isIgnored {
			licensed.AddLabel(c, licensed.LabelIgnored, "true")
		} else {
			c.Unresolved = true
			l.uncached = append(l.uncached, strings.TrimSpace(pkg.Name+" "+pkg.Version))
		}
		l.add(pkg, c)
	}
}

func (l *linker) isIgnored(pkg *project.Package) bool {
	return l.owner.policy.Ignores(l.group.sourceType, pkg.Version, pkg.Names())
}

// isMissing reports whether a package lacks a record that every fresh cache has.
func (l *linker) isMissing(pkg *project.Package) bool {
	return pkg.Need == project.Certain && l.ids[pkg] == nil && !l.isIgnored(pkg)
}

func (l *linker) add(pkg *project.Package, c *graph.Component) {
	if l.ids[pkg] == nil {
		l.order = append(l.order, pkg)
	}
	l.ids[pkg] = append(l.ids[pkg], l.addPackage(c))
}

func (l *linker) addEdges() {
	edges, isWhole := l.edgesOf(l.project.Requires)
	l.owner.Edges = append(l.owner.Edges, edges...)
	// go.mod also requires the modules of tests, which like development dependencies are not listed.
	if !isWhole && l.group.sourceType != "go" {
		l.owner.uncertain = true
	}
	for _, pkg := range l.order {
		edges, isWhole := l.edgesOf(pkg.Requires)
		for i, e := range edges {
			if e.Class == graph.Runtime {
				edges[i] = graph.Edge{To: e.To} // below the app, it is in whatever scope leads here
			}
		}
		for _, id := range l.ids[pkg] {
			l.byID[id].Edges = normalize.UniqueEdges(append(l.byID[id].Edges, edges...))
			if pkg.Complete && isWhole {
				l.byID[id].Dependencies = graph.Complete
			}
		}
	}
	l.owner.Edges = normalize.UniqueEdges(l.owner.Edges)

	// The files do not say what requires the rest, only that the app itself does not.
	reached := map[*project.Package]bool{}
	l.markReached(l.project.Requires, reached)
	for _, pkg := range l.order {
		if reached[pkg] {
			continue
		}
		for _, id := range l.ids[pkg] {
			edge := licensed.IndirectEdge(id)
			switch {
			case pkg.Own:
				edge = graph.Edge{To: id, Kind: graph.Contains}
			case l.project.Flat:
				edge = graph.Edge{To: id}
			}
			l.owner.Edges = append(l.owner.Edges, edge)
		}
	}
}

// follows reports whether a requirement is an edge. A development dependency that
// is listed only because it also ships has none, as the others are not listed.
func (l *linker) follows(r project.Requirement) bool {
	isListedAsDev := r.Package.DevOnly || l.owner.app.listsDevelopment(l.group.sourceType)
	return l.ids[r.Package] != nil && (r.Class != graph.Dev || isListedAsDev)
}

// edgesOf returns the edges of some requirements, and whether none that ships is left out.
func (l *linker) edgesOf(requires []project.Requirement) (edges []graph.Edge, isWhole bool) {
	isWhole = true
	for _, r := range requires {
		if !l.follows(r) {
			isWhole = isWhole && r.Class == graph.Dev
			continue
		}
		for _, id := range l.ids[r.Package] {
			edges = append(edges, graph.Edge{To: id, Scope: r.Scope, Class: r.Class})
		}
	}
	return edges, isWhole
}

func (l *linker) markReached(requires []project.Requirement, reached map[*project.Package]bool) {
	for _, r := range requires {
		if l.follows(r) && !reached[r.Package] {
			reached[r.Package] = true
			l.markReached(r.Package.Requires, reached)
		}
	}
}

// someOf names a few packages of a list that the output has in full.
func someOf(names []string) string {
	const shown = 5
	if len(names) <= shown {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
}

func (l *linker) reportStale() {
	at := graph.Position{File: l.project.File}
	switch {
	case len(l.uncached) == 0:
	case len(l.group.records) == 0:
		l.in.Report.Warnf(at, "stale-cache",
			"%s has no records, so the packages that ship are listed from this file as unresolved; run licensed cache",
			l.group.dir)
	default:
		l.in.Report.Warnf(at, "stale-cache",
			"the cache is stale: it lacks %d of the %d packages that ship, which are listed from this file "+
				"as unresolved (%s); run licensed cache",
			len(l.uncached), len(l.order), someOf(l.uncached))
	}
	if names := distinct.Items(l.outdated); len(names) > 0 {
		l.in.Report.Warnf(at, "stale-record",
			"the cache is stale: it has other versions of %s; the versions in this file are listed, "+
				"with the licences of the records; run licensed cache",
			someOf(names))
	}
}
