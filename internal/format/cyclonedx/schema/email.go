package schema

import (
	"regexp"
	"strings"
	"sync"

	"golang.org/x/net/publicsuffix"

	"github.com/manifest2sbom/manifest2sbom/internal/value/contact"
)

// Its one group is the top-level domain.
var mailbox = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[^@]{1,64}@(?:[\pL\d](?:[-\pL\d]{0,61}[\pL\d])?\.)+([a-z]+)$`)
})

// TakesEmail reports whether a text may stand as an e-mail address. In JSON,
// Dependency-Track refuses the whole document for one whose top-level domain is
// not on its list, such as .local or .example.
func (t Target) TakesEmail(text string) bool {
	if !contact.IsEmail(text) {
		return false
	} else if t.XML || t.Version == Any {
		return true
	}
	parts := mailbox().FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return false
	}
	_, isPublic := publicsuffix.PublicSuffix("a." + parts[1])
	return isPublic && parts[1] != "onion" && parts[1] != "hotel" && parts[1] != "merck" // only these are not on both lists
}
