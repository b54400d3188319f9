package ortresult

import (
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/manifest2sbom/manifest2sbom/graph"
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
	pattern matcher
	reason  string
}

// matcher reports whether a pattern matches the whole of a name.
type matcher func(name string) bool

// glob returns the matcher of a path pattern, in which ** is any folders. Only *
// and ? are special in it.
func glob(pattern string) matcher {
	pattern = literals.Replace(strings.TrimPrefix(pattern, "./"))
	return func(name string) bool { return doublestar.MatchUnvalidated(pattern, name) }
}

var literals = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)

// readExcludes reads the rules out of a repository's configuration, and leaves
// the rest of it to ORT.
func (r *reader) readExcludes() {
	config := parseResult(r.Repository.Config)
	selectionOf := func(kind string, compile func(pattern string) matcher) selection {
		rules := func(section string) (found []rule) {
			for item := range config.Get(section).Get(kind).Items() {
				if pattern := compile(item.Get("pattern").Text()); pattern != nil {
					found = append(found, rule{pattern, item.Get("reason").Text()})
				}
			}
			return found
		}
		return selection{rules("includes"), rules("excludes")}
	}
	r.excludes = excludes{
		scopes:  selectionOf("scopes", func(text string) matcher { return r.regexp("scope", text) }),
		paths:   selectionOf("paths", glob),
		classes: map[string]graph.ScopeClass{},
	}
}

// regexp returns nil, with a warning, for an expression that only Java takes.
func (r *reader) regexp(kind, text string) matcher {
	pattern, err := regexp.Compile("^(?:" + text + ")$")
	if err != nil {
		r.report.Warnf(r.at, "bad-pattern",
			"the %s pattern %q is not applied: %v; write it without look-around or back references", kind, text, err)
		return nil
	}
	return pattern.MatchString
}

// rejects reports whether a name is excluded, and the rule's reason if it has one.
func (s selection) rejects(name string) (reason string, excluded bool) {
	matches := func(r rule) bool { return r.pattern(name) }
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
	if reason, excluded := e.scopes.rejects(scope); excluded {
		class = classOfReason(reason)
	}
	e.classes[scope] = class
	return class
}

func classOfReason(reason string) graph.ScopeClass {
	purpose, _, _ := strings.Cut(reason, "_")
	switch purpose {
	case "TEST":
		return graph.Test
	case "BUILD":
		return graph.Build
	case "PROVIDED", "RUNTIME": // needed at run time, but not shipped
		return graph.Provided
	}
	return graph.Dev
}
