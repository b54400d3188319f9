package licensed_test

import (
	"encoding/hex"
	"encoding/json"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/gittest"
)

// answer is a record as the real tool wrote it.
type answer struct {
	Name, Version, License string
	Licenses, Notices      []struct{ Text string }
}

func parseAnswer(t *testing.T, text string) (a answer) {
	t.Helper()
	if err := yaml.NewDecoder(strings.NewReader(text)).Decode(&a); err != nil {
		t.Fatal(err)
	}
	return a
}

func find(g *graph.Graph, a answer) *graph.Component {
	for _, c := range g.Components {
		if c.Manifest == "" && path.Join(c.Group, c.Name) == a.Name && c.Version == a.Version {
			return c
		}
	}
	return nil
}

func names(licenses []graph.License, key string) bool {
	return slices.ContainsFunc(licenses, func(l graph.License) bool {
		return strings.EqualFold(l.Expression+l.Name, key)
	})
}

// content is a file of a case: text, or bytes in hexadecimal.
type content string

func (c *content) UnmarshalJSON(data []byte) error {
	var raw struct{ Hex string }
	if json.Unmarshal(data, &raw) != nil {
		return json.Unmarshal(data, (*string)(c))
	}
	decoded, err := hex.DecodeString(raw.Hex)
	*c = content(decoded)
	return err
}

func TestAnswersOfLicensed(t *testing.T) {
	var cases []struct {
		Name    string
		InGit   bool   `json:"in_git"`
		RunFrom string `json:"run_from"`
		Files   map[string]content
		Records map[string]string
	}
	data, err := os.ReadFile(formattest.Corpus(t, "licensed", "expected", "cases.json"))
	if err != nil || json.Unmarshal(data, &cases) != nil || len(cases) == 0 {
		t.Fatal("cases.json cannot be read", err)
	}
	codes := map[string]string{
		"unmatched": "unowned-file", "multi": "shared-file", "empty": "empty-dependencies",
		"nulldeps":   "empty-dependencies no-records",
		"nomatchdep": "no-files", "nogit": "no-git", "nonascii": "unowned-file", "cfglic": "missing-file",
		"direntry": "missing-file",
		"badext":   "bad-ending", "alias": "yaml-alias unknown-key",
	}
	// In these cases licensed crashes, or finds nothing and says nothing.
	better := map[string]int{"nogit": 1, "subroot": 1, "latin1": 1, "alias": 1}
	for _, tt := range cases {
		t.Run(tt.Name, func(t *testing.T) {
			files, dir := formattest.Files{}, t.TempDir()
			for name, text := range tt.Files {
				files[name] = string(text)
			}
			if tt.InGit {
				repo := gittest.New(t)
				repo.Commit(0, files)
				dir = repo.Dir
			}
			files.WriteTo(t, dir)
			in := formattest.DiskInput(t, dir, path.Join(tt.RunFrom, config))
			g := formattest.Try(t, licensed.New(), in)
			if got := formattest.Codes(in.Report); got != codes[tt.Name] {
				t.Errorf("got %v, want %q", in.Report.Diagnostics, codes[tt.Name])
			}
			if g == nil {
				return
			}
			if got, want := len(g.Components)-1, len(tt.Records)+better[tt.Name]; got != want {
				t.Errorf("got %d packages, want %d", got, want)
			}
			for _, text := range tt.Records {
				a := parseAnswer(t, text)
				c := find(g, a)
				if c == nil {
					t.Fatalf("no %s@%s", a.Name, a.Version)
				}
				// In rootlic, licensed gives the package the project's own licence.
				isMIT := names(slices.Concat(c.DetectedLicenses, c.DeclaredLicenses), "mit")
				if a.License == "mit" && isMIT == (tt.Name == "rootlic") {
					t.Errorf("%s has %v", a.Name, c.DetectedLicenses)
				}
				if len(c.Notices) != len(a.Notices) {
					t.Errorf("%s has the notices %v, want %v", a.Name, c.Notices, a.Notices)
				}
			}
		})
	}
}

func TestCorpusCaches(t *testing.T) {
	dirs, _ := filepath.Glob(formattest.Corpus(t, "licensed", "cache-*"))
	if len(dirs) == 0 {
		t.Fatal("the corpus has no caches")
	}
	for _, dir := range dirs {
		name := "vendor/licenses/config.yml"
		if found, _ := fs.Glob(os.DirFS(dir), ".licensed.*"); len(found) > 0 {
			name = found[0]
		}
		in := formattest.DiskInput(t, dir, name)
		g := formattest.Import(t, licensed.New(), in)
		if in.Report.Has(graph.Warning) || len(in.Report.Losses) > 0 {
			t.Error(dir, in.Report)
		}
		err := filepath.WalkDir(dir, func(file string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(file, ".dep.yml") && !strings.HasSuffix(file, ".txt") {
				return err
			}
			data, err := os.ReadFile(file)
			head, _, _ := strings.Cut(string(data), "\n---\n")
			a := parseAnswer(t, head)
			wantsLicense := a.License != "other" && a.License != "none"
			if c := find(g, a); c == nil || names(c.ConcludedLicenses, a.License) != wantsLicense {
				t.Errorf("%s: got %v", file, c)
			}
			return err
		})
		if err != nil {
			t.Error(err)
		}
	}
}
