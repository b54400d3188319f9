package spdx_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/spdx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	spdxin "github.com/manifest2sbom/manifest2sbom/importers/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func eachCorpusFile(t *testing.T, check func(t *testing.T, in *importers.Input, g *graph.Graph)) {
	dir := formattest.Corpus(t, "sbom")
	examples, _ := filepath.Glob(filepath.Join(dir, "spdx-examples", "2.*", "*"))
	wild, _ := filepath.Glob(filepath.Join(dir, "wild", "*.spdx*"))
	if len(examples) == 0 || len(wild) == 0 {
		t.Fatal("the corpus has no SPDX 2 files")
	}
	for _, path := range append(examples, wild...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			in := formattest.DiskInput(t, filepath.Dir(path), filepath.Base(path))
			if !spdxin.New().Detect(in) {
				t.Fatal("not detected")
			}
			check(t, in, formattest.Import(t, spdxin.New(), in))
		})
	}
}

func TestCorpusConvertsToEveryOutput(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, _ *importers.Input, g *graph.Graph) {
		for _, e := range spdx.All() {
			out := formattest.CheckLaw(t, g, e, exporters.Options{}, spdxin.New(), fileName(e))
			formattest.CheckSchema(t, e.Format(), out.Bytes())
			if len(out.Report.Losses) > 0 {
				t.Errorf("%s loses %v", e.Format(), out.Report.Losses)
			}
		}
	})
}

// repairedByCode says which statements a warning accounts for.
var repairedByCode = map[string]string{
	"absolute-file-name": `fileName`,
	"bad-actor":          `supplier`,
	"bad-id":             `x86.64`,
	"bad-license":        `license(Declared|Concluded)|hasExtractedLicensingInfos`,
	"bad-purl":           `externalRefs.*"referenceLocator":"https:`,
	"bad-reference":      `externalRefs.*cpe23Type`,
	"files-analyzed":     `filesAnalyzed|licenseInfoFromFiles`,
	"unknown-key":        `[sS]upplier`,
}

// TestCorpusConvertsToItself compares the documents, not the graphs, and with none
// of our own readers.
func TestCorpusConvertsToItself(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, in *importers.Input, g *graph.Graph) {
		name, statements := "spdx-json", treeStatements
		switch filepath.Ext(in.Path) {
		case ".spdx":
			name, statements = "spdx-tag-value", tagStatements
		case ".yaml":
			name = "spdx-yaml"
		}
		version := regexp.MustCompile(`SPDX-(2\.\d)`).FindStringSubmatch(in.Content)[1]
		out := formattest.Export(t, find(t, name+"@"+version), g, exporters.Options{Plain: true})

		excuses := []string{`^$`}
		for _, d := range in.Report.Diagnostics {
			if pattern, ok := repairedByCode[d.Code]; ok && !slices.Contains(excuses, pattern) {
				excuses = append(excuses, pattern)
			}
		}
		excused := regexp.MustCompile(strings.Join(excuses, "|"))
		was, is := statements(t, in.Content), statements(t, out.String())
		for statement := range was {
			if !is[statement] && !excused.MatchString(statement) {
				t.Errorf("gone: %.300s", statement)
			}
		}
		for statement := range is {
			if !was[statement] && !excused.MatchString(statement) {
				t.Errorf("new: %.300s", statement)
			}
		}
	})
}

// respelt lists the spellings that the docs say are not kept.
var respelt = strings.NewReplacer(" ()", "", "PACKAGE_MANAGER", "PACKAGE-MANAGER", "OPERATING_SYSTEM",
	"OPERATING-SYSTEM")

// treeStatements flattens JSON or YAML into "element field value", less the empty.
// An entry of hasFiles also counts as the relationship that it stands for, either way round.
func treeStatements(t *testing.T, document string) map[string]bool {
	t.Helper()
	unmarshal := yaml.Unmarshal
	if strings.HasPrefix(document, "{") {
		unmarshal = json.Unmarshal
	}
	var root any
	if err := unmarshal([]byte(document), &root); err != nil {
		t.Fatal(err)
	}
	statements := map[string]bool{}
	var walk func(path string, value any, inList bool)
	relate := func(from any, kind string, to any) {
		relationship := map[string]any{"spdxElementId": from, "relationshipType": kind, "relatedSpdxElement": to}
		walk("SPDXRef-DOCUMENT.relationships", relationship, true)
	}
	walk = func(path string, value any, inList bool) {
		if items, ok := value.([]any); ok {
			for _, item := range items {
				walk(path, item, true)
			}
			return
		}
		if members, ok := value.(map[string]any); ok && (!inList || members["SPDXID"] != nil) {
			files, _ := members["hasFiles"].([]any)
			for _, file := range files {
				relate(members["SPDXID"], "CONTAINS", file)
				relate(file, "CONTAINED_BY", members["SPDXID"])
			}
			for key, member := range members {
				walk(fmt.Sprint(path, members["SPDXID"], ".", key), member, false)
			}
			return
		}
		text, _ := json.Marshal(value)
		statements[path+" "+respelt.Replace(string(text))] = true
	}
	walk("", withoutEmpty(root), false)
	return statements
}

func withoutEmpty(value any) any {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			value[key] = withoutEmpty(member)
			if value[key] == nil {
				delete(value, key)
			}
		}
	case []any:
		for _, item := range value {
			withoutEmpty(item)
		}
	case string:
		if strings.TrimSpace(value) == "" {
			return nil
		}
	}
	return value
}

// tagStatements flattens tag-value into "section tag value". A file that follows a
// package counts as the relationship that it stands for.
func tagStatements(_ *testing.T, document string) map[string]bool {
	statements := map[string]bool{}
	var section, pkg, file string
	pairs := regexp.MustCompile(`(?m)^(\w+):[ \t]*(?:<text>((?s).*?)</text>|(.*))`)
	for _, match := range pairs.FindAllStringSubmatch(strings.ReplaceAll(document, "\r\n", "\n"), -1) {
		tag, values := match[1], []string{respelt.Replace(match[2] + strings.TrimSpace(match[3]))}
		owner := section
		switch tag {
		case "PackageName", "FileName", "SnippetSPDXID", "LicenseID":
			section, owner, file = values[0], "", ""
			if tag == "FileName" {
				file = values[0]
			}
		case "SPDXID":
			if file == "" && section != "" {
				pkg = values[0]
			} else if pkg != "" {
				statements[" Relationship "+pkg+" CONTAINS "+values[0]] = true
			}
		case "Relationship", "ExternalDocumentRef", "Annotator", "AnnotationDate", "AnnotationType",
			"AnnotationComment", "SPDXREF":
			owner = ""
		case "LicenseCrossReference":
			values = strings.Split(values[0], ", ")
		case "PackageVerificationCode":
			values[0] = strings.Replace(values[0], " (excludes: ", "(", 1)
		}
		for _, value := range values {
			statements[owner+" "+tag+" "+value] = true
		}
	}
	return statements
}
