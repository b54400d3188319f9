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

// loader loads the parents and imports of one POM, and holds its limits and faults.
type loader struct {
	// load returns a parent or imported POM.
	load func(Coordinates) (*document, error)
	// models holds the imported POMs, with nil for one that cannot be read.
	models      map[Coordinates]*model
	poms, added int
	faults      []error
	overLimit   bool
}

func (r *Repositories) newLoader(ctx context.Context) *loader {
	return &loader{
		load:   func(c Coordinates) (*document, error) { return r.sharedDocument(ctx, c) },
		models: map[Coordinates]*model{},
	}
}

func (l *loader) reportLimit(what string, bound int, unit string) {
	if !l.overLimit {
		l.faults = append(l.faults, fmt.Errorf("%s of its POM are %w of %d%s", what, limit.ErrExceeded, bound, unit))
	}
	l.overLimit = true
}

// document returns a parent or imported POM, or nil after noting why not.
func (l *loader) document(c Coordinates) *document {
	l.poms++
	if l.poms > maxPOMs {
		l.reportLimit("the parents and imports", maxPOMs, " files")
		return nil
	}
	doc, err := l.load(c)
	if err != nil && !slices.Contains(l.faults, err) {
		l.faults = append(l.faults, err)
	}
	return doc
}

// model is a POM with its parents, as Maven sees it.
type model struct {
	*loader
	// chain is the POM and its parents, nearest first.
	chain []*document
	// profile holds the properties of a profile that is taken as active, if any.
	profile properties
	// values are the properties that have been expanded so far.
	values map[string]string
}

func (l *loader) newModel(doc *document) *model {
	m := &model{loader: l, values: map[string]string{}}
	for doc != nil {
		m.chain = append(m.chain, doc)
		if doc.Parent.Name == "" {
			break
		}
		if len(m.chain) > maxParents {
			l.reportLimit("the parents", maxParents, " levels")
			break
		}
		parent := m.toolEntry(doc, doc.Parent).Coordinates
		doc = l.document(parent)
		if slices.Contains(m.chain, doc) {
			l.faults = append(l.faults, fmt.Errorf("the POM of %s is its own ancestor", parent))
			break
		}
	}
	return m
}

// imported returns the model of a POM that another imports, or nil.
func (l *loader) imported(c Coordinates) *model {
	m, known := l.models[c]
	if !known {
		if doc := l.document(c); doc != nil {
			m = l.newModel(doc)
		}
		l.models[c] = m
	}
	return m
}

func hasProperty(text string) bool { return strings.Contains(text, "${") }

// substitute replaces each ${name} in a text, in one pass.
func (l *loader) substitute(text string, value func(name string) string) string {
	var out strings.Builder
	for !l.overLimit {
		before, rest, _ := strings.Cut(text, "${")
		name, after, found := strings.Cut(rest, "}")
		if !found {
			return strings.TrimSpace(out.String() + text)
		}
		replacement := value(strings.TrimSpace(name))
		l.added += len(replacement)
		if l.added > maxExpansion {
			l.reportLimit("the properties", maxExpansion>>20, " MiB")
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
		m.reportLimit("the properties", maxNesting, " levels")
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

// withProfile returns the model as it is while a profile is active.
func (m *model) withProfile(p *profile) *model {
	return &model{loader: m.loader, chain: m.chain, profile: p.Properties, values: map[string]string{}}
}

func (m *model) property(name string) (string, bool) {
	if value, ok := m.profile[name]; ok {
		return value, true
	}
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
