package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/command/config"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

func licenses() Profile {
	return Profile{Name: "licenses", Edition: "The licence policy of the configuration", find: findLicenseFaults}
}

func findLicenseFaults(in *Input) ([]Finding, error) {
	policy := in.Licenses
	if policy.Allow.IsEmpty() && policy.Deny.IsEmpty() {
		return nil, errors.New("the profile licenses needs a policy; " +
			`put "licenses: {allow: [...], deny: [...]}" into ` + config.Name)
	}
	paths := shortestPaths(in.Graph)
	used := make([]bool, len(policy.Exceptions))
	var findings []Finding
	for _, s := range subjects(in.Graph) {
		if !needsLicense(s, in.Graph) {
			continue
		}
		expression := joinLicenses(effectiveLicenses(s.Component))
		f, found := judgeLicense(s.Component, expression, policy.Policy)
		if s.Manifest != "" {
			// A project is usually the product's own, but a supplier's SBOM may bring in others.
			found = found && f.Code == "denied"
			f.Severity = graph.Warning
		}
		if !found {
			continue
		}
		if path := paths.to(s.Component); path != "" {
			f.Message += "; it comes in by " + path
		}
		for i, exception := range policy.Exceptions {
			if exception.Covers(s.Component, expression) {
				used[i] = true
				f.Severity, f.Rule = graph.Info, ""
				f.Message += "; excepted: " + exception.Reason
			}
		}
		findings = append(findings, f)
	}
	for i, exception := range policy.Exceptions {
		if !used[i] {
			in.Report.Warnf(exception.At, "unused-exception",
				"the exception lets no finding pass; correct its match or licence, or remove it")
		}
	}
	return findings, nil
}

// needsLicense leaves out the product. Several roots are all judged, since SPDX
// documents often describe every package. A file with no licence of its own goes
// with its package, unless it is a dependency.
func needsLicense(s *subject, g *graph.Graph) bool {
	if s.isRoot && len(g.Document.Roots) == 1 {
		return false
	}
	return s.isPackage() || s.isDependency || hasLicense(s)
}

func effectiveLicenses(c *graph.Component) []graph.License {
	switch {
	case slices.ContainsFunc(c.ConcludedLicenses, isStatedLicense):
		return c.ConcludedLicenses
	case slices.ContainsFunc(c.DeclaredLicenses, isStatedLicense):
		return c.DeclaredLicenses
	}
	return nil
}

// joinLicenses returns the expression under which all entries apply. A name that
// is no licence of the SPDX list becomes a LicenseRef, as it does in SPDX output.
func joinLicenses(entries []graph.License) string {
	var expressions []string
	for _, l := range entries {
		expression := cmp.Or(l.Expression, license.FromText(l.Name).Expression, license.Ref(cmp.Or(l.Name, l.URL)))
		expressions = append(expressions, expression)
	}
	return license.And(distinct.Items(expressions))
}

// judgeLicense returns the finding about a component with that expression, if there is one.
func judgeLicense(c *graph.Component, expression string, policy license.Policy) (Finding, bool) {
	fail := func(code, set, fault string) (Finding, bool) {
		return errorOf(c, code, c.String()+" "+fault, set), true
	}
	detected := joinLicenses(c.DetectedLicenses)
	parsed := license.Parse(expression)
	switch {
	case expression == "" && detected != "":
		return fail("unknown", setLicense, "has no declared or concluded licence, and "+detected+" is only detected")
	case expression == "":
		return fail("unknown", setLicense, "has no declared or concluded licence")
	case parsed == nil:
		return fail("unknown", setLicense, "has "+expression+" as its licence, which grants nothing")
	}

	judgement := policy.Judge(parsed)
	switch judgement.Verdict {
	case license.Denied:
		return fail("denied", noRule, explain(parsed, judgement, "denies"))
	case license.NotAllowed:
		return fail("not-allowed", noRule, explain(parsed, judgement, "does not allow"))
	case license.Unknown:
		return fail("unknown", setLicense, explain(parsed, judgement, "does not know"))
	}
	return deniedEvidence(c, policy)
}

func explain(e *license.Expression, j license.Judgement, verb string) string {
	terms := strings.Join(j.Terms, ", ")
	if terms == e.Text {
		return fmt.Sprintf("is under %s, which the policy %s", e.Text, verb)
	}
	return fmt.Sprintf("is under %s, of which the policy %s %s", e.Text, verb, terms)
}

// deniedEvidence warns of denied licences in the files of a component that
// declares an allowed one, until someone has looked and concluded.
func deniedEvidence(c *graph.Component, policy license.Policy) (Finding, bool) {
	if slices.ContainsFunc(c.ConcludedLicenses, isStatedLicense) {
		return Finding{}, false
	}
	var denied []string
	for _, l := range c.DetectedLicenses {
		parsed := license.Parse(joinLicenses([]graph.License{l}))
		if parsed != nil && policy.Judge(parsed).Verdict == license.Denied {
			denied = append(denied, parsed.Text)
		}
	}
	if len(denied) == 0 {
		return Finding{}, false
	}
	message := fmt.Sprintf("%s has files under %s, which the policy denies", c, license.And(distinct.Items(denied)))
	f := errorOf(c, "detected", message, setLicense)
	f.Severity = graph.Warning
	return f, true
}
