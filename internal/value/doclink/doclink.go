// Package doclink reads and writes the URIs by which one SBOM names another, or an
// element in another: BOM-Links, and SPDX namespaces with a fragment.
package doclink

import (
	"bytes"
	"net/url"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

const (
	bomLinkPrefix = "urn:cdx:"
	uuidPrefix    = "urn:uuid:"
)

// Target is what a URI names.
type Target struct {
	// Document is the ID of the document: a serial number or a namespace.
	Document string
	// Revision is the document's version in a BOM-Link, and otherwise 0.
	Revision int
	// Element is the element's ID in that document, or "" for the document itself.
	Element string
}

// IsWhole reports whether the target is the document, and no element in it. SPDX 2
// gives the document a fixed ID.
func (t Target) IsWhole() bool { return t.Element == "" || t.Element == "SPDXRef-DOCUMENT" }

// IsBOMLink reports whether the URI is in CycloneDX's notation.
func IsBOMLink(uri string) bool { return strings.HasPrefix(uri, bomLinkPrefix) }

// MentionsBOMLink reports whether a BOM-Link may be somewhere in the data.
func MentionsBOMLink(data []byte) bool { return bytes.Contains(data, []byte(bomLinkPrefix)) }

// Parse splits a URI into the document and the element.
func Parse(uri string) Target {
	document, element := weburl.CutFragment(uri)
	if !IsBOMLink(uri) {
		return Target{Document: document, Element: element}
	}
	serial, version, _ := strings.Cut(strings.TrimPrefix(document, bomLinkPrefix), "/")
	revision, _ := strconv.Atoi(version) // a link with no version names none
	if unescaped, err := url.PathUnescape(element); err == nil {
		element = unescaped
	}
	return Target{Document: uuidPrefix + strings.ToLower(serial), Revision: revision, Element: element}
}

// BOMLink returns the target in CycloneDX's notation. Its Document must be a
// serial number.
func (t Target) BOMLink() string {
	link := bomLinkPrefix + strings.TrimPrefix(t.Document, uuidPrefix) + "/" + strconv.Itoa(max(t.Revision, 1))
	if t.Element == "" {
		return link
	}
	fragment := url.URL{Fragment: t.Element}
	return link + "#" + fragment.EscapedFragment()
}

// Normalize returns the spelling under which two IDs of one document are equal.
func Normalize(documentID string) string {
	if lower := strings.ToLower(documentID); strings.HasPrefix(lower, uuidPrefix) {
		return lower
	}
	return strings.TrimSuffix(documentID, "#")
}

// IsURI reports whether an ID is meant to be unique beyond its own document.
func IsURI(id string) bool { return strings.Contains(id, "://") || strings.HasPrefix(id, "urn:") }
