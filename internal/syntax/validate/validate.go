// Package validate holds a JSON, YAML or XML file to the rules of a standard, and
// says of each fault where it is and how to mend it. Unlike package parse, it
// forgives nothing. The rules come from the formats.
package validate

import (
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
)

// Prefix starts the code of each diagnostic of a validation.
const Prefix = "schema/"

// The codes of faults. All are reported as warnings, since an error would keep the
// file from being read.
const (
	Syntax   = Prefix + "syntax"
	Unknown  = Prefix + "unknown"
	Missing  = Prefix + "missing"
	Type     = Prefix + "type"
	Value    = Prefix + "value"
	Order    = Prefix + "order"
	Repeated = Prefix + "repeated"
	Conflict = Prefix + "conflict"
	// Advice is for what a schema accepts and the text of its standard forbids.
	Advice = Prefix + "advice"
	// NotJudged is for a file that is not known to be valid or invalid.
	NotJudged = Prefix + "not-judged"
)

// CannotJudge reports that a file has no verdict, and why.
func CannotJudge(report *graph.Report, at graph.Position, reason string) {
	report.Warnf(at, NotJudged, "cannot judge whether the file is valid: %s", reason)
}

// Encoding turns the warning about a file in the wrong encoding into a fault of
// validation.
func Encoding(report *graph.Report) {
	for i, d := range report.Diagnostics {
		if d.Code == "encoding" {
			report.Diagnostics[i].Code = Syntax
		}
	}
}

// Quote returns a text of the input for a message. A long one is left out and not
// cut short, since half a URL could hide a password from redaction.
func Quote(text string) string {
	const maxLength = 160
	if len(text) > maxLength {
		return "a text of " + strconv.Itoa(len(text)) + " bytes"
	}
	return strconv.Quote(text)
}

// Rule says when an object, an element or a section has a member.
type Rule struct {
	Name     string
	Required bool
	// Of the members marked One there is exactly one, and of those marked Some at least one.
	One, Some bool
	// Needs and Excludes name the siblings that must and must not be there too.
	Needs, Excludes string
	// Since names the later version that brought a member which this version lacks.
	Since string
}

// Members are the rules for the members of one kind of object.
type Members []Rule

// Index returns the place of a member, or -1.
func (rules Members) Index(name string) int {
	for i := range rules {
		if rules[i].Name == name {
			return i
		}
	}
	return -1
}

// Rule returns the rule of a member, which must exist.
func (rules Members) Rule(name string) *Rule { return &rules[rules.Index(name)] }

// present holds a bit for each index of Members. No object has more than 64 members.
type present uint64

func (p present) has(index int) bool { return index >= 0 && p&(1<<index) != 0 }

// fault is a code, and the end of a sentence about an object.
type fault struct{ code, predicate string }

// check returns what an object with those members lacks, or has too many of.
func (rules Members) check(found present, show func(name string) string) (faults []fault) {
	add := func(code, predicate string) { faults = append(faults, fault{code, predicate}) }
	var one, some choice
	for i, r := range rules {
		if r.Since != "" {
			continue
		}
		if r.One {
			one.add(r.Name, found.has(i))
		}
		if r.Some {
			some.add(r.Name, found.has(i))
		}
		switch {
		case !found.has(i) && r.Required:
			add(Missing, "lacks "+show(r.Name)+"; add it")
		case !found.has(i):
		case r.Excludes != "" && found.has(rules.Index(r.Excludes)):
			add(Conflict, "has both "+show(r.Excludes)+" and "+show(r.Name)+"; remove one")
		case r.Needs != "" && !found.has(rules.Index(r.Needs)):
			add(Missing, "has "+show(r.Name)+" without "+show(r.Needs)+"; add that")
		}
	}
	for _, c := range []choice{one, some} {
		if len(c.names) > 0 && len(c.found) == 0 {
			add(Missing, "lacks "+join(c.names, show, "or")+"; add one")
		}
	}
	if len(one.found) > 1 {
		add(Conflict, "has "+join(one.found, show, "and")+"; keep only one")
	}
	return faults
}

type choice struct{ names, found []string }

func (c *choice) add(name string, isFound bool) {
	c.names = append(c.names, name)
	if isFound {
		c.found = append(c.found, name)
	}
}

// refusal returns the end of the message for a member that is not allowed.
func (rules Members) refusal(name string) string {
	if i := rules.Index(name); i >= 0 {
		return " before version " + rules[i].Since + "; remove it, or name that version"
	}
	var known []string
	for _, r := range rules {
		if r.Since == "" {
			known = append(known, r.Name)
		}
	}
	return "; " + suggest.Or("remove it", name, known)
}

func join(names []string, show func(string) string, conjunction string) string {
	shown := slices.Clone(names)
	for i, name := range names {
		shown[i] = show(name)
	}
	last := len(shown) - 1
	if last == 0 {
		return shown[0]
	}
	return strings.Join(shown[:last], ", ") + " " + conjunction + " " + shown[last]
}
