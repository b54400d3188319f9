package spdx

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
)

const (
	// IDPrefix starts the identifier of every element.
	IDPrefix = "SPDXRef-"
	// DocumentID is the identifier of the document itself.
	DocumentID = IDPrefix + "DOCUMENT"
	// ExternalPrefix starts the identifier of another document.
	ExternalPrefix = "DocumentRef-"

	// These are reserved for the identifiers of a component's files and ancestors,
	// which have no ID in the graph.
	fileMark     = "--file."
	ancestorMark = "--ancestor."

	// escapedPrefix starts an identifier that spells out an ID with illegal characters.
	escapedPrefix = IDPrefix + "id.."
	// systemPrefix is the only sign by which trivy knows an operating system.
	systemPrefix = IDPrefix + "OperatingSystem"
)

// HasIDForm reports whether text is the prefix and then letters, digits, "." and "-".
func HasIDForm(text, prefix string) bool {
	rest, ok := strings.CutPrefix(text, prefix)
	return ok && rest != "" && !strings.ContainsFunc(rest, notInID)
}

// IsExternalID reports whether text can identify another document.
func IsExternalID(text string) bool {
	return HasIDForm(strings.ReplaceAll(text, "+", "."), ExternalPrefix)
}

func notInID(r rune) bool { return r > 0x7f || !isAlphanumeric(byte(r)) && r != '.' && r != '-' }

func isAlphanumeric(c byte) bool { return isLetter(c) || isDigit(c) }
func isLetter(c byte) bool       { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool        { return '0' <= c && c <= '9' }

// IDOf returns the identifier that suits a component. Two components may get the same.
func IDOf(c *graph.Component) string {
	readable := ElementID(c.ID)
	switch {
	case c.Address == readable:
		return readable // other documents may link to it
	case c.Type == "operating-system" && !strings.HasPrefix(readable, systemPrefix):
		return ElementID(strings.TrimPrefix(systemPrefix, IDPrefix) + "-" + c.ID)
	case c.ID == c.PURL:
		return readable
	}
	return ExactID(c.ID)
}

// ElementID returns a legal identifier that looks like an ID. Two IDs may get the same.
func ElementID(id string) string {
	legal := strings.ReplaceAll(LegalID(IDPrefix, id), fileMark, "--file-")
	return strings.ReplaceAll(legal, ancestorMark, "--ancestor-")
}

// ExactID returns an identifier from which ComponentID gets the ID back. Where the ID
// is not legal as it is, that is "id.." and the ID in percent-encoding, with "-" for "%".
func ExactID(id string) string {
	if id == "" {
		return ElementID(id)
	}
	if needsEscapes(id) {
		return escapeID(id)
	}
	return IDPrefix + id
}

func needsEscapes(id string) bool { return ElementID(id) != IDPrefix+id }

func escapeID(id string) string {
	var out strings.Builder
	out.WriteString(escapedPrefix)
	for i, c := range []byte(id) {
		// A hyphen must not be taken for an escape, nor for the start of a reserved mark.
		isAmbiguous := c == '-' && (startsWithEscape(id[i:]) || strings.HasPrefix(id[i:], "--"))
		if notInID(rune(c)) || isAmbiguous {
			fmt.Fprintf(&out, "-%02X", c)
		} else {
			out.WriteByte(c)
		}
	}
	return out.String()
}

func startsWithEscape(text string) bool {
	const digits = "0123456789ABCDEF"
	return len(text) >= len("-3A") && text[0] == '-' && strings.Trim(text[1:3], digits) == ""
}

func unescapeID(text string) string {
	var out []byte
	for text != "" {
		if startsWithEscape(text) {
			code, _ := strconv.ParseUint(text[1:3], 16, 8) // the digits have been checked
			out = append(out, byte(code))
			text = text[3:]
		} else {
			out = append(out, text[0])
			text = text[1:]
		}
	}
	return string(out)
}

// LegalID joins a prefix and an ID, with a hyphen for each run of illegal characters.
func LegalID(prefix, id string) string {
	var out strings.Builder
	out.Grow(len(prefix) + len(id))
	out.WriteString(prefix)
	inGap := false
	for _, c := range []byte(id) {
		if !notInID(rune(c)) {
			out.WriteByte(c)
			inGap = false
		} else if !inGap {
			out.WriteByte('-')
			inGap = true
		}
	}
	if id == "" {
		out.WriteString("unnamed")
	}
	return out.String()
}

// ComponentID is the inverse of ExactID, and undoes ElementID as far as the purl allows.
func ComponentID(elementID, purl string) string {
	if strings.HasPrefix(elementID, IDPrefix+"pkg-") && ElementID(purl) == elementID {
		return purl
	}
	if escaped, ok := strings.CutPrefix(elementID, escapedPrefix); ok {
		// An identifier that only looks like one of ours is an ID as it stands.
		id := unescapeID(escaped)
		if id != "" && needsEscapes(id) && utf8.ValidString(id) && escapeID(id) == elementID {
			return id
		}
	}
	return strings.TrimPrefix(elementID, IDPrefix)
}

// FileID returns the identifier of a package's file, counted from 1.
func FileID(packageID string, number int) string {
	return packageID + fileMark + strconv.Itoa(number)
}

// FileOwner returns the package that FileID was given, or "".
func FileOwner(fileID string) string { return ownerBefore(fileID, fileMark) }

// AncestorID returns the identifier of an element's ancestor, counted from 1.
func AncestorID(elementID string, number int) string {
	return elementID + ancestorMark + strconv.Itoa(number)
}

// AncestorOwner returns the element that AncestorID was given, or "".
func AncestorOwner(ancestorID string) string { return ownerBefore(ancestorID, ancestorMark) }

func ownerBefore(id, mark string) string {
	if at := strings.LastIndex(id, mark); at >= 0 {
		return id[:at]
	}
	return ""
}
