package conformance

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

var builderTasks = []string{"compile", "compile-tests", "test", "doc", "package"}

func TestBuilder(t *testing.T) {
	t.Parallel()
	accepts(t, judge.Builder, formatsOf(judged.builder).all(t,
		240), func(t *testing.T, o output, saw judge.BuilderProject) {
		c, index := newComparison(), o.graph.ByID()
		root := index[o.graph.Document.Roots[0]]
		c.want.count("the project is %s %s", root.Name, root.Version)
		c.saw.count("the project is %s %s", saw.Name, saw.Version)
		for _, e := range root.Edges {
			to := index[e.To]
			c.want.state("%s needs %s", e.Scope,
				jar(cmp.Or(to.Group, to.Name), to.Name, cmp.Or(e.Constraint, to.Version)))
		}
		for _, d := range saw.Dependencies {
			for _, task := range d.Scopes {
				c.saw.state("%s needs %s", task, jar(d.Group, d.Name, d.Version))
			}
		}
		c.check(t)
	})
}

// jar spells a group with dots, where builder-tool also takes slashes.
func jar(group, name, version string) string {
	return strings.ReplaceAll(group, "/", ".") + ":" + name + ":" + version
}

func TestClassPathsAreThoseOfBuilderTool(t *testing.T) {
	t.Parallel()
	repo := filepath.Join(t.ArtifactDir(), "repo") // All projects share it, so that the judge starts once.
	var projects []output
	for _, dir := range glob(t, "../testdata/golden/builder-*/input/repo") {
		if err := os.CopyFS(repo, os.DirFS(dir)); err != nil {
			t.Fatal(err)
		}
		projects = append(projects, output{name: strings.TrimPrefix(dir, "../testdata/"), path: filepath.Dir(dir)})
	}
	for seed := range uint64(200) {
		dir := filepath.Join(t.ArtifactDir(), fmt.Sprint(seed))
		project, libraries := randomMavenProject(seed)
		project.WriteTo(t, dir)
		libraries.WriteTo(t, repo)
		projects = append(projects, output{name: fmt.Sprint("random/", seed), path: dir})
	}
	resolve := func(ctx context.Context, paths ...string) ([]judge.Verdict[judge.BuilderProject], error) {
		return judge.BuilderResolved(ctx, repo, paths...)
	}
	resolved := 0
	hear(t, resolve, projects, func(t *testing.T, o output, v judge.Verdict[judge.BuilderProject]) {
		result, err := input{o.name, filepath.Join(o.path, "project.yaml"), o.path}.try(t, repo)
		if (err == nil) != v.Accepted {
			t.Fatalf("builder-tool says %q, and we say %v", v.Messages, result.Report.Diagnostics)
		}
		if err != nil {
			codes := formattest.Codes(&result.Report)
			if !strings.Contains(codes,
				"version-conflict") || !strings.Contains(fmt.Sprint(v.Messages), "two different versions") {
				t.Errorf("builder-tool fails with %q, and we with %s", v.Messages, codes)
			}
			return
		}
		resolved++
		c := newComparison()
		for _, task := range builderTasks {
			c.wantClassPath(result.Graph, task)
			c.sawClassPath(v.Saw.Tasks[task], task)
		}
		c.check(t)
	})
	if resolved < len(projects)/2 || resolved == len(projects) {
		t.Errorf("%d of %d projects resolve; want most, and some conflicts", resolved, len(projects))
	}
}

func (c comparison) wantClassPath(g *graph.Graph, task string) {
	inTask := func(e graph.Edge) bool { return e.Scope == "" || e.Scope == task }
	onPath, root := g.Reachable(g.Document.Roots, inTask), g.Document.Roots[0]
	name := func(p *graph.Component) string {
		if p.ID == root {
			return ""
		}
		return jar(p.Group, p.Name, p.Version)
	}
	edges(g, func(from, to *graph.Component, e graph.Edge) {
		if !onPath[from.ID] || !inTask(e) {
			return
		}
		c.want.state("%s has %s", task, name(to))
		// When the tool takes a conflict's loser out of its tree, it drops the edge that we
		// lead to the winner, and may drop one that the project declares. The jars stay.
		facts := c.want
		if e.Constraint != "" || from.ID == root {
			facts = c.optional
		}
		facts.state("in %s, %q needs %q", task, name(from), name(to))
	})
}

func (c comparison) sawClassPath(saw judge.BuilderTask, task string) {
	dotted := func(id string) string { return strings.ReplaceAll(id, "/", ".") }
	for _, entry := range saw.ClassPath {
		c.saw.state("%s has %s", task, dotted(entry.ID))
	}
	for _, e := range saw.Edges {
		c.saw.state("in %s, %q needs %q", task, dotted(e.From), dotted(e.To))
	}
}

// randomMavenProject returns a project, and its libraries in Maven's layout under a
// group of their own. They form diamonds, and one of them has several versions.
func randomMavenProject(seed uint64) (project, libraries formattest.Files) {
	r, group := rand.New(rand.NewPCG(seed, 0)), fmt.Sprint("org.seed", seed)
	pick := func(values ...string) string { return values[r.IntN(len(values))] }
	count := 3 + r.IntN(6)
	contested, rivals := 1+r.IntN(count-1), []string{"1.0.0", pick("1.0.1", "1.0.1", "1.1.0", "2.0.0")}
	versions := func(lib int) []string {
		if lib == contested {
			return rivals
		}
		return rivals[:1]
	}

	libraries = formattest.Files{}
	for lib := range count {
		for _, version := range versions(lib) {
			var properties, needs strings.Builder
			for other := lib + 1; other < count; other++ {
				if r.IntN(5) >= 2 {
					continue
				}
				wanted := pick(versions(other)...)
				if r.IntN(4) == 0 {
					fmt.Fprintf(&properties, "<lib%d.version>%s</lib%[1]d.version>", other, wanted)
					wanted = fmt.Sprintf("${lib%d.version}", other)
				}
				fmt.Fprintf(&needs,
					"<dependency><groupId>%s</groupId><artifactId>lib%d</artifactId>"+
						"<version>%s</version>%s</dependency>",
					group, other, wanted,
					pick("", "", "", "<scope>compile</scope>", "<scope>runtime</scope>", "<scope>test</scope>",
						"<scope>provided</scope>", "<optional>true</optional>"))
			}
			base := fmt.Sprintf("%s/lib%d/%s/lib%[2]d-%[3]s", strings.ReplaceAll(group, ".", "/"), lib, version)
			pom := fmt.Sprintf(`<project xmlns="http://maven.apache.org/POM/4.0.0">`+
				`<groupId>%s</groupId><artifactId>lib%d</artifactId><version>%s</version>`+
				"<properties>%s</properties><dependencies>%s</dependencies></project>", group, lib, version,
				&properties, &needs)
			for name, content := range map[string]string{base + ".jar": base, base + ".pom": pom} {
				libraries[name], libraries[name+".sha256"] = content, fmt.Sprintf("%x", sha256.Sum256([]byte(content)))
			}
		}
	}

	var text strings.Builder
	text.WriteString("info: {name: app, version: 1.0.0, languages: java}\ndependencies:\n")
	for _, lib := range r.Perm(count)[:2+r.IntN(count-2)] {
		tasks := slices.DeleteFunc(slices.Clone(builderTasks), func(task string) bool {
			return task != "test" && r.IntN(2) == 0
		})
		fmt.Fprintf(&text, "  lib%d: {spec: 'remote:%s:lib%[1]d:%[3]s', scope: [%s], ignore_transients: %t}\n",
			lib, group, pick(versions(lib)...), strings.Join(tasks, ", "), r.IntN(8) == 0)
	}
	if action := pick("", "", "newer", "older", "error"); action != "" {
		fmt.Fprintf(&text, "conflicts: {'%s:lib%d': {action: %s, warn: false}}\n", group, contested, action)
	}
	return formattest.Files{"project.yaml": text.String()}, libraries
}
