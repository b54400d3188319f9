package schema

import (
	"regexp"
	"strings"
	"sync"

	"golang.org/x/net/publicsuffix"

	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

// mailbox matches an e-mail address. Its one group is the top-level domain.
var mailbox = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[^@]{1,64}@(?:[\pL\d](?:[-\pL\d]{0,61}[\pL\d])?\.)+([a-z]+)$`)
})

// TakesEmail reports whether a text may stand as an e-mail address. In JSON,
// Dependency-Track refuses the whole document for one whose top-level domain is
// not on its list, such as .local or .example.
func (t Target) TakesEmail(text string) bool {
	if !contact.IsEmail(text) {
		return false
	}
	if t.XML || t.Version == Any {
		return true
	}
	parts := mailbox().FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return false
	}
	domain := parts[1]
	_, isPublic := publicsuffix.PublicSuffix("a." + domain)
	// These three are public suffixes, but not on Dependency-Track's list.
	return isPublic && domain != "onion" && domain != "hotel" && domain != "merck"
}
