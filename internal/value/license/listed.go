package license

import (
	_ "embed" // for the table of names
	"strings"
	"sync"
)

// listedNames has a line for each licence on the SPDX list that is not deprecated:
// its identifier, a tab, and its full name. go-spdx has the identifiers alone.
//
//go:embed names.tsv
var listedNames string

var idsByName = sync.OnceValue(func() map[string]string {
	ids := map[string]string{}
	for line := range strings.Lines(listedNames) {
		id, name, _ := strings.Cut(strings.TrimSpace(line), "\t")
		ids[strings.ToLower(name)] = id
	}
	return ids
})

// ByName returns the identifier of the licence that has exactly this full name on
// the SPDX list, in any letter case.
func ByName(name string) (id string, ok bool) {
	id, ok = idsByName()[strings.ToLower(strings.TrimSpace(name))]
	return id, ok
}
