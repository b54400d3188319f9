// Package ortresult reads the result files of the OSS Review Toolkit.
package ortresult

import (
	"context"
	"reflect"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{Name: "ort", Summary: "ORT result, as YAML or JSON"}
}

// Detect asks for more than "analyzer", which ORT's own .ort.yml has too, and
// more than "repository", which package.json has.
func (importer) Detect(in *importers.Input) bool {
	if !strings.Contains(in.Content, "vcs") {
		return false
	}
	hasRun := parse.HasKey(in.Content, "analyzer") || parse.HasKey(in.Content, "resolved_configuration")
	return hasRun && (parse.HasKey(in.Content, "repository") || strings.Contains(in.Content, "definition_file_path"))
}

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	top, ok := parse.File(in.Path, in.Content, in.Report, parse.Options{Lenient: true})
	if !ok {
		return nil
	}
	findings := top.Get("analyzer").Get("result")
	if findings.Get("projects").Kind() == parse.Missing && findings.Get("packages").Kind() == parse.Missing {
		findings.Errorf("missing-key",
			`the file has no analyzer.result with projects or packages; give what "ort analyze" or a later step wrote`)
		return nil
	}
	checkRules(top.Get("repository").Get("config"))
	result := decode(top)
	keepLaterStages(top, result, in.Content)
	g := result.Graph(in.Path, in.Report)
	check(g, in.Report)
	restore(g, in)
	return g
}

func decode(top parse.Node) *ortresult.Result {
	plain := parse.Decoder{Unknown: unknownKey}
	decoder := plain
	decoder.Custom = map[reflect.Type]func(parse.Node, any){
		reflect.TypeFor[ortresult.Project](): func(n parse.Node, target any) {
			plain.Decode(n, target)
			target.(*ortresult.Project).Origin = n.Position()
			requireID(n)
		},
		reflect.TypeFor[ort.Package](): func(n parse.Node, target any) {
			n = unwrap(n)
			plain.Decode(n, target)
			target.(*ort.Package).Origin = n.Position()
			requireID(n)
		},
	}
	plain.Custom = map[reflect.Type]func(parse.Node, any){reflect.TypeFor[ort.Linkage](): decodeLinkage}
	decoder.Custom[reflect.TypeFor[ort.Linkage]()] = decodeLinkage
	result := &ortresult.Result{}
	decoder.Decode(top, result)
	return result
}

// unknownKey handles the keys that older releases of ORT wrote, and reports any other.
func unknownKey(member parse.Node, target any, known []string) {
	switch p, isPackage := target.(*ort.Package); {
	case member.Key() == "is_meta_data_only" && isPackage:
		p.IsMetadataOnly = member.Bool()
	case member.Key() == "has_issues":
		member.Infof("old-key", "has_issues only sums up the issues, and current ORT refuses it; it is left out")
	case member.Key() == "ignore_tool_versions":
		member.Lose("", "current ORT does not have this setting")
	default:
		member.Unknown(known)
	}
}

// unwrap finds the package in an entry from before 2023, where it stands already
// curated beside a record of the changes.
func unwrap(entry parse.Node) parse.Node {
	for _, key := range []string{"package", "metadata"} {
		if inner := entry.Get(key); inner.Kind() == parse.Map {
			if record := entry.Get("curations"); record.Len() > 0 {
				record.Lose(inner.Get("id").Text(), "the curations are applied, and their record is left out")
			}
			return inner
		}
	}
	return entry
}

func requireID(n parse.Node) {
	if n.Get("id").Text() == "" {
		n.Errorf("missing-key", `the entry has no "id"; add it, as type:namespace:name:version`)
	}
}

func decodeLinkage(n parse.Node, target any) {
	linkage := ort.Linkage(n.Text()).Canonical()
	if linkage == "" {
		n.Warnf("bad-value",
			"%q is no linkage and is left out; write STATIC, DYNAMIC, PROJECT_STATIC or PROJECT_DYNAMIC", n.Text())
		n.Lose("", "the value is no linkage")
	}
	*target.(*ort.Linkage) = linkage
}

// restore puts back the facts that labels carry.
func restore(g *graph.Graph, in *importers.Input) {
	var carried loss.Carried
	for _, c := range g.Components {
		c.Labels = ort.TakeCarried(c.Labels, func(e loss.Entry) bool { return carried.Add(c, e) })
	}
	index := g.ByID()
	g.Document.Labels = ort.TakeCarried(g.Document.Labels, func(e loss.Entry) bool {
		rest, ofComponent := strings.CutPrefix(e.Name, loss.Prefix+ortresult.Of)
		if !ofComponent {
			return carried.AddDocument(e)
		}
		const idParts = 4
		parts := strings.SplitN(rest, ":", idParts+1)
		if len(parts) <= idParts {
			return false
		}
		owner := index[strings.Join(parts[:idParts], ":")]
		return owner != nil && carried.Add(owner, loss.Entry{Name: loss.Prefix + parts[idParts], Value: e.Value})
	})
	carried.Restore(g, in.Path, in.Report)
}
