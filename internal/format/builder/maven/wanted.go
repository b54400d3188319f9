package maven

import (
	"cmp"
	"slices"
	"strings"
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

// wanted returns the dependencies that Maven passes on from the POM, with the
// profiles that are active by default.
func (m *model) wanted() []Dependency {
	var wanted []Dependency
	var managed map[entryKey]entry // loaded at the first need, since imports may be downloads
	seen := map[entryKey]bool{}
	for _, doc := range m.chain {
		elements := slices.Clone(doc.Dependencies)
		for _, p := range doc.Profiles {
			if strings.TrimSpace(p.ByDefault) == "true" {
				elements = append(elements, p.Dependencies...)
			}
		}
		for _, element := range elements {
			e := readEntry(element, m.expand)
			repeated := seen[e.key()]
			seen[e.key()] = true
			if repeated || !e.isTransitive() || e.Name == "" {
				continue
			}
			if managed == nil {
				managed = map[entryKey]entry{}
				m.collectManaged(managed, map[*model]bool{})
			}
			e.Version = cmp.Or(e.Version, managed[e.key()].Version)
			e.scope = cmp.Or(e.scope, managed[e.key()].scope)
			if e.isTransitive() {
				wanted = append(wanted, e.Dependency)
			}
		}
	}
	return wanted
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
