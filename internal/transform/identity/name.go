// Package identity decides whether two components are the same package.
package identity

import (
	"cmp"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

// Name returns a name that is the same whether a format keeps the group apart,
// or puts it before a slash or a colon.
func Name(c *graph.Component) string {
	name := cmp.Or(c.Name, c.ID)
	if c.Group != "" {
		name = c.Group + "/" + c.Name
	}
	return strings.ReplaceAll(name, ":", "/")
}
