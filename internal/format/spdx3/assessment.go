package spdx3

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// IsAssessment reports whether a relationship is of a kind that gives a
// vulnerability a rating or a statement. One that is withdrawn says nothing.
func IsAssessment(o *Object) bool {
	if !o.Is(Relationship) || o.Text("security_withdrawnTime") != "" {
		return false
	}
	return isAssociation(o) || methodOf(o) != "" || vexTypeOf(o) != vexType{}
}

func isAssociation(o *Object) bool {
	return o.Class == Relationship && o.Text("relationshipType") == Association
}

// endKeys returns the properties that hold an assessment's vulnerabilities and its subjects.
func endKeys(o *Object) (vulnerabilities, subjects string) {
	if isAssociation(o) {
		return "to", "from"
	}
	return "from", "to"
}

// IsSubject reports whether a property of an element names what an assessment is about.
func IsSubject(o *Object, key string) bool {
	_, subjects := endKeys(o)
	return key == subjects && IsAssessment(o)
}

// Assessments returns the relationships among some objects that rate each of the
// graph's vulnerabilities or state something of it, by its spdxId. It marks them as
// understood, which [Index.Assess] takes back where they say more.
func (x *Index) Assessments(objects []*Object) map[string][]*Object {
	byVulnerability := map[string][]*Object{}
	for _, o := range objects {
		if !IsAssessment(o) {
			continue
		}
		vulnerabilities, subjects := endKeys(o)
		o.Understood = o.count(vulnerabilities) > 0 && o.count(subjects) > 0
		for _, id := range o.Texts(vulnerabilities) {
			if x.Locals[id].Class == Vulnerability {
				byVulnerability[id] = append(byVulnerability[id], o)
			} else {
				o.Understood = false
			}
		}
	}
	return byVulnerability
}

// Assess sets the ratings and statements of a vulnerability from its relationships.
// A component that is only associated or rated gets a statement with no analysis.
func (x *Index) Assess(v *graph.Vulnerability, relationships []*Object) {
	var stated, rated []graph.Statement
	v.Ratings = nil
	for _, o := range relationships {
		var s graph.Statement
		var whole bool
		if methodOf(o) == "" {
			s, whole = readVEX(o, v)
			stated = append(stated, x.forEachSubject(o, s)...)
		} else {
			var rating graph.Rating
			rating, whole = x.readRating(o)
			v.Ratings = append(v.Ratings, rating)
			rated = append(rated, x.forEachSubject(o, s)...)
		}
		o.Understood = o.Understood && whole
	}
	v.Ratings = distinct.Items(v.Ratings)
	v.Statements = withoutImplied(append(stated, rated...))
}

// forEachSubject returns a copy of a statement for each subject of a relationship.
func (x *Index) forEachSubject(o *Object, s graph.Statement) (statements []graph.Statement) {
	_, subjects := endKeys(o)
	for _, id := range o.Texts(subjects) {
		ref, isKnown := x.Ref(id)
		isElement := isKnown && ref != graph.Ref{}
		if !isElement && id != NoAssertion {
			o.Understood = false
			continue
		}
		s.Subject = ref
		if isElement || !IsBare(s) {
			statements = append(statements, s)
		}
	}
	return statements
}

// IsBare reports whether a statement only names its subject.
func IsBare(s graph.Statement) bool { return s.Analysis.IsZero() && len(s.Versions) == 0 }

// withoutImplied removes each bare statement whose subject has another statement.
func withoutImplied(statements []graph.Statement) (kept []graph.Statement) {
	hasStatement := map[graph.Ref]bool{}
	for _, s := range statements {
		hasStatement[s.Subject] = hasStatement[s.Subject] || !IsBare(s)
	}
	for _, s := range statements {
		if !IsBare(s) || !hasStatement[s.Subject] {
			kept = append(kept, s)
			hasStatement[s.Subject] = true
		}
	}
	return kept
}
