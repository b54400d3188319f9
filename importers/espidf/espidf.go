// Package espidf reads an ESP-IDF project: the component manager's dependencies.lock and
// idf_component.yml, and the sbom.yml files of Espressif's SBOM tool.
//
// Whichever file is the input, what is read is its project, or else its component.
package espidf

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

const (
	lockFile      = "dependencies.lock"
	componentFile = "idf_component.yml"
	sbomFile      = "sbom.yml"
	managedFolder = "managed_components"
)

// mainFolders hold a project's own code. The second is PlatformIO's.
var mainFolders = []string{"main", "src"}

// otherProjects are the folders of a component that hold projects which only use it.
var otherProjects = []string{"examples", "example", "test_apps", "test_app", "host_test", "test", "tests"}

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "esp-idf",
		Summary:       "ESP-IDF lock, component manifest and sbom.yml",
		Patterns:      []string{lockFile, lockFile + ".*", "dependencies.*.lock", componentFile, sbomFile},
		InstallDirs:   []string{managedFolder},
		Supplementary: true,
	}
}

// Detect goes by the keys, since other tools have a dependencies.lock or an sbom.yml too.
func (importer) Detect(in *importers.Input) bool {
	name := path.Base(in.Path)
	switch {
	case name == componentFile:
		return true
	case in.Searched && isBackup(name):
		return false
	case strings.HasPrefix(name, "sbom") && path.Ext(name) == ".yml":
		return looksLikeSBOMFile(in.Content)
	}
	isCutShort := strings.HasPrefix(name, lockFile) && strings.Contains(in.Content, " component_hash:")
	return isLock(in.Content) || isCutShort
}

func isBackup(name string) bool {
	return slices.Contains([]string{".bak", ".old", ".orig"}, path.Ext(name)) || strings.HasSuffix(name, "~")
}

func isLock(content string) bool {
	return strings.Contains(content, "manifest_hash") && slices.Contains(topKeys(content), "manifest_hash")
}

// looksLikeSBOMFile takes a file with a key that only Espressif has, or with no key that it lacks.
func looksLikeSBOMFile(content string) bool {
	keys := topKeys(content)
	telling := []string{"cpe", "originator", "cve-exclude-list", "cve-keywords", "virtpackages"}
	isTelling := func(key string) bool { return slices.Contains(telling, key) }
	isForeign := func(key string) bool { return !slices.Contains(sbomKeys, key) }
	return slices.ContainsFunc(keys, isTelling) || len(keys) > 0 && !slices.ContainsFunc(keys, isForeign)
}

// topKeys returns the outermost keys of a YAML file, which may be damaged.
func topKeys(content string) (keys []string) {
	for line := range strings.FieldsFuncSeq(content, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if strings.ContainsAny(line[:1], " \t#-<") {
			continue
		}
		if key, _, ok := strings.Cut(line, ":"); ok {
			keys = append(keys, strings.Trim(key, `"' `))
		}
	}
	return keys
}

// Claims implements [importers.Claimer]. A manifest that is read as part of this one has no
// lock to go by if it is read alone, and would bring its ranges as further components.
func (importer) Claims(in *importers.Input) []importers.Claim {
	r := newReader(in)
	r.onlyClaims = true
	r.read()
	return r.claims
}

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	r := newReader(in)
	r.read()
	r.finish()
	return r.graph
}
