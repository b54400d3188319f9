package ortresult

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// review is what people have decided about a scanner's findings: which paths do
// not ship, and which licences were misread.
type review struct {
	// base is the folder of the scanned code, as the patterns see it.
	base      string
	paths     selection
	curations []findingCuration
}

// findingCuration corrects the licence findings that match all that it says.
type findingCuration struct {
	path                matcher
	startLines          []string
	lineCount           int
	detected, concluded string
}

func readFindingCurations(list parse.Node) []findingCuration {
	var curations []findingCuration
	for n := range list.Items() {
		c := findingCuration{
			path: glob(n.Get("path").Text()), lineCount: n.Get("line_count").Int(),
			detected: license.Canonical(n.Get("detected_license").Text()), concluded: n.Get("concluded_license").Text(),
		}
		for _, lines := range n.Get("start_lines").Texts() {
			c.startLines = append(c.startLines, strings.Fields(strings.ReplaceAll(lines, ",", " "))...)
		}
		curations = append(curations, c)
	}
	return curations
}

func (c findingCuration) matches(file string, f finding) bool {
	if f.license == "" || c.concluded == "" || !c.path(file) {
		return false
	}
	sameStart := c.startLines == nil || slices.Contains(c.startLines, strconv.Itoa(f.line))
	sameLength := c.lineCount == 0 || c.lineCount == f.lines
	sameLicense := c.detected == "" || c.detected == license.Canonical(f.license)
	return sameStart && sameLength && sameLicense
}

// apply drops the findings on excluded paths, and gives each other one the
// licence of the first curation that matches it.
func (r review) apply(findings []finding) []finding {
	kept := findings[:0]
	for _, f := range findings {
		file := path.Join(r.base, f.path)
		if _, excluded := r.paths.rejects(file); excluded {
			continue
		}
		if i := slices.IndexFunc(r.curations, func(c findingCuration) bool { return c.matches(file, f) }); i >= 0 {
			f.license = r.curations[i].concluded
		}
		kept = append(kept, f)
	}
	return kept
}

// reviews are the repository's for its projects, and the package configurations.
type reviews struct {
	projects map[*graph.Component]review
	// packages holds the configurations by anyVersion of their identifiers.
	packages map[ort.ID][]parse.Node
}

func (r *reader) readReviews() reviews {
	all := reviews{projects: map[*graph.Component]review{}, packages: map[ort.ID][]parse.Node{}}
	curations := readFindingCurations(parseResult(r.Repository.Config).Get("curations").Get("license_findings"))
	folders := r.Repository.nestedPaths()
	for _, p := range r.projects {
		all.projects[p.component] = review{folders[checkoutOf(p.Project)], r.excludes.paths, curations}
	}
	for config := range parseResult(r.Resolved.PackageConfigurations).Items() {
		id, _ := ort.ParseID(config.Get("id").Text())
		all.packages[anyVersion(id)] = append(all.packages[anyVersion(id)], config)
	}
	return all
}

func anyVersion(id ort.ID) ort.ID {
	return ort.ID{Type: strings.ToLower(id.Type), Namespace: id.Namespace, Name: id.Name}
}

// of returns the review for the source code of a component.
func (all reviews) of(c *graph.Component, from provenance) review {
	found, isProject := all.projects[c]
	if isProject {
		return found
	}
	id, _ := ort.ParseID(c.ID)
	for _, config := range all.packages[anyVersion(id)] {
		configured, _ := ort.ParseID(config.Get("id").Text())
		if !covers(configured.Version, id.Version) || !isFor(config, from) {
			continue
		}
		for exclude := range config.Get("path_excludes").Items() {
			found.paths.excludes = append(found.paths.excludes, rule{pattern: glob(exclude.Get("pattern").Text())})
		}
		found.curations = append(found.curations, readFindingCurations(config.Get("license_finding_curations"))...)
	}
	return found
}

// isFor reports whether a package configuration is for the code that was scanned.
func isFor(config parse.Node, from provenance) bool {
	origin := config.Get("source_code_origin").Text()
	artifact := config.Get("source_artifact_url").Text()
	vcs := readVCS(config.Get("vcs"))
	switch {
	case origin != "":
		return (origin == "ARTIFACT") == (from.artifactURL != "")
	case artifact != "":
		return artifact == from.artifactURL
	case vcs.URL != "":
		return vcs.Type == from.vcs.Type && weburl.Redact(vcs.URL) == weburl.Redact(from.vcs.URL) &&
			(vcs.Revision == "" || vcs.Revision == from.vcs.Revision)
	}
	return true
}
