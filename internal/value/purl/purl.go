// Package purl makes and reads package URLs, around the traps of the library.
// A purl that was read is kept as written: parsing changes the case of some.
package purl

import (
	"errors"
	"strings"

	packageurl "github.com/package-url/packageurl-go"
)

// New returns a normalised purl, or "" if the parts make none. Qualifiers are
// names and values by turns; those with an empty value are left out.
func New(kind, namespace, name, version string, qualifiers ...string) string {
	p := packageurl.PackageURL{Type: kind, Namespace: namespace, Name: name, Version: version}
	for i := 0; i+1 < len(qualifiers); i += 2 {
		p.Qualifiers = append(p.Qualifiers, packageurl.Qualifier{Key: qualifiers[i], Value: qualifiers[i+1]})
	}
	if p.Normalize() != nil {
		return ""
	}
	if p.Type == packageurl.TypeGolang {
		p.Namespace, p.Name = namespace, name // module paths are case-sensitive, and so is matching them
	}
	return p.ToString()
}

// Parse reads a purl, and says what is wrong with one that consumers refuse.
func Parse(text string) (packageurl.PackageURL, error) {
	if !strings.HasPrefix(text, "pkg:") {
		return packageurl.PackageURL{}, errors.New(`it does not start with "pkg:"`)
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' }) {
		return packageurl.PackageURL{}, errors.New("it holds a space, which must be written %20")
	}
	p, err := packageurl.FromString(text)
	if err == nil && p.Type == packageurl.TypeMaven && p.Namespace == "" {
		err = errors.New("a Maven purl needs a group")
	}
	return p, err
}

// Valid reports whether Parse takes the text.
func Valid(text string) bool {
	if isPlain(text) {
		return true
	}
	_, err := Parse(text)
	return err == nil
}

// isPlain spares the usual purl the cost of being parsed: it is of a type with no
// rules of its own, and has no escapes, qualifiers or empty parts.
func isPlain(text string) bool {
	kind, rest, _ := strings.Cut(text, "/")
	path, version, _ := strings.Cut(rest, "@")
	switch kind {
	case "pkg:npm", "pkg:pypi", "pkg:golang", "pkg:cargo", "pkg:gem", "pkg:nuget",
		"pkg:composer", "pkg:github", "pkg:generic":
		// These need no namespace.
	case "pkg:maven":
		if !strings.Contains(path, "/") {
			return false
		}
	default:
		return false
	}
	for part := range strings.SplitSeq(path, "/") {
		if !isPlainPart(part) {
			return false
		}
	}
	return isPlainPart(version)
}

func isPlainPart(part string) bool {
	for _, c := range []byte(part) {
		isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		isDigit := '0' <= c && c <= '9'
		isMark := c == '-' || c == '.' || c == '_'
		if !isLetter && !isDigit && !isMark {
			return false
		}
	}
	return part != ""
}

// WithVersion returns the purl of another version, or "" if text is no purl.
// Everything else keeps its spelling.
func WithVersion(text, version string) string {
	if !Valid(text) {
		return ""
	}
	escaped := strings.TrimPrefix(New(packageurl.TypeGeneric, "", "x", version), "pkg:generic/x")
	return Package(text) + escaped + text[len(Unqualified(text)):]
}

// Unqualified cuts the qualifiers and the subpath off a purl.
func Unqualified(text string) string {
	if end := strings.IndexAny(text, "?#"); end >= 0 {
		return text[:end]
	}
	return text
}

// Package cuts the version off too.
func Package(text string) string {
	name := Unqualified(text)
	if at := strings.LastIndexByte(name, '@'); at > strings.LastIndexByte(name, '/')+1 {
		return name[:at]
	}
	return name
}
