package classpath

import (
	"fmt"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

// Action returns what a project does when two versions of a library meet in a
// task: [builder.Newer], [builder.Older] or [builder.Fail].
func Action(p *builder.Project, a, b *builder.Dependency) string {
	va, okA := parseVersion(a.Version)
	vb, okB := parseVersion(b.Version)
	switch action := p.Conflicts[builder.Dotted(a.ID())].Action; {
	case !okA || !okB, action == "" && !va.sameMinor(vb):
		return builder.Fail
	case action == "":
		return builder.Newer
	default:
		return action
	}
}

// displaces reports whether the version that a link asks for takes the place of
// the one that is on the class path.
func (p *path) displaces(asking *link, held *node) bool {
	wanted, holder := asking.want, held.askedBy
	id := builder.Dotted(wanted.ID())
	rule, hasRule := p.project.Conflicts[id]
	action := Action(p.project, wanted, held.want)
	meeting := fmt.Sprintf("%s is wanted at %s by %s and at %s by %s",
		id, held.want.Version, holder.library.Component, wanted.Version, asking.from.library.Component)
	say := func(severity graph.Severity, code, outcome string) {
		p.say(graph.Diagnostic{Severity: severity, Code: code, Message: meeting + outcome, Position: wanted.At})
	}

	newVersion, okNew := parseVersion(wanted.Version)
	oldVersion, okOld := parseVersion(held.want.Version)
	if action == builder.Fail {
		advice := "; add a conflicts entry for it with action newer or older"
		if !okNew || !okOld {
			advice = ", which cannot be compared; depend on one version only"
		} else if rule.Action == builder.Fail {
			advice = ", and its conflicts entry makes that an error; depend on one version only, or change the action"
		}
		// A conflict in the tests of a followed project does not stop this build.
		severity := graph.Warning
		if p.project == p.main {
			severity = graph.Error
		}
		say(severity, "version-conflict", advice)
		return false
	}

	order := newVersion.compare(oldVersion)
	displaces, winner := true, wanted.Version
	if action == builder.Newer && order < 0 || action == builder.Older && order > 0 {
		displaces, winner = false, held.want.Version
	}
	outcome := fmt.Sprintf("; the %s, %s, is taken", action, winner)
	switch {
	case newVersion.rest != "" || oldVersion.rest != "":
		say(graph.Warning, builder.Refused, outcome+", but builder-tool cannot compare them; depend on one version only")
	case !hasRule:
		say(graph.Warning, "version-conflict", outcome+"; add a conflicts entry for it to confirm that")
	case rule.Action == "":
		say(graph.Warning, builder.Refused, outcome+", but builder-tool stops at a conflicts entry with no action; add one")
	case rule.Key != wanted.ID():
		say(graph.Warning, builder.Refused, outcome+", but builder-tool misses the conflicts entry; spell the group with dots everywhere")
	case rule.Warn:
		say(graph.Warning, "version-conflict", outcome+"; set warn to false in its conflicts entry to confirm that")
	default:
		say(graph.Info, "version-conflict", outcome)
	}
	return displaces
}
