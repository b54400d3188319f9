package builder

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// section reads a top-level part, and keeps it in the shape that builder-tool takes.
func (r *reader) section(name string, n parse.Node) {
	var kept Object
	switch name {
	case "vars":
		kept = r.vars(n)
	case "locations":
		kept = r.locations(n)
	case "conflicts":
		kept = r.conflicts(n)
	case "conditions":
		kept = r.conditions(n)
	case Java:
		kept = r.java(n)
	case Test:
		kept = settings(n, "test_executor", "coverage_agent", "coverage_reporter",
			"test_reports", "coverage_reports", "no_tests")
	case Package:
		kept = settings(n, "entry_point", "fat_jar", "include", "exclude", "duplicates", "sources", "doc")
	default:
		// Any section is legal, so only a name with the same first letter counts as a typo.
		meant := suggest.Nearest(name, TopKeys())
		if meant != "" && strings.EqualFold(name[:1], meant[:1]) && !RefusesDependencies(name) {
			n.Warnf("unknown-key", "builder-tool ignores the section %q; did you mean %q?", name, meant)
		}
		r.project.Sections = append(r.project.Sections, Section{name, string(n.JSON())})
	}
	if len(kept) > 0 {
		r.project.Sections = append(r.project.Sections, Section{name, kept.String()})
	}
}

// ReadSections returns a project that has only sections. It skips each one that a
// project.yaml cannot hold.
func ReadSections(sections []Section) *Project {
	r := newReader(parse.Node{}, Options{Report: &graph.Report{}})
	taken := map[string]bool{"info": true, "dependencies": true}
	for _, s := range sections {
		var report graph.Report
		// Inside an object, the section stands under its key as it does in a file.
		source := Object{{s.Name, jsontext.Value(s.JSON)}}.String()
		top, _ := parse.File(".json", source, &report, parse.Options{})
		n := top.Get(s.Name)
		if n.Kind() == parse.Missing || taken[s.Name] {
			continue
		}
		// A trial run, so that a faulty section leaves nothing in the project.
		newReader(parse.Node{}, Options{Report: &report}).section(s.Name, n)
		if !report.Has(graph.Error) {
			taken[s.Name] = true
			r.section(s.Name, n)
		}
	}
	return r.project
}

var secretName = sync.OnceValue(func() *regexp.Regexp {
	const keys = `(?:api|access|private|secret)[._-]?key`
	return regexp.MustCompile(`(?i)(?:token|passw(?:or)?d|passphrase|secret|credentials?|` + keys + `)$`)
})

func (r *reader) vars(section parse.Node) (kept Object) {
	for name, n := range section.Fields() {
		switch value := n.Verbatim(); {
		case n.Kind() >= parse.List:
		case value == "":
			n.Warnf(Refused, "builder-tool refuses the empty variable %q; give it a value, or remove it", name)
		case secretName().MatchString(name) && !HasReference(value):
			n.Warnf("credential",
				"the variable %q looks like a secret and is left out; take it from the environment", name)
			n.Lose("", "the variable looks like a secret")
		case n.Kind() != parse.String:
			n.Warnf(Refused,
				"YAML reads the variable %q as %s, which builder-tool refuses; put it in quotes", name, n.Kind())
			kept.Add(name, value)
		default:
			kept.Add(name, value)
		}
	}
	return kept
}

func (r *reader) locations(section parse.Node) (kept Object) {
	section.Known(string(Local), string(InProject))
	r.project.LocalFolders = r.folders(section, Local, &kept)
	r.project.ProjectFolders = r.folders(section, InProject, &kept)
	return kept
}

// folders reads one list of locations, and adds it to kept with its variables unexpanded.
func (r *reader) folders(section parse.Node, location Location, kept *Object) []Folder {
	list := section.Get(string(location))
	if kind := list.Kind(); kind == parse.String || kind == parse.Null {
		list.Warnf(Refused, "builder-tool takes only a list as locations.%s; put the folders in brackets", location)
	}
	var folders []Folder
	var unexpanded []string
	for item := range list.Items() {
		folder := r.optional(item)
		if item.Kind() < parse.List && item.Text() != "" {
			folders = append(folders, Folder{folder, item.Position()})
			unexpanded = append(unexpanded, item.Text())
		}
	}
	if len(unexpanded) > 0 {
		kept.Add(string(location), unexpanded)
	}
	return folders
}

func (r *reader) conflicts(section parse.Node) (kept Object) {
	r.project.Conflicts = map[string]Conflict{}
	for key, n := range section.Fields() {
		id := Dotted(key)
		if _, repeated := r.project.Conflicts[id]; repeated {
			n.Warnf("repeated-key", "%q has a rule already, with its group spelt another way; remove one", key)
			n.Lose("", "the library has a rule already")
			continue
		}
		if !groupAndName().MatchString(key) {
			n.Warnf("bad-value", "the rule for %q can match nothing; write its key as group:name", key)
		}
		n.Known("action", "warn")
		rule := Conflict{Key: key, Action: r.choice(n.Get("action"), Fail, Newer, Older), Warn: n.Get("warn").Bool()}
		var entry Object
		entry.AddText("action", rule.Action)
		if n.Get("warn").Exists() {
			entry.Add("warn", rule.Warn)
		}
		r.project.Conflicts[id] = rule
		kept.Add(id, entry)
	}
	return kept
}

var groupAndName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^:]+:[^:]+$`) })

func (r *reader) conditions(section parse.Node) Object {
	section.Known("files")
	r.project.Signatures = map[string]string{}
	var files Object
	for name, n := range section.Get("files").Fields() {
		n.Known("signature")
		if name != path.Base(name) {
			n.Warnf("bad-value", "the condition for %q can match nothing; name the file without its folder", name)
		}
		r.project.Signatures[name] = r.choice(n.Get("signature"), Ignore, Warn, Fail)
		var entry Object
		entry.AddText("signature", r.project.Signatures[name])
		files.Add(name, entry)
	}
	if files == nil {
		return nil
	}
	return Object{{"files", files}}
}

// java leaves out the type, which is that of the project's component.
func (r *reader) java(section parse.Node) Object {
	r.project.Application = r.choice(section.Get("type"), "library", "application") == "application"
	dist := cmp.Or(r.optional(section.Get("dist")), "dist")
	lib := cmp.Or(r.optional(section.Get("lib_target")), "lib")
	r.project.LibraryFolder = path.Join(dist, lib)
	kept := settings(section, "type", "source", "build", "code_source", "code_resources", "code_target", "code_doc",
		"tests_source", "test_resources", "tests_target", "dist", "app_target", "lib_target")
	return slices.DeleteFunc(kept, func(m Member) bool { return m.Key == "type" })
}

// settings reads a section in which builder-tool refuses any other key.
func settings(section parse.Node, keys ...string) (kept Object) {
	for key, n := range section.Fields() {
		switch {
		case !slices.Contains(keys, key):
			n.Unknown(keys)
		case !n.Exists():
		case key == "no_tests", key == "fat_jar", key == "sources", key == "doc":
			kept.Add(key, n.Bool()) // JSON would quote YAML 1.1's yes and no
		default:
			kept.Add(key, jsontext.Value(n.JSON()))
		}
	}
	return kept
}
