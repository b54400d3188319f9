package check

import (
	"fmt"
	"strconv"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// requirements are what a profile asks of the document, and of each component.
type requirements struct {
	document  []documentRequirement
	component []componentRequirement
	// appliesTo chooses the components. If it is nil, all are checked.
	appliesTo func(*subject) bool
}

type documentRequirement struct {
	code string
	// faults returns what is wrong and what to do, once for each fault.
	faults func(*graph.Graph) []string
}

type componentRequirement struct {
	code string
	// set is the "set" of a configuration rule that mends the fault, or "" if no rule can.
	set string
	// faults returns what is wrong, as the end of a sentence about the component.
	faults func(*subject) []string
}

// require makes the requirement of a component that has only one way to fail.
func require(code, set, fault string, isMet func(*subject) bool) componentRequirement {
	return componentRequirement{code, set, func(s *subject) []string { return faultIf(!isMet(s), fault) }}
}

func faultIf(isFaulty bool, fault string) []string {
	if isFaulty {
		return []string{fault}
	}
	return nil
}

func (r requirements) find(in *Input) ([]Finding, error) {
	var findings []Finding
	for _, requirement := range r.document {
		for _, fault := range requirement.faults(in.Graph) {
			findings = append(findings, Finding{Severity: graph.Error, Code: requirement.code, Message: fault})
		}
	}
	for _, s := range subjects(in.Graph) {
		if r.appliesTo != nil && !r.appliesTo(s) {
			continue
		}
		for _, requirement := range r.component {
			for _, fault := range requirement.faults(s) {
				message := s.String() + " " + fault
				findings = append(findings, errorOf(s.Component, requirement.code, message, requirement.set))
			}
		}
	}
	return findings, nil
}

// What a suggested rule sets, with the part to fill in as capitals.
const (
	noRule      = ""
	setSupplier = `supplier: "NAME <MAIL>"`
	setVersion  = `version: "VERSION"`
	setPURL     = `purl: "pkg:TYPE/NAMESPACE/NAME"`
	setCPE      = `cpe: "cpe:2.3:a:VENDOR:PRODUCT:{version}:*:*:*:*:*:*:*"`
	setLicense  = `concluded-license: "SPDX-ID"`
)

// errorOf returns a finding that fails a component.
func errorOf(c *graph.Component, code, message, set string) Finding {
	f := Finding{Severity: graph.Error, Code: code, Component: c.ID, Message: message, Position: c.Origin}
	if set != noRule {
		f.Rule = fmt.Sprintf("- {match: {%s}, set: {%s}}", suggestedMatch(c, set), set)
	}
	return f
}

// suggestedMatch returns the match of a rule for a component. Rules see a component
// as it was read, so only the ID is sure to fit one that another rule has changed.
func suggestedMatch(c *graph.Component, set string) string {
	outlastsUpgrade := set == setSupplier || set == setCPE
	switch {
	case c.ID != c.PURL:
		return "id: " + strconv.Quote(c.ID)
	case outlastsUpgrade && purl.Valid(c.PURL):
		return "purl: " + strconv.Quote(purl.Package(c.PURL))
	}
	return "purl: " + strconv.Quote(c.PURL)
}
