package qompoter

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/qompoter"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// object is a JSON object that keeps its order, and the first value of each key.
type object struct {
	keys   []string
	values map[string]any
}

func (o *object) add(key string, value any) {
	key = strings.TrimSpace(key)
	if o.values == nil {
		o.values = map[string]any{}
	}
	if _, taken := o.values[key]; !taken {
		o.keys = append(o.keys, key)
		o.values[key] = value
	}
}

func (o *object) addText(key, text string) {
	text = strings.TrimSpace(text)
	if text != "" {
		o.add(key, text)
	}
}

func (o *object) addObject(key string, inner *object) {
	if len(inner.keys) > 0 {
		o.add(key, inner)
	}
}

// MarshalJSONTo implements [json.MarshalerTo].
func (o *object) MarshalJSONTo(encoder *jsontext.Encoder) error {
	if err := encoder.WriteToken(jsontext.BeginObject); err != nil {
		return err
	}
	for _, key := range o.keys {
		if err := encoder.WriteToken(jsontext.String(key)); err != nil {
			return err
		}
		if err := json.MarshalEncode(encoder, o.values[key]); err != nil {
			return err
		}
	}
	return encoder.WriteToken(jsontext.EndObject)
}

// render returns the file, with its keys in the usual order.
func render(root *graph.Component, requirements []qompoter.Requirement) (string, error) {
	var file object
	file.addText("name", projectName(root))
	file.addText("description", cmp.Or(root.Description, root.Summary))
	if words := keywords(root); len(words) > 0 {
		file.add("keywords", words)
	}
	file.addText("license", licenseText(root.DeclaredLicenses))
	file.addText("version", root.Version)
	if people := authors(root); len(people) > 0 {
		file.add("authors", people)
	}
	addRequirements(&file, requirements)
	var tools object
	for _, l := range root.Labels {
		if name, ok := strings.CutPrefix(l.Name, qompoter.LabelTool); ok {
			tools.add(name, l.Value)
		}
	}
	file.addObject("require-global", &tools)
	addRepositories(&file, root, requirements)
	file.addText("vendor-dir", graph.LabelValue(root.Labels, qompoter.LabelVendorDir))

	var out strings.Builder
	err := encode.JSON(&out, &file)
	return forScript(out.String()), err
}

// forScript changes the spelling of JSON where Qompoter needs it: its add command
// inserts a line after that of "require", and its reader stops at a control character.
func forScript(content string) string {
	var out strings.Builder
	for _, r := range strings.Replace(content, "\n  \"require\": {}", "\n  \"require\": {\n  }", 1) {
		if r != '\n' && qompoter.IsControl(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func projectName(root *graph.Component) string {
	if strings.Contains(root.Name, "/") {
		return root.Name
	}
	return string(qompoter.NewName(root.Group, root.Name))
}

// keywords leaves out a first word that would make the list look, to Qompoter's
// grep, like the path of a requirement.
func keywords(root *graph.Component) []string {
	words := root.Keywords
	for len(words) > 1 && slices.Contains([]string{qompoter.Require, qompoter.RequireDev, "repositories"}, words[0]) {
		words = words[1:]
	}
	return words
}

// licenseText joins all the licences, since one of several would mislead.
func licenseText(licenses []graph.License) string {
	var expressions, texts []string
	for _, l := range licenses {
		if license.Parse(l.Expression) != nil {
			expressions = append(expressions, l.Expression)
		} else if text := cmp.Or(l.Expression, l.Name); text != "" {
			texts = append(texts, text)
		}
	}
	if joined := license.And(expressions); joined != "" {
		texts = slices.Insert(texts, 0, joined)
	}
	return strings.Join(texts, "; ")
}

func authors(root *graph.Component) []*object {
	var people []*object
	for _, party := range root.Authors {
		var author object
		author.addText("name", party.Name)
		author.addText("email", party.Email)
		author.addText("company", party.Affiliation)
		if len(party.URLs) > 0 {
			author.addText("homepage", party.URLs[0])
		}
		if len(author.keys) > 0 {
			people = append(people, &author)
		}
	}
	return people
}

// addRequirements keeps the order of the sections, which decides the version that wins.
func addRequirements(file *object, requirements []qompoter.Requirement) {
	sections := map[string]*object{qompoter.Require: {}, qompoter.RequireDev: {}}
	for _, r := range requirements {
		sections[r.Section].add(string(r.Name), string(r.Version))
	}
	if len(sections[qompoter.Require].keys) > 0 {
		file.add(requirements[0].Section, sections[requirements[0].Section])
	}
	file.add(qompoter.Require, sections[qompoter.Require])
	file.addObject(qompoter.RequireDev, sections[qompoter.RequireDev])
}

func addRepositories(file *object, root *graph.Component, requirements []qompoter.Requirement) {
	var entries object
	add := func(key, base, address string) {
		var long object
		long.addText("url", qompoter.Redact(address))
		entries.addText(key, qompoter.Redact(base))
		entries.addObject(key, &long)
	}
	for _, r := range requirements {
		add(string(r.Name), r.Repository.Base, r.Repository.URL)
	}
	for _, l := range root.Labels {
		if key, ok := strings.CutPrefix(l.Name, qompoter.LabelBase+":"); ok {
			add(key, l.Value, "")
		} else if key, ok := strings.CutPrefix(l.Name, qompoter.LabelURL+":"); ok {
			add(key, "", l.Value)
		}
	}
	file.addObject("repositories", &entries)

	text := graph.LabelValue(root.Labels, qompoter.LabelRepositoryList)
	list, ok := parse.File(qompoter.FileName, `{"":`+text+"}", &graph.Report{}, parse.Options{})
	if ok && list.Get("").Kind() == parse.List {
		file.add("repositories", jsontext.Value(list.Get("").JSON()))
	}
}
