package builder

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// document is a project.yaml as it is written.
type document struct {
	bytes.Buffer
	err error
}

// write puts vars before the other sections, since builder-tool expands in file order.
func write(out io.Writer, p *builder.Project) error {
	var file document
	file.section("info", info(p))
	sections := slices.Clone(p.Sections)
	if p.Application {
		sections = withApplicationType(sections)
	}
	if i := slices.IndexFunc(sections, func(s builder.Section) bool { return s.Name == "vars" }); i >= 0 {
		file.section("vars", jsontext.Value(sections[i].JSON))
		sections = slices.Delete(sections, i, i+1)
	}
	file.dependencies(p.Dependencies)
	for _, s := range sections {
		file.section(s.Name, jsontext.Value(s.JSON))
	}
	if file.err != nil {
		return file.err
	}
	_, err := file.WriteTo(out)
	return err
}

func (p *document) section(name string, value any) {
	if p.Len() > 0 {
		p.WriteByte('\n')
	}
	p.err = cmp.Or(p.err, encode.YAML(p, builder.Object{{Key: name, Value: value}}))
}

// dependencies renders one entry at a time: the YAML library needs some hundred
// times the memory of what it writes.
func (p *document) dependencies(entries []*builder.Dependency) {
	for i, d := range entries {
		var single document
		single.section("dependencies", builder.Object{{Key: d.Key, Value: longForm(d)}})
		heading, entry, _ := bytes.Cut(single.Bytes(), []byte("\n"))
		if i == 0 {
			p.WriteString("\n" + string(heading) + "\n")
		}
		p.Write(entry)
		p.err = cmp.Or(p.err, single.err)
	}
}

func info(p *builder.Project) (info builder.Object) {
	info.Add("name", p.Name)
	info.AddText("title", p.Title)
	info.AddText("version", p.Version)
	if p.Languages != nil {
		info.Add("languages", oneOrList(p.Languages))
	}
	return info
}

// withApplicationType adds the type to the section java, which is a JSON object
// with at least one member if it is there.
func withApplicationType(sections []builder.Section) []builder.Section {
	const start = `{"type":"application"`
	if i := slices.IndexFunc(sections, func(s builder.Section) bool { return s.Name == builder.Java }); i >= 0 {
		sections[i].JSON = start + "," + sections[i].JSON[1:]
		return sections
	}
	// The language goes before its tasks.
	i := slices.IndexFunc(sections, func(s builder.Section) bool { return builder.Class(s.Name) != "" })
	if i < 0 {
		i = len(sections)
	}
	return slices.Insert(sections, i, builder.Section{Name: builder.Java, JSON: start + "}"})
}

func longForm(d *builder.Dependency) builder.Object {
	entry := builder.Object{{Key: "location", Value: d.Location}}
	entry.AddText("group", d.Group)
	if d.Name != d.Key {
		entry.Add("name", d.Name)
	}
	entry.Add("version", d.Version)
	entry.AddText("classifier", d.Classifier)
	if d.IgnoreTransients {
		entry.Add("ignore_transients", true)
	}
	entry.Add("scope", oneOrList(d.Scopes))
	return entry
}

func oneOrList(texts []string) any {
	if len(texts) == 1 {
		return texts[0]
	}
	return texts
}
