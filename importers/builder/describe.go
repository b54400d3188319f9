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

// describe fills in a library from its files. The advice ends the sentence
// "it is", for a library that has no files.
func (f *finder) describe(l *classpath.Library, owner *builder.Project, d *builder.Dependency, found *maven.Package, advice string) {
	c := l.Component
	hasMetadata := found.POM != nil || found.Module != nil
	c.Unresolved = !hasMetadata && found.Sums == nil
	if found.POM != nil {
		facts := &found.POM.Facts
		c.Summary, c.Description, c.Supplier, c.Authors = facts.Summary, facts.Description, facts.Supplier, facts.Authors
		c.References, c.VCS, c.DeclaredLicenses = facts.References, facts.VCS, facts.DeclaredLicenses
		c.MetadataOnly = facts.MetadataOnly && found.Sums == nil
	}
	switch {
	case len(found.MetadataFaults) > 0:
		reportFaults(&l.Faults, d, found.MetadataFaults, "its dependencies and licences may be incomplete")
	case c.Unresolved && len(found.FileFaults) > 0:
		reportFaults(&l.Faults, d, found.FileFaults, "it stays unresolved")
	case c.Unresolved:
		l.Faults.Warnf(d.At, "not-found", "%s is %s", c, advice)
	case !hasMetadata && d.Location == builder.Remote:
		l.NeedsFaults.Warnf(d.At, "not-found", "the POM of %s is in no --maven-repo, so its dependencies are not known; add the repository that has it", c)
	default:
		// Beside a local jar, no POM means that builder-tool adds nothing.
		l.Gap = false
	}
	if !c.Unresolved {
		f.describeFiles(l, owner, d, found)
	}
	if hasMetadata {
		addNeeds(l, d, found)
	}
}

// describeFiles takes the hashes, and applies the conditions to a mismatch.
func (f *finder) describeFiles(l *classpath.Library, owner *builder.Project, d *builder.Dependency, found *maven.Package) {
	reportFaults(&l.Faults, d, found.FileFaults, "its hashes are missing or not checked")
	if sums := found.Sums; sums != nil {
		l.Component.Hashes = []graph.Hash{
			{Algorithm: "SHA-1", Value: sums["sha1"]}, {Algorithm: "SHA-256", Value: sums["sha256"]}, {Algorithm: "SHA-512", Value: sums["sha512"]},
		}
	} else if len(found.FileFaults) == 0 && !l.Component.MetadataOnly {
		l.Faults.Infof(d.At, "no-jar", "%s is not at hand, so %s has no hashes", found.Jar, l.Component)
	}
	for _, file := range found.Mismatches {
		const message = "%s matches none of the digests stated for it; get the file again"
		switch cmp.Or(f.main.Signatures[file], owner.Signatures[file]) {
		case builder.Ignore:
		case builder.Warn:
			l.Faults.Warnf(d.At, "digest-mismatch", message, file)
		default:
			l.Faults.Errorf(d.At, "digest-mismatch", message+", or accept it under conditions.files", file)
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

// addNeeds takes the dependencies from the module file, and else from the POM.
func addNeeds(l *classpath.Library, d *builder.Dependency, found *maven.Package) {
	var followed, wanted []maven.Dependency
	reason := "it takes no version from a parent's properties or from dependencyManagement, and no dependency from a parent or profile"
	if found.POM != nil {
		followed, wanted = found.POM.Followed, found.POM.Wanted
	}
	switch module := found.Module; {
	case module == nil:
	case module.Jar == "":
		l.Faults.Warnf(d.At, builder.Refused, "the module file of %s has no jar in a variant apiElements, and builder-tool cannot use it; choose another version", l.Component)
		l.Gap = l.Gap || found.POM == nil
	default:
		followed, reason = module.Followed, "it follows only plain versions in a module file's variant apiElements"
		if found.POM == nil {
			wanted = module.Wanted
		}
		if d.Classifier != "" {
			l.Faults.Warnf(d.At, builder.Refused, "%s has a module file, so builder-tool ignores the classifier and takes %s; remove the classifier", l.Component, module.Jar)
		}
	}

	isFollowed := map[[3]string]bool{}
	for _, need := range followed {
		isFollowed[[3]string{need.Group, need.Name}] = true
		addNeed(l, d, need)
	}
	for _, need := range wanted {
		key := [3]string{need.Group, need.Name, need.Classifier}
		if isFollowed[key] {
			continue
		}
		isFollowed[key] = true
		dropped := classpath.Dropped{Group: need.Group, Name: need.Name, Version: need.Version, Classifier: need.Classifier, Reason: reason}
		if need.Classifier != "" {
			dropped.Reason = "it ignores classifiers in a POM"
		}
		l.Dropped = append(l.Dropped, dropped)
	}

	if l.Component.Dependencies = graph.Complete; l.Gap || l.Dropped != nil {
		l.Component.Dependencies = graph.Partial
	}
}

// addNeed gives a dependency the location of the one that asks for it.
func addNeed(l *classpath.Library, parent *builder.Dependency, need maven.Dependency) {
	d := &builder.Dependency{Key: need.Name, Location: parent.Location, Group: need.Group, Name: need.Name, Version: need.Version, At: parent.At}
	switch {
	case !need.Known():
		l.NeedsFaults.Warnf(d.At, "unknown-property", "%s needs %s, with a property that no POM defines, and builder-tool fails on it; set ignore_transients, and declare what it needs", l.Component, need)
		if builder.HasReference(d.ID()) {
			l.Gap = true
			l.NeedsFaults.Lose(l.Component.ID, "dependency", "the POM does not say what "+need.String()+" is")
			return
		}
		d.Version, d.Range = "", need.Version
	case maven.IsRange(need.Version):
		l.NeedsFaults.Warnf(d.At, "version-range", "%s needs %s, a range, which builder-tool cannot resolve; set ignore_transients, and declare an exact version", l.Component, need)
		d.Version, d.Range = "", need.Version
	case need.Garbled:
		l.NeedsFaults.Warnf(d.At, builder.Refused, "%s needs %s, but builder-tool misreads a property in that and fails; set ignore_transients, and declare what it needs", l.Component, need)
	}
	l.Needs = append(l.Needs, d)
}
