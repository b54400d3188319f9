package evidence

import (
	"path"
	"slices"
	"strings"
)

// IsLicenseFile reports whether a file is named as licence files are: LICENSE,
// COPYING.LESSER, LICENSE-MIT.txt, MIT_LICENSE, COPYRIGHT, PATENTS and the like,
// or lies in a folder LICENSES.
func IsLicenseFile(name string) bool {
	if inLicensesFolder(name) {
		return true
	}
	words, ok := documentName(name)
	if !ok {
		return false
	}
	if words[0] == "copyright" || words[0] == "patents" || words[0] == "ofl" {
		return true
	}
	return slices.ContainsFunc(words, func(word string) bool {
		switch strings.TrimRight(word, "0123456789") {
		case "license", "licence", "unlicense", "unlicence", "copying":
			return true
		}
		return false
	})
}

func isNoticeFile(name string) bool {
	words, ok := documentName(name)
	return ok && (words[0] == "notice" || words[0] == "authors" || words[0] == "legal")
}

// documentName splits a file name into lower-case words, unless its ending says
// that the file is code or data, as in license.go and foo.c.license.
func documentName(name string) ([]string, bool) {
	base := strings.ToLower(path.Base(name))
	switch strings.TrimPrefix(path.Ext(base), ".") {
	case "c", "cc", "cpp", "cxx", "h", "hpp", "m", "cs", "go", "rs", "java", "kt", "swift", "class", "o",
		"js", "mjs", "ts", "tsx", "jsx", "css", "py", "pyc", "rb", "php", "pl", "sh", "bat", "ps1", "cmake", "gradle",
		"qml", "ui", "pri", "pro", "sysml", "kerml", "gemspec", "xml", "json", "yml", "yaml", "toml",
		"spdx", "header", "license", "tmpl", "tpl", "about", "template", "in", "png", "svg":
		return nil, false
	}
	words := strings.FieldsFunc(base, func(r rune) bool { return r == '.' || r == '-' || r == '_' })
	return words, len(words) > 0 && base[0] != '.'
}
