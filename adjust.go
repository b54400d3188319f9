package manifest2sbom

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"

	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/filter"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// adjust applies what the user asked for. The graph is ours, unless it is a
// single SBOM.
func adjust(g *graph.Graph, opts Options, folder string, ours bool, report *graph.Report) {
	changed := setProduct(g, opts.Product, folder, ours, report)
	if opts.Correct != nil && opts.Correct(g, report) {
		normalize.Graph(g, "", report)
		changed = true
	}
	changed = excludeScopes(g, opts, report) || changed

	before := g.Document
	loss.Unite(&g.Document, &graph.Document{Authors: opts.Authors})
	g.Document.Created = cmp.Or(opts.Timestamp.UTC(), g.Document.Created)
	if changed || len(loss.Changes(&before, &g.Document)) > 0 {
		edit.Derive(&g.Document)
	}
}

// setProduct describes the root, and reports whether that changed the graph.
// Several projects get a root above them; a single SBOM keeps the roots it has,
// unless the user says something of the product.
func setProduct(g *graph.Graph, product Product, folder string, ours bool, report *graph.Report) bool {
	roots := g.Document.Roots
	described := product.Name != "" || product.Version != "" || !product.Supplier.IsZero()
	needsRoot := len(roots) > 1 && ours || len(roots) != 1 && described
	if needsRoot {
		addRoot(g, cmp.Or(product.Name, folder))
	}
	if !described {
		return needsRoot
	}
	root := g.Components[slices.IndexFunc(g.Components, func(c *graph.Component) bool { return c.ID == g.Document.Roots[0] })]
	return edit.Correct(root, report, func() { product.describe(root) }) || needsRoot
}

func (product Product) describe(root *graph.Component) {
	before := *root
	root.Name, root.Version = cmp.Or(product.Name, root.Name), cmp.Or(product.Version, root.Version)
	if !product.Supplier.IsZero() {
		root.Supplier = product.Supplier
	}
	// A generic purl only repeats the name; any other says where the product is published.
	if root.Name != before.Name && strings.HasPrefix(root.PURL, "pkg:generic/") {
		root.PURL = purl.New("generic", root.Group, root.Name, root.Version)
	} else if root.Version != before.Version {
		root.PURL = cmp.Or(purl.WithVersion(root.PURL, root.Version), root.PURL)
	}
}

func addRoot(g *graph.Graph, name string) {
	var taken distinct.IDs
	for _, c := range g.Components {
		taken.Reserve(c.ID)
	}
	root := &graph.Component{ID: taken.Reserve(name), Type: "application", Name: name}
	// The edges are dependencies, since Dependency-Track draws no other kind.
	for _, id := range g.Document.Roots {
		root.Edges = append(root.Edges, graph.Edge{To: id})
		root.Dependencies = graph.Complete
	}
	g.Components = slices.Insert(g.Components, 0, root)
	g.Document.Roots = []string{root.ID}
}

func excludeScopes(g *graph.Graph, opts Options, report *graph.Report) bool {
	if !opts.NoDev && len(opts.ExcludeScopes) == 0 {
		return false
	}
	warnOfUnusedScopes(g, opts.ExcludeScopes, report)
	named := func(scope string) bool { return scope != "" && slices.Contains(opts.ExcludeScopes, scope) }
	dropEdge := func(e graph.Edge) bool {
		return named(e.Scope) || named(string(e.Class)) || opts.NoDev && e.Class.Development()
	}
	dropComponent := func(c *graph.Component) bool {
		return named(string(c.Usage)) || opts.NoDev && c.Usage == graph.UsageExcluded
	}
	if !filter.Graph(g, dropEdge, dropComponent, report) {
		return false
	}
	scopes := slices.Clone(opts.ExcludeScopes)
	if opts.NoDev {
		scopes = append(scopes, string(graph.Build), string(graph.Dev), string(graph.Test))
	}
	g.Document.Labels = append(g.Document.Labels, graph.Label{Name: "excluded-scopes", Value: strings.Join(distinct.Items(scopes), ", ")})
	return true
}

func warnOfUnusedScopes(g *graph.Graph, names []string, report *graph.Report) {
	used := map[string]bool{}
	for _, c := range g.Components {
		used[string(c.Usage)] = true
		for _, e := range c.Edges {
			used[e.Scope], used[string(e.Class)] = true, true
		}
	}
	delete(used, "")
	known := slices.Sorted(maps.Keys(used))
	for _, name := range names {
		if !used[name] {
			report.Warnf(graph.Position{}, "unused-scope", "no dependency has the scope %q; %s", name,
				suggest.Or("the scopes are: "+cmp.Or(strings.Join(known, ", "), "none"), name, known))
		}
	}
}
