package qompoter

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/value/semver"
)

// constraint returns an edge's constraint in Qompoter's grammar, or "" if that has
// none of the same meaning.
func constraint(e graph.Edge) qompoter.Version {
	switch version := qompoter.Version(e.Constraint); {
	case e.Syntax == qompoter.Syntax && version.Valid():
		return version
	case e.Syntax == "sysand":
		return wildcard(strings.TrimSpace(e.Constraint))
	}
	return ""
}

// wildcard translates a constraint of Sysand that allows just the versions with
// some leading numbers: "1.*", "^1.0" and "~1" are all "v1.*".
func wildcard(text string) qompoter.Version {
	if _, err := semver.ParseConstraint(text); err != nil || strings.ContainsAny(text, ",<>-+") {
		return ""
	}
	bare := strings.TrimLeft(text, "^~= ")
	fixed := strings.TrimRight(bare, "*xX.")
	if fixed == "" {
		return "*"
	}
	numbers := strings.Split(fixed, ".")
	kept := len(numbers)
	switch operator := text[0]; {
	case operator == '~':
		kept = min(kept, 2)
	case operator == '^' || operator != '=' && fixed == bare:
		for kept = 1; kept < len(numbers) && numbers[kept-1] == "0"; {
			kept++
		}
	}
	const wholeVersion = 3
	if kept == wholeVersion || strings.Trim(strings.Join(numbers[kept:], ""), "0") != "" {
		return ""
	}
	return qompoter.Version("v" + strings.Join(numbers[:kept], ".") + ".*")
}

// pinned returns the one version of a component. Git knows it by its revision,
// unless the version is a tag or a branch already.
func pinned(c *graph.Component, cloned, versionIsRef bool) qompoter.Version {
	version, revision := literal(c.Version), literal(c.VCS.Revision)
	isCommit := len(revision) >= 7 && strings.Trim(string(revision), "0123456789abcdef") == ""
	switch {
	case !cloned:
		return version
	case isCommit && strings.HasPrefix(string(revision), string(version)):
		return "#" + revision
	case version != "" && (versionIsRef || version.Form() == qompoter.Branch):
		return version
	case isCommit:
		return "#" + revision
	}
	return cmp.Or(revision, version)
}

// literal returns a text as a version, unless Qompoter would read more into it.
func literal(text string) qompoter.Version {
	if version := qompoter.Version(text); version.Valid() && version.Exact() == text {
		return version
	}
	return ""
}
