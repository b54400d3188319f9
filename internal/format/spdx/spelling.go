package spdx

import (
	"bytes"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// Spelling is the set of choices in which an element or a document differs from how
// we would have said the same. It lets SPDX be written again as it was read.
type Spelling uint

// The choices.
const (
	OmitsSupplier Spelling = 1 << iota
	OmitsDeclared
	OmitsConcluded
	OmitsCopyright
	OmitsFilesAnalyzed
	OmitsDependencies
	SaysNoOriginator
	SaysNoHomepage
	SaysNoNotice
	SaysNoLicenseInFiles
	SaysUnknownDependencies
	UsesDependencyOf
	UsesContainedBy
	// UsesShortcut is hasFiles in a package, and documentDescribes in a document.
	UsesShortcut
	// UsesOnlyShortcut says that no relationship repeats the shortcut.
	UsesOnlyShortcut
	// OmitsGroup says that a package's name lacks the group that we would put in front.
	OmitsGroup
)

// spellingNames are in the order of the choices. SpellingOf finds them as substrings,
// so one name may contain another only if its choice implies the other.
var spellingNames = [...]string{
	"no supplier", "no licenseDeclared", "no licenseConcluded", "no copyrightText", "no filesAnalyzed",
	"no DEPENDS_ON", "originator NOASSERTION", "homepage NOASSERTION", "noticeText NOASSERTION",
	"licenseInfo NOASSERTION", "DEPENDS_ON NOASSERTION", "DEPENDENCY_OF", "CONTAINED_BY", "shortcut", "only shortcut",
	"no group in name",
}

const keySpelling = loss.Spelling + "choices"

// Has reports whether a choice is in the set.
func (s Spelling) Has(choice Spelling) bool { return s&choice != 0 }

// Note adds a choice if it was made.
func (s *Spelling) Note(choice Spelling, made bool) {
	if made {
		*s |= choice
	}
}

// Extension returns the set as an extension.
func (s Spelling) Extension() graph.Extension {
	var names []string
	for i, name := range spellingNames {
		if s.Has(1 << i) {
			names = append(names, name)
		}
	}
	return extension(keySpelling, names)
}

// SpellingOf finds the set among extensions.
func SpellingOf(extensions []graph.Extension) (s Spelling) {
	for _, e := range extensions {
		if e.Standard != Standard || e.Key != keySpelling {
			continue
		}
		for i, name := range spellingNames {
			s.Note(1<<i, bytes.Contains(e.Value, []byte(name)))
		}
	}
	return s
}
