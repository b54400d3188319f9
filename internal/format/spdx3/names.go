package spdx3

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// OwnCreationInfo is the ID of the CreationInfo of a document that we made.
const OwnCreationInfo = "_:m2s"

// mintedCreationInfo starts the ID of any other CreationInfo that we made.
const mintedCreationInfo = "_:m2s-creation-"

// mintedMark follows the document's ID in the IRIs that we mint.
const mintedMark = "#m2s/"

// Namespace starts the IDs that we mint in one document. Such an ID is no fact:
// it is minted again at each export, whereas any other is kept.
type Namespace string

// NamespaceOf returns the namespace of the document with that spdxId.
func NamespaceOf(documentID string) Namespace {
	base, _ := weburl.CutFragment(documentID)
	return Namespace(base + mintedMark)
}

// DocumentID returns the graph's ID for a document's spdxId. For one that began
// as SPDX 2, that is its namespace.
func DocumentID(spdxID string) string {
	if !IsIRI(spdxID) {
		return ""
	}
	return strings.TrimSuffix(spdxID, "#SPDXRef-DOCUMENT")
}

// The kinds of minted element that are parts of a component, and not components.
const (
	FilePart     = "file"
	ArtifactPart = "artifact"
	AncestorPart = "ancestor"
)

// Mint returns the ID of the nth element of a kind.
func (ns Namespace) Mint(kind string, n int) string {
	if kind == CreationInfo {
		return mintedCreationInfo + strconv.Itoa(n)
	}
	return string(ns) + kind + "/" + strconv.Itoa(n)
}

// Minted reports whether an ID is one of ours.
func (ns Namespace) Minted(id string) bool {
	return ns.holds(id) || strings.HasPrefix(id, mintedCreationInfo)
}

func (ns Namespace) holds(id string) bool { return ns != "" && strings.HasPrefix(id, string(ns)) }

// kindOf returns the kind for which an IRI was minted, or "".
func (ns Namespace) kindOf(id string) string {
	if !ns.holds(id) {
		return ""
	}
	kind, _, _ := strings.Cut(id[len(ns):], "/")
	return kind
}

// Component returns the spdxId of a component, from which ComponentID reads its
// ID back. A purl alone would not do: an spdxId names one document's description
// of a package, and not the package.
func (ns Namespace) Component(id string) string { return string(ns) + "component/" + Escape(id) }

// ComponentID returns the graph's ID for the spdxId of a package or file.
func (ns Namespace) ComponentID(spdxID string) string {
	return cmp.Or(ns.unescape("component/", spdxID), spdxID)
}

// Local returns the spdxId of a vulnerability, snippet or annotation with that LocalID.
func (ns Namespace) Local(localID string) string { return string(ns) + "element/" + Escape(localID) }

// LocalID undoes Local. It returns "" for any other ID.
func (ns Namespace) LocalID(spdxID string) string { return ns.unescape("element/", spdxID) }

// unescape returns the text that follows a prefix in a minted IRI, or "".
func (ns Namespace) unescape(prefix, spdxID string) string {
	if !ns.holds(spdxID) {
		return ""
	}
	escaped, hasPrefix := strings.CutPrefix(spdxID[len(ns):], prefix)
	text, err := url.PathUnescape(escaped)
	if !hasPrefix || err != nil || Escape(text) != escaped {
		return ""
	}
	return text
}

// Escape makes any text fit for the fragment of an IRI.
func Escape(text string) string {
	const hex = "0123456789ABCDEF"
	out := make([]byte, 0, len(text))
	for _, c := range []byte(text) {
		if isAlphanumeric(c) || strings.IndexByte("-._~:/?@=&+,", c) >= 0 {
			out = append(out, c)
		} else {
			out = append(out, '%', hex[c>>4], hex[c&15])
		}
	}
	return string(out)
}

func isAlphanumeric(c byte) bool { return isLetter(c) || '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// IsIRI reports whether text is an absolute IRI that RDF readers take.
func IsIRI(text string) bool {
	scheme, rest, _ := strings.Cut(text, ":")
	if scheme == "" || rest == "" || !isLetter(scheme[0]) {
		return false
	}
	for _, c := range []byte(scheme) {
		if !isAlphanumeric(c) && c != '+' && c != '-' && c != '.' {
			return false
		}
	}
	return !strings.ContainsFunc(rest, isForbiddenInIRI)
}

func isForbiddenInIRI(r rune) bool {
	switch r {
	case '<', '>', '"', '{', '}', '|', '\\', '^', '`', '\u007f', '\u2028', '\u2029', '\ufffd':
		return true
	}
	return r <= ' '
}
