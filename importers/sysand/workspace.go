package sysand

import (
	"cmp"
	"path"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// workspace is a .workspace.json, or a model.toml that defines one.
type workspace struct {
	dir       string
	metamodel string
	members   []*member
	byIRI     map[string]*member
	byDir     map[string]*member
	// table holds what the members of a model.toml's workspace can inherit.
	table parse.Node
}

type member struct {
	sysand.Member
	at graph.Position
}

// workspaceOver returns the nearest workspace in or above a folder, or nil.
func (r *reader) workspaceOver(dir string) *workspace {
	w, looked := r.workspaces[dir]
	if looked {
		return w
	}
	file := path.Join(dir, sysand.WorkspaceFile)
	// The file may be another tool's, whose faults are not ours to report.
	if content, _ := silenced(r.Input).ReadText(file); isWorkspace(content) {
		return r.parseWorkspace(file, content)
	}
	file = path.Join(dir, sysand.ModelFile)
	if content, _ := silenced(r.Input).ReadText(file); isModelWorkspace(content) {
		return r.parseModelWorkspace(file, content)
	}
	if parent := path.Dir(dir); parent != dir {
		w = r.workspaceOver(parent)
	}
	r.workspaces[dir] = w
	return w
}

func (r *reader) newWorkspace(dir string) *workspace {
	w := &workspace{dir: dir, byIRI: map[string]*member{}, byDir: map[string]*member{}}
	r.workspaces[dir] = w
	return w
}

func (w *workspace) add(m *member) {
	w.members = append(w.members, m)
	w.byDir[path.Join(w.dir, slashed(m.Path))] = m
}

func (r *reader) parseWorkspace(file, content string) *workspace {
	w := r.newWorkspace(path.Dir(file))
	root, ok := parse.File(file, content, r.Report, parse.Options{})
	if !ok {
		return w
	}
	root.Known("projects", "meta")
	root.Get("meta").Known("metamodel")
	w.metamodel = root.Get("meta").Get("metamodel").Text()
	for n := range root.Get("projects").Items() {
		n.Known("path", "iris")
		m := &member{sysand.Member{Path: required(n, "path"), IRIs: n.Get("iris").Texts()}, n.Position()}
		w.add(m)
		for _, iri := range m.IRIs {
			if w.byIRI[iri] != nil {
				n.Warnf("repeated-id", "%s names two members, and usages lead to the first; make the IRIs unique", iri)
				continue
			}
			w.byIRI[iri] = m
		}
	}
	return w
}

// addWorkspace makes each member a root.
func (r *reader) addWorkspace(w *workspace) {
	for _, m := range w.members {
		p := r.requireLocal(m.Path, m.at, w.dir)
		r.incomplete = r.incomplete || p == nil
		r.addRoot(p)
	}
	if len(r.roots) == 0 && !r.Report.Has(graph.Error) {
		r.Report.Errorf(graph.Position{File: r.Path}, "no-project",
			"no project of the workspace is found; list the folders of its members")
	}
}

// applyTo gives a member what its workspace says of it.
func (w *workspace) applyTo(p *project) {
	if m := w.byDir[p.dir]; m != nil {
		p.IRIs = append(p.IRIs, m.IRIs...)
		p.Meta.Metamodel = cmp.Or(p.Meta.Metamodel, w.metamodel)
	}
}
