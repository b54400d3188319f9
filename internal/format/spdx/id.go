package spdx

import (
	"strconv"
	"strings"
)

const (
	// IDPrefix starts the identifier of every element.
	IDPrefix = "SPDXRef-"
	// DocumentID is the identifier of the document itself.
	DocumentID = IDPrefix + "DOCUMENT"
	// ExternalPrefix starts the identifier of another document.
	ExternalPrefix = "DocumentRef-"

	// fileMark is reserved for the identifiers of a component's Files, which have
	// no ID in the graph.
	fileMark = "--file."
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

// ElementID returns the identifier that suits a component's ID. Two IDs may get
// the same one.
func ElementID(id string) string {
	return strings.ReplaceAll(LegalID(IDPrefix, id), fileMark, "--file-")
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

// ComponentID undoes ElementID as far as the purl allows.
func ComponentID(elementID, purl string) string {
	if strings.HasPrefix(elementID, IDPrefix+"pkg-") && ElementID(purl) == elementID {
		return purl
	}
	return strings.TrimPrefix(elementID, IDPrefix)
}

// FileID returns the identifier of a package's file, counted from 1.
func FileID(packageID string, number int) string {
	return packageID + fileMark + strconv.Itoa(number)
}

// FileOwner returns the package that FileID was given, or "".
func FileOwner(fileID string) string {
	if at := strings.LastIndex(fileID, fileMark); at >= 0 {
		return fileID[:at]
	}
	return ""
}
