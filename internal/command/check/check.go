// Package check finds what is wrong with a graph, and what it lacks to meet a
// profile.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/dependencytrack"
)

// Input is what is checked, and what the profiles need for that.
type Input struct {
	Graph *graph.Graph
	// Report is that of the reading. Run takes out of it the faults that become findings.
	Report *graph.Report
	// Licenses is the policy of the profile "licenses".
	Licenses config.LicensePolicy
	// ImportFaults inspects the document that upload would send, for the profile "dependency-track".
	ImportFaults func() ([]dependencytrack.Fault, error)
	// Server is the release that ImportFaults judges by.
	Server dependencytrack.Server
}

// Finding is one fault.
type Finding struct {
	// Severity is Error, which fails the check, or Warning. A waived finding has Info.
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

	// find returns findings whose codes lack the profile's name.
	find func(*Input) ([]Finding, error)
}

func optionalProfiles() []Profile {
	return []Profile{ntia(), cisa(), bsi(), dependencyTrack(), licenses(), schema()}
}

// ProfileNames returns the names of the profiles that can be chosen.
func ProfileNames() []string {
	var names []string
	for _, p := range optionalProfiles() {
		names = append(names, p.Name)
	}
	return names
}

// Profiles returns the profiles of those names. The basic one always comes first.
func Profiles(names []string) ([]Profile, error) {
	chosen := []Profile{basic()}
	for _, p := range optionalProfiles() {
		if slices.Contains(names, p.Name) {
			chosen = append(chosen, p)
		}
	}
	known := ProfileNames()
	for _, name := range names {
		if name != chosen[0].Name && !slices.Contains(known, name) {
			advice := suggest.Or("use one of "+strings.Join(known, ", "), name, known)
			return nil, fmt.Errorf("%q is no profile; %s", name, advice)
		}
	}
	return chosen, nil
}

// Result is the outcome of a check.
type Result struct {
	Profiles []Profile `json:"profiles"`
	Passed   bool      `json:"passed"`
	Findings []Finding `json:"findings"`
	// Waived are the findings that an exception of the configuration lets pass.
	Waived []Finding `json:"waived,omitempty"`

	firstFile string
}

// Run checks the input. The findings about the document come first, and then those
// of each component in turn.
func Run(in *Input, profiles []Profile) (Result, error) {
	r := Result{Profiles: profiles, Passed: true, firstFile: in.firstFile()}
	for _, p := range profiles {
		findings, err := p.find(in)
		if err != nil {
			return Result{}, err
		}
		for _, f := range findings {
			f.Code = p.Name + "/" + f.Code
			r.add(f)
		}
	}
	rank := make(map[string]int, len(in.Graph.Components))
	for i, c := range in.Graph.Components {
		rank[c.ID] = i + 1
	}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int { return rank[a.Component] - rank[b.Component] })
	return r, nil
}

func (r *Result) add(f Finding) {
	if f.Component == "" {
		f.File = cmp.Or(f.File, r.firstFile)
	}
	if f.Severity == graph.Info {
		r.Waived = append(r.Waived, f)
		return
	}
	r.Findings = append(r.Findings, f)
	if f.Severity == graph.Error {
		r.Passed = false
	}
}

// firstFile names an input, as the place of the findings that have none of their own.
func (in *Input) firstFile() string {
	for _, c := range in.Graph.Components {
		if c.Origin.File != "" {
			return c.Origin.File
		}
	}
	for _, d := range in.Report.Diagnostics {
		if d.Code == "read" {
			return d.File
		}
	}
	return ""
}
