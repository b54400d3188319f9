package importers

// Claimer is an [Importer] whose manifests lead to other files that a search may
// find, such as the manifests of fetched dependencies. The search leaves those out.
type Claimer interface {
	// Claims is cheap. What it reports is thrown away, as Import will say it again.
	Claims(in *Input) []Claim
}

// Claim covers a file, or a folder with all that it holds. A claim that covers the
// claiming file itself has no effect, and none has on a file that the user named.
type Claim struct {
	// Path starts at the root folder, and need not exist.
	Path string
}
