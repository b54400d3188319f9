// Package scanned knows the manifests that are left to scanners such as syft, so that
// a run can say which of them it has passed.
package scanned

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Code is that of the remark that holds the Advice.
const Code = "not-read"

// purlTypes gives the type of the packages that a file lists. It has only files
// from which syft takes packages, or the advice would not help.
var purlTypes = map[string]string{
	"package-lock.json": "npm", "yarn.lock": "npm", "pnpm-lock.yaml": "npm", "bun.lock": "npm",
	"go.mod":     "golang",
	"Cargo.lock": "cargo",
	"pom.xml":    "maven", "gradle.lockfile": "maven",
	"conan.lock": "conan", "conanfile.txt": "conan",
	"requirements.txt": "pypi", "poetry.lock": "pypi", "Pipfile.lock": "pypi", "uv.lock": "pypi", "pdm.lock": "pypi",
	"Gemfile.lock":       "gem",
	"composer.lock":      "composer",
	"packages.lock.json": "nuget",
	"Podfile.lock":       "cocoapods",
	"Package.resolved":   "swift",
	"pubspec.lock":       "pub",
	"mix.lock":           "hex", "rebar.lock": "hex",
	"cabal.project.freeze": "hackage", "stack.yaml.lock": "hackage",
}

// Names returns the file names of the manifests.
func Names() []string { return slices.Sorted(maps.Keys(purlTypes)) }

// PURLType returns the type of the packages that a file lists, or "" if it is no scanner's.
func PURLType(file string) string { return purlTypes[path.Base(file)] }

// vendorFolders are the usual names of folders with other people's code, in lower case.
var vendorFolders = []string{
	"vendor", "vendored", "_vendor", "third_party", "third-party", "thirdparty", "3rdparty", "3rd_party", "3rd-party",
	"external", "externals", "extern", "deps", "_deps", "bower_components", "site-packages", "dist-packages",
	"pods", "carthage", "venv", ".venv", ".tox", ".yarn", ".cargo", ".m2", ".gradle", ".build", ".pio",
	"vcpkg_installed", "managed_components",
}

// IsVendored reports whether a path leads through a folder of installed or vendored dependencies.
func IsVendored(file string) bool {
	folders := strings.Split(strings.ToLower(path.Dir(file)), "/")
	return slices.ContainsFunc(folders, func(name string) bool { return slices.Contains(vendorFolders, name) })
}

// Manifest is a file that a search has passed.
type Manifest struct {
	// Path is absolute and slash-separated, and Shown is for messages.
	Path, Shown string
	// Searched is the folder that was searched, as the user named it.
	Searched string
}

// LiesIn reports whether one of the paths is the manifest's, or that of a folder above it.
func (m Manifest) LiesIn(paths map[string]bool) bool {
	for name := m.Path; !paths[name]; name = path.Dir(name) {
		if name == path.Dir(name) {
			return false
		}
	}
	return true
}

// Advice names the manifests, and the command that adds what they list. With
// readsFolders, that command also reads the folders that were searched.
func Advice(manifests []Manifest, readsFolders bool) string {
	const mostNamed = 5
	var names, folders []string
	for _, m := range manifests {
		names = append(names, m.Shown)
		folders = append(folders, quote(m.Searched))
	}
	list := strings.Join(names[:min(len(names), mostNamed)], ", ")
	if len(names) > mostNamed {
		list += fmt.Sprintf(" and %d more", len(names)-mostNamed)
	}
	return "left to a scanner, and not read: " + list + "; add their packages with: " +
		command(distinct.Items(folders), readsFolders)
}

func command(folders []string, readsFolders bool) string {
	var scans, inputs []string
	if readsFolders {
		inputs = slices.Clone(folders)
	}
	if len(folders) == 1 {
		return "syft dir:" + folders[0] + " -o cyclonedx-json | manifest2sbom " + strings.Join(append(inputs, "-"), " ")
	}
	for i, folder := range folders {
		output := fmt.Sprintf("scan%d.cdx.json", i+1)
		scans = append(scans, "syft dir:"+folder+" -o cyclonedx-json="+output)
		inputs = append(inputs, output)
	}
	return strings.Join(scans, " && ") + " && manifest2sbom " + strings.Join(inputs, " ")
}

// quote makes a path one word of a shell's command.
func quote(name string) string {
	if !strings.ContainsAny(name, " \t\n'\"`$&|;<>()*?[]{}!#~") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", `'\''`) + "'"
}
