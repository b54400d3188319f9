package validate_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

var mutantShare = flag.Float64("mutants", 0.02, "the share of all mutants that is compared with the official schemas")

// faults returns what the importer of a format finds, less the advice.
func faults(t *testing.T, format, name, content string) []graph.Diagnostic {
	t.Helper()
	in := &importers.Input{Path: name, Content: content, Report: &graph.Report{}}
	all := manifest2sbom.Importers()
	i := slices.IndexFunc(all, func(i importers.Importer) bool { return i.Format().Name == format })
	all[i].(importers.Validator).Validate(in)
	for _, d := range in.Report.Diagnostics {
		if d.Line == 0 || d.Column == 0 {
			t.Errorf("%s has no line and column", d)
		}
	}
	return slices.DeleteFunc(in.Report.Diagnostics, func(d graph.Diagnostic) bool { return d.Code == validate.Advice })
}

// samples returns the contents of the corpus files that match, by their paths.
func samples(t *testing.T, glob string) map[string]string {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(formattest.Corpus(t), glob))
	if len(names) == 0 {
		t.Fatalf("the corpus has no %s", glob)
	}
	contents := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		contents[name] = string(data)
	}
	return contents
}

func TestTheSamplesOfCycloneDX(t *testing.T) {
	all := samples(t, "sbom/cyclonedx-spec/*/*valid-*")
	maps.Copy(all, samples(t, "cyclonedx-invalid/invalid-*"))
	for name, content := range all {
		found := faults(t, "cyclonedx", name, content)
		if isInvalid := strings.HasPrefix(filepath.Base(name), "invalid-"); isInvalid != (len(found) > 0) {
			t.Errorf("%s: found %v", name, found)
		}
	}
}

func TestTheTagValueSamplesOfSPDX(t *testing.T) {
	for name, content := range samples(t, "sbom/spdx-examples/2.?/*.spdx") {
		if found := faults(t, "spdx", name, content); len(found) > 0 {
			t.Errorf("found %v", found)
		}
	}
}

func TestLicenseIDsAgreeWithTheSchema(t *testing.T) {
	for _, content := range samples(t, "sbom/schemas/cyclonedx/spdx.schema.json") {
		var list struct{ Enum []string }
		if err := json.Unmarshal([]byte(content), &list); err != nil || len(list.Enum) == 0 {
			t.Fatal(err)
		}
		entries := `{"license": {"id": "` + strings.Join(list.Enum, `"}}, {"license": {"id": "`) + `"}}`
		bom := `{"bomFormat": "CycloneDX", "specVersion": "1.6", "metadata": {"licenses": [` + entries + `]}}`
		if found := faults(t, "cyclonedx", "bom.json", bom); len(found) > 0 {
			t.Error(found)
		}
	}
}

// oddTexts stand in for each text of a sample.
var oddTexts = []string{
	"", "x", "a b", "0", "-1", "2", "1.5", "TRUE", "git@host:a/b", "http://h:x/", "a%zz", "a#b#c", "http://h/[x]",
	"2020-02-30T00:00:00Z", "2020-02-03T00:00:00", "2020-02-03", strings.Repeat("a", 1025), strings.Repeat("a", 4097),
}

// mutateJSON calls try while a value is changed in each of many ways. It skips the
// places whose last keys it has seen.
func mutateJSON(value any, path []string, set func(any), seen map[string]bool, try func(change string)) {
	place := strings.Join(path[max(0, len(path)-4):], "/")
	change := func(what string, changed any) {
		what = place + " " + what
		if !seen[what] {
			seen[what] = true
			set(changed)
			try(what)
			set(value)
		}
	}
	for _, other := range []any{nil, true, false, "x", 0, -1, 2, 1.5, 7, []any{}, []any{"x"}, map[string]any{}} {
		change(fmt.Sprintf("= %#v", other), other)
	}
	change("in a list", []any{value})
	switch value := value.(type) {
	case string:
		for _, text := range append(oddTexts, strings.ToUpper(value), " "+value) {
			change(fmt.Sprintf("= %.30q (%d)", text, len(text)), text)
		}
	case []any:
		for i, item := range value {
			change("with a repeat", append(slices.Clone(value), item))
			change("as its item", item)
			mutateJSON(item, append(path, "*"), func(v any) { value[i] = v }, seen, try)
		}
	case map[string]any:
		mutateMapping(value, change)
		for _, key := range slices.Sorted(maps.Keys(value)) {
			mutateJSON(value[key], append(path, key), func(v any) { value[key] = v }, seen, try)
		}
	}
}

func mutateMapping(mapping map[string]any, change func(what string, changed any)) {
	for _, key := range strings.Fields("odd name version id expression ref range description phase") {
		more := maps.Clone(mapping)
		more[key] = "x"
		change("with "+key, more)
	}
	for _, key := range slices.Sorted(maps.Keys(mapping)) {
		fewer := maps.Clone(mapping)
		delete(fewer, key)
		change("without "+key, fewer)
		change("with only "+key, map[string]any{key: mapping[key]})
	}
}

// compareJSON holds our verdicts on some samples and their mutants to those of the official schema.
func compareJSON(t *testing.T, format exporters.Format, documents map[string]string) {
	random := rand.New(rand.NewPCG(1, 2))
	standard, _, _ := strings.Cut(format.Name, "-")
	seen := map[string]bool{}
	verdicts := map[bool]int{}
	for _, name := range slices.Sorted(maps.Keys(documents)) {
		var root any
		if err := json.Unmarshal([]byte(documents[name]), &root); err != nil {
			t.Fatal(name, err)
		}
		compare := func(change string) (isValid bool) {
			data, _ := json.Marshal(root)
			found := faults(t, standard, "in.json", string(data))
			official := formattest.SchemaError(t, format, data)
			if (official == nil) != (len(found) == 0) && !differsOnPurpose(found) {
				t.Errorf("%s, %s:\n we: %.300v\n the schema: %.400v", filepath.Base(name), change, found, official)
			}
			verdicts[official == nil]++
			return official == nil
		}
		if compare("as it is") {
			mutateJSON(root, nil, func(v any) { root = v }, seen, func(change string) {
				if random.Float64() < *mutantShare {
					compare(change)
				}
			})
		}
	}
	t.Logf("%d valid, %d invalid", verdicts[true], verdicts[false])
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Error("the mutants are all of one kind")
	}
}

// onPurpose matches the faults that we find and the library does not.
var onPurpose = regexp.MustCompile(strings.Join([]string{
	`^cannot judge`,
	// The library checks these formats less than their RFCs say.
	`e-mail address`, `holds a square bracket`, `holds a second "#"`, `\[x]"; name one such as ES256`,
	// The schema of 1.4 forgets to say that three kinds of item are objects.
	`^this item of "(affects|references|versions)" is .*; make it a mapping`,
}, "|"))

func differsOnPurpose(found []graph.Diagnostic) bool {
	return len(found) == 1 && onPurpose.MatchString(found[0].Message)
}

var cycloneDXVersions = []string{"1.4", "1.5", "1.6", "1.7"}

// samplesAs returns the samples of all versions as if they were of one. That tries
// each member in the versions before it came, and after.
func samplesAs(t *testing.T, version, extension string) map[string]string {
	named := regexp.MustCompile(`("specVersion" *: *"|cyclonedx.org/schema/bom[-/])1\.\d`)
	documents := samples(t, "sbom/cyclonedx-spec/*/valid-*"+extension)
	for name, content := range documents {
		documents[name] = named.ReplaceAllString(content, "${1}"+version)
	}
	return documents
}

func TestCycloneDXJSONAgreesWithTheSchemas(t *testing.T) {
	for _, version := range cycloneDXVersions {
		t.Run(version, func(t *testing.T) {
			compareJSON(t, exporters.Format{Name: "cyclonedx-json", Version: version}, samplesAs(t, version, ".json"))
		})
	}
}

func TestSPDXAgreesWithTheSchemas(t *testing.T) {
	for _, version := range []string{"2.2", "2.3"} {
		t.Run(version, func(t *testing.T) {
			documents := samples(t, "sbom/spdx-examples/2.?/*.json")
			maps.Copy(documents, samples(t, "sbom/wild/*.spdx-2.?.json"))
			for name, content := range documents {
				named := regexp.MustCompile(`"SPDX-2\.\d"`).ReplaceAll([]byte(content), []byte(`"SPDX-`+version+`"`))
				documents[name] = string(bytes.TrimPrefix(named, []byte("\ufeff")))
			}
			compareJSON(t, exporters.Format{Name: "spdx-json", Version: version}, documents)
		})
	}
}
