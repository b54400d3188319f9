package licensed

import (
	"regexp"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

var slashOrEscape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`/|\\[][{}?!\\ ]`) })

// withSlashes reads the backslashes of a pattern as Windows does, where nothing
// suggests that they are Ruby's escapes.
func withSlashes(pattern string, at parse.Node) string {
	if !strings.Contains(pattern, `\`) || slashOrEscape().MatchString(pattern) {
		return pattern
	}
	at.Warnf("backslash", "licensed takes a backslash in a pattern for an escape, and finds other files; write slashes")
	return strings.ReplaceAll(pattern, `\`, "/")
}
