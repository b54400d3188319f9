package ortresult

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/format/ortresult"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// keepLaterStages trims the sections after the analyzer's to what ORT would load
// again, and reports the rest.
func keepLaterStages(top parse.Node, result *ortresult.Result, source string) {
	for _, stage := range []struct {
		key      string
		value    *jsontext.Value
		required []string
	}{
		{"scanner", &result.Scanner, []string{"provenances", "scan_results", "scanners", "files"}},
		{"advisor", &result.Advisor, []string{"results"}},
		{"evaluator", &result.Evaluator, []string{"violations"}},
	} {
		section := top.Get(stage.key)
		lacks := func(key string) bool { return !section.Get(key).Exists() }
		hasOldResults := section.Get("results").Get("advisor_results").Exists()
		if section.Exists() && (slices.ContainsFunc(stage.required, lacks) || hasOldResults) {
			section.Lose("", "the section has a form that current ORT does not read")
			if stage.value == &result.Scanner {
				result.OldScanner = result.Scanner
			}
			*stage.value = nil
		}
	}
	if result.Scanner != nil && strings.Contains(source, " !<") {
		result.Scanner = withoutStorages(top.Get("scanner"))
	}
}

// withoutStorages drops the settings for where scan results are stored. Their
// types are YAML tags, which the parser drops and ORT cannot do without.
func withoutStorages(scanner parse.Node) jsontext.Value {
	storages := []string{
		"storages", "storage_readers", "storage_writers", "archive", "file_list_storage", "provenance_storage",
	}
	return rewrite(scanner, func(key string, section parse.Node) []byte {
		if key != "config" {
			return section.JSON()
		}
		return rewrite(section, func(key string, setting parse.Node) []byte {
			if setting.Exists() && slices.Contains(storages, key) {
				setting.Lose("", "the scanner's storages are typed by YAML tags, which are not kept")
				return nil
			}
			return setting.JSON()
		})
	})
}

// rewrite returns a mapping as JSON, with each member as edit returns it.
func rewrite(mapping parse.Node, edit func(key string, value parse.Node) []byte) []byte {
	out := []byte{'{'}
	for key, value := range mapping.Fields() {
		if data := edit(key, value); data != nil {
			if len(out) > 1 {
				out = append(out, ',')
			}
			out, _ = jsontext.AppendQuote(out, key) // fails only on bad UTF-8, which it replaces
			out = append(out, ':')
			out = append(out, data...)
		}
	}
	return append(out, '}')
}
