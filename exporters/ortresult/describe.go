package ortresult

import (
	"reflect"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/internal/fact"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortanalysis"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
)

// describe returns a component as a package, spelt as in the result that it was
// read from wherever that still agrees with its facts.
func describe(it *item) ortwire.Package {
	p := ortwire.PackageOf(it.id, it.Component)
	place := p.VCS
	if ortanalysis.Extension(it.Extensions, ortanalysis.VCSKey, &p.VCS) && place != (ortwire.VCS{}) {
		p.VCSProcessed = &place
	} else if p.VCS = place; it.isProject || place.Normal() {
		p.VCSProcessed = &place
	}

	var declared ortwire.Declared
	if ortanalysis.Extension(it.Extensions, ortanalysis.DeclaredKey, &declared) && reflect.DeepEqual(declared.Graph(), p.Graph()) {
		p.Declared = declared
	} else if it.ID == p.ID {
		// Of any other source, a licence may be newer than the reader's list. Left
		// to ORT it becomes unmapped, and does not fail a report.
		p.Declared = ortwire.Evident(it.Component)
	}
	if ortanalysis.Extension(it.Extensions, ortanalysis.OriginsKey, &p.SourceCodeOrigins) && !validOrigins(p.SourceCodeOrigins) {
		p.SourceCodeOrigins = nil
	}
	return p
}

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
	curated := make([]ortwire.Package, len(described))
	for i, it := range described {
		curated[i] = describe(it)
	}
	packages, ok := uncurate(described, curated, w.result.Resolved.PackageCurations)
	if !ok {
		packages, w.result.Resolved.PackageCurations = curated, nil
	}
	for i, it := range described {
		it.entry = &packages[i]
	}
	w.result.Analyzer.Result.Packages = packages
}

func uncurate(items []*item, curated []ortwire.Package, providers []ortanalysis.Provider) ([]ortwire.Package, bool) {
	if len(providers) == 0 {
		return curated, true
	}
	curator, packages := ortanalysis.NewCurator(providers), slices.Clone(curated)
	for i, it := range items {
		var raw ortwire.Package
		found := ortanalysis.Extension(it.Extensions, ortanalysis.UncuratedKey, &raw) && raw.ID == curated[i].ID &&
			!raw.BinaryArtifact.Hash.Malformed() && !raw.SourceArtifact.Hash.Malformed() && validOrigins(raw.SourceCodeOrigins)
		if found {
			packages[i] = raw
		}
		if seen, changed := curator.Curate(packages[i]); (found || changed) && len(fact.Changes(seen.Component(), curated[i].Component())) > 0 {
			return nil, false
		}
	}
	return packages, true
}

// isUndescribed reports whether a component is still only a reference that ORT
// could not resolve. An empty package in its place would hide that.
func isUndescribed(it *item) bool {
	if !it.Unresolved || it.ID != it.id.String() {
		return false
	}
	bare := ortanalysis.Undescribed(it.ID)
	bare.Edges, bare.Usage, bare.Extensions = it.Edges, it.Usage, it.Extensions
	return len(fact.Changes(bare, it.Component)) == 0
}

func (w *writer) describeProjects() {
	projects := make([]ortanalysis.Project, len(w.projects))
	for i, it := range w.projects {
		projects[i] = ortanalysis.ProjectOf(describe(it))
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
	if !reflect.ValueOf(repository.Checkouts).IsZero() && repository.Hold(projects) {
		return
	}
	if repository.Checkouts = ortanalysis.CheckoutsOf(projects); repository.Hold(projects) {
		return
	}
	// The projects are in several repositories, or only some in any. Each keeps its
	// place in the field that ORT does not check.
	for i := range projects {
		projects[i].VCS, projects[i].VCSProcessed = *projects[i].VCSProcessed, &ortwire.VCS{}
	}
	repository.Checkouts = ortanalysis.CheckoutsOf(projects)
}
