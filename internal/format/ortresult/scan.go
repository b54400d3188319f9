package ortresult

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// maxSources bounds the files that a detected licence names. A scanner finds the
// usual one in the header of every file.
const maxSources = 5

// provenance is source code that was scanned: an artifact, or else a repository
// at a resolved revision.
type provenance struct {
	artifactURL string
	vcs         graph.VCS
}

func readProvenance(n parse.Node) provenance {
	vcs := readVCS(n.Get("vcs_info"))
	vcs.Revision = cmp.Or(n.Get("resolved_revision").Text(), vcs.Revision)
	return provenance{n.Get("source_artifact").Get("url").Text(), vcs}
}

func readVCS(n parse.Node) graph.VCS {
	return ort.VCS{
		Type:     n.Get("type").Text(),
		URL:      n.Get("url").Text(),
		Revision: n.Get("revision").Text(),
		Path:     n.Get("path").Text(),
	}.Graph()
}

// whole returns the provenance less its path, which is what a scanner is run on.
func (p provenance) whole() provenance {
	p.vcs.Path = ""
	return p
}

// finding is a licence or a copyright statement in some lines of a file.
type finding struct {
	license, copyright string
	path               string
	line, lines        int
}

// scan is what one scanner found in one provenance.
type scan struct {
	scanner  string
	findings []finding
}

func readScan(result parse.Node, ignored selection) scan {
	s := scan{scanner: result.Get("scanner").Get("name").Text()}
	for _, kind := range []string{"licenses", "copyrights"} {
		for n := range result.Get("summary").Get(kind).Items() {
			at := n.Get("location")
			f := finding{
				license:   n.Get("license").Text(),
				copyright: n.Get("statement").Text(),
				path:      at.Get("path").Text(),
				line:      at.Get("start_line").Int(),
			}
			f.lines = at.Get("end_line").Int() - f.line + 1
			if _, rejected := ignored.rejects(f.path); !rejected {
				s.findings = append(s.findings, f)
			}
		}
	}
	return s
}

// readScans gives the components the licences and copyrights that scanners found.
func (r *reader) readScans() {
	scanner := r.Scanner
	if scanner == nil {
		scanner = r.OldScanner
	}
	if scanner == nil {
		return
	}
	section, reviews := parseResult(scanner), r.readReviews()
	var ignored selection
	for pattern := range section.Get("config").Get("ignore_patterns").Items() {
		ignored.excludes = append(ignored.excludes, rule{pattern: glob(pattern.Text())})
	}
	reviewed := func(c *graph.Component, from provenance, findings []finding) []finding {
		return reviews.of(c, from).apply(within(folderOf(c, from), findings))
	}

	scans := map[provenance][]scan{}
	for result := range section.Get("scan_results").Items() {
		scanned := readProvenance(result.Get("provenance"))
		scans[scanned] = append(scans[scanned], readScan(result, ignored))
	}
	scanners := map[string][]string{}
	for id, names := range section.Get("scanners").Fields() {
		scanners[id] = names.Texts()
	}
	for resolved := range section.Get("provenances").Items() {
		id, from := resolved.Get("id").Text(), readProvenance(resolved.Get("package_provenance"))
		findings := findingsOf(scans[from.whole()], scanners[id], "")
		for dir, vcs := range resolved.Get("sub_repositories").Fields() {
			submodule := provenance{vcs: readVCS(vcs)}
			findings = append(findings, findingsOf(scans[submodule.whole()], scanners[id], dir)...)
		}
		if c := r.byID[id]; c != nil {
			detect(c, reviewed(c, from, findings))
		}
	}

	for id, results := range oldScanResults(section) {
		if c := r.byID[id]; c != nil {
			var findings []finding
			for result := range results.Items() {
				from := readProvenance(result.Get("provenance"))
				findings = append(findings, reviewed(c, from, readScan(result, ignored).findings)...)
			}
			detect(c, findings)
		}
	}
}

// oldScanResults returns the results of releases that filed them by identifier,
// at first in a list and later in a mapping.
func oldScanResults(section parse.Node) map[string]parse.Node {
	filed := section.Get("results").Get("scan_results")
	if filed.Kind() == parse.Map {
		return maps.Collect(filed.Fields())
	}
	results := map[string]parse.Node{}
	for entry := range filed.Items() {
		results[entry.Get("id").Text()] = entry.Get("results")
	}
	return results
}

// findingsOf returns what some scanners found in code that is checked out in a folder.
func findingsOf(scans []scan, scanners []string, dir string) []finding {
	var findings []finding
	for _, s := range scans {
		if slices.Contains(scanners, s.scanner) {
			findings = append(findings, s.findings...)
		}
	}
	if dir != "" {
		for i := range findings {
			findings[i].path = dir + "/" + findings[i].path
		}
	}
	return findings
}

// folderOf returns a component's folder in what was scanned. A curation may have
// narrowed it since.
func folderOf(c *graph.Component, from provenance) string {
	scanned, current := asFolder(from.vcs.Path), asFolder(c.VCS.Path)
	if from.artifactURL == "" && strings.HasPrefix(current, scanned) {
		return current
	}
	return scanned
}

// asFolder returns a path with a slash at its end, or "" for the top.
func asFolder(name string) string {
	relative := strings.TrimPrefix(path.Clean("/"+name), "/")
	if relative == "" {
		return ""
	}
	return relative + "/"
}

// within keeps the findings in a folder, and those in the nearest licence files
// at or above it.
func within(folder string, findings []finding) []finding {
	governs := func(f finding) (depth int, ok bool) {
		dir, _ := path.Split(f.path)
		return len(dir), strings.HasPrefix(folder, dir) && evidence.IsLicenseFile(f.path)
	}
	nearest := -1
	for _, f := range findings {
		if depth, ok := governs(f); ok && f.license != "" {
			nearest = max(nearest, depth)
		}
	}
	return slices.DeleteFunc(findings, func(f finding) bool {
		depth, ok := governs(f)
		inNearestLicenseFile := ok && depth == nearest
		return !strings.HasPrefix(f.path, folder) && !inNearestLicenseFile
	})
}

// detect adds findings to a component: each licence once, with the files nearest
// the top that have it.
func detect(c *graph.Component, findings []finding) {
	files := map[string][]string{}
	for _, f := range findings {
		switch f.license {
		case "":
			c.DetectedCopyrights = append(c.DetectedCopyrights, f.copyright)
		case license.None, ort.NoAssertion:
		default:
			files[f.license] = append(files[f.license], f.path)
		}
	}
	slices.Sort(c.DetectedCopyrights)
	c.DetectedCopyrights = ort.Set(c.DetectedCopyrights)
	for _, expression := range slices.Sorted(maps.Keys(files)) {
		paths := ort.Set(files[expression])
		slices.SortFunc(paths, func(a, b string) int {
			return cmp.Or(strings.Count(a, "/")-strings.Count(b, "/"), strings.Compare(a, b))
		})
		l := license.FromText(expression)
		l.Source = strings.Join(paths[:min(len(paths), maxSources)], ", ")
		c.DetectedLicenses = append(c.DetectedLicenses, l)
	}
}
