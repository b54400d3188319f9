package project

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// pinFiles holds the locks of which only names and versions are read.
var pinFiles = map[string][]string{
	"cargo":    {"Cargo.lock"},
	"composer": {"composer.lock"},
	"pip":      {"poetry.lock", "uv.lock"},
}

// Pins are the versions in a lock.
type Pins struct {
	File     string
	versions map[string][]string
}

// ReadPins reads the nearest lock of a source from dir up to root. With none, nothing is pinned.
func ReadPins(fsys fs.FS, sourceType, root, dir string, report *graph.Report) Pins {
	pins := Pins{File: findUpwards(fsys, root, dir, pinFiles[sourceType]...), versions: map[string][]string{}}
	if pins.File == "" {
		return pins
	}
	parseFile, list := parse.TOML, "package"
	if path.Base(pins.File) == "composer.lock" {
		parseFile, list = parse.File, "packages"
	}
	r := &reader{fsys: fsys, report: report}
	lock, _ := r.parseMapWith(parseFile, pins.File)
	for pkg := range lock.Get(list).Items() {
		name := pinName(pkg.Get("name").Text())
		if version := pkg.Get("version").Text(); version != "" {
			pins.versions[name] = append(pins.versions[name], version)
		}
	}
	return pins
}

// Instead returns the version that is pinned in place of a package's, or "".
func (p Pins) Instead(name, version string) string {
	pinned := p.versions[pinName(name)]
	if len(pinned) == 0 || slices.Contains(pinned, version) {
		return ""
	}
	return pinned[0]
}

var separators = strings.NewReplacer("_", "-", ".", "-")

// pinName follows Python, in whose names case and the kind of separator mean nothing.
func pinName(name string) string { return separators.Replace(strings.ToLower(name)) }
