package qompoter

import (
	"regexp"
	"strings"
)

// Version is a version as a manifest or a lock writes it.
type Version string

// Form is what a version names.
type Form int

// The forms of a version.
const (
	// Literal is a tag, a folder, or a branch with no "dev-".
	Literal Form = iota
	Branch
	Commit
	Wildcard
	// Unusable is nothing, or what only other tools take: a range such as "^1.2", or a URL.
	Unusable
)

// Bare returns the version less the name of its GitLab job.
func (v Version) Bare() string {
	bare, _, _ := strings.Cut(string(v), ":")
	return bare
}

// Job returns the GitLab job that builds a prebuilt package, or "".
func (v Version) Job() string {
	_, job, _ := strings.Cut(string(v), ":")
	return job
}

// Prebuilt reports whether Qompoter fetches a library and not its sources. It
// looks for "-lib" anywhere, so "dev-my-library" is one.
func (v Version) Prebuilt() bool { return strings.Contains(v.Bare(), "-lib") }

// Form returns what the version names.
func (v Version) Form() Form {
	bare := v.Bare()
	isRange := strings.ContainsAny(bare, "^~<>|, ") || strings.HasPrefix(bare, "=")
	isURL := IsRemote(string(v)) && v.Job() != ""
	switch {
	case bare == "", bare == "#", isRange, isURL:
		return Unusable
	case strings.Contains(bare, "*"):
		return Wildcard
	case bare[0] == '#':
		return Commit
	case strings.HasPrefix(bare, "dev-"):
		return Branch
	}
	return Literal
}

// Valid reports whether Qompoter reads the version as it stands.
func (v Version) Valid() bool {
	if v.Form() == Unusable || len(v) > MaxNameBytes || v[0] == '-' {
		return false
	}
	needsEscape := strings.ContainsAny(string(v), ` /\"`) || strings.ContainsFunc(string(v), IsControl)
	return IsFolderName(v.Bare()) && !needsEscape
}

// Exact returns the version of a component, which is empty for a range.
func (v Version) Exact() string {
	if form := v.Form(); form == Wildcard || form == Unusable {
		return ""
	}
	return strings.TrimPrefix(v.Bare(), "#")
}

// Ref returns what git checks out, or "" for a range.
func (v Version) Ref() string {
	if v.Form() == Branch {
		return strings.TrimPrefix(v.Bare(), "dev-")
	}
	return v.Exact()
}

// Allows reports whether another version meets this one.
func (v Version) Allows(other Version) bool {
	switch {
	case v.Bare() == other.Bare():
		return true
	case v.Form() == Wildcard:
		return v.Matcher()(other.Bare())
	}
	return v.Ref() != "" && v.Ref() == other.Ref() // locks of 2016 have no "dev-"
}

// Matcher returns the test for the names that a wildcard stands for. It takes
// whole parts: "v1.*" matches v1 and v1.2-RC1, and not v10.0. As in Qompoter, a
// name may have a "v" that the wildcard lacks.
func (v Version) Matcher() func(name string) bool {
	if prefix, ok := strings.CutSuffix(v.Bare(), ".*"); ok && prefix != "" && !strings.Contains(prefix, "*") {
		// Nearly all wildcards are of this kind, which is not worth compiling.
		return func(name string) bool { return startsWithParts(name, prefix) || startsWithParts(name, "v"+prefix) }
	}
	pattern, parts := "^v?", strings.Split(v.Bare(), "*")
	for _, part := range parts[:len(parts)-1] {
		switch before, dotted := strings.CutSuffix(part, "."); {
		case dotted && before != "":
			pattern += regexp.QuoteMeta(before) + `(?:[.-].*)?`
		case strings.TrimRight(part, "0123456789") != part:
			pattern += regexp.QuoteMeta(part) + `(?:\D.*)?`
		default:
			pattern += regexp.QuoteMeta(before) + ".*"
		}
	}
	return matcher(pattern + regexp.QuoteMeta(parts[len(parts)-1]) + "$")
}

func startsWithParts(name, prefix string) bool {
	rest, ok := strings.CutPrefix(name, prefix)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '-')
}

// ScriptMatcher is Matcher as Qompoter has it: the wildcard is a regular
// expression that is tied to the end of the name alone.
func (v Version) ScriptMatcher() func(name string) bool {
	unquote := strings.NewReplacer(`\.`, ".", `\*`, "*")
	return matcher("(?:v?)" + unquote.Replace(regexp.QuoteMeta(v.Bare())) + "$")
}

func matcher(pattern string) func(name string) bool {
	compiled, err := regexp.Compile(pattern)
	return func(name string) bool { return err == nil && compiled.MatchString(name) }
}
