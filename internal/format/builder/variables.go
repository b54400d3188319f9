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
	// noted holds each name that a message has been given for.
	noted        map[string]bool
	added, depth int
	overLimit    bool
}

type variable struct {
	node            parse.Node
	value           string
	started, solved bool
}

func newVariables(section parse.Node, opts Options) *variables {
	v := &variables{Options: opts, defined: map[string]*variable{}, noted: map[string]bool{}}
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
	for text := n.Verbatim(); !v.overLimit; {
		before, name, after, found := cutReference(text)
		if !found {
			return out.String() + text
		}
		value := v.lookup(name, n)
		v.added += len(value)
		if (v.added > maxExpansion || v.depth > maxNesting) && !v.overLimit {
			v.refuse(n)
		}
		out.WriteString(before)
		out.WriteString(value)
		text = after
	}
	return ""
}

func (v *variables) refuse(n parse.Node) {
	v.overLimit = true
	n.Errorf("limit", "the variables are over the limit of %d MiB of text or %d levels; write the values out", maxExpansion>>20, maxNesting)
}

func (v *variables) lookup(name string, use parse.Node) string {
	own := v.defined[name]
	if value, set := v.Set[name]; set {
		if own != nil && own.node.Verbatim() != value && v.first(name) {
			use.Warnf("set-overrides-vars", "--set overrides %q of vars, as the guide says, but builder-tool lets vars win; remove one of the two", name)
		}
		return value
	}
	if own != nil && (own.solved || !own.started) {
		if HasReference(own.node.Verbatim()) && use.Position().Line < own.node.Position().Line && v.first(name) {
			use.Warnf(Refused, "builder-tool leaves the variables inside %q unexpanded here; define it above its first use", name)
		}
		return v.solve(own)
	}
	if v.Outer != nil && v.Outer.vars.defined[name] != nil {
		return v.Outer.vars.solve(v.Outer.vars.defined[name])
	}
	if v.LookupEnv != nil {
		if value, set := v.LookupEnv(name); set {
			if v.first(name) {
				v.Report.Infof(use.Position(), "environment-variable", "the value of %q comes from the environment and may reach the output", name)
			}
			return value
		}
	}
	if v.first(name) {
		use.Warnf("unknown-variable", "the variable %q is not set and becomes empty; define it in vars, or pass --set %s=VALUE", name, name)
	}
	return ""
}

func (v *variables) solve(own *variable) string {
	if !own.started && v.depth <= maxNesting {
		own.started = true
		v.depth++
		own.value, own.solved = v.expand(own.node), true
		v.depth--
	}
	return own.value
}

func (v *variables) first(name string) bool {
	noted := v.noted[name]
	v.noted[name] = true
	return !noted
}
