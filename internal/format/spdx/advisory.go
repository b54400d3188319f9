package spdx

import (
	"slices"
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// SPDX 2 has no vulnerabilities. The nearest that 2.3 has is a SECURITY reference from
// a package to a page about one. A remark in its comment names the vulnerability.
const remarkVulnerability = "Vulnerability"

// NewAdvisory returns the reference to a vulnerability's first advisory, or else to its
// source. It returns false if there is no such page, or the version has no such reference.
func NewAdvisory(v graph.Vulnerability, version Version) (ExternalRef, bool) {
	if !isWord(v.ID) || strings.Contains(v.ID, "<") {
		return ExternalRef{}, false
	}
	var candidates []ExternalRef
	for _, advisory := range v.Advisories {
		candidates = append(candidates, ExternalRef{RefType: common.TypeSecurityAdvisory, Locator: advisory.URL})
	}
	candidates = append(candidates, ExternalRef{RefType: common.TypeSecurityUrl, Locator: v.Source.URL})
	for _, ref := range candidates {
		ref.Category = Category(ref.RefType, ref.Locator, version)
		if ref.Category == common.CategorySecurity {
			ref.ExternalRefComment = withRemark(remarkVulnerability, v.ID, "")
			return ref, true
		}
	}
	return ExternalRef{}, false
}

// vulnerabilityID returns the vulnerability that NewAdvisory made a reference for, or "".
func vulnerabilityID(ref ExternalRef) string {
	if ref.RefType != common.TypeSecurityAdvisory && ref.RefType != common.TypeSecurityUrl {
		return ""
	}
	rest := ref.ExternalRefComment
	id := takeRemark(remarkVulnerability, &rest)
	if rest != "" || !isWord(id) {
		return ""
	}
	return id
}

// addAdvisory is the inverse of NewAdvisory. Equal references make one vulnerability.
func (r *Reader) addAdvisory(ref ExternalRef, subject graph.Ref) {
	i, known := r.vulnerabilities[ref]
	if !known {
		v := graph.Vulnerability{ID: vulnerabilityID(ref)}
		if ref.RefType == common.TypeSecurityAdvisory {
			v.Advisories = []graph.Source{{URL: ref.Locator}}
		} else {
			v.Source.URL = ref.Locator
		}
		i = len(r.document.Vulnerabilities)
		r.vulnerabilities[ref] = i
		r.document.Vulnerabilities = append(r.document.Vulnerabilities, v)
	}
	v := &r.document.Vulnerabilities[i]
	v.Statements = append(v.Statements, graph.Statement{Subject: subject})
}

// MayAffect reports whether a statement leaves open that its subject is affected. A
// reference cannot say that it is not, and would be read as a finding.
func MayAffect(s graph.Statement) bool {
	isUnaffected := func(v graph.AffectedVersion) bool { return v.Status == "unaffected" }
	isOpen := slices.Contains([]string{"", "exploitable", "in_triage"}, s.Analysis.State)
	return isOpen && !slices.ContainsFunc(s.Versions, isUnaffected)
}
