package maven

import "cmp"

// ownReading reads an element as builder-tool does: with the properties of its
// own file alone, in one pass, and with an unknown one empty.
func (m *model) ownReading(doc *document, d dependency) entry {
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

// followed returns the dependencies that builder-tool follows. It drops, without
// a word, each one for which it finds no version.
func (m *model) followed() (followed []Dependency) {
	var versions map[[2]string]string
	for _, element := range m.chain[0].Dependencies {
		e := m.ownReading(m.chain[0], element)
		if !e.isFollowed() {
			continue
		}
		d := Dependency{Coordinates: e.Coordinates}
		if d.Version == "" {
			if versions == nil {
				versions = m.fallbackVersions()
			}
			if d.Version = versions[[2]string{d.Group, d.Name}]; d.Version == "" {
				continue
			}
		}
		// What a property garbles, builder-tool looks for in vain.
		meant := readEntry(element, m.expand).Coordinates
		if e.Version == "" {
			meant.Version = m.expand(d.Version)
		}
		if d.Garbled = meant != d.Coordinates || hasProperty(meant.String()); d.Garbled {
			d.Coordinates = meant
		}
		if d.Name != "" {
			followed = append(followed, d)
		}
	}
	return followed
}

func (e entry) isFollowed() bool { return e.passedOn() && e.kind != "tar.gz" }

// fallbackVersions holds the versions that builder-tool finds for a dependency
// with none: in the POMs that the file imports, then among its parent's plain
// dependencies, and so on upwards. It ignores all other managed versions.
func (m *model) fallbackVersions() map[[2]string]string {
	versions := map[[2]string]string{}
	offer := func(e entry) {
		key := [2]string{e.Group, e.Name}
		if _, taken := versions[key]; !taken {
			versions[key] = e.Version
		}
	}
	visited := map[*model]bool{nil: true}
	for i, doc := range m.chain {
		for _, element := range doc.Dependencies {
			if e := m.ownReading(doc, element); i > 0 && e.isFollowed() {
				offer(e)
			}
		}
		for _, element := range doc.Managed {
			e := m.ownReading(doc, element)
			if !e.isImport() || !e.passedOn() {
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
		if e := m.ownReading(m.chain[0], element); e.passedOn() {
			if hasProperty(e.Version) {
				e.Version = m.expand(element.Version)
			}
			offer(e)
		}
	}
}
