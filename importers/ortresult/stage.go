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
			switch stage.value {
			case &result.Scanner:
				result.OldScanner = result.Scanner
			case &result.Advisor:
				result.OldAdvisor = result.Advisor
			}
			*stage.value = nil
		}
	}
	hasTags := strings.Contains(source, " !<")
	if result.Scanner != nil {
		result.Scanner = withSafeConfig(top.Get("scanner"), hasTags)
	}
	if result.Advisor != nil {
		result.Advisor = withSafeConfig(top.Get("advisor"), false)
	}
}

// storages are the scanner's settings for where its results are stored.
var storages = []string{
	"storages", "storage_readers", "storage_writers", "archive", "file_list_storage", "provenance_storage",
}

// withSafeConfig returns a section less the secrets of its plug-ins, and less its
// storages if their types are YAML tags, which the parser drops and ORT needs.
func withSafeConfig(section parse.Node, hasTags bool) jsontext.Value {
	return ortresult.EditMembers(section, func(key string, config parse.Node) []byte {
		if key != "config" {
			return config.JSON()
		}
		return ortresult.EditMembers(config, func(key string, setting parse.Node) []byte {
			if hasTags && setting.Exists() && slices.Contains(storages, key) {
				setting.Lose("", "the scanner's storages are typed by YAML tags, which are not kept")
				return nil
			}
			return withoutSecrets(setting)
		})
	})
}

func withoutSecrets(setting parse.Node) []byte {
	return ortresult.EditMembers(setting, func(key string, value parse.Node) []byte {
		if key == "secrets" && !ortresult.IsEmpty(value) {
			value.Lose("", "credentials are written to no output")
			return nil
		}
		return withoutSecrets(value)
	})
}
