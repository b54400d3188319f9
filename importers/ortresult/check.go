package ortresult

import (
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortanalysis"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortwire"
	"github.com/manifest2sbom/manifest2sbom/internal/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

// check warns of malformed values, which stay in the graph as they are written.
func check(g *graph.Graph, report *graph.Report) {
	for _, c := range g.Components {
		if _, err := purl.Parse(c.PURL); err != nil && c.PURL != "" {
			report.Warnf(c.Origin, "bad-purl", "%q is no purl: %v; correct it with a curation", c.PURL, err)
		}
		hashes := c.Hashes
		for _, a := range c.Artifacts {
			hashes = slices.Concat(hashes, a.Hashes)
		}
		for _, h := range hashes {
			if (ortwire.Hash{Value: h.Value, Algorithm: h.Algorithm}).Malformed() {
				report.Warnf(c.Origin, "bad-hash", "%q is no %s hash, so ORT refuses the file; correct it", h.Value, h.Algorithm)
			}
		}
		for _, l := range c.ConcludedLicenses {
			if l.Expression == "" {
				report.Warnf(c.Origin, "bad-license", "the concluded licence %q is no SPDX expression, and is kept as a name; correct it with a curation", l.Name)
			}
		}
	}
}

// checkRules looks at the part of a repository's configuration that we apply. A
// slip there would make what is excluded ship.
func checkRules(config tree.Node) {
	config.Slips("excludes", "includes")
	for _, section := range []tree.Node{config.Get("excludes"), config.Get("includes")} {
		section.Slips("paths", "scopes")
		for _, rules := range []tree.Node{section.Get("paths"), section.Get("scopes")} {
			for rule := range rules.Items() {
				rule.Slips("pattern", "reason")
			}
		}
	}
}

// keepLaterStages trims the sections after the analyzer's to what ORT would load
// again, and reports the rest.
func keepLaterStages(top tree.Node, result *ortanalysis.Result, source string) {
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
		if section.Exists() && (slices.ContainsFunc(stage.required, lacks) || section.Get("results").Get("advisor_results").Exists()) {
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
func withoutStorages(scanner tree.Node) jsontext.Value {
	storages := []string{"storages", "storage_readers", "storage_writers", "archive", "file_list_storage", "provenance_storage"}
	return rewrite(scanner, func(key string, section tree.Node) []byte {
		if key != "config" {
			return section.JSON()
		}
		return rewrite(section, func(key string, setting tree.Node) []byte {
			if setting.Exists() && slices.Contains(storages, key) {
				setting.Lose("", "the scanner's storages are typed by YAML tags, which are not kept")
				return nil
			}
			return setting.JSON()
		})
	})
}

// rewrite returns a mapping as JSON, with each member as edit returns it.
func rewrite(mapping tree.Node, edit func(key string, value tree.Node) []byte) []byte {
	out := []byte{'{'}
	for key, value := range mapping.Fields() {
		if data := edit(key, value); data != nil {
			if len(out) > 1 {
				out = append(out, ',')
			}
			out, _ = jsontext.AppendQuote(out, key) // fails only on bad UTF-8, which it replaces
			out = append(append(out, ':'), data...)
		}
	}
	return append(out, '}')
}
