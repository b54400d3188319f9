package builder

import (
	"fmt"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/classpath"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder/maven"
)

// Why builder-tool leaves out a dependency that Maven would add.
const (
	pomReason = "it takes no version from a parent's properties or from dependencyManagement, " +
		"and no dependency from a parent"
	profileReason    = "it ignores the profile %q"
	moduleReason     = "it follows only plain versions in a module file's variant apiElements"
	classifierReason = "it ignores classifiers in a POM"
)

// addNeeds takes the dependencies from the module file, and else from the POM.
func addNeeds(l *classpath.Library, d *builder.Dependency, found *maven.Package) {
	var followed, wanted []maven.Dependency
	reason := pomReason
	if found.POM != nil {
		followed = found.POM.Followed
		wanted = found.POM.Wanted
	}
	switch module := found.Module; {
	case module == nil:
	case module.Jar == "":
		l.Faults.Warnf(d.At, builder.Refused, "the module file of %s has no jar in a variant apiElements, "+
			"and builder-tool cannot use it; choose another version", l.Component)
		l.Incomplete = l.Incomplete || found.POM == nil
	default:
		followed = module.Followed
		reason = moduleReason
		if found.POM == nil {
			wanted = module.Wanted
		}
		if d.Classifier != "" {
			l.Faults.Warnf(d.At, builder.Refused, "%s has a module file, so builder-tool ignores the classifier "+
				"and takes %s; remove the classifier", l.Component, module.Jar)
		}
	}

	for _, need := range followed {
		addNeed(l, d, need)
	}
	l.Dropped = dropped(wanted, followed, reason)
	l.Component.Dependencies = graph.Complete
	if l.Incomplete || len(l.Dropped) > 0 {
		l.Component.Dependencies = graph.Partial
	}
}

// dropped returns the wanted dependencies that are not followed, each once.
func dropped(wanted, followed []maven.Dependency, reason string) []classpath.Dropped {
	type artifact struct{ group, name, classifier string }
	seen := map[artifact]bool{}
	for _, need := range followed {
		seen[artifact{group: need.Group, name: need.Name}] = true
	}
	var list []classpath.Dropped
	for _, need := range wanted {
		key := artifact{need.Group, need.Name, need.Classifier}
		if seen[key] {
			continue
		}
		seen[key] = true
		d := classpath.Dropped{
			Group: need.Group, Name: need.Name, Version: need.Version, Classifier: need.Classifier,
			Reason: reason,
		}
		if need.Profile != "" {
			d.Reason = fmt.Sprintf(profileReason, need.Profile)
		} else if need.Classifier != "" {
			d.Reason = classifierReason
		}
		list = append(list, d)
	}
	return list
}

// addNeed gives a dependency the location of the one that asks for it.
func addNeed(l *classpath.Library, parent *builder.Dependency, need maven.Dependency) {
	d := &builder.Dependency{
		Key: need.Name, Group: need.Group, Name: need.Name, Version: need.Version,
		Location: parent.Location, At: parent.At,
	}
	warn := func(code, fault, remedy string) {
		l.NeedsFaults.Warnf(d.At, code, "%s needs %s, %s; set ignore_transients, and declare %s",
			l.Component, need, fault, remedy)
	}
	switch {
	case !need.Known():
		warn("unknown-property", "with a property that no POM defines, and builder-tool fails on it", "what it needs")
		if builder.HasReference(d.ID()) {
			l.Incomplete = true
			l.NeedsFaults.Lose(l.Component.ID, "dependency", "the POM does not say what "+need.String()+" is")
			return
		}
		d.Version, d.Range = "", need.Version
	case maven.IsRange(need.Version):
		warn("version-range", "a range, which builder-tool cannot resolve", "an exact version")
		d.Version, d.Range = "", need.Version
	case need.Garbled:
		warn(builder.Refused, "but builder-tool misreads a property in that and fails", "what it needs")
	}
	l.Needs = append(l.Needs, d)
}
