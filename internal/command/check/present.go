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

// hasName accepts a name such as "none" or "unknown" if the purl shows that a registry has
// a package of that name.
func hasName(s *subject) bool {
	if isPresent(s.Name) {
		return true
	}
	p, err := purl.Parse(s.PURL)
	return err == nil && p.Type != "generic" && p.Name == s.Name
}

func isNamed(p graph.Party) bool { return isPresent(p.Name) }

// hasContact reports whether a party has an e-mail address or a URL.
func hasContact(p graph.Party) bool {
	return isPresent(p.Email) || slices.ContainsFunc(p.URLs, isPresent) || slices.ContainsFunc(p.Contacts, hasContact)
}

// isRealHash is false for the zeros that tools write where a hash is demanded.
func isRealHash(h graph.Hash) bool { return digest.Valid(h) && strings.Trim(h.Value, "0") != "" }

// isStatedLicense is false for a placeholder, even one that a converter has turned into a
// LicenseRef. It is true for SPDX's NONE, which says that there is no licence.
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
