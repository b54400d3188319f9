package spdx3_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/manifest2sbom/manifest2sbom/exporters/spdx3"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestOfficialExamplesComeBackEqual(t *testing.T) {
	files, _ := filepath.Glob(formattest.Corpus(t, "sbom", "spdx-examples", "3.0.1", "*.json"))
	if len(files) == 0 {
		t.Fatal("the corpus has no examples")
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			original, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			formattest.CheckSchema(t, spdx3.All()[0].Format(), checkComesBackEqual(t, string(original)))
		})
	}
}

// checkComesBackEqual converts a document as the command does, and compares the
// two documents themselves.
func checkComesBackEqual(t *testing.T, original string) []byte {
	t.Helper()
	g, report := read(t, original)
	g.Document.Tools = append(g.Document.Tools, graph.Tool{Name: "manifest2sbom", Version: "1.0.0"})
	out := checkLaw(t, g, false)
	report.Append(out.Report)
	if len(report.Diagnostics)+len(report.Losses) > 0 {
		t.Errorf("the conversion reports %v", report)
	}
	if diff := cmp.Diff(asData(t, original), asData(t, out.String())); diff != "" {
		t.Errorf("the documents differ (-in +out):\n%s", diff)
	}
	return out.Bytes()
}

// asData returns a document's elements with all lists in order, less our tool.
func asData(t *testing.T, document string) any {
	t.Helper()
	var value any
	if err := json.Unmarshal([]byte(document), &value); err != nil {
		t.Fatal(err)
	}
	return inOrder(value)
}

func inOrder(value any) any {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			value[key] = inOrder(member)
			if list, ok := value[key].([]any); ok && len(list) == 0 {
				delete(value, key) // in RDF, an empty list says nothing
			}
		}
	case []any:
		value = slices.DeleteFunc(value, func(item any) bool {
			if element, ok := item.(map[string]any); ok {
				item = element["spdxId"]
			}
			id, _ := item.(string)
			return strings.HasSuffix(id, "#m2s/tool/1")
		})
		texts := make([]any, len(value))
		for i, item := range value {
			text, _ := json.Marshal(inOrder(item))
			texts[i] = string(text)
		}
		slices.SortFunc(texts, func(a, b any) int { return strings.Compare(a.(string), b.(string)) })
		return texts
	}
	return value
}
