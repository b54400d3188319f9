package conformance

import (
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/conformance/judge"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// listsNamed reads the files of the golden cases and of the corpus whose names match. The
// graph of one that we refuse is nil.
func listsNamed(t *testing.T, pattern, goldenCases, corpusFolder string) (lists []output) {
	t.Helper()
	folders := glob(t, "../testdata/golden/"+goldenCases+"/input")
	if haveCorpus() {
		folders = append(folders, formattest.Corpus(t, corpusFolder))
	}
	for _, folder := range folders {
		err := filepath.WalkDir(folder, func(file string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			if matches, _ := path.Match(pattern, entry.Name()); matches {
				result, _ := input{path: file, root: folder}.try(t)
				name := strings.TrimPrefix(file, filepath.Dir(folder)+"/")
				lists = append(lists, output{name: name, path: file, graph: result.Graph})
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return lists
}

func dependenciesOf(g *graph.Graph) []*graph.Component {
	isRoot := g.Document.RootSet()
	return slices.DeleteFunc(slices.Clone(g.Components), func(c *graph.Component) bool { return isRoot[c.ID] })
}

func TestMesonReadsWrapsAsWeDo(t *testing.T) {
	t.Parallel()
	wraps := slices.Concat(
		listsNamed(t, "*.wrap", "meson-*", "meson-wrap"), listsNamed(t, "damaged.wrap", "lists-*", "meson-wrap"))
	hear(t, judge.Meson, wraps, func(t *testing.T, o output, v judge.Verdict[judge.Wrap]) {
		if v.Accepted != (o.graph != nil) {
			t.Fatalf("Meson accepts it: %t %q, and we do not agree", v.Accepted, v.Messages)
		}
		if !v.Accepted {
			return
		}
		c, values := dependenciesOf(o.graph)[0], v.Saw.Values
		var source graph.Artifact
		var hash string
		if len(c.Artifacts) > 0 {
			source = c.Artifacts[0]
		}
		if len(source.Hashes) > 0 {
			hash = source.Hashes[0].Value
		}
		const sha256Digits = 64
		if len(values["source_hash"]) != sha256Digits {
			delete(values, "source_hash")
		}
		revision := strings.TrimSuffix(strings.ToLower(values["revision"]), "head")
		ours := []string{c.Name, source.URL, source.Name, hash, strings.ToLower(c.VCS.Revision)}
		theirs := []string{
			v.Saw.Name, values["source_url"], values["source_filename"],
			strings.ToLower(values["source_hash"]), revision,
		}
		if !slices.Equal(ours, theirs) || strings.Contains(values["url"], "://") && c.VCS.URL != values["url"] {
			t.Errorf("we read %q and %s, and Meson %+v", ours, c.VCS.URL, v.Saw)
		}
		for _, name := range v.Saw.Provides {
			provides := func(l graph.Label) bool {
				provided, _, _ := strings.Cut(l.Value, " = ")
				return strings.HasPrefix(l.Name, "meson:provides") && strings.EqualFold(provided, name)
			}
			if !slices.ContainsFunc(c.Labels, provides) {
				t.Errorf("no label says that it provides %s", name)
			}
		}
	})
}

func TestTheComponentManagerReadsLocksAsWeDo(t *testing.T) {
	t.Parallel()
	locks := listsNamed(t, "dependencies.lock*", "esp-idf-*", "esp-idf")
	accepts(t, judge.ESPIDF, locks, func(t *testing.T, o output, saw judge.IDFPackages) {
		c, byID := newComparison(), o.graph.ByID()
		short := path.Base // a local component may have no namespace
		isLocked := map[string]bool{}
		for _, p := range saw.Packages {
			isLocked[short(p.Name)] = true
			c.saw.state("%s is at %q", short(p.Name), strings.Trim(p.Version, "*"))
		}
		for _, p := range saw.Packages {
			for _, name := range p.Dependencies {
				if isLocked[short(name)] {
					c.saw.state("%s needs %s", short(p.Name), short(name))
				}
			}
		}
		for _, component := range dependenciesOf(o.graph) {
			// The manifests beside a lock may add components, and the edges of those that it has none for.
			versions, edges := c.want, c.optional
			if !isLocked[component.Name] {
				versions = c.optional
			}
			if component.Dependencies == graph.Complete {
				edges = c.want
			}
			versions.state("%s is at %q", component.Name, component.Version)
			for _, e := range component.Edges {
				if e.Kind == graph.DependsOn {
					edges.state("%s needs %s", component.Name, byID[e.To].Name)
				}
			}
		}
		c.check(t)
	})
}

// Espressif's tool follows neither virtpackages nor files that nothing names, so we may find more.
func TestWeFindTheCPEsAndExclusionsThatEspressifFinds(t *testing.T) {
	t.Parallel()
	folders := glob(t, "../testdata/golden/esp-idf-*/input")
	if haveCorpus() {
		corpus := formattest.Corpus(t, "esp-idf")
		folders = append(folders, filepath.Join(corpus, "framework"), filepath.Join(corpus, "extra-components"))
	}
	var projects []output
	for _, folder := range folders {
		g := input{folder, folder, folder}.read(t).Graph
		projects = append(projects, output{name: filepath.Base(folder), path: folder, graph: g})
	}
	accepts(t, judge.ESPIDF, projects, func(t *testing.T, o output, saw judge.IDFPackages) {
		c := newComparison()
		for _, p := range saw.Packages {
			for _, name := range slices.Concat(p.CPEs, p.Excluded) {
				c.saw.state("%s is named", name)
			}
		}
		for _, component := range o.graph.Components {
			for _, name := range component.CPEs {
				c.optional.state("%s is named", name)
			}
		}
		for _, v := range o.graph.Document.Vulnerabilities {
			c.optional.state("%s is named", v.ID)
		}
		if len(c.saw) == 0 {
			t.Error("the judge finds nothing")
		}
		c.check(t)
	})
}

func TestCGManifestsGiveTheJudgesPURLs(t *testing.T) {
	t.Parallel()
	schema := formattest.Corpus(t, "cgmanifest/schemastore/src/schemas/json/component-detection-manifest.json")
	ask := func(ctx context.Context, paths ...string) ([]judge.Verdict[judge.Registrations], error) {
		return judge.CGManifest(ctx, schema, paths...)
	}
	files := listsNamed(t, "cgmanifest.json", "cgmanifest-*", "cgmanifest")
	// Many real files lack the hash that the schema demands, and are read all the same.
	hear(t, ask, files, func(t *testing.T, o output, v judge.Verdict[judge.Registrations]) {
		isOurs := strings.HasPrefix(o.name, "input/")
		if o.graph == nil || v.Saw.PURLs == nil || isOurs && !v.Accepted {
			t.Fatalf("it is not read: %q", v.Messages)
		}
		for _, text := range v.Saw.PURLs {
			hasIt := func(c *graph.Component) bool { return purl.Key(c.PURL) == purl.Key(text) }
			if !slices.ContainsFunc(o.graph.Components, hasIt) {
				t.Errorf("no component is %s", text)
			}
		}
	})
}

func TestBuildrootsConverterReadsItsManifestsAsWeDo(t *testing.T) {
	t.Parallel()
	lists := listsNamed(t, "*manifest*.csv", "spreadsheet-buildroot", "spreadsheet")
	lists = slices.DeleteFunc(lists, func(o output) bool { return o.name == "input/data/manifest.csv" })
	accepts(t, judge.Spreadsheet, lists, func(t *testing.T, o output, saw judge.Table) {
		c := newComparison()
		for _, row := range saw.Rows {
			name, version, address := row[0], row[1], row[2]
			if version == "custom" || version == "local" { // these name none, but the URL may hold a commit
				version = regexp.MustCompile(`\b[0-9a-f]{40}\b`).FindString(path.Dir(address))
			}
			c.saw.state("%s is at %q", name, version)
			// The judge also joins an archive's name to a repository or a local path.
			hasArchive := func(c *graph.Component) bool {
				return c.Name == name && len(c.Artifacts) > 0 && c.Artifacts[0].URL != ""
			}
			if slices.ContainsFunc(o.graph.Components, hasArchive) {
				c.saw.state("%s comes from %s", name, path.Clean(address))
			}
		}
		for _, component := range dependenciesOf(o.graph) {
			c.want.state("%s is at %q", component.Name, component.Version)
			for _, a := range component.Artifacts {
				if a.URL != "" {
					c.want.state("%s comes from %s", component.Name, path.Clean(a.URL))
				}
			}
		}
		c.check(t)
	})
}

func TestOpenpyxlFindsEachComponentInARow(t *testing.T) {
	t.Parallel()
	formattest.Corpus(t) // which has the workbooks
	workbooks := listsNamed(t, "*.xlsx", "spreadsheet-*", "spreadsheet")
	accepts(t, judge.Spreadsheet, workbooks, func(t *testing.T, o output, saw judge.Table) {
		for _, c := range dependenciesOf(o.graph) {
			holdsIt := func(row []string) bool {
				return slices.Contains(row, c.Name) && (c.Version == "" || slices.Contains(row, c.Version))
			}
			if !slices.ContainsFunc(saw.Rows, holdsIt) {
				t.Errorf("no row has %s", c)
			}
		}
	})
}
