// Package gitmodules reads the submodules of a work tree into a graph. The importer of
// .gitmodules is built on it, and so is that of west, whose projects may have submodules.
package gitmodules

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/git"
)

// FileName is the file at the top of a work tree that lists its submodules.
const FileName = ".gitmodules"

// Section is what the file says of one submodule.
type Section struct {
	// Path starts at the file's folder.
	Path     string
	name     string
	at       graph.Position
	settings []git.Setting
}

// get returns the last value of a key, as git does.
func (s *Section) get(key string) string {
	for _, setting := range slices.Backward(s.settings) {
		if setting.Key == key {
			return setting.Value
		}
	}
	return ""
}

// Parse returns the sections that git would use. The error is the fault for which git
// refuses the whole file.
func Parse(file, content string, report *graph.Report) ([]*Section, *git.SyntaxError) {
	if !strings.Contains(content, "\n") { // an old editor's line ends
		content = strings.ReplaceAll(content, "\r", "\n")
	}
	settings, err := git.ParseConfig(content)
	if fault, ok := errors.AsType[*git.SyntaxError](err); ok {
		return nil, fault
	}
	var all []*Section
	byName := map[string]*Section{}
	for _, setting := range settings {
		at := graph.Position{File: file, Line: setting.Line}
		if setting.Section != "submodule" || setting.Subsection == "" {
			report.Infof(at, "ignored", "%q is in no section of a submodule, so git ignores it", setting.Key)
			continue
		}
		if setting.Cut && endsBeforePath(setting.Value) {
			report.Warnf(at, "bad-value", `"#" or ";" starts a comment inside a URL; put the value in quotes`)
			continue
		}
		s := byName[setting.Subsection]
		if s == nil {
			s = &Section{name: setting.Subsection, at: at}
			byName[s.name] = s
			all = append(all, s)
		}
		s.settings = append(s.settings, setting)
	}

	var usable []*Section
	for _, s := range all {
		s.Path = path.Clean(s.get("path"))
		switch {
		case slices.Contains(strings.Split(strings.ReplaceAll(s.name, `\`, "/"), "/"), ".."):
			report.Warnf(s.at, "bad-value", `git ignores a submodule with ".." in its name; rename it`)
		case s.get("path") == "":
			report.Infof(s.at, "stale", "the section has no path, so it is no submodule")
		case s.Path == "." || !fs.ValidPath(s.Path):
			report.Warnf(s.at, "bad-value", "the path is no folder inside the repository; correct it")
		default:
			usable = append(usable, s)
		}
	}
	return usable, nil
}
