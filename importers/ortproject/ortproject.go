// Package ortproject reads the files in which users of the OSS Review Toolkit
// list a project's dependencies by hand.
package ortproject

import (
	"context"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:     "ortproject",
		Summary:  "ORT project file",
		Patterns: []string{"*ortproject.yml", "*ortproject.yaml", "*ortproject.json"},
	}
}

func (i importer) Detect(in *importers.Input) bool {
	if i.Format().Matches(in.Path) {
		return true
	}
	has := func(key string) bool { return parse.HasKey(in.Content, key) }
	keysOfOtherFormats := []string{"bomFormat", "components", "name", "info", "version"}
	if slices.ContainsFunc(keysOfOtherFormats, has) || !has("dependencies") {
		return false
	}
	return has("projectName") || namesPackage().MatchString(in.Content)
}

// namesPackage matches the key that every dependency has, with its value's start.
var namesPackage = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(?:purl"?\s*:\s*["']?pkg:|id"?\s*:\s*["']?\w+:[^:\n]*:[^:\n]+:)`)
})

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	top, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{})
	if !ok {
		return nil
	}
	file, entries := decode(top)
	checkLocation(in)
	checkSyntax(in, top)
	if !top.Exists() {
		top.Errorf("syntax", "the file says nothing; add projectName and dependencies, or remove it")
	}

	if strings.TrimSpace(file.ProjectName) == "" {
		file.ProjectName = defaultName(in)
	} else if strings.Contains(file.ProjectName, ":") {
		refused(top.Get("projectName"), "the project's name holds a colon", "leave it out")
	}
	r := reader{project: file.Project(), listed: map[string]listing{}}
	r.project.Origin = top.Position()
	if in.Path != "-" {
		r.project.Manifest = in.Path
	}
	r.components = []*graph.Component{r.project}
	r.taken.Reserve(r.project.ID)
	for _, e := range entries {
		r.dependency(e.node, e.Dependency)
	}

	g := &graph.Graph{Document: graph.Document{Roots: []string{r.project.ID}}, Components: r.components}
	r.carried.Restore(g, in.Path, in.Report)
	checkIndirect(g, r.project, r.indirect)
	g.Document.Incomplete = slices.ContainsFunc(g.Components, func(c *graph.Component) bool { return c.Unresolved })
	return g
}

// entry is a dependency with the place where it stands.
type entry struct {
	*ortproject.Dependency
	node parse.Node
}

func decode(top parse.Node) (file ortproject.File, entries []entry) {
	decoder := parse.Decoder{Unknown: unknownKey}
	outer := decoder
	outer.Custom = map[reflect.Type]func(parse.Node, any){
		reflect.TypeFor[ortproject.Dependency](): func(node parse.Node, target any) {
			decoder.Decode(node, target)
			if node.Kind() == parse.Map {
				entries = append(entries, entry{target.(*ortproject.Dependency), node})
			}
		},
	}
	outer.Decode(top, &file)
	return file, entries
}

// defaultName is the file's path, as in ORT.
func defaultName(in *importers.Input) string {
	if in.Path == "-" {
		return "unnamed"
	}
	return in.Path
}

func unknownKey(member parse.Node, _ any, known []string) {
	member.Warnf("unknown-key", "the key %q is unknown and is left out, and ORT refuses the file; %s",
		member.Key(), suggest.Or("remove it, or make it a label", member.Key(), known))
	member.Lose("", "the key is unknown")
}

type reader struct {
	project    *graph.Component
	components []*graph.Component
	// listed holds the first entry of each ORT identifier.
	listed   map[string]listing
	taken    distinct.IDs
	carried  loss.Carried
	indirect []indirectEntry
}

type listing struct {
	entry       *ortproject.Dependency
	component   *graph.Component
	fingerprint func() string
}

func (r *reader) dependency(node parse.Node, d *ortproject.Dependency) {
	checkVCS(node.Get("vcs"))
	checkSourceArtifact(node.Get("sourceArtifact"), d.SourceArtifact)
	checkLinkage(node.Get("linkage"), d.Linkage)
	id, ok := identify(node, d)
	if !ok {
		return
	}
	c := d.Component()
	c.Origin = node.Position()
	first, repeated := r.listed[id.String()]
	switch {
	case !repeated:
		r.listed[id.String()] = listing{d, c, sync.OnceValue(func() string { return fingerprint(*d) })}
		r.add(c)
	case first.fingerprint() == fingerprint(*d):
		c = first.component
		if isStatic(first.entry) != isStatic(d) {
			node.Warnf("repeated-id", "%s has another linkage in line %d, and ORT uses the last for all scopes; "+
				"make them agree", id, c.Origin.Line)
		}
	default:
		node.Warnf("repeated-id", "%s is described differently in line %d, which makes ORT abort; "+
			"join the entries, or give this one an id of its own", id, first.component.Origin.Line)
		r.add(c)
	}
	if d.IsIndirect() {
		r.indirect = append(r.indirect, indirectEntry{entry{d, node}, c})
	}
	r.project.Edges = append(r.project.Edges, d.Edges(c.ID)...)
}

func isStatic(d *ortproject.Dependency) bool { return d.Linkage.Graph() == graph.Static }

// fingerprint is equal for entries that ORT takes for one package: their sets
// may be in any order, and one may have only an id and the other only a purl.
func fingerprint(d ortproject.Dependency) string {
	d.Authors = slices.Sorted(slices.Values(d.Authors))
	d.DeclaredLicenses = slices.Sorted(slices.Values(d.DeclaredLicenses))
	c := d.Component()
	c.ID = ""
	data, _ := encode.Compact(c) // a component with no extensions always marshals
	return string(data)
}

func (r *reader) add(c *graph.Component) {
	c.ID = r.taken.Reserve(c.ID)
	c.Labels = ort.TakeCarried(c.Labels, func(e loss.Entry) bool {
		if name, ok := strings.CutPrefix(e.Name, loss.Prefix+ortproject.OfProject); ok {
			return r.carried.Add(r.project, loss.Entry{Name: loss.Prefix + name, Value: e.Value})
		}
		if e == (loss.Entry{Name: ortproject.IndirectLabel, Value: "true"}) {
			return true
		}
		return r.carried.Add(c, e)
	})
	r.components = append(r.components, c)
}
