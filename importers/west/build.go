package west

import (
	"cmp"
	"context"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/gitmodules"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// builder makes the graph of a resolved manifest.
type builder struct {
	in    *importers.Input
	repos *gitmodules.Reader
	// components are those of the projects. The root is that of nil.
	components map[*project]*graph.Component
	modules    []module
}

func newBuilder(in *importers.Input, repos *gitmodules.Reader, root *graph.Component) *builder {
	return &builder{in: in, repos: repos, components: map[*project]*graph.Component{nil: root}}
}

func (b *builder) build(ctx context.Context, m *manifest) *graph.Graph {
	root := b.components[nil]
	addUserData(root, m.self)
	b.readModule(root, m.workspace.repository)
	if m.self.Get("path").Text() == zephyr {
		b.addZephyrCPE(root, m.workspace.repository)
	}

	isDisabled := m.disabledGroups()
	notCloned := 0
	for _, p := range m.projects {
		if ctx.Err() != nil {
			return nil
		}
		isActive, dir := m.isActive(p, isDisabled), ""
		if isActive { // west does not keep the clone of any other up to date
			dir = m.cloneOf(p)
		}
		if isActive && dir == "" && !m.lacksImports[p] {
			notCloned++
		}
		b.components[p] = b.add(ctx, p, dir)
		b.link(p, isActive)
	}
	b.linkModules()
	for p := range m.lacksImports {
		b.components[p].Dependencies = graph.Partial
	}
	g := b.repos.Finish()
	if notCloned > 0 {
		g.Document.Incomplete = true // a module's blobs are components
		b.in.Report.Infof(root.Origin, "partly-read", "no clone can be read of some projects (%d), so their CPEs, "+
			"blobs and licences are unknown; %s", notCloned, m.workspace.advice())
	}
	return g
}

// add adds the component of a project, whose clone is in dir unless that is "".
func (b *builder) add(ctx context.Context, p *project, dir string) *graph.Component {
	vcs := graph.VCS{URL: gitmodules.WithoutAccount(p.url), Revision: p.revision}
	var release string
	if dir != "" {
		vcs.Revision, release = b.checkedOut(p, dir)
	}
	named := importers.Repository(vcs)
	named.Group, named.Name, named.Origin = "", p.name, p.Position()
	if named.VCS.URL == "" {
		p.Infof("local-path", "the URL is a path of one machine, and is left out")
	}
	c := b.repos.Add(named)
	if c != named {
		addLabel(c, "name", p.name)
	}
	c.Version = cmp.Or(release, c.Version)
	c.Description = cmp.Or(c.Description, p.Get("description").Text())
	addLabel(c, "path", p.path)
	addUserData(c, p.Node)
	if dir == "" || !b.repos.Enter(c, dir) {
		return c
	}
	b.readModule(c, dir)
	if p.name == zephyr {
		b.addZephyrCPE(c, dir)
	}
	b.addSubmodules(ctx, c, dir, p.Get("submodules"))
	return c
}

// checkedOut returns the revision to list for a clone, and its release if a tag tells it.
func (b *builder) checkedOut(p *project, dir string) (revision, release string) {
	clone, err := git.Open(b.in.FS, dir)
	if err != nil || clone.Head() == "" { // a copy of the files
		return p.revision, ""
	}
	head := clone.Head()
	tag := strings.TrimPrefix(p.revision, "refs/tags/")
	// West keeps the commit to which it last resolved the revision in this branch.
	revision, meant := head, cmp.Or(clone.Tagged(tag), clone.Tip("manifest-rev"), head)
	if repository.IsCommit(p.revision) {
		revision = strings.ToLower(p.revision)
		meant = revision
	}
	if head != meant {
		p.Warnf("vendor-mismatch", `the manifest means the commit %s, and %s is at %s; run "west update"`,
			meant, dir, head)
	}
	if clone.Tagged(tag) == revision {
		return revision, tag
	}
	return revision, clone.Release(revision)
}

// addSubmodules adds those that west fetches: all, the listed ones, or none.
func (b *builder) addSubmodules(ctx context.Context, c *graph.Component, dir string, wanted parse.Node) {
	if wanted.Kind() != parse.List {
		if wanted.Bool() {
			b.repos.Nested(ctx, c, dir, nil)
		}
		return
	}
	paths := []string{}
	for item := range wanted.Items() {
		paths = append(paths, path.Clean(item.Get("path").Text()))
	}
	b.repos.Nested(ctx, c, dir, paths)
}

// link adds an edge for each group of a project, from the one whose manifest lists it.
func (b *builder) link(p *project, isActive bool) {
	from, edge := b.components[p.importer], graph.Edge{To: b.components[p].ID}
	if !repository.IsCommit(p.revision) {
		edge.Constraint = p.revision
	}
	if !isActive {
		edge.Class = graph.Optional
	}
	if len(p.groups) == 0 {
		gitmodules.Link(from, edge)
	}
	for _, edge.Scope = range p.groups {
		gitmodules.Link(from, edge)
	}
}

func addUserData(c *graph.Component, holder parse.Node) {
	if data := holder.Get("userdata"); data.Exists() {
		addLabel(c, "userdata", string(data.JSON()))
	}
}

func addLabel(c *graph.Component, key, value string) {
	if value != "" {
		c.Labels = append(c.Labels, graph.Label{Name: "west:" + key, Value: value})
	}
}
