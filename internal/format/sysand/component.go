package sysand

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

const (
	// Syntax names Sysand's constraints on an edge.
	Syntax = "sysand"
	// IRIType is the type of identifier that holds an IRI.
	IRIType = "iri"
	// defaultPublisher is the publisher that `sysand init` once wrote when given none.
	defaultPublisher = "untitled"
)

// The labels of a component that hold its .meta.json. A symbol follows LabelIndex.
const (
	LabelCreated         = "sysand:created"
	LabelMetamodel       = "sysand:metamodel"
	LabelIncludesDerived = "sysand:includes-derived"
	LabelIncludesImplied = "sysand:includes-implied"
	LabelIndex           = "sysand:index:"
)

// The labels of an edge, which say how the usage is written.
const (
	LabelResource = "sysand:resource"
	LabelDir      = "sysand:dir"
	LabelArchive  = "sysand:kpar-path"
	LabelLockOnly = "sysand:lock-only"
)

// component returns the project as a component, less its ID and edges.
func (p *Project) component() *graph.Component {
	c := p.Facts
	c.Name = p.Name
	c.Version = p.Version
	c.Publisher = p.Publisher
	c.Description = p.Description
	c.Keywords = p.Topics
	c.Files = p.Meta.files()
	c.Labels = append(p.Meta.labels(), c.Labels...)
	p.identify(&c)
	p.locate(&c)

	c.Type = "library"
	if c.Manifest != "" {
		c.Type = "application"
	}
	switch {
	case p.MayUseMore:
		c.Dependencies = graph.Partial
	case !c.Unresolved:
		c.Dependencies = graph.Complete
	}
	if p.Publisher != defaultPublisher {
		c.Supplier.Name = p.Publisher
	}
	for _, maintainer := range p.Maintainers {
		c.Authors = append(c.Authors, contact.Parse(maintainer))
	}
	if p.Website != "" {
		c.References = append([]graph.Reference{{Type: graph.Website, URL: p.Website}}, c.References...)
	}
	if p.License != "" {
		declared := license.FromText(p.License)
		for _, id := range p.LicenseIDs() {
			if text := p.LicenseTexts[id]; text != "" {
				declared.Texts = append(declared.Texts, graph.LicenseText{ID: id, Text: text})
			}
		}
		c.DeclaredLicenses = []graph.License{declared}
	}
	return &c
}

// identify sets the purl, and keeps the IRIs that say more than it does.
func (p *Project) identify(c *graph.Component) {
	id := p.packageURL()
	seen := map[string]bool{}
	if err := id.Normalize(); err == nil {
		seen[id.ToString()] = true
		id.Version = p.Version
		c.PURL = id.ToString()
	}
	if id.Namespace != strings.Trim(p.Publisher, "/") || id.Type == indexType {
		c.Group = id.Namespace
	}
	for _, iri := range p.IRIs {
		if !seen[iri] {
			seen[iri] = true
			c.Identifiers = append(c.Identifiers, graph.Identifier{Type: IRIType, Value: iri})
		}
	}
}

// locate takes a location from the main IRI, unless a better one is known.
func (p *Project) locate(c *graph.Component) {
	hasLocation := c.Manifest != "" || c.VCS.URL != "" || len(c.Artifacts) > 0 || len(c.References) > 0
	if hasLocation || len(p.IRIs) == 0 {
		return
	}
	c.VCS = Repository(p.IRIs[0])
	if IsArchiveURL(p.IRIs[0]) {
		c.Artifacts = []graph.Artifact{{URL: p.IRIs[0], Hashes: c.Hashes}}
	}
}

// Paths returns the project's files in order: those of the index and those that
// have a checksum.
func (m *Meta) Paths() []string {
	paths := slices.AppendSeq(slices.Collect(maps.Values(m.Index)), maps.Keys(m.Checksums))
	slices.Sort(paths)
	return slices.Compact(paths)
}

// Hash returns the checksum as a hash, unless it is none.
func (s Checksum) Hash() (graph.Hash, bool) {
	return digest.New(s.Algorithm, s.Value), s.Value != "" && !strings.EqualFold(s.Algorithm, NoAlgorithm)
}

func (m *Meta) files() []graph.File {
	var files []graph.File
	for _, path := range m.Paths() {
		file := graph.File{Path: path}
		if hash, ok := m.Checksums[path].Hash(); ok {
			file.Hashes = []graph.Hash{hash}
		}
		files = append(files, file)
	}
	return files
}

func (m *Meta) labels() []graph.Label {
	flag := func(value *bool) string {
		if value == nil {
			return ""
		}
		return strconv.FormatBool(*value)
	}
	labels := []graph.Label{
		{Name: LabelCreated, Value: m.Created},
		{Name: LabelMetamodel, Value: m.Metamodel},
		{Name: LabelIncludesDerived, Value: flag(m.IncludesDerived)},
		{Name: LabelIncludesImplied, Value: flag(m.IncludesImplied)},
	}
	for _, symbol := range slices.Sorted(maps.Keys(m.Index)) {
		labels = append(labels, graph.Label{Name: LabelIndex + symbol, Value: m.Index[symbol]})
	}
	return slices.DeleteFunc(labels, func(l graph.Label) bool { return l.Value == "" })
}

// edge returns the usage as an edge to the component that meets it.
func (u Usage) edge(to *graph.Component) graph.Edge {
	e := graph.Edge{To: to.ID, Constraint: u.Constraint}
	if u.Constraint != "" {
		e.Syntax = Syntax
	}
	resource := cmp.Or(u.URL, u.IRI())
	usual := cmp.Or(Resource(to), resource)
	if to.Manifest != "" && !strings.HasPrefix(usual, indexPrefix) {
		usual = "" // its IRIs depend on who uses it, and a merge pools them
	}
	switch {
	case u.LockOnly:
		e.Labels = []graph.Label{{Name: LabelLockOnly, Value: "true"}}
	case u.Dir != "":
		e.Labels = []graph.Label{{Name: LabelDir, Value: u.Dir}}
	case u.Archive != "":
		e.Labels = []graph.Label{{Name: LabelArchive, Value: u.Archive}}
	case resource != usual:
		e.Labels = []graph.Label{{Name: LabelResource, Value: resource}}
	}
	return e
}
