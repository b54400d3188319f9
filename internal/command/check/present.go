package check

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// isPresent is the test of every profile for a value: NOASSERTION, UNKNOWN and the
// like count as missing.
func isPresent(text string) bool { return !placeholder.Is(text) }

// hasName takes a name such as "none" or "unknown" if a registry's purl bears it out.
func hasName(s *subject) bool {
	if isPresent(s.Name) {
		return true
	}
	p, err := purl.Parse(s.PURL)
	return err == nil && p.Type != "generic" && p.Name == s.Name
}

func isNamed(p graph.Party) bool { return isPresent(p.Name) }

// isReachable reports whether a party has an e-mail address or a URL.
func isReachable(p graph.Party) bool {
	return isPresent(p.Email) || slices.ContainsFunc(p.URLs, isPresent) || slices.ContainsFunc(p.Contacts, isReachable)
}

// isRealHash is false for the zeros that tools write where a hash is demanded.
func isRealHash(h graph.Hash) bool { return digest.Valid(h) && strings.Trim(h.Value, "0") != "" }

// isStatedLicense is false for a placeholder, also once a converter has made a
// LicenseRef of it. SPDX's NONE is a statement.
func isStatedLicense(l graph.License) bool {
	switch l.Expression {
	case license.None:
		return true
	case "":
		return isPresent(l.Name) || isPresent(l.URL)
	}
	name, isRef := strings.CutPrefix(l.Expression, license.RefPrefix)
	name = strings.TrimSuffix(strings.TrimPrefix(name, "scancode-"), "-license-reference")
	return !isRef || isPresent(name)
}
