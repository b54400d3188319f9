package builder

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

const (
	// maxExpansion bounds the text that the variables of one file may add.
	maxExpansion = 16 << 20
	// maxNesting bounds a chain of variables that refer to each other.
	maxNesting = 100
)

// variables expands ${name}: from the command line, else vars, else the vars of
// the project that depends on this one, else the environment.
type variables struct {
	Options
	defined map[string]*variable
	// reported holds each name that a message has been given for.
	reported map[string]bool
	// added counts the bytes that expansion has added, and depth the variables
	// that are being expanded.
	added, depth int
	overLimit    bool
}

type variable struct {
	node  parse.Node
	value string
	// A variable that is started and not done is being expanded.
	started, done bool
}

func newVariables(section parse.Node, opts Options) *variables {
	v := &variables{Options: opts, defined: map[string]*variable{}, reported: map[string]bool{}}
	if section.Kind() == parse.Map {
		for name, node := range section.Fields() {
			if node.Kind() < parse.List {
				v.defined[name] = &variable{node: node}
			}
		}
	}
	return v
}

// HasReference reports whether builder-tool would replace a part of the text.
func HasReference(text string) bool {
	_, _, _, found := cutReference(text)
	return found
}

func cutReference(text string) (before, name, after string, found bool) {
	before, rest, _ := strings.Cut(text, "${")
	name, after, found = strings.Cut(rest, "}")
	return before, strings.TrimSpace(name), after, found
}

// text returns a scalar with its variables expanded, and no blanks around it.
func (v *variables) text(n parse.Node) string { return strings.TrimSpace(v.expand(n)) }

func (v *variables) expand(n parse.Node) string {
	var out strings.Builder
	text := n.Verbatim()
	for !v.overLimit {
		before, name, after, found := cutReference(text)
		if !found {
			return out.String() + text
		}
		value := v.lookup(name, n)
		v.added += len(value)
		v.checkLimits(n)
		out.WriteString(before)
		out.WriteString(value)
		text = after
	}
	return ""
}

func (v *variables) checkLimits(n parse.Node) {
	withinLimits := v.added <= maxExpansion && v.depth <= maxNesting
	if withinLimits || v.overLimit {
		return
	}
	v.overLimit = true
	n.Errorf("limit", "the variables are over the limit of %d MiB of text or %d levels; write the values out",
		maxExpansion>>20, maxNesting)
}

func (v *variables) lookup(name string, use parse.Node) string {
	own := v.defined[name]
	if value, set := v.Set[name]; set {
		if own != nil && own.node.Verbatim() != value {
			v.reportOnce(name, use.Warnf, "set-overrides-vars",
				"--set overrides %q of vars, as the guide says, but builder-tool lets vars win; remove one of the two")
		}
		return value
	}
	// Inside its own definition, a name means the value of the next source.
	if own != nil && (own.done || !own.started) {
		usedAbove := use.Position().Line < own.node.Position().Line
		if usedAbove && HasReference(own.node.Verbatim()) {
			v.reportOnce(name, use.Warnf, Refused,
				"builder-tool leaves the variables inside %q unexpanded here; define it above its first use")
		}
		return v.evaluate(own)
	}
	if v.Outer != nil && v.Outer.vars.defined[name] != nil {
		return v.Outer.vars.evaluate(v.Outer.vars.defined[name])
	}
	if v.LookupEnv != nil {
		if value, set := v.LookupEnv(name); set {
			v.reportOnce(name, use.Infof, "environment-variable",
				"the value of %q comes from the environment and may reach the output")
			return value
		}
	}
	v.reportOnce(name, use.Warnf, "unknown-variable",
		"the variable %q is not set and becomes empty; define it in vars, or pass --set %[1]s=VALUE")
	return ""
}

func (v *variables) evaluate(own *variable) string {
	if !own.started && v.depth <= maxNesting {
		own.started = true
		v.depth++
		own.value = v.expand(own.node)
		v.depth--
		own.done = true
	}
	return own.value
}

// reportOnce gives at most one message for each variable. The format takes the name.
func (v *variables) reportOnce(name string, report func(code, format string, args ...any), code, format string) {
	if !v.reported[name] {
		v.reported[name] = true
		report(code, format, name)
	}
}
