package cyclonedx_test

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/exporters/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	importer "github.com/manifest2sbom/manifest2sbom/importers/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func eachCorpusFile(t *testing.T, test func(*testing.T, *importers.Input, *graph.Graph)) {
	official, _ := filepath.Glob(formattest.Corpus(t, "sbom", "cyclonedx-spec", "*", "*"))
	wild, _ := filepath.Glob(formattest.Corpus(t, "sbom", "wild", "*.cdx-*"))
	if len(official) == 0 || len(wild) == 0 {
		t.Fatal("the corpus has no CycloneDX files")
	}
	for _, file := range slices.Concat(official, wild) {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			in := formattest.DiskInput(t, filepath.Dir(file), filepath.Base(file))
			if !importer.New().Detect(in) {
				t.Error("not detected")
			}
			test(t, in, formattest.Import(t, importer.New(), in))
		})
	}
}

func TestCorpusIsValidInEveryOutput(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, _ *importers.Input, g *graph.Graph) {
		for _, exporter := range cyclonedx.All() {
			out := formattest.CheckLaw(t, g, exporter, exporters.Options{}, importer.New(), "bom")
			formattest.CheckSchema(t, exporter.Format(), out.Bytes())
		}
	})
}

var versionInDocument = regexp.MustCompile(`(?:"specVersion"\s*:\s*"|cyclonedx.org/schema/bom/)(1\.\d)`)

// The documents themselves are compared, with no help from the code under test.
// A version that is only read is compared with the oldest that is written.
func TestCorpusIsEqualInItsOwnFormat(t *testing.T) {
	eachCorpusFile(t, func(t *testing.T, in *importers.Input, g *graph.Graph) {
		name, data := "cyclonedx-json", jsonData
		if strings.HasSuffix(in.Path, ".xml") {
			name, data = "cyclonedx-xml", xmlData
		}
		g.Document.Tools = append(g.Document.Tools, graph.Tool{Name: ourTool, Version: "1"})
		out := export(t, name+"@"+max(versionInDocument.FindStringSubmatch(in.Content)[1], "1.4"), g)
		named := []string{"$schema", "specVersion", "xmlns", "schemaLocation"}
		for _, loss := range slices.Concat(in.Report.Losses, out.Report.Losses) {
			_, parts, _ := strings.Cut(loss.Reason, "unchanged: ")
			named = append(append(named, loss.Field), strings.Split(parts, ", ")...)
		}
		addsRefs := strings.Contains(formattest.Codes(in.Report), "added-bom-ref")
		was := data(t, in.Content).without(func(d datum) bool { return d.isNamed(named) })
		refs := was.refs(map[string]bool{})
		is := data(t, out.String()).without(func(d datum) bool {
			isAddedRef := addsRefs && d.isNamed([]string{"bom-ref"}) && !refs[d.text]
			return d.isNamed(named) || d.isOurTool() || isAddedRef
		})
		if was.canonical() != is.canonical() {
			a, b := was.facts(), is.facts()
			t.Errorf("the documents differ\ngone: %.1500q\nnew: %.1500q", without(a, b), without(b, a))
		}
	})
}

const ourTool = "manifest2sbom"

func without(all, sorted []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool {
		_, found := slices.BinarySearch(sorted, s)
		return found
	})
}

// datum is a JSON value or an XML element. The items of a list are siblings.
type datum struct {
	name, text string
	parts      []datum
}

func (d datum) isNamed(names []string) bool {
	own := strings.TrimPrefix(d.name, "@")
	return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, own) })
}

func (d datum) isOurTool() bool {
	return slices.ContainsFunc(d.parts, func(part datum) bool { return part.name == "name" && part.text == ourTool })
}

func (d datum) without(drop func(datum) bool) datum {
	d.parts = slices.DeleteFunc(slices.Clone(d.parts), drop)
	for i, part := range d.parts {
		d.parts[i] = part.without(drop)
	}
	return d
}

func (d datum) refs(found map[string]bool) map[string]bool {
	if d.isNamed([]string{"bom-ref"}) {
		found[d.text] = true
	}
	for _, part := range d.parts {
		part.refs(found)
	}
	return found
}

// canonical spells a datum with its parts in order, and without empty ones.
func (d datum) canonical() string {
	var parts []string
	for _, part := range d.parts {
		if text := part.canonical(); text != "" {
			parts = append(parts, text)
		}
	}
	if d.text == "" && parts == nil {
		return ""
	}
	slices.Sort(parts)
	return fmt.Sprintf("%s=%q%s", d.name, d.text, parts)
}

// facts lists each text with its path, which shows where two documents differ.
func (d datum) facts() (facts []string) {
	if d.text != "" {
		facts = append(facts, d.name+"="+d.text)
	}
	for _, part := range d.parts {
		for _, fact := range part.facts() {
			facts = append(facts, d.name+"/"+fact)
		}
	}
	slices.Sort(facts)
	return facts
}

func jsonData(t *testing.T, text string) datum {
	var value map[string]any
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	if value["version"] == nil {
		value["version"] = 1
	}
	var convert func(name string, value any) datum
	convert = func(name string, value any) datum {
		d := datum{name: name}
		switch value := value.(type) {
		case map[string]any:
			for _, key := range slices.Sorted(maps.Keys(value)) {
				d.parts = append(d.parts, convert(key, value[key]))
			}
		case []any:
			for _, item := range value {
				d.parts = append(d.parts, convert("[]", item))
			}
		default:
			d.text = fmt.Sprint(value)
		}
		return d
	}
	return convert("", value)
}

type xmlElement struct {
	XMLName    xml.Name
	Attributes []xml.Attr   `xml:",any,attr"`
	Text       string       `xml:",chardata"`
	Children   []xmlElement `xml:",any"`
}

func xmlData(t *testing.T, text string) datum {
	var root xmlElement
	if err := xml.Unmarshal([]byte(text), &root); err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(root.Attributes, func(a xml.Attr) bool { return a.Name.Local == "version" }) {
		root.Attributes = append(root.Attributes, xml.Attr{Name: xml.Name{Local: "version"}, Value: "1"})
	}
	return root.datum()
}

func (e xmlElement) datum() datum {
	d := datum{name: e.XMLName.Local, text: strings.TrimSpace(e.Text)}
	number, err := strconv.ParseFloat(d.text, 64)
	if err == nil && d.isNamed([]string{"score", "confidence", "value"}) {
		d.text = fmt.Sprint(number)
	}
	for _, a := range e.Attributes {
		if a.Name.Space != "xmlns" {
			d.parts = append(d.parts, datum{name: "@" + a.Name.Local, text: a.Value})
		}
	}
	for _, child := range e.Children {
		d.parts = append(d.parts, child.datum())
	}
	return d
}
