package config

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

var (
	licenseKeys   = []string{"allow", "deny", "exceptions"}
	exceptionKeys = []string{"match", "license", "reason"}
)

// LicensePolicy is what the profile "licenses" of check holds components to.
type LicensePolicy struct {
	license.Policy
	Exceptions []LicenseException
}

// LicenseException lets components pass that the policy would fail.
type LicenseException struct {
	At     graph.Position
	Reason string

	match matcher
	// expression, if it is set, ends the exception when the licence changes.
	expression string
}

// Covers reports whether the exception holds for a component under that licence expression.
func (e LicenseException) Covers(c *graph.Component, expression string) bool {
	sameLicense := e.expression == "" || license.Canonical(e.expression) == license.Canonical(expression)
	return sameLicense && e.match.matches(c)
}

func parseLicensePolicy(n parse.Node) LicensePolicy {
	n.Known(licenseKeys...)
	var p LicensePolicy
	p.Allow = parseLicenseSet(n.Get("allow"))
	p.Deny = parseLicenseSet(n.Get("deny"))
	for item := range n.Get("exceptions").Items() {
		p.Exceptions = append(p.Exceptions, parseLicenseException(item))
	}
	return p
}

// parseLicenseSet refuses an entry that it does not know, since a misspelt one
// would deny nothing.
func parseLicenseSet(n parse.Node) license.Set {
	var set license.Set
	for item := range n.Items() {
		entry := item.Text()
		if err := set.Add(entry); err != nil {
			item.Errorf("bad-license", "%q cannot stand in a licence policy: %v", entry, err)
		}
	}
	return set
}

func parseLicenseException(n parse.Node) LicenseException {
	n.Known(exceptionKeys...)
	e := LicenseException{At: n.Position(), Reason: n.Get("reason").Text(), match: parseMatcher(n)}
	if e.Reason == "" {
		n.Errorf("bad-exception", `the exception has no reason; say in "reason" why the component may be used`)
	}
	e.expression = parseExpression(n.Get("license"))
	return e
}
