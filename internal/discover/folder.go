package discover

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/search"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
)

func (g *gatherer) search(ctx context.Context, root *rootfs.FS, dir, named string) error {
	var patterns []string
	for _, importer := range g.Importers {
		patterns = append(patterns, importer.Format().Patterns...)
	}
	s := search.Search[sighting]{
		Root: root.Dir(), Patterns: patterns, Exclude: g.Exclude,
		Found:  func(file string, isFolder bool) (sighting, []string) { return g.inspect(root, file, isFolder) },
		Failed: func(dir string, err error) sighting { return sighting{path: dir, err: err} },
	}
	sightings, err := s.Run(ctx, dir)
	foundAny := false
	for _, seen := range sightings {
		foundAny = g.addSighting(root, seen) || foundAny
	}
	switch {
	case err != nil || foundAny || g.addFolder(root, dir):
		return err
	case len(patterns) == 0:
		g.fail(named, "nothing-found", "a folder is not searched for SBOMs; name the file")
	default:
		g.fail(named, "nothing-found", "no manifest is in this folder or below; "+g.passedOver(root, sightings)+
			"looked for "+strings.Join(patterns, ", ")+"; to read an SBOM, name the file")
	}
	return nil
}

// passedOver tells of the first look-alike, which may be the file that was meant.
func (g *gatherer) passedOver(root *rootfs.FS, sightings []sighting) string {
	for _, seen := range sightings {
		if seen.err == nil && seen.path != "" {
			return fmt.Sprintf("%s is another tool's file, unless you say --from %s; ",
				rootfs.ShownFrom(g.workDir, root.Dir(), seen.path), g.byName(seen.path)[0].Format().Name)
		}
	}
	return ""
}

// sighting is what a search has met: a file to import, another tool's file, or a
// folder that it could not list. The zero value is nothing worth a word.
type sighting struct {
	path string
	job  *Job
	err  error
}

// inspect reads a file that a search found. It runs on all cores, and changes nothing.
func (g *gatherer) inspect(root *rootfs.FS, name string, isFolder bool) (seen sighting, installDirs []string) {
	job, candidates := g.newJob(root, name), g.byName(name)
	job.Input.Searched = true
	if isFolder {
		if job.Importer = detect(candidates, job.Input); job.Importer == nil {
			return sighting{}, nil
		}
		return sighting{path: name, job: job}, nil
	}
	if job.loadFile(limit.Manifest) {
		if job.Importer = detect(candidates, job.Input); job.Importer == nil && g.From != "" {
			job.Importer = candidates[0]
		}
		if job.Importer == nil {
			return sighting{path: name}, nil
		}
		installDirs = job.Importer.Format().InstallDirs
	}
	return sighting{path: name, job: job}, installDirs
}

// addSighting reports whether it was a file to import.
func (g *gatherer) addSighting(root *rootfs.FS, seen sighting) bool {
	at := graph.Position{File: rootfs.ShownFrom(g.workDir, root.Dir(), seen.path)}
	switch {
	case seen.path == "":
	case seen.err != nil:
		g.Incomplete = true
		g.report.Warnf(at, "unreadable", "%v; the folder is not searched, so make it readable or --exclude it", rootfs.Cause(seen.err))
	case seen.job == nil:
		g.report.Infof(at, "look-alike", "this is no %s manifest, and is passed over", g.byName(seen.path)[0].Format().Name)
	case g.firstSight(root, seen.path):
		g.Jobs = append(g.Jobs, seen.job)
	}
	return seen.job != nil
}

// addFolder offers a folder itself to the importers that take folders.
func (g *gatherer) addFolder(root *rootfs.FS, dir string) bool {
	job := g.newJob(root, dir)
	job.Importer = detect(slices.DeleteFunc(slices.Clone(g.Importers), func(i importers.Importer) bool {
		return !slices.ContainsFunc(i.Format().Patterns, func(pattern string) bool { return strings.HasSuffix(pattern, "/") })
	}), job.Input)
	return job.Importer != nil && g.addSighting(root, sighting{path: dir, job: job})
}
