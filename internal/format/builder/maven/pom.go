package maven

import (
	"cmp"
	"context"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// POM is what a POM says together with its parents and imports.
type POM struct {
	// Facts has the fields that describe the package, and none that name it.
	Facts graph.Component
	// Followed are the dependencies that builder-tool follows.
	Followed []Dependency
	// Wanted are the dependencies that Maven follows.
	Wanted []Dependency
	// MovedTo is where Maven looks for the package instead, or nil.
	MovedTo *Coordinates
}

// Dependency is what a package asks for. Its version may be a range, and in a
// list of wanted ones it may be empty.
type Dependency struct {
	Coordinates
	Classifier string
	// Profile names the profile that adds a wanted dependency, if one does.
	Profile string
	// Garbled says that builder-tool misreads a property in the coordinates, and
	// that these are Maven's reading. An unknown property is left in them.
	Garbled bool
}

// Known reports whether no property is left in the coordinates.
func (d Dependency) Known() bool { return !hasProperty(d.String()) }

func (r *Repositories) newPOM(ctx context.Context, doc *document, c Coordinates) (*POM, []error) {
	m := r.newLoader(ctx).newModel(doc)
	pom := &POM{Facts: m.facts(), MovedTo: m.relocation(c)}
	pom.Followed = m.followed()
	pom.Wanted = m.wanted()
	return pom, m.faults
}

// relocation returns the package's new coordinates, or nil if it has not moved. A
// relocation is not inherited, and what it leaves out stays as it was.
func (m *model) relocation(old Coordinates) *Coordinates {
	element := m.chain[0].Relocation
	if element == nil {
		return nil
	}
	moved := Coordinates{
		Group:   cmp.Or(m.expand(element.Group), old.Group),
		Name:    cmp.Or(m.expand(element.Name), old.Name),
		Version: cmp.Or(m.expand(element.Version), old.Version),
	}
	if moved == old {
		return nil
	}
	return &moved
}

// facts takes addresses from the POM alone: those of a parent are its own, and
// Maven only guesses the child's from them.
func (m *model) facts() graph.Component {
	own := m.chain[0]
	c := graph.Component{Summary: m.line(own.Title), MetadataOnly: m.line(own.Packaging) == "pom", VCS: m.vcs()}
	if c.Summary == m.line(own.Name) {
		c.Summary = ""
	}
	if url := m.line(own.URL); url != "" {
		c.References = append(c.References, graph.Reference{Type: graph.Website, URL: url})
	}
	if url := m.line(own.Issues); url != "" {
		c.References = append(c.References, graph.Reference{Type: "issue-tracker", URL: url})
	}
	var licenses []graph.License
	for _, doc := range m.chain {
		c.Description = cmp.Or(c.Description, m.line(doc.Description))
		if c.Supplier.IsZero() {
			c.Supplier = m.organization(doc.Organization)
		}
		if licenses == nil {
			licenses = m.licenses(doc.Licenses)
		}
		if c.Authors == nil {
			c.Authors = m.authors(doc.Developers)
		}
	}
	declare(&c, licenses)
	return c
}

// line returns a text without the POM's indentation, or "" if a property in it
// is unknown.
func (m *model) line(text string) string {
	text = m.expand(text)
	if hasProperty(text) {
		return ""
	}
	return strings.Join(strings.Fields(text), " ")
}

func (m *model) organization(o namedURL) graph.Party {
	name := m.line(o.Name)
	if name == "" {
		return graph.Party{}
	}
	party := graph.Party{Kind: graph.Organization, Name: name}
	if url := m.line(o.URL); url != "" {
		party.URLs = []string{url}
	}
	return party
}

func (m *model) authors(developers []developer) (authors []graph.Party) {
	for _, d := range developers {
		author := graph.Party{Name: m.line(d.Name), Email: m.line(d.Email), Affiliation: m.line(d.Organization)}
		if author.Name != "" || author.Email != "" {
			authors = append(authors, author)
		}
	}
	return authors
}

// vcs reads "scm:git:https://host/path".
func (m *model) vcs() graph.VCS {
	rest, ok := strings.CutPrefix(m.line(m.chain[0].Connection), "scm:")
	kind, url, _ := strings.Cut(rest, ":")
	if !ok || url == "" {
		return graph.VCS{}
	}
	if strings.HasPrefix(url, "//") {
		url = rest // "scm:git://host/path", a common mistake
	}
	vcs := graph.VCS{Type: kind, URL: url}
	switch kind {
	case "svn":
		vcs.Type = "subversion"
	case "hg":
		vcs.Type = "mercurial"
	case "git":
	default:
		return graph.VCS{}
	}
	if tag := m.line(m.chain[0].Tag); tag != "HEAD" {
		vcs.Revision = tag
	}
	return vcs
}
