package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// output is one -o. Its path is empty for standard output.
type output struct {
	exporter exporters.Exporter
	path     string
}

// parseOutputs returns the outputs with the views last, so that they can show
// what the others lost.
func parseOutputs(values []string, reportPath string) ([]output, error) {
	list := manifest2sbom.Exporters()
	if len(values) == 0 {
		values = []string{list[0].Format().Name}
	}
	var documents, views []output
	stdoutTaken := reportPath == "-"
	for _, value := range values {
		o, err := parseOutput(list, value)
		switch {
		case err != nil:
			return nil, err
		case o.path == "" && o.exporter.Format().Folder:
			return nil, fmt.Errorf("%s is several files; name a folder, as in -o %[1]s=DIR", o.exporter.Format().Name)
		case o.path == "" && stdoutTaken:
			return nil, errors.New("standard output holds one document; give the others a file, as in -o FORMAT=FILE")
		case o.exporter.Format().Kind == exporters.View:
			views = append(views, o)
		default:
			documents = append(documents, o)
		}
		stdoutTaken = stdoutTaken || o.path == ""
	}
	return slices.Concat(documents, views), nil
}

func parseOutput(list []exporters.Exporter, value string) (o output, err error) {
	format, path := splitOutput(value)
	o.path = path
	switch {
	case format != "":
		o.exporter, err = exporters.Find(list, format)
	case path != "":
		o.exporter, err = byEnding(list, path)
	default:
		o.exporter = list[0]
	}
	return o, err
}

// splitOutput tells FORMAT[=PATH] from FILE: a format's name has no dot or slash.
// The path is empty for standard output.
func splitOutput(value string) (format, path string) {
	format, path, _ = strings.Cut(value, "=")
	if name, _, _ := strings.Cut(format, "@"); strings.ContainsAny(name, `./\`) || value == "-" {
		format, path = "", value
	}
	if path == "-" {
		path = ""
	}
	return format, path
}

// byEnding takes the longest ending that fits: ".spdx.json" before ".json".
func byEnding(list []exporters.Exporter, path string) (exporters.Exporter, error) {
	name := "." + strings.ToLower(filepath.Base(path)) // so that "spdx.json" ends in ".spdx.json"
	var best exporters.Exporter
	longest := 0
	for _, exporter := range list {
		for _, ending := range exporter.Format().Endings {
			if len(ending) > longest && strings.HasSuffix(name, ending) {
				best, longest = exporter, len(ending)
			}
		}
	}
	if best == nil {
		path = weburl.Redact(path) // a piece of a URL is not recognised later
		ending := cmp.Or(filepath.Ext(path), filepath.Base(path))
		return nil, fmt.Errorf("the ending %q selects no format; write -o FORMAT=%s, with a format from %q",
			ending, path, "manifest2sbom formats")
	}
	return best, nil
}
