package maven

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

const (
	// maxPOMs bounds the parents and imports, at any depth, of one POM.
	maxPOMs = 1000
	// maxParents bounds a chain of parents, and maxNesting one of properties.
	maxParents, maxNesting = 50, 50
	// maxExpansion bounds the text that properties add while one POM is read.
	maxExpansion = 16 << 20
)

// reading is the work on one POM and those that it builds on.
type reading struct {
	// load returns a parent or imported POM.
	load func(Coordinates) (*document, error)
	// models holds the imported POMs, with nil for one that cannot be read.
	models      map[Coordinates]*model
	poms, added int
	faults      []error
	overLimit   bool
}

func (r *Repositories) newReading(ctx context.Context) *reading {
	return &reading{
		load:   func(c Coordinates) (*document, error) { return r.sharedDocument(ctx, c) },
		models: map[Coordinates]*model{},
	}
}

func (r *reading) refuse(what string, bound int, unit string) {
	if !r.overLimit {
		r.faults = append(r.faults, fmt.Errorf("%s of its POM are %w of %d%s", what, limit.ErrExceeded, bound, unit))
	}
	r.overLimit = true
}

// document returns a parent or imported POM, or nil after noting why not.
func (r *reading) document(c Coordinates) *document {
	if r.poms++; r.poms > maxPOMs {
		r.refuse("the parents and imports", maxPOMs, " files")
		return nil
	}
	doc, err := r.load(c)
	if err != nil && !slices.Contains(r.faults, err) {
		r.faults = append(r.faults, err)
	}
	return doc
}

// model is a POM with its parents, as Maven sees it.
type model struct {
	*reading
	// chain is the POM and its parents, nearest first.
	chain []*document
	// values are the properties that have been expanded so far.
	values map[string]string
}

func (r *reading) newModel(doc *document) *model {
	m := &model{reading: r, values: map[string]string{}}
	for doc != nil {
		m.chain = append(m.chain, doc)
		if doc.Parent.Name == "" {
			break
		}
		if len(m.chain) > maxParents {
			r.refuse("the parents", maxParents, " levels")
			break
		}
		parent := m.ownReading(doc, doc.Parent).Coordinates
		if doc = r.document(parent); slices.Contains(m.chain, doc) {
			r.faults = append(r.faults, fmt.Errorf("the POM of %s is its own ancestor", parent))
			break
		}
	}
	return m
}

// imported returns the model of a POM that another imports, or nil.
func (r *reading) imported(c Coordinates) *model {
	m, known := r.models[c]
	if !known {
		if doc := r.document(c); doc != nil {
			m = r.newModel(doc)
		}
		r.models[c] = m
	}
	return m
}

func hasProperty(text string) bool { return strings.Contains(text, "${") }

// substitute replaces each ${name} in a text, in one pass.
func (r *reading) substitute(text string, value func(name string) string) string {
	var out strings.Builder
	for !r.overLimit {
		before, rest, _ := strings.Cut(text, "${")
		name, after, found := strings.Cut(rest, "}")
		if !found {
			return strings.TrimSpace(out.String() + text)
		}
		replacement := value(strings.TrimSpace(name))
		if r.added += len(replacement); r.added > maxExpansion {
			r.refuse("the properties", maxExpansion>>20, " MiB")
		}
		out.WriteString(before)
		out.WriteString(replacement)
		text = after
	}
	return ""
}

// expand replaces properties as Maven does: from all parents, to any depth, and
// leaving an unknown one as it is.
func (m *model) expand(text string) string { return m.expandNested(text, 0) }

func (m *model) expandNested(text string, depth int) string {
	if depth > maxNesting {
		m.refuse("the properties", maxNesting, " levels")
	}
	return m.substitute(text, func(name string) string {
		if _, known := m.values[name]; !known {
			m.values[name] = "${" + name + "}" // which also ends a cycle
			if raw, ok := m.property(name); ok {
				m.values[name] = m.expandNested(raw, depth+1)
			}
		}
		return m.values[name]
	})
}

func (m *model) property(name string) (string, bool) {
	for _, doc := range m.chain {
		if value, ok := doc.Properties[name]; ok {
			return value, true
		}
	}
	var value string
	switch doc := m.chain[0]; strings.TrimPrefix(strings.TrimPrefix(name, "project."), "pom.") {
	case "groupId":
		value = doc.group()
	case "artifactId":
		value = doc.Name
	case "version":
		value = doc.version()
	case "name":
		value = cmp.Or(doc.Title, doc.Name)
	case "url":
		value = doc.URL
	case "parent.groupId":
		value = doc.Parent.Group
	case "parent.artifactId":
		value = doc.Parent.Name
	case "parent.version":
		value = doc.Parent.Version
	}
	return value, value != ""
}

// entry is a dependency element with its properties replaced.
type entry struct {
	Dependency
	kind, scope string
	optional    bool
}

func readEntry(d dependency, expand func(string) string) entry {
	return entry{
		Dependency: Dependency{Coordinates: Coordinates{expand(d.Group), expand(d.Name), expand(d.Version)}, Classifier: expand(d.Classifier)},
		kind:       cmp.Or(expand(d.Type), "jar"), scope: expand(d.Scope), optional: expand(d.Optional) == "true",
	}
}

// passedOn reports whether those who depend on the POM get the entry too.
func (e entry) passedOn() bool {
	return !e.optional && e.scope != "test" && e.scope != "provided" && e.scope != "system"
}

func (e entry) isImport() bool { return e.kind == "pom" && e.scope == "import" }

// key tells entries apart as Maven does.
func (e entry) key() [4]string { return [4]string{e.Group, e.Name, e.kind, e.Classifier} }

// wanted returns the dependencies that Maven passes on from the POM, with the
// profiles that are active by default.
func (m *model) wanted() (wanted []Dependency) {
	var managed map[[4]string]entry
	seen := map[[4]string]bool{}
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
			if seen[e.key()] = true; repeated || !e.passedOn() || e.Name == "" {
				continue
			}
			if managed == nil {
				managed = map[[4]string]entry{}
				m.collectManaged(managed, map[*model]bool{})
			}
			e.Version, e.scope = cmp.Or(e.Version, managed[e.key()].Version), cmp.Or(e.scope, managed[e.key()].scope)
			if e.passedOn() {
				wanted = append(wanted, e.Dependency)
			}
		}
	}
	return wanted
}

// collectManaged adds the entries of dependencyManagement: the nearest first,
// and imported ones last.
func (m *model) collectManaged(managed map[[4]string]entry, visited map[*model]bool) {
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
