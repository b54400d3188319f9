package licensed

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// app is a project with its packages, and what is written for them.
type app struct {
	// project is nil if the graph has no root.
	project  *graph.Component
	packages []*graph.Component

	name, cache, sourcePath string
	byCommit                bool
	// sources are the types that are on, each true if it has records.
	sources  map[string]bool
	settings map[string]parse.Node
	// records are by path in the cache; taken holds those paths in lower case,
	// since many file systems ignore case.
	records map[string]*licensed.Record
	taken   map[string]bool
	// files maps paths to package names, and licensePaths package names to paths.
	files, licensePaths map[string]string
}

func (a *app) label(name string) string {
	if a.project == nil {
		return ""
	}
	return graph.LabelValue(a.project.Labels, name)
}

// placeCaches gives each app a name and a folder of its own.
func placeCaches(apps []*app) {
	var folders distinct.IDs
	for _, a := range apps {
		if a.project != nil {
			a.name = strings.TrimSpace(a.project.Name)
		}
		a.cache = licensed.DefaultCache
		if len(apps) > 1 {
			folder := a.name
			if !isSafePath(folder) || strings.Contains(folder, "/") {
				folder = "app"
			}
			// A number is added where two names differ only in case, too.
			lower := strings.ToLower(folder)
			a.cache = path.Join(a.cache, folder+folders.Reserve(lower)[len(lower):])
		}
	}
}

// plan decides what is written for an app.
func (w *writer) plan(a *app) {
	a.sources = map[string]bool{}
	a.taken = map[string]bool{}
	a.records = map[string]*licensed.Record{}
	a.files = map[string]string{}
	a.licensePaths = map[string]string{}
	kept := licensed.App(cmp.Or(a.name, licensed.Unnamed))
	a.readLabels(kept)
	policy := licensed.NewPolicy(a.settings["ignored"], a.settings["reviewed"])

	ignored := map[string]*graph.Component{}
	drafts := a.draft(w, ignored)
	for _, d := range drafts {
		back, reason := w.place(a, d)
		if back == nil {
			w.omitted[d.component] = reason
			continue
		}
		policy.Mark(back, d.record)
		id := w.keep(d.component, back)
		kept.Edges = append(kept.Edges, licensed.Edge(id, back))
	}
	named, wildcards := policy.Unrecorded(func(sourceType string) bool {
		_, on := a.sources[sourceType]
		return on
	})
	for _, e := range named {
		back := e.Component()
		kept.Edges = append(kept.Edges, graph.Edge{To: w.keep(ignored[back.PURL], back)})
	}

	gaps := len(wildcards) > 0
	for _, name := range slices.Sorted(maps.Keys(a.sources)) {
		if !a.sources[name] {
			licensed.AddLabel(kept, licensed.LabelUncached, name)
			gaps = true
		}
	}
	a.byCommit = len(a.files) > 0 && a.label(licensed.LabelStrategy) == "git"
	if a.byCommit {
		licensed.AddLabel(kept, licensed.LabelStrategy, "git")
	}
	// Only a manifest lists direct dependencies; the other sources list all.
	isFlat := len(named) > 0
	for sourceType, hasRecords := range a.sources {
		isFlat = isFlat || hasRecords && sourceType != licensed.Manifest
	}
	licensed.SetCoverage(kept, gaps, isFlat)
	w.document.Incomplete = w.document.Incomplete || len(a.records) == 0
	w.document.Roots = append(w.document.Roots, w.keep(a.project, kept))
}

// readLabels takes up the settings of a project that came from licensed.
func (a *app) readLabels(kept *graph.Component) {
	if dir := a.label(licensed.LabelSourcePath); isProjectPath(dir) && !strings.ContainsAny(dir, "*?[{!") {
		a.sourcePath = dir
		licensed.AddLabel(kept, licensed.LabelSourcePath, dir)
	}
	a.settings = map[string]parse.Node{}
	for _, key := range licensed.Settings() {
		value, ok := parse.File("label.json", a.label(licensed.LabelPrefix+key), new(graph.Report), parse.Options{})
		if ok && value.Exists() {
			a.settings[key] = value
			kept.Labels = append(kept.Labels, licensed.SettingLabel(key, value))
		}
	}
	if a.project != nil {
		for _, l := range a.project.Labels {
			if l.Name == licensed.LabelUncached && slices.Contains(licensed.Types(), l.Value) {
				a.sources[l.Value] = false
			}
		}
	}
}

// draft is a record that has no path in the cache yet.
type draft struct {
	component *graph.Component
	record    *licensed.Record
	// versioned says that the app has other versions of the package.
	versioned bool
}

// draft makes the records of an app. The packages that are known only from its
// ignored list get none, and go into ignored by purl.
func (a *app) draft(w *writer, ignored map[string]*graph.Component) []draft {
	var drafts []draft
	count := map[[2]string]int{}
	for _, c := range a.packages {
		r, reason := newRecord(c)
		switch {
		case r == nil:
			w.omitted[c] = reason
		case isOnlyInIgnoredList(c, r):
			w.omitted[c] = "it is ignored, and so has no record"
			ignored[r.PURL()] = c
			if !a.sources[r.Type] {
				a.sources[r.Type] = false
			}
		default:
			drafts = append(drafts, draft{component: c, record: r})
			count[[2]string{r.Type, r.Name}]++
		}
	}
	for i, d := range drafts {
		drafts[i].versioned = count[[2]string{d.record.Type, d.record.Name}] > 1
	}
	// Packages with files go first: once there is a manifest, it must list them all.
	hasFiles := func(d draft) int { return min(len(d.component.Files), 1) }
	slices.SortStableFunc(drafts, func(x, y draft) int { return hasFiles(y) - hasFiles(x) })
	return drafts
}

func isOnlyInIgnoredList(c *graph.Component, r *licensed.Record) bool {
	isIgnored := graph.LabelValue(c.Labels, licensed.LabelIgnored) != ""
	hasRecord := !c.Unresolved || graph.LabelValue(c.Labels, licensed.LabelRange) != ""
	return isIgnored && !hasRecord && r.Type != licensed.Manifest
}

// place puts a record into the app's cache, and returns how it reads back or
// else why it has no place.
func (w *writer) place(a *app, d draft) (*graph.Component, string) {
	c, r := d.component, d.record
	file := r.Type + "/" + fileID(r, d.versioned) + licensed.RecordEnding
	switch owner := w.owners[r.PURL()]; {
	case !isSafePath(r.Name) || !isSafePath(file) || strings.Contains(strings.ToLower(file), licensed.RecordEnding+"/"):
		return nil, "licensed makes a path of a package's name and version, and these make no safe one"
	case a.taken[strings.ToLower(file)] || owner != nil && owner != c:
		return nil, "another component has its record, " + file
	}
	var files []graph.File
	if r.Type == licensed.Manifest {
		files = a.addFiles(c, r.Name)
		if len(files) == 0 && (len(a.files) > 0 || len(c.Files) > 0) {
			return nil, "a package of the manifest needs a file of its own inside the project"
		}
	}
	a.records[file] = r
	a.taken[strings.ToLower(file)] = true
	a.sources[r.Type] = true
	w.owners[r.PURL()] = c
	back := r.Component(files)
	if at := graph.LabelValue(c.Labels, licensed.LabelLicensePath); len(files) > 0 && isProjectPath(at) {
		a.licensePaths[r.Name] = at
		licensed.AddLabel(back, licensed.LabelLicensePath, at)
	}
	return back, ""
}

// addFiles enters a component's files into the manifest, where each has one owner.
func (a *app) addFiles(c *graph.Component, name string) []graph.File {
	var files []graph.File
	for _, f := range c.Files {
		if file := path.Clean(f.Path); isProjectPath(file) && a.files[file] == "" {
			a.files[file] = name
			files = append(files, graph.File{Path: file})
		}
	}
	return files
}
