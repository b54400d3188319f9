package spdx3

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Association is the type of relationship from a component to a vulnerability
// that concerns it.
const Association = "hasAssociatedVulnerability"

// vexType is a status of VEX.
type vexType struct {
	// state is the graph's word.
	state               string
	class, relationship string
}

const (
	vexAffected    = "security_VexAffectedVulnAssessmentRelationship"
	vexNotAffected = "security_VexNotAffectedVulnAssessmentRelationship"
	vexFixed       = "security_VexFixedVulnAssessmentRelationship"
	vexInTriage    = "security_VexUnderInvestigationVulnAssessmentRelationship"
)

// vexTypes lists first the state as which a relationship is read.
var vexTypes = [...]vexType{
	{"exploitable", vexAffected, "affects"},
	{"not_affected", vexNotAffected, "doesNotAffect"},
	{"false_positive", vexNotAffected, "doesNotAffect"},
	{"resolved", vexFixed, "fixedIn"},
	{"resolved_with_pedigree", vexFixed, "fixedIn"},
	{"in_triage", vexInTriage, "underInvestigationFor"},
}

// justifications pairs each reason of the graph with the nearest one of SPDX.
func justifications() synonyms {
	return synonyms{
		{"componentNotPresent", "component_not_present"},
		{"vulnerableCodeNotPresent", "code_not_present"},
		{"vulnerableCodeNotInExecutePath", "code_not_reachable"},
		{"vulnerableCodeNotInExecutePath", "requires_configuration"},
		{"vulnerableCodeNotInExecutePath", "requires_dependency"},
		{"vulnerableCodeNotInExecutePath", "requires_environment"},
		{"vulnerableCodeCannotBeControlledByAdversary", "vulnerable_code_cannot_be_controlled_by_adversary"},
		{"vulnerableCodeCannotBeControlledByAdversary", "protected_at_perimeter"},
		{"inlineMitigationsAlreadyExist", "protected_by_mitigating_control"},
		{"inlineMitigationsAlreadyExist", "protected_by_compiler"},
		{"inlineMitigationsAlreadyExist", "protected_at_runtime"},
	}
}

// The remarks in the comment of a statement's relationship.
const (
	remarkState         = "State"
	remarkJustification = "Justification"
	remarkResponse      = "Response"
	remarkVersion       = "Version"
	remarkRange         = "Version range"
	remarkDetail        = "Detail"
)

// The remarks that join the texts of a VEX relationship into one Detail.
const (
	remarkNotes  = "Notes"
	remarkAction = "Action"
)

// vexTypeOf returns the status that a relationship states, by its class or else by
// its type. The zero value says that it states none.
func vexTypeOf(o *Object) vexType {
	for _, t := range &vexTypes {
		if o.Class == t.class || o.Class == Relationship && o.Text("relationshipType") == t.relationship {
			return t
		}
	}
	return vexType{}
}

// NewStatement returns the relationship, without an ID and without ends, for a
// statement about v. It is an association if the statement has no state that SPDX knows.
func NewStatement(s graph.Statement, v *graph.Vulnerability) *Object {
	a := s.Analysis
	o := New(Relationship, "relationshipType", Association)
	for _, t := range &vexTypes {
		if t.state == a.State {
			o = New(t.class, "relationshipType", t.relationship)
			addAnalysis(o, a, v)
		}
	}
	var notes remarks
	if a.State != vexTypeOf(o).state {
		notes.add(remarkState, a.State)
	}
	if a.Justification != justifications().toGraph(o.Text("security_justificationType")) {
		notes.add(remarkJustification, a.Justification)
	}
	for _, response := range a.Responses {
		notes.add(remarkResponse, response)
	}
	for _, version := range s.Versions {
		notes.add(remarkVersion, withStatus(version.Version, version.Status))
		notes.add(remarkRange, withStatus(version.Range, version.Status))
	}
	if o.Class == Relationship {
		notes.add(remarkDetail, a.Detail)
	}
	o.Add("comment", notes.below(""))
	return o
}

func addAnalysis(o *Object, a graph.Analysis, v *graph.Vulnerability) {
	switch o.Class {
	case vexAffected:
		text, notes := parseRemarks(a.Detail, remarkAction)
		o.Add("security_actionStatement", cmp.Or(notes.get(remarkAction), defaultAction(a, v)))
		o.Add("security_statusNotes", text)
	case vexNotAffected:
		text, notes := parseRemarks(a.Detail, remarkNotes)
		o.Add("security_justificationType", justifications().toSPDX(a.Justification))
		o.Add("security_impactStatement", text)
		o.Add("security_statusNotes", notes.get(remarkNotes))
	default:
		o.Add("security_statusNotes", a.Detail)
	}
	o.AddTime("security_publishedTime", a.Issued)
	o.AddTime("security_modifiedTime", a.Updated)
}

// defaultAction returns the action statement, which SPDX requires, from what is
// said elsewhere.
func defaultAction(a graph.Analysis, v *graph.Vulnerability) string {
	responses := strings.ReplaceAll(strings.Join(a.Responses, ", "), "_", " ")
	return cmp.Or(v.Recommendation, v.Workaround, responses, "NOASSERTION")
}

func withStatus(version, status string) string {
	if version == "" || status == "" {
		return version
	}
	return version + " (" + status + ")"
}

func cutStatus(text string) (version, status string) {
	for _, status := range []string{"affected", "unaffected", "unknown"} {
		if version, ok := strings.CutSuffix(text, " ("+status+")"); ok {
			return version, status
		}
	}
	return text, ""
}

// readVEX reads a VEX relationship or an association of v, and reports whether the
// statement is all that it says apart from its ends.
func readVEX(o *Object, v *graph.Vulnerability) (s graph.Statement, whole bool) {
	text, notes := parseRemarks(o.Text("comment"),
		remarkState, remarkJustification, remarkResponse, remarkVersion, remarkRange, remarkDetail)
	justification := justifications().toGraph(o.Text("security_justificationType"))
	s.Analysis = graph.Analysis{
		State:         cmp.Or(notes.get(remarkState), vexTypeOf(o).state),
		Justification: cmp.Or(notes.get(remarkJustification), justification),
		Issued:        parseTime(o.Text("security_publishedTime")),
		Updated:       parseTime(o.Text("security_modifiedTime")),
	}
	for _, note := range notes {
		switch version, status := cutStatus(note.text); note.name {
		case remarkResponse:
			s.Analysis.Responses = append(s.Analysis.Responses, note.text)
		case remarkVersion:
			s.Versions = append(s.Versions, graph.AffectedVersion{Version: version, Status: status})
		case remarkRange:
			s.Versions = append(s.Versions, graph.AffectedVersion{Range: version, Status: status})
		}
	}

	detail := cmp.Or(o.Text("security_impactStatement"), notes.get(remarkDetail))
	var more remarks
	if detail == "" {
		detail = o.Text("security_statusNotes")
	} else {
		more.add(remarkNotes, o.Text("security_statusNotes"))
	}
	if action := o.Text("security_actionStatement"); action != defaultAction(s.Analysis, v) && stated(action) != "" {
		more.add(remarkAction, action)
	}
	s.Analysis.Detail = more.below(detail)

	isExhaustive := o.Text("completeness") == "complete" // of which the graph cannot tell
	whole = text == "" && !isExhaustive && o.Only("from", "to", "relationshipType", "completeness", "comment",
		"security_justificationType", "security_impactStatement", "security_actionStatement", "security_statusNotes",
		"security_publishedTime", "security_modifiedTime")
	return s, whole
}
