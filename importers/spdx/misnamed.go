package spdx

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func unknownKey(member parse.Node, target any, known []string) {
	key, field := meantField(target, member.Key())
	switch {
	case member.Key() == "$schema":
	case field != nil && *field == "" && member.Kind() == parse.String:
		member.Warnf("unknown-key", "the key %q is read as %q; rename it", member.Key(), key)
		*field = member.Verbatim()
	default:
		member.Unknown(known)
	}
}

// meantField returns the field that a wrong key plainly means, and its true key.
// Yocto and Black Duck have written the names of tags, and syft a file's "name".
func meantField(target any, key string) (string, *string) {
	if f, ok := target.(*spdx.File); ok && key == "name" {
		return "fileName", &f.Name
	}
	p, ok := target.(*spdx.Package)
	if !ok {
		return "", nil
	}
	switch strings.ToLower(key) {
	case "packagename":
		return "name", &p.Name
	case "packageversion":
		return "versionInfo", &p.Version
	case "packagesupplier":
		return "supplier", &p.Supplier
	case "packageoriginator":
		return "originator", &p.Originator
	case "packagedownloadlocation":
		return "downloadLocation", &p.DownloadLocation
	case "packagehomepage":
		return "homepage", &p.Homepage
	case "packagelicenseconcluded":
		return "licenseConcluded", &p.LicenseConcluded
	case "packagelicensedeclared":
		return "licenseDeclared", &p.LicenseDeclared
	case "packagecopyrighttext":
		return "copyrightText", &p.Copyright
	case "packagesummary":
		return "summary", &p.Summary
	case "packagedescription":
		return "description", &p.Description
	case "packagecomment":
		return "comment", &p.Comment
	}
	return "", nil
}
