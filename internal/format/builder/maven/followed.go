package maven

import (
	"cmp"
	"sync"
)

// toolEntry reads an element as builder-tool does: with the properties of its
// own file alone, in one pass, and with an unknown one empty.
func (m *model) toolEntry(doc *document, d dependency) entry {
	return readEntry(d, func(text string) string {
		return m.substitute(text, func(name string) string {
			switch name {
			case "project.groupId":
				return doc.group()
			case "project.version":
				return doc.version()
			}
			return doc.Properties[name]
		})
	})
}

// followed returns the dependencies that builder-tool follows. It silently drops
// each one for which it finds no version.
func (m *model) followed() []Dependency {
	var followed []Dependency
	fallbackVersions := sync.OnceValue(m.fallbackVersions)
	for _, element := range m.chain[0].Dependencies {
		e := m.toolEntry(m.chain[0], element)
		if !e.isFollowed() {
			continue
		}
		toolReads := e.Coordinates
		if e.Version == "" {
			toolReads.Version = fallbackVersions()[artifact{e.Group, e.Name}]
		}
		if toolReads.Version == "" {
			continue
		}
		mavenReads := readEntry(element, m.expand).Coordinates
		if e.Version == "" {
			mavenReads.Version = m.expand(toolReads.Version)
		}
		if mavenReads.Name != "" {
			garbled := mavenReads != toolReads || hasProperty(mavenReads.String())
			followed = append(followed, Dependency{Coordinates: mavenReads, Garbled: garbled})
		}
	}
	return followed
}

// artifact names a package in any version.
type artifact struct{ group, name string }

func (e entry) isFollowed() bool { return e.isTransitive() && e.kind != "tar.gz" }

// fallbackVersions holds the versions that builder-tool finds for a dependency
// with none: in the POMs that the file imports, then among its parent's plain
// dependencies, and so on upwards. It ignores all other managed versions.
func (m *model) fallbackVersions() map[artifact]string {
	versions := map[artifact]string{}
	offer := func(e entry) {
		key := artifact{e.Group, e.Name}
		if _, taken := versions[key]; !taken {
			versions[key] = e.Version
		}
	}
	visited := map[*model]bool{nil: true}
	for i, doc := range m.chain {
		for _, element := range doc.Dependencies {
			if e := m.toolEntry(doc, element); i > 0 && e.isFollowed() {
				offer(e)
			}
		}
		for _, element := range doc.Managed {
			e := m.toolEntry(doc, element)
			if !e.isImport() || !e.isTransitive() {
				continue
			}
			if e.Version == "" || hasProperty(e.Version) {
				e.Version = cmp.Or(m.expand(element.Version), e.Version)
			}
			if bom := m.imported(e.Coordinates); !visited[bom] {
				visited[bom] = true
				bom.offerManaged(offer)
			}
		}
	}
	return versions
}

func (m *model) offerManaged(offer func(entry)) {
	for _, element := range m.chain[0].Managed {
		if e := m.toolEntry(m.chain[0], element); e.isTransitive() {
			if hasProperty(e.Version) {
				e.Version = m.expand(element.Version)
			}
			offer(e)
		}
	}
}
