// Package meson reads the wrap files in which a Meson project says where its
// dependencies can be fetched. Each file is one dependency.
//
// It uses only public packages, and is a model for an importer that has its own syntax,
// reads the files around its input, and claims them.
package meson

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// subprojects is the usual name of the folder that holds the wraps.
const subprojects = "subprojects"

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "meson",
		Summary:       "Meson wrap file",
		Patterns:      []string{"*.wrap"},
		InstallDirs:   []string{"packagecache", "packagefiles"},
		Supplementary: true,
	}
}

func (i importer) Detect(in *importers.Input) bool {
	if !i.Format().Matches(in.Path) {
		return false
	}
	return path.Base(in.Dir()) == subprojects || strings.Contains(in.Content, "[wrap-")
}

// Claims implements [importers.Claimer]: what lies in a fetched copy is the dependency's own.
func (importer) Claims(in *importers.Input) []importers.Claim {
	w := load(in, in.Path, in.Content)
	if w == nil {
		return nil
	}
	return []importers.Claim{{Path: path.Join(in.Dir(), w.directory())}}
}

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	if path.Ext(in.Path) != ".wrap" {
		in.Report.Errorf(graph.Position{File: in.Path}, "usage",
			"a wrap's dependency is named by its file; give a file NAME.wrap")
		return nil
	}
	w := load(in, in.Path, in.Content)
	if w == nil {
		return nil
	}
	// The project's name is in meson.build, which is a program. It may use more than its wraps.
	project := &graph.Component{ID: "project", Type: "application", Manifest: in.Dir(), Origin: w.at}
	r := reader{
		in:    in,
		graph: &graph.Graph{Document: graph.Document{Roots: []string{project.ID}}},
		edges: map[string]graph.Edge{},
		hasID: map[string]bool{},
	}
	r.graph.Components = []*graph.Component{project}
	if in.Searched && isOverridden(in) {
		in.Report.Infof(w.at, "overridden", "the outer project has a wrap of this name, which Meson uses instead")
		return r.graph
	}
	project.Edges = []graph.Edge{r.add(w, true)}
	return r.graph
}

// isOverridden reports whether the input lies in a subproject, beside which is a wrap of the same name.
func isOverridden(in *importers.Input) bool {
	outer := path.Dir(path.Dir(in.Dir()))
	if path.Base(outer) != subprojects {
		return false
	}
	_, err := fs.Stat(in.FS, path.Join(outer, path.Base(in.Path)))
	return err == nil
}

// reader builds the graph of one wrap, and of the wraps in its fetched copy.
type reader struct {
	in    *importers.Input
	graph *graph.Graph
	// edges lead to the wraps that were read, by name: Meson has one name space for all.
	edges map[string]graph.Edge
	hasID map[string]bool
}

// add adds a wrap's component, and returns an edge to it. Only with inDepth does it look
// into the fetched copy for licences and further wraps.
func (r *reader) add(w *wrap, inDepth bool) graph.Edge {
	folder := r.fetchedCopy(w)
	c, constraint := w.component(r.in, folder)
	edge := graph.Edge{To: c.ID, Constraint: constraint}
	if folder == "" { // Meson prefers a library that the system has
		edge.Scope, edge.Class = "fallback", graph.Optional
	}
	r.edges[w.name()] = edge
	if r.hasID[c.ID] {
		return edge
	}
	r.hasID[c.ID] = true
	r.graph.Components = append(r.graph.Components, c)
	r.graph.Document.Incomplete = r.graph.Document.Incomplete || c.Unresolved
	if folder != "" && inDepth {
		c.Folders = []string{folder}
		r.checkFetchedCopy(w, folder)
		r.in.DetectLicenses(c, folder)
		r.addInnerWraps(c, path.Join(folder, subprojects))
	}
	return edge
}

// fetchedCopy returns the folder of a wrap, or "". Meson fetches inner wraps beside the outer ones.
func (r *reader) fetchedCopy(w *wrap) string {
	for _, dir := range slices.Compact([]string{path.Dir(w.path), r.in.Dir()}) {
		folder := path.Join(dir, w.directory())
		// A git submodule that was not fetched is an empty folder.
		if entries, _ := fs.ReadDir(r.in.FS, folder); len(entries) > 0 {
			return folder
		}
	}
	return ""
}

func (r *reader) checkFetchedCopy(w *wrap, folder string) {
	recorded, ok := r.in.ReadText(path.Join(folder, ".meson-subproject-wrap-hash.txt"))
	if ok && strings.TrimSpace(recorded) != fmt.Sprintf("%x", sha256.Sum256([]byte(unixLines(w.content)))) {
		r.in.Report.Warnf(w.at, "vendor-mismatch", "the wrap has changed since %s was fetched, "+
			`so a build may use another version; run "meson subprojects update --reset"`, folder)
	}
}

func (r *reader) addInnerWraps(c *graph.Component, dir string) {
	entries, _ := fs.ReadDir(r.in.FS, dir) // most subprojects have none
	for _, file := range entries {
		name, isWrap := strings.CutSuffix(file.Name(), ".wrap")
		if !isWrap || file.IsDir() {
			continue
		}
		edge, isRead := r.edges[name]
		if !isRead {
			// The outer project's wrap of that name wins, and is an input of its own.
			winner := path.Join(r.in.Dir(), file.Name())
			_, err := fs.Stat(r.in.FS, winner)
			isOuter := err == nil
			if !isOuter {
				winner = path.Join(dir, file.Name())
			}
			w := r.loadOther(winner)
			if w == nil {
				r.graph.Document.Incomplete = true
				continue
			}
			edge = r.add(w, !isOuter)
		}
		if edge.To != c.ID {
			c.Edges = append(c.Edges, edge)
		}
	}
}

// loadOther loads a wrap that is not the input, and whose faults therefore are only warnings.
func (r *reader) loadOther(file string) *wrap {
	other := *r.in
	other.Report = &graph.Report{}
	var w *wrap
	if content, ok := other.ReadText(file); ok {
		w = load(&other, file, content)
	}
	for i, d := range other.Report.Diagnostics {
		if d.Severity == graph.Error {
			other.Report.Diagnostics[i].Severity = graph.Warning
		}
	}
	r.in.Report.Append(*other.Report)
	return w
}
