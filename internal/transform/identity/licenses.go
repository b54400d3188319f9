package identity

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
)

// License returns a key that is equal for entries that name the same terms. A full
// name on the SPDX list counts as its identifier. A LicenseRef means something only
// in its own document, so its text counts, where it has one.
func License(l graph.License) string {
	if l.Expression == "" {
		if id, ok := license.ByName(l.Name); ok {
			return id
		}
		if ref := textRef(l, ""); ref != "" {
			return ref
		}
		return cmp.Or(l.Name, l.URL)
	}
	if len(l.Texts) == 0 {
		return license.Canonical(l.Expression)
	}
	return license.Canonical(license.ReplaceIDs(l.Expression, func(id string) string {
		if !strings.HasPrefix(id, license.RefPrefix) {
			return id
		}
		return cmp.Or(textRef(l, id), id)
	}))
}

// textRef returns a LicenseRef that is made from the text of an identifier, or "".
func textRef(l graph.License, id string) string {
	for _, t := range l.Texts {
		if t.ID == id && Text(t.Text) != "" {
			return license.RefPrefix + Text(t.Text)
		}
	}
	return ""
}

// Text returns a key for a licence text, in which white space plays no part. It is
// "" for a word that only stands where a text is demanded.
func Text(text string) string {
	words := strings.Join(strings.Fields(text), " ")
	if words == "" || placeholder.Is(words) {
		return ""
	}
	sum := sha256.Sum256([]byte(words))
	return hex.EncodeToString(sum[:12])
}
