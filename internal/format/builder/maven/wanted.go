package maven

import (
	"cmp"
	"slices"
	"strings"
	"sync"
)

// entry is a dependency element with its properties replaced.
type entry struct {
	Dependency
	kind, scope string
	optional    bool
}

func readEntry(d dependency, expand func(string) string) entry {
	return entry{
		Dependency: Dependency{
			Coordinates: Coordinates{expand(d.Group), expand(d.Name), expand(d.Version)},
			Classifier:  expand(d.Classifier),
		},
		kind:     cmp.Or(expand(d.Type), "jar"),
		scope:    expand(d.Scope),
		optional: expand(d.Optional) == "true",
	}
}

// isTransitive reports whether the dependents of the POM get the entry too.
func (e entry) isTransitive() bool {
	return !e.optional && e.scope != "test" && e.scope != "provided" && e.scope != "system"
}

func (e entry) isImport() bool { return e.kind == "pom" && e.scope == "import" }

// entryKey tells entries apart as Maven does.
type entryKey struct{ group, name, kind, classifier string }

func (e entry) key() entryKey { return entryKey{e.Group, e.Name, e.kind, e.Classifier} }

// wanted returns the dependencies that Maven passes on from the POM in some build.
func (m *model) wanted() []Dependency {
	// Loaded at the first need, since imports may be downloads.
	managed := sync.OnceValue(func() map[entryKey]entry {
		managed := map[entryKey]entry{}
		m.collectManaged(managed, map[*model]bool{})
		return managed
	})
	var wanted []Dependency
	for _, e := range m.entries() {
		if !e.isTransitive() || e.Name == "" {
			continue
		}
		e.Version = cmp.Or(e.Version, managed()[e.key()].Version)
		e.scope = cmp.Or(e.scope, managed()[e.key()].scope)
		if e.isTransitive() {
			wanted = append(wanted, e.Dependency)
		}
	}
	return wanted
}

// entries returns the dependencies of the POM, its parents and their profiles. A
// POM's own entry overrides a parent's. A profile's overrides nothing, since the
// profile is not active in every build.
func (m *model) entries() []entry {
	var entries []entry
	overridden := map[entryKey]bool{}
	for _, doc := range m.chain {
		conditional := m.profileEntries(doc)
		conditional = slices.DeleteFunc(conditional, func(e entry) bool { return overridden[e.key()] })
		for _, element := range doc.Dependencies {
			e := readEntry(element, m.expand)
			if !overridden[e.key()] {
				overridden[e.key()] = true
				entries = append(entries, e)
			}
		}
		entries = append(entries, conditional...)
	}
	return entries
}

func (m *model) profileEntries(doc *document) []entry {
	var entries []entry
	for _, p := range doc.Profiles {
		if !p.canActivate() {
			continue
		}
		active := m.withProfile(&p)
		for _, element := range p.Dependencies {
			e := readEntry(element, active.expand)
			e.Profile = cmp.Or(strings.TrimSpace(p.ID), "default") // Maven's name for one with no id
			entries = append(entries, e)
		}
	}
	return entries
}

// collectManaged adds the entries of dependencyManagement: the nearest first,
// and imported ones last.
func (m *model) collectManaged(managed map[entryKey]entry, visited map[*model]bool) {
	visited[m] = true
	var imports []Coordinates
	for _, doc := range m.chain {
		for _, element := range doc.Managed {
			e := readEntry(element, m.expand)
			if e.isImport() {
				imports = append(imports, e.Coordinates)
			} else if _, taken := managed[e.key()]; !taken {
				managed[e.key()] = e
			}
		}
	}
	for _, c := range imports {
		if other := m.imported(c); other != nil && !visited[other] {
			other.collectManaged(managed, visited)
		}
	}
}
