package ortresult

import (
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// describe returns a component as a package, spelt as in the result that it was
// read from wherever that still agrees with its facts.
func (w *writer) describe(it *item) ort.Package {
	located := w.sources.Locate(it.Component)
	p := ort.PackageOf(it.id, &located)
	location := p.VCS
	var unprocessed ort.VCS
	hasUnprocessed := ortresult.Extension(it.Extensions, ortresult.VCSKey, &unprocessed)
	if hasUnprocessed && location != (ort.VCS{}) {
		p.VCS, p.VCSProcessed = unprocessed, &location
	} else if it.isProject || location.IsNormalized() {
		p.VCSProcessed = &location
	}

	var declared ort.Declared
	hasDeclared := ortresult.Extension(it.Extensions, ortresult.DeclaredKey, &declared)
	if hasDeclared && reflect.DeepEqual(declared.Graph(), p.Graph()) {
		p.Declared = declared
	} else if it.ID == p.ID {
		// Only for a package that came from ORT. Another source may name a licence that is
		// newer than ORT's list, which fails a report unless ORT is left to map it.
		p.Declared = ort.ProcessedIfObvious(it.Component)
	}

	// A project has no concluded licence, and a package none that is only a name.
	lacksConclusion := it.isProject || p.ConcludedLicense == ""
	names := ort.DeclaredOrConcluded(it.Component)
	if lacksConclusion && len(it.DeclaredLicenses) == 0 && names != nil {
		p.Declared = ort.Declared{Licenses: names}
	}

	ortresult.Extension(it.Extensions, ortresult.OriginsKey, &p.SourceCodeOrigins)
	if !validOrigins(p.SourceCodeOrigins) {
		p.SourceCodeOrigins = nil
	}
	return p
}

// validOrigins reports whether a list holds only ORT's two origins, with no repeat.
func validOrigins(origins []string) bool {
	rest := slices.Sorted(slices.Values(origins))
	for _, origin := range []string{"ARTIFACT", "VCS"} {
		if len(rest) > 0 && rest[0] == origin {
			rest = rest[1:]
		}
	}
	return len(rest) == 0
}

// describePackages writes the packages uncurated, with their curations beside
// them. If that would show ORT anything but the graph's facts, as after a merge
// or a correction, it writes the facts themselves and no curations.
func (w *writer) describePackages() {
	described := slices.DeleteFunc(slices.Clone(w.items[len(w.projects):]), isUndescribed)
	curated := parallel.Map(described, w.describe)
	packages, ok := uncurate(described, curated, w.result.Resolved.PackageCurations)
	if !ok {
		packages, w.result.Resolved.PackageCurations = curated, nil
	}
	for i, it := range described {
		it.entry = &packages[i]
	}
	w.result.Analyzer.Result.Packages = packages
}

// uncurate returns the packages as they were before their curations. It returns
// false if the curations would not turn those into the curated ones.
func uncurate(items []*item, curated []ort.Package, providers []ortresult.Provider) ([]ort.Package, bool) {
	if len(providers) == 0 {
		return curated, true
	}
	curator := ortresult.NewCurator(providers)
	packages := slices.Clone(curated)
	for i, it := range items {
		var original ort.Package
		found := ortresult.Extension(it.Extensions, ortresult.UncuratedKey, &original)
		hasOriginal := found && original.ID == curated[i].ID && isLoadable(&original)
		if hasOriginal {
			packages[i] = original
		}
		seen, hasCurations := curator.Curate(packages[i])
		if !hasOriginal && !hasCurations {
			continue
		}
		if len(loss.Changes(seen.Component(), curated[i].Component())) > 0 {
			return nil, false
		}
	}
	return packages, true
}

// isLoadable reports whether ORT takes the values of a package that was kept as it was read.
func isLoadable(p *ort.Package) bool {
	return !p.BinaryArtifact.Hash.Malformed() && !p.SourceArtifact.Hash.Malformed() && validOrigins(p.SourceCodeOrigins)
}

// isUndescribed reports whether a component is still only a reference that ORT
// could not resolve. An empty package in its place would hide that.
func isUndescribed(it *item) bool {
	if !it.Unresolved || it.ID != it.id.String() {
		return false
	}
	bare := ortresult.Undescribed(it.ID)
	bare.Edges, bare.Usage, bare.Extensions = it.Edges, it.Usage, it.Extensions
	return len(loss.Changes(bare, it.Component)) == 0
}

func (w *writer) describeProjects() {
	projects := make([]ortresult.Project, len(w.projects))
	for i, it := range w.projects {
		projects[i] = ortresult.ProjectOf(w.describe(it))
		projects[i].DefinitionFilePath = it.Manifest
	}
	w.result.Analyzer.Result.Projects = projects
}

// describeRepository writes a repository that holds all the projects.
func (w *writer) describeRepository() {
	repository, projects := &w.result.Repository, w.result.Analyzer.Result.Projects
	if repository.Config == nil {
		repository.Config = []byte("{}")
	}
	if !reflect.ValueOf(repository.Checkouts).IsZero() && repository.Contain(projects) {
		return
	}
	repository.Checkouts = ortresult.CheckoutsOf(projects)
	if repository.Contain(projects) {
		return
	}
	// The projects are in several repositories, or only some in any. Each keeps its
	// place in the field that ORT does not check.
	for i := range projects {
		projects[i].VCS, projects[i].VCSProcessed = *projects[i].VCSProcessed, &ort.VCS{}
	}
	repository.Checkouts = ortresult.CheckoutsOf(projects)
}
