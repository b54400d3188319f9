package ortanalysis

import (
	"regexp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// excludes are the rules of a repository for what does not ship.
type excludes struct {
	scopes, paths selection
	// classes remembers the answer for each name of a scope.
	classes map[string]graph.ScopeClass
}

// selection takes what an include matches, or anything if there is none, less
// what an exclude matches.
type selection struct{ includes, excludes []rule }

type rule struct {
	pattern *regexp.Regexp
	reason  string
}

// readExcludes reads the rules out of a repository's configuration, and leaves
// the rest of it to ORT.
func (r *reader) readExcludes() {
	r.excludes.classes = map[string]graph.ScopeClass{}
	if r.Repository.Config == nil {
		return
	}
	config, _ := tree.Parse(".json", string(r.Repository.Config), &graph.Report{}, tree.Options{})
	rules := func(section, kind string, expression func(string) string) (found []rule) {
		for item := range config.Get(section).Get(kind).Items() {
			text := item.Get("pattern").Verbatim()
			pattern, err := regexp.Compile("^(?:" + expression(text) + ")$")
			if err != nil {
				r.report.Warnf(r.at, "bad-pattern", "the pattern %q under %s.%s is not applied: %v; write it without look-around or back references", text, section, kind, err)
				continue
			}
			found = append(found, rule{pattern, item.Get("reason").Text()})
		}
		return found
	}
	r.excludes.scopes = selection{rules("includes", "scopes", strings.TrimSpace), rules("excludes", "scopes", strings.TrimSpace)}
	r.excludes.paths = selection{rules("includes", "paths", globExpression), rules("excludes", "paths", globExpression)}
}

// globExpression translates a path pattern, in which ** is any folders.
func globExpression(glob string) string {
	return strings.NewReplacer(`\*\*/`, `(?:.*/)?`, `/\*\*`, `(?:/.*)?`, `\*\*`, `.*`, `\*`, `[^/]*`, `\?`, `[^/]`).
		Replace(strings.ReplaceAll(regexp.QuoteMeta(strings.TrimPrefix(glob, "./")), `/\*\*/`, `/(?:.*/)?`))
}

// rejects reports whether a name is excluded, and the rule's reason if it has one.
func (s selection) rejects(name string) (reason string, excluded bool) {
	matches := func(r rule) bool { return r.pattern.MatchString(name) }
	if i := slices.IndexFunc(s.excludes, matches); i >= 0 {
		return s.excludes[i].reason, true
	}
	return "", len(s.includes) > 0 && !slices.ContainsFunc(s.includes, matches)
}

// class returns the class of an excluded scope, or "" for one that ships.
func (e *excludes) class(scope string) graph.ScopeClass {
	class, known := e.classes[scope]
	if known {
		return class
	}
	reason, excluded := e.scopes.rejects(scope)
	switch purpose, _, _ := strings.Cut(reason, "_"); {
	case !excluded:
	case purpose == "TEST":
		class = graph.Test
	case purpose == "BUILD":
		class = graph.Build
	case purpose == "PROVIDED", purpose == "RUNTIME": // needed at run time, but not shipped
		class = graph.Provided
	default:
		class = graph.Dev
	}
	e.classes[scope] = class
	return class
}
