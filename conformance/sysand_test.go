package conformance

import (
	"path"
	"path/filepath"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

func TestSysand(t *testing.T) {
	t.Parallel()
	var projects []output
	for _, o := range formatsOf(judged.sysand).all(t, 120) {
		projects = append(projects, sysandProjects(t, o)...)
	}
	accepts(t, judge.Sysand, projects, func(t *testing.T, o output, saw judge.SysandProject) {
		c, index := newComparison(), o.graph.ByID()
		root := index[o.graph.Document.Roots[0]]
		c.want.count("%q %q by %q is under %q", root.Name, root.Version, root.Publisher,
			licensing(terms(root.DeclaredLicenses)...))
		c.saw.count("%q %q by %q is under %q", saw.Name, saw.Version, saw.Publisher, licensing(saw.License))
		for _, e := range root.Edges {
			c.want.count("a usage has the constraint %q", e.Constraint)
			// The edge keeps the resource only if the component does not give it.
			if resource := graph.LabelValue(e.Labels, "sysand:resource"); resource != "" {
				c.want.state("it uses %s", resource)
			}
			for _, id := range index[e.To].Identifiers {
				c.optional.state("it uses %s", id.Value)
			}
			c.optional.state("it uses %s", purl.WithVersion(index[e.To].PURL, ""))
		}
		for _, u := range saw.Usages {
			c.saw.count("a usage has the constraint %q", u.Constraint)
			if u.Resource != "" {
				c.saw.state("it uses %s", u.Resource)
			}
		}
		c.check(t)
	})
}

// sysandProjects returns each project of an output, which may be a workspace. We
// do not copy model files, and sysand builds only with them, so each gets a stub.
func sysandProjects(t *testing.T, o output) (projects []output) {
	t.Helper()
	for _, p := range o.graph.Components {
		if p.Manifest == "" {
			continue
		}
		project, folder := o, path.Dir(p.Manifest)
		project.path = filepath.Join(o.path, folder)
		project.graph = &graph.Graph{Components: o.graph.Components, Document: graph.Document{Roots: []string{p.ID}}}
		written, stubs := golden.Read(t, project.path), formattest.Files{}
		for _, f := range p.Files {
			if _, ok := written[f.Path]; !ok {
				stubs[f.Path] = ""
			}
		}
		stubs.WriteTo(t, project.path)
		projects = append(projects, project)
	}
	if len(projects) == 0 {
		t.Errorf("%s holds no project", o.name)
	}
	return projects
}
