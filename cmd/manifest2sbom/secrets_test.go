package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom"
	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/golden"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/graphtest"
)

// secret is made up. No escape or change of case can hide it.
const secret = "hunter2"

// secretForms put the secret into a URL, given as its scheme and the rest.
var secretForms = []string{
	"%s://ci:" + secret + "@%s",
	"%s://ci:" + secret + "/" + secret + "@%s",
	"%s://ci:" + secret + "#" + secret + "@%s",
	"%s://c;i(" + secret + ")@%s",
	"%s://ci:" + secret + strings.Repeat("0", 300) + "@%s", // a message may cut it short
	"%s://%s?oauth2_token=" + secret,
	"%s://%s?a=1&amp;private_token=" + secret,
	"%s://%s#access_token=" + secret,
}

func expectNoSecret(t *testing.T, place, text string) {
	t.Helper()
	if i := strings.Index(strings.ToLower(text), secret); i >= 0 {
		t.Errorf("the secret is in %s: %s", place, oneLine(text[max(0, i-150):min(len(text), i+50)]))
	}
}

// expectNoSecretWritten looks at all that convert, check and diff make of an input.
// It returns the messages of the reading.
func expectNoSecretWritten(t *testing.T, args ...string) outcome {
	t.Helper()
	out := t.TempDir()
	reading := execute(t, "", append(args, "-v", "-o", "table", "--report", out+"/report")...)
	expectNoSecret(t, "the messages", reading.stdout+reading.stderr)
	if reading.code == exitDone {
		for _, f := range defaultFormats() {
			path := filepath.Join(out, outputName(f))
			output := []string{"-v", "-o", f.String() + "=" + path, "--report", path + ".report"}
			_, got := convertAsTold(t, slices.Concat(args, output)...)
			expectNoSecret(t, "the messages of "+f.String(), got.stderr)
		}
	}
	for name, content := range golden.Read(t, out) {
		expectNoSecret(t, name, name+content)
	}
	checked := execute(t, "", slices.Concat([]string{"check", "-v", "--profile", "bsi"}, args)...)
	expectNoSecret(t, "the check", checked.stdout+checked.stderr)
	return reading
}

// defaultFormats returns each format once for each major version.
func defaultFormats() (formats []exporters.Format) {
	seen := map[string]bool{}
	for _, exporter := range manifest2sbom.Exporters() {
		f := exporter.Format()
		major, _, _ := strings.Cut(f.String(), ".")
		if !seen[major] {
			formats = append(formats, f)
		}
		seen[major] = true
	}
	return formats
}

var webURL = regexp.MustCompile(`(https?)://([\w./-]*\w)`)

// isVocabulary tells the URLs by which a format is known from those of its content.
func isVocabulary(address string) bool {
	return slices.ContainsFunc([]string{"cyclonedx.org", "spdx.org/rdf", "w3.org", "maven.apache.org"},
		func(host string) bool { return strings.Contains(address, host) })
}

// plantInText gives each URL of a text the secret.
func plantInText(text, form string) string {
	return webURL.ReplaceAllStringFunc(text, func(address string) string {
		if isVocabulary(address) {
			return address
		}
		scheme, rest, _ := strings.Cut(address, "://")
		return fmt.Sprintf(form, scheme, rest)
	})
}

// The golden inputs have each place in which the formats hold a URL. The default
// output carries the whole graph, so the others are tried with one form a case.
func TestASecretInAnyURLOfAnInputIsWrittenNowhere(t *testing.T) {
	var messages strings.Builder
	for i, c := range goldenCases(t, "*") {
		args := c.enter(t)
		files := golden.Read(t, ".")
		maps.DeleteFunc(files, func(_, content string) bool { return !webURL.MatchString(content) })
		if len(files) == 0 {
			continue
		}
		for j, form := range secretForms {
			for name, content := range files {
				formattest.Files{name: plantInText(content, form)}.WriteTo(t, ".")
				_ = os.Remove(name + ".sha1") // if there is one, it would keep a changed POM from being read
			}
			got := execute(t, "", append(args, "-v")...)
			expectNoSecret(t, c.name()+" with "+form, got.stdout+got.stderr)
			if strings.Contains(got.stderr, "holds a login or token") {
				messages.WriteString(got.stderr)
			}
			if j == i%len(secretForms) {
				expectNoSecretWritten(t, args...)
			}
		}
	}
	for _, importer := range manifest2sbom.Importers() {
		if name := importer.Format().Name; !strings.Contains(messages.String(), "read as "+name+";") {
			t.Errorf("no secret has reached the %s importer; give it a golden case with an https URL", name)
		}
	}
}

// planter puts URLs with the secret into texts.
type planter struct {
	*testing.T
	random *rand.Rand
	// everywhere also fills what is empty, so that no field is left out. Otherwise one
	// text in three is replaced, and the rest still make a sensible document.
	everywhere bool
}

func (p planter) address() string {
	return fmt.Sprintf(secretForms[p.random.IntN(len(secretForms))], "https", "example.com/a")
}

// graph leaves the IDs and the edges' ends alone, which an exporter relies on.
func (p planter) graph(g *graph.Graph) *graph.Graph {
	roots := slices.Clone(g.Document.Roots)
	p.value(reflect.ValueOf(&g.Document).Elem(), nil)
	g.Document.Roots = roots
	for _, c := range g.Components {
		id, edges := c.ID, slices.Clone(c.Edges)
		p.value(reflect.ValueOf(c).Elem(), nil)
		c.ID, c.Edges = id, c.Edges[:len(edges)]
		for i, e := range edges {
			c.Edges[i].To = e.To
		}
	}
	return g
}

// value plants in a value that lies inside values of the outer types.
func (p planter) value(v reflect.Value, outer []reflect.Type) {
	switch v.Kind() {
	case reflect.String:
		v.SetString(p.text(v.String()))
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				p.value(value, append(outer, v.Type()))
			}
		}
	case reflect.Slice:
		if v.Type() == reflect.TypeFor[json.RawMessage]() {
			v.SetBytes(fmt.Appendf(nil, `{"url": %q}`, p.address()))
			return
		}
		if p.everywhere && v.Len() == 0 && !slices.Contains(outer, v.Type().Elem()) {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		for i := range v.Len() {
			p.value(v.Index(i), outer)
		}
	case reflect.Bool, reflect.Int:
	default:
		p.Fatalf("the graph has a field of type %s; teach this test and the redaction to walk it", v.Type())
	}
}

func (p planter) text(text string) string {
	switch {
	case strings.HasPrefix(text, "pkg:") && !strings.ContainsAny(text, "?#"):
		return text + "?download_url=" + url.QueryEscape(p.address())
	case p.everywhere, strings.HasPrefix(text, "http"), p.random.IntN(3) == 0:
		return p.address()
	}
	return text
}

// graphImporter reads any file as one graph.
type graphImporter struct{ graph *graph.Graph }

func (graphImporter) Format() importers.Format     { return importers.Format{Name: "graph"} }
func (graphImporter) Detect(*importers.Input) bool { return true }

func (i graphImporter) Import(context.Context, *importers.Input) *graph.Graph { return i.graph }

func TestASecretInAnyFieldOfTheGraphIsWrittenNowhere(t *testing.T) {
	g := planter{t, rand.New(rand.NewPCG(1, 0)), true}.graph(graphtest.Random(1))
	opts := manifest2sbom.Options{Importers: []importers.Importer{graphImporter{g}}, Stdin: strings.NewReader("{}")}
	result, err := manifest2sbom.Read(t.Context(), opts, "-")
	if err != nil {
		t.Fatal(err)
	}
	for _, exporter := range manifest2sbom.Exporters() {
		out := &formattest.Output{}
		err := result.Export(out, exporter, exporters.Options{})
		expectNoSecret(t, exporter.Format().String(), fmt.Sprint(out.String(), out.Files, err))
	}
	expectNoSecret(t, "the report", fmt.Sprint(result.Report))
	for _, c := range result.Graph.Components {
		expectNoSecret(t, "a component", fmt.Sprint(*c))
	}
	expectNoSecret(t, "the document", fmt.Sprint(result.Graph.Document))
}

// An exporter writes what it is given, so it makes an SBOM with the secret in native
// fields and in carried entries alike.
func TestASecretInAnyFieldOfAnSBOMIsWrittenNowhere(t *testing.T) {
	for i, f := range defaultFormats() {
		if f.Kind != exporters.SBOM {
			continue
		}
		t.Run(f.String(), func(t *testing.T) {
			g := planter{t, rand.New(rand.NewPCG(uint64(i), 0)), false}.graph(graphtest.Random(uint64(i)))
			exporter, err := exporters.Find(manifest2sbom.Exporters(), f.String())
			if err != nil {
				t.Fatal(err)
			}
			sbom := formattest.Export(t, exporter, g, exporters.Options{}).String()
			enter(t, formattest.Files{"sbom": sbom, "other": supplierSBOM})
			reading := expectNoSecretWritten(t, "sbom")
			if reading.code != exitDone || strings.Count(sbom, secret) < 10 {
				t.Errorf("%d secrets give %s", strings.Count(sbom, secret), reading.stderr)
			}
			compared := execute(t, "", "diff", "-v", "other", "sbom")
			expectNoSecret(t, "the diff", compared.stdout+compared.stderr)
		})
	}
}

// A message quotes only the start of a bad value.
func TestASecretInABadValueIsWrittenNowhere(t *testing.T) {
	const (
		tagValue = "SPDXVersion: SPDX-2.3\nDataLicense: $\nCreator: $\nCreated: $\n" +
			"PackageName: a\nSPDXID: SPDXRef-a\nPackageSupplier: $\nPackageDownloadLocation: $ b\n" +
			"PackageLicenseDeclared: $\nExternalRef: PACKAGE-MANAGER purl pkg:?url=%\n"
		list = "name,version,purl,cpe\na,1,$,$\n"
	)
	for _, form := range secretForms {
		address := fmt.Sprintf(form, "https", "example.com/a")
		plant := strings.NewReplacer("$", address, "%", url.QueryEscape(address)).Replace
		enter(t, formattest.Files{"a.spdx": plant(tagValue), "a.csv": plant(list)})
		for _, args := range [][]string{{"a.spdx"}, {"--from", "spreadsheet", "a.csv"}} {
			got := execute(t, "", append(args, "-v")...)
			expectNoSecret(t, fmt.Sprint(args), got.stdout+got.stderr)
			if !strings.Contains(got.stderr, "purl") {
				t.Errorf("no message quotes the value: %s", got.stderr)
			}
		}
	}
}

// secretAddress returns a URL with the secret, on a server that no run may ask.
func secretAddress(t *testing.T) string {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		t.Errorf("a run has asked for %s", r.URL)
	}))
	t.Cleanup(server.Close)
	return "http://ci:" + secret + "@" + server.Listener.Addr().String() + "/a?token=" + secret
}

func TestASecretInAnyFlagIsWrittenNowhere(t *testing.T) {
	address := secretAddress(t)
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	lines := [][]string{{address}, {"help", address}, {"diff", ".", address}}
	for _, flag := range convertCommand().Flags {
		name := dashed(flag.Names()[0])
		lines = append(lines, []string{name, address}, []string{name, "name=" + address})
	}
	for _, args := range lines {
		got := execute(t, "", append(args, "-v")...)
		expectNoSecret(t, "the run with "+args[0], got.stdout+got.stderr)
	}
}

func TestASecretInAnySettingIsWrittenNowhere(t *testing.T) {
	var schema struct{ Properties map[string]any }
	readJSON(t, "../../docs/manifest2sbom.schema.json", &schema)
	settings := []string{
		"@: 1", "product: {name: @, version: @, supplier: @}", "rules: [{match: {name: a}, set: {purl: @}}]",
		"rules: [{match: {name: a}, set: {supplier: @}}]", "rules: [{match: {name: a}, set: {concluded-license: @}}]",
	}
	for _, key := range slices.Sorted(maps.Keys(schema.Properties)) {
		settings = append(settings, key+": @", key+": {@: @}")
	}
	quoted := strconv.Quote(secretAddress(t))
	enter(t, formattest.Files{"ortproject.yml": project("one", "a@1")})
	for _, setting := range settings {
		formattest.Files{".manifest2sbom.yaml": strings.ReplaceAll(setting, "@", quoted)}.WriteTo(t, ".")
		for _, command := range []string{"convert", "check"} {
			got := execute(t, "", command, "-v")
			expectNoSecret(t, command+" with "+setting, got.stdout+got.stderr)
		}
	}
}

func TestProseAndBadgesStayAndRaiseNoAlarm(t *testing.T) {
	const (
		prose = "Client for https://api.example.com. Append ?page_token=NEXT to get the next page."
		text  = "Terms. [coverage]: https://cover.example.org/a/graph/badge.svg?token=AbCdEf1234"
	)
	enter(t, formattest.Files{"in.json": bomOfLibrary(fmt.Sprintf(
		`"description": %q, "licenses": [{"license": {"name": "Own", "text": {"content": %q}}}]`, prose, text))})
	if got := succeed(t, "in.json", "--strict"); !strings.Contains(got, prose) || !strings.Contains(got, text) {
		t.Errorf("got %s", got)
	}
}
