package sysand_test

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestCorpus(t *testing.T) {
	root := formattest.Corpus(t, "sysand")
	wantFaults := map[string]string{
		"lock-0.2-detect-stale":     "stale-lock",
		"lock-0.3-rucheyok":         "stale-lock outside-root",
		"memo-nested-handmade-lock": "bad-lock",
		"sysml2net-data":            "bad-license",
		"sysmlrs-workspace":         "bad-time bad-time", "sysmlrs-workspace/project-a": "bad-time",
		"sysmlrs-workspace/project-b": "bad-time bad-time",
	}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !sysand.New().Format().Matches(name) && path.Ext(name) != ".kpar" {
			return err
		}
		t.Run(name, func(t *testing.T) {
			in := formattest.DiskInput(t, root, name)
			in.Searched = true
			handmade := strings.Contains(name, "/packages/") || name == "memo-nested-handmade-lock/"+lock
			foreign := strings.HasPrefix(name, "foreign/") || handmade
			check(t, "detected", sysand.New().Detect(in), !foreign)
			if !foreign {
				formattest.Import(t, sysand.New(), in)
				check(t, "faults", faults(in.Report), wantFaults[path.Dir(name)])
			}
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

// recorded is the outline of a lock, read without the importer.
func recorded(t *testing.T, content string) []string {
	t.Helper()
	var parsed struct {
		Project []struct {
			Name, Version string
			Identifiers   []string
			Usages        []any
			Info          struct{ Name, Version string }
		}
	}
	if err := toml.Unmarshal([]byte(content), &parsed); err != nil {
		t.Fatal(err)
	}
	var g graph.Graph
	for _, p := range parsed.Project {
		c := &graph.Component{
			ID: append(p.Identifiers, "root")[0], Name: p.Name + p.Info.Name, Version: p.Version + p.Info.Version,
		}
		for _, usage := range p.Usages {
			if table, ok := usage.(map[string]any); ok {
				usage = table["resource"]
			}
			c.Edges = append(c.Edges, graph.Edge{To: usage.(string)})
		}
		g.Components = append(g.Components, c)
	}
	return outline(&g)
}

func TestCorpusLocks(t *testing.T) {
	root := formattest.Corpus(t, "sysand")
	locks, err := fs.Glob(os.DirFS(root), "lock-*/*ock.toml")
	if err != nil || len(locks) < 7 {
		t.Fatal(locks, err)
	}
	for _, name := range locks {
		t.Run(name, func(t *testing.T) {
			in := formattest.DiskInput(t, root, name)
			want := recorded(t, in.Content)
			alone := files{lock: in.Content}.Input(t, lock)
			check(t, "alone", outline(formattest.Import(t, sysand.New(), alone)), want)

			// The manifest beside this stale lock has a newer version.
			i := slices.IndexFunc(want, func(line string) bool { return strings.HasPrefix(line, "DETECT@") })
			if i >= 0 {
				want[i] = strings.Replace(want[i], "@1.2.0", "@1.3.0", 1)
			}
			check(t, "in place", outline(formattest.Import(t, sysand.New(), in)), want)
		})
	}
}
