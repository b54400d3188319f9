package conformance

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
)

// "git submodule init" resolves the URLs, and uses no network.
func TestGitReadsSubmodulesAsWeDo(t *testing.T) {
	t.Parallel()
	files := glob(t, "../testdata/golden/gitmodules-*/input/.gitmodules")
	if haveCorpus() {
		files = append(files, glob(t, formattest.Corpus(t, "gitmodules/*/dot.gitmodules"))...)
	}
	for _, file := range files {
		for _, remote := range []string{"https://example.org/a/b/app.git", "git@example.org:a/app"} {
			repo, c := gittest.New(t), newComparison()
			repo.Commit(0, formattest.Files{".gitmodules": readFile(t, file)})
			repo.Run("remote", "add", "origin", remote)
			paths := submoduleSettings(repo, ".gitmodules", "path")
			var gitlinks strings.Builder
			for name, path := range paths {
				fmt.Fprintf(&gitlinks, "160000 %040x\t%s\n", len(name), path)
			}
			repo.Feed(gitlinks.String(), "update-index", "--index-info")
			g := input{path: filepath.Join(repo.Dir, ".gitmodules"), root: repo.Dir}.read(t).Graph
			for _, submodule := range dependenciesOf(g) {
				for _, l := range submodule.Labels {
					if l.Name == "gitmodules:path" {
						c.want.state("%s is %s at %s", l.Value, submodule.VCS.URL, submodule.VCS.Revision)
					}
				}
			}
			repo.Run("submodule", "init")
			for name, url := range submoduleSettings(repo, ".git/config", "url") {
				c.saw.state("%s is %s at %s", paths[name], url, repo.Run("rev-parse", ":"+paths[name]))
			}
			t.Run(filepath.Base(filepath.Dir(file)), c.check)
		}
	}
}

// submoduleSettings returns the values of a key, by the submodule's name.
func submoduleSettings(repo *gittest.Repo, file, key string) map[string]string {
	values := map[string]string{}
	for setting := range strings.SplitSeq(repo.Run("config", "-f", file, "-z", "--list"), "\x00") {
		name, value, _ := strings.Cut(setting, "\n")
		if name, ok := strings.CutSuffix(name, "."+key); ok && strings.HasPrefix(name, "submodule.") {
			values[name] = value
		}
	}
	return values
}

func TestWestResolvesManifestsAsWeDo(t *testing.T) {
	t.Parallel()
	manifests := listsNamed(t, "west*.yml", "west-alone", "west")
	for i, m := range manifests { // the folders beside it are other cases, and no clones
		manifests[i].graph = input{path: m.path, root: filepath.Dir(m.path)}.read(t).Graph
	}
	for seed := range uint64(40) {
		top := seededWorkspace(t, seed)
		file := filepath.Join(top, "app/west.yml")
		g := input{path: file, root: top}.read(t).Graph
		manifests = append(manifests, output{name: fmt.Sprint("seed ", seed), path: file, graph: g})
	}
	accepts(t, judge.West, manifests, func(t *testing.T, o output, saw judge.Workspace) {
		c, byID := newComparison(), o.graph.ByID()
		const fact = "%s in %s is %s at %s, and active: %t"
		for _, p := range saw.Projects {
			c.saw.state(fact, p.Name, p.Path, repository.Key(p.URL), p.Revision, p.Active)
		}
		for _, from := range o.graph.Components {
			for _, e := range from.Edges {
				p := byID[e.To]
				c.want.state(fact, p.Name, graph.LabelValue(p.Labels, "west:path"), repository.Key(p.VCS.URL),
					cmp.Or(e.Constraint, p.VCS.Revision), e.Class != graph.Optional)
			}
		}
		c.check(t)
	})
}

// seededWorkspace returns a workspace in which the application imports a file of its own and
// a project, which imports another. They share names and groups, so that the order matters.
func seededWorkspace(t *testing.T, seed uint64) string {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	filter := func() string {
		return pick("", "name-allowlist: [inner, a, b, c]", "name-blocklist: a", "path-blocklist: hal/*",
			"path-whitelist: ['hal/[!a]', inner], name-blacklist: [b, c]")
	}
	file := func(owner, self string, projects ...string) string {
		isLeftOut := func(string) bool { return r.IntN(2) == 0 }
		for _, name := range slices.DeleteFunc(strings.Fields("a b c d e f"), isLeftOut) {
			path, groups := pick("", "hal/", "x/hal/")+name, pick("", "g", "h", "g, h")
			more := pick("", "revision: v1", "repo-path: r"+name)
			projects = append(projects, fmt.Sprintf("{name: %s, path: %s, groups: [%s], %s}", name, path, groups, more))
		}
		return fmt.Sprintf("manifest: {remotes: [{name: r, url-base: 'https://example.org/%s'}], "+
			"defaults: {remote: r}, group-filter: [%s], self: {%s}, projects: [%s]}",
			owner, pick("-g", "+g", "-h", "+h", "-g, -h"), self, strings.Join(projects, ", "))
	}

	top, prefix := t.TempDir(), pick(".", "ext")
	formattest.Files{
		".west/config":   "[manifest]\npath = app\n" + pick("", "group-filter = +g", "project-filter = -[ab],+b"),
		"app/more/1.yml": file("more", ""),
		"app/west.yml": file("app", "import: {file: more, "+filter()+"}",
			"{name: outer, import: {path-prefix: "+prefix+", "+filter()+"}}"),
	}.WriteTo(t, top)
	for _, clone := range [][2]string{
		{"outer", file("outer", "", "{name: inner, import: {"+filter()+"}}")}, {"inner", file("inner", "")},
	} {
		dir := filepath.Join(top, prefix, clone[0])
		formattest.Files{"west.yml": clone[1]}.WriteTo(t, dir)
		repo := gittest.At(t, dir)
		repo.Commit(0, nil)
		repo.Run("branch", "manifest-rev")
	}
	return top
}
