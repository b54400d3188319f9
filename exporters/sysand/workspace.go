package sysand

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
)

// chooseMembers takes the Sysand projects of a workspace or a folder search, and
// of any other graph the first root.
func (w *writer) chooseMembers() {
	ids := w.graph.Document.Roots
	root := w.byID[ids[0]]
	if len(ids) == 1 && root.Manifest == "" && root.PURL == "" {
		ids = nil
		for _, e := range root.Edges {
			ids = append(ids, e.To)
		}
	}
	members := w.asWorkspace(ids)
	if len(members) < 2 {
		w.members = []*member{{component: root, dir: "."}}
		for _, id := range w.graph.Document.Roots[1:] {
			w.refusals[id] = "a .project.json describes one project"
		}
		return
	}
	w.members = members
	w.refusals[root.ID] = "a workspace has no name or details of its own"
}

// asWorkspace returns the components in their folders, so that paths between them
// still hold, or nil unless each is a Sysand project with a folder of its own.
func (w *writer) asWorkspace(ids []string) []*member {
	var members []*member
	taken := map[string]bool{}
	for _, id := range ids {
		c := w.byID[id]
		dir := path.Dir(c.Manifest)
		if !sysand.IsManifest(c.Manifest) || !isPlainFolder(dir) || taken[strings.ToLower(dir)] {
			return nil
		}
		taken[strings.ToLower(dir)] = true
		members = append(members, &member{component: c, dir: dir})
	}
	if len(members) > 0 {
		stripCommonFolder(members)
	}
	return members
}

// isPlainFolder keeps a path from an SBOM out of places that mean something, such
// as .git or another member's files.
func isPlainFolder(dir string) bool {
	if dir == "." {
		return true
	}
	if !fs.ValidPath(dir) || strings.ContainsAny(dir, "\\:\x00") || dir != strings.TrimSpace(dir) {
		return false
	}
	isReserved := func(name string) bool {
		return strings.HasPrefix(name, ".") || strings.EqualFold(name, sysand.LicenseDir)
	}
	return !slices.ContainsFunc(strings.Split(dir, "/"), isReserved)
}

func stripCommonFolder(members []*member) {
	common := members[0].dir
	for _, m := range members {
		for common != "." && !strings.HasPrefix(m.dir+"/", common+"/") {
			common = path.Dir(common)
		}
	}
	for _, m := range members {
		m.dir = path.Clean(strings.TrimPrefix(m.dir+"/", common+"/"))
	}
}

// memberIRIs returns the IRIs that a member of a workspace answers to.
func memberIRIs(c *graph.Component) []string {
	var iris []string
	for _, id := range c.Identifiers {
		if iri := sysand.ValidIRI(id.Value); id.Type == sysand.IRIType && iri != "" {
			iris = append(iris, iri)
		}
	}
	return iris
}

// finder meets usages with the members, as a reader of the written files does.
func (w *writer) finder() sysand.Finder {
	byIRI, byDir := map[string]*sysand.Project{}, map[string]*sysand.Project{}
	for _, m := range w.members {
		byDir[m.dir] = m.Project
		for _, iri := range m.IRIs {
			byIRI[iri] = cmp.Or(byIRI[iri], m.Project)
		}
	}
	return func(user *sysand.Project, u sysand.Usage) *sysand.Project {
		switch {
		case user.Facts.Manifest == "":
			return nil
		case u.Dir == "":
			return byIRI[u.IRI()]
		}
		fromUser := path.Join(path.Dir(user.Facts.Manifest), u.Dir)
		return cmp.Or(byDir[fromUser], byDir[path.Clean(u.Dir)], byIRI[u.IRI()])
	}
}
