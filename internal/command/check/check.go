// Package check finds what is wrong with a graph, and what it lacks to meet a
// profile.
package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// Finding is one fault.
type Finding struct {
	// Severity is Error, which fails the check, or Warning.
	Severity graph.Severity `json:"severity"`
	// Code is the profile and the requirement, as in "ntia/supplier".
	Code string `json:"code"`
	// Component is an ID, or empty for a fault of the document.
	Component string `json:"component,omitzero"`
	Message   string `json:"message"`
	graph.Position
	// Rule is what to add to the rules of the configuration, if one can mend it.
	Rule string `json:"rule,omitzero"`
}

// Profile is a set of requirements.
type Profile struct {
	Name    string `json:"name"`
	Edition string `json:"edition"`

	document  []documentRequirement
	component []componentRequirement
}

type documentRequirement struct {
	code string
	// faults returns what is wrong and what to do, once for each fault.
	faults func(*graph.Graph) []string
}

type componentRequirement struct {
	code string
	// faults returns what is wrong, as the end of a sentence about the component.
	faults func(subject) []string
	// set is the part of a rule that mends it, if any does.
	set string
	// advisory faults do not fail the check.
	advisory bool
}

// subject is a component with its place in the graph.
type subject struct {
	*graph.Component
	isRoot bool
}

// Profiles returns the profiles of those names. The basic one always comes first.
func Profiles(names []string) ([]Profile, error) {
	all, chosen := []Profile{ntia(), cisa(), bsi(), dependencyTrack()}, []Profile{basic()}
	var known []string
	for _, p := range all {
		if known = append(known, p.Name); slices.Contains(names, p.Name) {
			chosen = append(chosen, p)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("%q is no profile; %s", name, suggest.Or("use one of "+strings.Join(known, ", "), name, known))
		}
	}
	return chosen, nil
}

// Result is the outcome of a check.
type Result struct {
	Profiles []Profile `json:"profiles"`
	Passed   bool      `json:"passed"`
	Findings []Finding `json:"findings"`
}

// Run checks a graph. The faults that reading has mended are taken out of its
// report, and become findings.
func Run(g *graph.Graph, report *graph.Report, profiles []Profile) Result {
	r := Result{Profiles: profiles, Findings: takeMended(g, report)}
	var firstFile graph.Position
	if i := slices.IndexFunc(g.Components, func(c *graph.Component) bool { return c.Origin.File != "" }); i >= 0 {
		firstFile.File = g.Components[i].Origin.File
	}
	for _, p := range profiles {
		for _, requirement := range p.document {
			for _, fault := range requirement.faults(g) {
				r.Findings = append(r.Findings, Finding{Severity: graph.Error, Code: p.Name + "/" + requirement.code, Message: fault, Position: firstFile})
			}
		}
	}
	roots := g.Document.RootSet()
	for _, c := range g.Components {
		for _, p := range profiles {
			for _, requirement := range p.component {
				r.Findings = append(r.Findings, requirement.findings(p.Name, subject{c, roots[c.ID]})...)
			}
		}
	}
	r.Passed = !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Severity == graph.Error })
	return r
}

func (r componentRequirement) findings(profile string, s subject) []Finding {
	var findings []Finding
	for _, fault := range r.faults(s) {
		f := Finding{Severity: graph.Error, Code: profile + "/" + r.code, Component: s.ID, Message: s.String() + " " + fault, Position: s.Origin}
		if r.advisory {
			f.Severity = graph.Warning
		}
		if r.set != "" {
			f.Rule = fmt.Sprintf("- {match: {%s}, set: {%s}}", matcher(s.Component, r.set), r.set)
		}
		findings = append(findings, f)
	}
	return findings
}

// matcher returns a match for this component. Rules see a component as it was
// read, so only the ID is sure to fit one that another rule has changed.
func matcher(c *graph.Component, set string) string {
	switch {
	case c.ID != c.PURL:
		return "id: " + strconv.Quote(c.ID)
	case (set == setSupplier || set == setCPE) && purl.Valid(c.PURL): // these outlast an upgrade
		return "purl: " + strconv.Quote(purl.Package(c.PURL))
	}
	return "purl: " + strconv.Quote(c.PURL)
}

// when returns the fault if there is one.
func when(faulty bool, fault string) []string {
	if faulty {
		return []string{fault}
	}
	return nil
}
