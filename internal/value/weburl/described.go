package weburl

import "github.com/manifest2sbom/manifest2sbom/graph"

// Described is a set of links that have a comment or hashes. The graph holds such
// a repository or artifact twice, as a location and as a reference that says the
// rest; a format that has one list for both needs only the reference.
type Described map[typedURL]bool

type typedURL struct{ kind, url string }

// DescribedIn finds such links among references.
func DescribedIn(references []graph.Reference) (d Described) {
	for _, r := range references {
		if r.Type != graph.Website && (r.Comment != "" || r.Hashes != nil) {
			if d == nil {
				d = Described{}
			}
			d[typedURL{r.Type, r.URL}] = true
		}
	}
	return d
}

// Has reports whether a reference of the type describes the URL.
func (d Described) Has(kind, url string) bool { return d[typedURL{kind, url}] }
