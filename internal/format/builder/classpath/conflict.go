package classpath

import (
	"fmt"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
)

const conflictCode = "version-conflict"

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

// conflict is two versions of a library that meet on a class path.
type conflict struct {
	// asking wants another version than held, which is on the class path.
	asking *link
	held   *node
}

// String says who wants which version.
func (c conflict) String() string {
	return fmt.Sprintf("%s is wanted at %s by %s and at %s by %s", builder.Dotted(c.asking.want.ID()),
		c.held.want.Version, c.held.askedBy.library.Component, c.asking.want.Version, c.asking.from.library.Component)
}

// resolveConflict reports the conflict, and returns true if the version that is
// asked for replaces the one on the class path.
func (p *path) resolveConflict(c conflict) (replaces bool) {
	wanted := c.asking.want
	action := Action(p.project, wanted, c.held.want)
	if action == builder.Fail {
		p.reportFailure(c)
		return false
	}

	asked, _ := parseVersion(wanted.Version) // Action fails unless both parse
	held, _ := parseVersion(c.held.want.Version)
	order := asked.compare(held)
	keepsHeld := action == builder.Newer && order < 0 || action == builder.Older && order > 0
	winner := wanted.Version
	if keepsHeld {
		winner = c.held.want.Version
	}

	outcome := fmt.Sprintf("%s; the %s, %s, is taken", c, action, winner)
	warn := func(code, advice string) { p.warnf(wanted.At, code, "%s%s", outcome, advice) }
	switch rule, hasRule := p.project.Conflicts[builder.Dotted(wanted.ID())]; {
	case asked.rest != "" || held.rest != "":
		warn(builder.Refused, ", but builder-tool cannot compare them; depend on one version only")
	case !hasRule:
		warn(conflictCode, "; add a conflicts entry for it to confirm that")
	case rule.Action == "":
		warn(builder.Refused, ", but builder-tool stops at a conflicts entry with no action; add one")
	case rule.Key != wanted.ID():
		warn(builder.Refused, ", but builder-tool misses the conflicts entry; spell the group with dots everywhere")
	case rule.Warn:
		warn(conflictCode, "; set warn to false in its conflicts entry to confirm that")
	default:
		p.reportOnce(graph.Diagnostic{Severity: graph.Info, Code: conflictCode, Message: outcome, Position: wanted.At})
	}
	return !keepsHeld
}

// reportFailure reports a conflict at which builder-tool stops.
func (p *path) reportFailure(c conflict) {
	wanted := c.asking.want
	_, askedParses := parseVersion(wanted.Version)
	_, heldParses := parseVersion(c.held.want.Version)
	advice := "; add a conflicts entry for it with action newer or older"
	switch {
	case !askedParses || !heldParses:
		advice = ", which cannot be compared; depend on one version only"
	case p.project.Conflicts[builder.Dotted(wanted.ID())].Action == builder.Fail:
		advice = ", and its conflicts entry makes that an error; depend on one version only, or change the action"
	}
	// A conflict in the tests of a followed project does not stop this build.
	severity := graph.Warning
	if p.project == p.main {
		severity = graph.Error
	}
	message := c.String() + advice
	p.reportOnce(graph.Diagnostic{Severity: severity, Code: conflictCode, Message: message, Position: wanted.At})
}
