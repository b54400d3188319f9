package spdx3

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// The classes of relationship that rate a vulnerability.
const (
	cvss2 = "security_CvssV2VulnAssessmentRelationship"
	cvss3 = "security_CvssV3VulnAssessmentRelationship"
	cvss4 = "security_CvssV4VulnAssessmentRelationship"
	epss  = "security_EpssVulnAssessmentRelationship"
	ssvc  = "security_SsvcVulnAssessmentRelationship"

	exploitCatalog = "security_ExploitCatalogVulnAssessmentRelationship"
)

// The remarks in the comment of a rating. All but the first two stand in a Justification.
const (
	remarkMethod     = "Method"
	remarkSeverity   = "Severity"
	remarkPercentile = "Percentile"
	remarkDecision   = "Decision"
	remarkCatalog    = "Catalog"
	remarkExploited  = "Exploited"
	remarkLocator    = "Catalog entry"
)

// notGiven is the text of a remark which says that a required property is derived.
const notGiven = "not given by the source"

var score = lazyPattern(`^(0|[1-9]\d*)(\.\d+)?$`)

// NewRating returns the relationship for a rating, without an ID and without ends.
// It returns nil if the rating lacks something that SPDX requires. The function
// agent gives the ID of the element for a party.
func NewRating(r graph.Rating, agent func(graph.Party) string) *Object {
	o := New(ratingClass(r), "relationshipType", "hasAssessmentFor")
	text := r.Justification
	var notes remarks
	switch o.Class {
	case "":
		return nil
	case epss:
		text, notes = parseRemarks(text, remarkPercentile)
		o.Add("security_probability", validScore(r.Score))
		o.Add("security_percentile", validScore(notes.get(remarkPercentile)))
		notes = nil
	case ssvc:
		text, notes = parseRemarks(text, remarkDecision)
		o.Add("security_decisionType", wordOf(ssvc, "security_decisionType", notes.get(remarkDecision)))
		notes = nil
	case exploitCatalog:
		text, notes = parseRemarks(text, remarkCatalog, remarkExploited, remarkLocator)
		addCatalogEntry(o, notes)
		notes = nil
	default:
		o.Add("security_score", validScore(r.Score))
		o.Add("security_vectorString", r.Vector)
	}
	if o.Class == cvss3 || o.Class == cvss4 {
		o.Add("security_severity", cmp.Or(wordOf(o.Class, "security_severity", r.Severity), severityOf(r.Score)))
	}
	if !hasAllButEnds(o) {
		return nil
	}
	if r.Method != methodOf(o) {
		notes.add(remarkMethod, cmp.Or(r.Method, notGiven))
	}
	if r.Severity != o.Text("security_severity") {
		notes.add(remarkSeverity, cmp.Or(r.Severity, notGiven))
	}
	o.Add("comment", notes.below(text))
	supplier := graph.Party{Name: r.Source.Name}
	if IsIRI(r.Source.URL) {
		supplier.URLs = []string{r.Source.URL}
	}
	o.Add("suppliedBy", agent(supplier))
	return o
}

func addCatalogEntry(o *Object, notes remarks) {
	o.Add("security_catalogType", wordOf(exploitCatalog, "security_catalogType", notes.get(remarkCatalog)))
	if exploited := notes.get(remarkExploited); exploited == "true" || exploited == "false" {
		o.Add("security_exploited", exploited)
	}
	o.Add("security_locator", notes.get(remarkLocator))
}

// hasAllButEnds reports whether a relationship is valid once it has its ends.
func hasAllButEnds(o *Object) bool {
	whole := New(o.Class, "from", NoAssertion, "to", NoAssertion)
	whole.Members = append(whole.Members, o.Members...)
	return whole.Missing() == ""
}

// ratingClass returns the class for a rating's method or, if it names none, for
// its vector. It returns "" if SPDX has none.
func ratingClass(r graph.Rating) string {
	switch r.Method {
	case "CVSSv2":
		return cvss2
	case "CVSSv3", "CVSSv31":
		return cvss3
	case "CVSSv4":
		return cvss4
	case "EPSS":
		return epss
	case "SSVC":
		return ssvc
	case "ExploitCatalog":
		return exploitCatalog
	}
	switch {
	case strings.HasPrefix(r.Vector, "CVSS:3."):
		return cvss3
	case strings.HasPrefix(r.Vector, "CVSS:4."):
		return cvss4
	}
	return ""
}

// methodOf returns the method of a rating's relationship, or "" for any other.
func methodOf(o *Object) string {
	switch o.Class {
	case cvss2:
		return "CVSSv2"
	case cvss3:
		if strings.HasPrefix(o.Text("security_vectorString"), "CVSS:3.1/") {
			return "CVSSv31"
		}
		return "CVSSv3"
	case cvss4:
		return "CVSSv4"
	case epss:
		return "EPSS"
	case ssvc:
		return "SSVC"
	case exploitCatalog:
		return "ExploitCatalog"
	}
	return ""
}

func validScore(text string) string {
	if !score().MatchString(text) {
		return ""
	}
	return text
}

// severityOf returns the severity that CVSS 3 and 4 define for a score.
func severityOf(score string) string {
	switch number, _ := strconv.ParseFloat(score, 64); { // a bad score fails the rating elsewhere
	case number >= 9:
		return "critical"
	case number >= 7:
		return "high"
	case number >= 4:
		return "medium"
	case number > 0:
		return "low"
	}
	return "none"
}

// plainNumber returns a number with no exponent and no trailing zeros.
func plainNumber(text string) string {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return ""
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// readRating reads a relationship for which methodOf gives a method, and reports
// whether the rating is all that it says apart from its ends.
func (x *Index) readRating(o *Object) (r graph.Rating, whole bool) {
	text, notes := parseRemarks(o.Text("comment"), remarkMethod, remarkSeverity)
	remarked := func(name, native string) string {
		if notes.get(name) == notGiven {
			return ""
		}
		return cmp.Or(notes.get(name), native)
	}
	var reasons remarks
	reasons.add(remarkPercentile, plainNumber(o.Text("security_percentile")))
	reasons.add(remarkDecision, o.Text("security_decisionType"))
	reasons.add(remarkCatalog, o.Text("security_catalogType"))
	reasons.add(remarkExploited, o.Text("security_exploited"))
	reasons.add(remarkLocator, o.Text("security_locator"))
	r = graph.Rating{
		Method:        remarked(remarkMethod, methodOf(o)),
		Score:         plainNumber(o.Text("security_score") + o.Text("security_probability")),
		Severity:      remarked(remarkSeverity, o.Text("security_severity")),
		Vector:        o.Text("security_vectorString"),
		Justification: reasons.below(text),
	}
	whole = o.Only("from", "to", "relationshipType", "comment", "suppliedBy", "security_score", "security_severity",
		"security_vectorString", "security_probability", "security_percentile", "security_decisionType",
		"security_catalogType", "security_exploited", "security_locator")
	if id := o.Text("suppliedBy"); id != "" {
		supplier, isAgent := x.Party(id)
		r.Source.Name = supplier.Name
		if len(supplier.URLs) > 0 {
			r.Source.URL = supplier.URLs[0]
		}
		whole = whole && isAgent && supplier.Email == "" && len(supplier.URLs) <= 1
	}
	return r, whole
}
