// Package builder imports builder-tool's project.yaml, with the class path that
// the tool builds from it.
package builder

import (
	"context"
	"path"
	"regexp"
	"slices"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/ownership"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/maven"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{Name: "builder", Summary: "builder-tool project", Patterns: []string{builder.Name}}
}

// typicalLine matches a line that few other files with an info section have.
var typicalLine = sync.OnceValue(func() *regexp.Regexp {
	const language, location = `languages:[\s\["'-]*java`, `(?:spec|location):[ \t"']*(?:remote|local|project)`
	return regexp.MustCompile(`(?m)^[ \t]+(?:` + language + `|` + location + `)\b`)
})

// specLine matches a line that no other file has, however damaged the rest is.
var specLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[\pZ\t]+spec:[ \t"']*(?:remote|local|project):`)
})

// Detect goes by the content: most files called project.yaml belong to other tools.
func (importer) Detect(in *importers.Input) bool {
	hasInfo := parse.HasKey(in.Content, "info")
	hasUsualName := path.Base(in.Path) == builder.Name
	if !hasInfo && !hasUsualName {
		return false
	}
	top, ok := builder.Parse(in.Path, in.Content, &graph.Report{})
	switch {
	case !ok:
		looksTypical := hasInfo && typicalLine().MatchString(in.Content)
		return hasUsualName && (looksTypical || specLine().MatchString(in.Content))
	case top.Get("info").Kind() != parse.Map && specLine().MatchString(in.Content):
		return true
	case !hasInfo:
		return typicalLine().MatchString(in.Content) && top.Kind() == parse.Map && hasOnlyKeys(top, builder.TopKeys())
	}
	return looksLikeProject(top, in.Searched)
}

// looksLikeProject judges a well-formed file that has an info section.
func looksLikeProject(top parse.Node, searched bool) bool {
	for _, d := range top.Get("dependencies").Fields() {
		if looksLikeDependency(d) {
			return true
		}
	}
	info := top.Get("info")
	if info.Kind() != parse.Map || !hasOnlyKeys(info, builder.InfoKeys()) {
		return slices.Contains(info.Get("languages").Texts(), builder.Java) && hasOnlyKeys(top, builder.TopKeys())
	}
	if info.Get("languages").Exists() {
		return true
	}
	// With no languages, an OpenAPI description has such an info section too.
	return !searched && hasOnlyKeys(top, builder.TopKeys())
}

func looksLikeDependency(n parse.Node) bool {
	return n.Get("scope").Exists() && (n.Get("spec").Exists() || n.Get("location").Exists() || n.Get("repo").Exists())
}

// hasOnlyKeys reports whether each key of a mapping is one of keys, or a typo of one.
func hasOnlyKeys(n parse.Node, keys []string) bool {
	for key := range n.Fields() {
		if suggest.Nearest(key, keys) == "" {
			return false
		}
	}
	return true
}

// Claims implements [ownership.Claimer], with each place where a project that this
// one depends on may be.
func (importer) Claims(in *importers.Input) []ownership.Claim {
	if !parse.HasKey(in.Content, "locations") {
		return nil
	}
	p := builder.Read(in.Path, in.Content, readOptions(in))
	if p == nil {
		return nil
	}
	var claims []ownership.Claim
	for _, folder := range p.ProjectFolders {
		location, ok := in.Resolve(in.Dir(), folder.Path, folder.At)
		if !ok {
			continue
		}
		for _, d := range p.Dependencies {
			if d.Location != builder.InProject {
				continue
			}
			dir := path.Join(location, d.Key)
			if name := path.Base(location); name == d.Key || name == d.Name {
				dir = location
			}
			claims = append(claims, ownership.Claim{Path: path.Join(dir, builder.Name), Followed: true})
		}
	}
	return claims
}

func readOptions(in *importers.Input) builder.Options {
	return builder.Options{Set: in.Options.Variables, LookupEnv: in.Options.LookupEnv, Report: in.Report}
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	repositories, err := maven.Open(in.Options.MavenRepos, in.Options.CacheDir)
	if err != nil {
		in.Report.Errorf(graph.Position{File: in.Path}, "bad-maven-repo",
			"a --maven-repo cannot be used: %v; name a folder or a URL", err)
		return nil
	}
	defer repositories.Close()

	f := newFinder(ctx, in, repositories)
	defer f.stop()
	main := f.readProject(in.Path, in.Content)
	if in.Report.Has(graph.Error) {
		return nil
	}
	g := classpath.Build(main, f, in.Report)
	if err := ctx.Err(); err != nil {
		in.Report.Errorf(graph.Position{File: in.Path}, "interrupted", "%v", err)
	}
	return g
}
