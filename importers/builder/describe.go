package builder

import (
	"cmp"
	"errors"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/maven"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
)

// describe fills in a library from its files. If it has none, the warning ends
// with whereMissing, which continues the sentence "it is".
func (f *finder) describe(l *classpath.Library, req request, found *maven.Package, whereMissing string) {
	c, d := l.Component, req.Dependency
	hasMetadata := found.POM != nil || found.Module != nil
	c.Unresolved = !hasMetadata && found.Sums == nil
	if found.POM != nil {
		copyFacts(c, &found.POM.Facts)
		c.MetadataOnly = found.POM.Facts.MetadataOnly && found.Sums == nil
	}
	switch {
	case len(found.MetadataFaults) > 0:
		reportFaults(&l.Faults, d, found.MetadataFaults, "its dependencies and licences may be incomplete")
	case c.Unresolved && len(found.FileFaults) > 0:
		reportFaults(&l.Faults, d, found.FileFaults, "it stays unresolved")
	case c.Unresolved:
		l.Faults.Warnf(d.At, "not-found", "%s is %s", c, whereMissing)
	case !hasMetadata && d.Location == builder.Remote:
		l.NeedsFaults.Warnf(d.At, "not-found", "the POM of %s is in no --maven-repo, "+
			"so its dependencies are not known; add the repository that has it", c)
	default:
		// Beside a local jar, no POM means that builder-tool adds nothing.
		l.Incomplete = false
	}
	if !c.Unresolved {
		f.describeFiles(l, req, found)
	}
	if found.POM != nil && found.POM.MovedTo != nil {
		noteRelocation(l, d, found)
	}
	if hasMetadata {
		addNeeds(l, d, found)
	}
}

func copyFacts(c, pom *graph.Component) {
	c.Summary = pom.Summary
	c.Description = pom.Description
	c.Supplier = pom.Supplier
	c.Authors = pom.Authors
	c.References = pom.References
	c.VCS = pom.VCS
	c.DeclaredLicenses = pom.DeclaredLicenses
	c.Labels = pom.Labels
}

// noteRelocation names the new coordinates and does not follow them, since the
// graph is builder-tool's class path. The old POM is a stub, and says nothing of
// what the library needs.
func noteRelocation(l *classpath.Library, d *builder.Dependency, found *maven.Package) {
	moved := found.POM.MovedTo.String()
	l.Faults.Warnf(d.At, "relocated",
		"%s has moved to %s, which Maven would take and builder-tool does not; depend on the new coordinates",
		l.Component, moved)
	l.Incomplete = true
	l.Component.Labels = append(l.Component.Labels, graph.Label{Name: builder.LabelRelocation, Value: moved})
	l.Component.Unresolved = found.Sums == nil
	l.Component.MetadataOnly = false
}

// describeFiles takes the hashes, and applies the conditions to a mismatch.
func (f *finder) describeFiles(l *classpath.Library, req request, found *maven.Package) {
	reportFaults(&l.Faults, req.Dependency, found.FileFaults, "its hashes are missing or not checked")
	if found.Sums != nil {
		l.Component.Hashes = []graph.Hash{
			{Algorithm: "SHA-1", Value: found.Sums["sha1"]},
			{Algorithm: "SHA-256", Value: found.Sums["sha256"]},
			{Algorithm: "SHA-512", Value: found.Sums["sha512"]},
		}
	} else if len(found.FileFaults) == 0 && !l.Component.MetadataOnly {
		l.Faults.Infof(req.At, "no-jar", "%s is not at hand, so %s has no hashes", found.Jar, l.Component)
	}
	for _, file := range found.Mismatches {
		const message = "%s matches none of the digests stated for it; get the file again"
		switch cmp.Or(f.main.Signatures[file], req.owner.Signatures[file]) {
		case builder.Ignore:
		case builder.Warn:
			l.Faults.Warnf(req.At, "digest-mismatch", message, file)
		default:
			l.Faults.Errorf(req.At, "digest-mismatch", message+", or accept it under conditions.files", file)
		}
	}
}

func reportFaults(report *graph.Report, d *builder.Dependency, faults []error, effect string) {
	for _, err := range faults {
		if errors.Is(err, limit.ErrExceeded) {
			report.Errorf(d.At, "limit", "%s: %v", d, err)
		} else {
			report.Warnf(d.At, "unreadable", "%s: %v; %s", d, err, effect)
		}
	}
}
