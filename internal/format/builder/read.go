package builder

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// Refused is the code of a warning about what we read, and builder-tool refuses
// or misreads.
const Refused = "tool-refuses"

// Options are the surroundings of a file.
type Options struct {
	// Folder is the name of the file's folder, and the project's default name.
	Folder string
	// Set holds the variables of the command line.
	Set map[string]string
	// LookupEnv reads the environment. If it is nil, the environment is empty.
	LookupEnv func(name string) (string, bool)
	// Outer is the project that is being built, if this one is its dependency.
	Outer *Project
	// Report takes the faults.
	Report *graph.Report
}

// InfoKeys returns the keys that info may have.
func InfoKeys() []string { return []string{"name", "title", "version", "languages"} }

// TopKeys returns the top-level keys that builder-tool gives a meaning.
func TopKeys() []string {
	return []string{"info", "dependencies", "vars", "locations", "conflicts", "conditions", Java, Test, Package}
}

type reader struct {
	*variables
	project *Project
}

// Read reads a project.yaml. It returns nil if the file is no YAML mapping, and
// otherwise as much as it could read, whatever it reported.
func Read(path, source string, opts Options) *Project {
	top, ok := Parse(path, source, opts.Report)
	if !ok {
		return nil
	}
	if top.Kind() != parse.Map {
		top.Errorf("wrong-type", "the file holds %s; make it a mapping with an info section", top.Kind())
		return nil
	}
	r := newReader(top.Get("vars"), opts)
	r.project.Path = path
	r.info(top.Get("info"))
	for name, n := range top.Fields() {
		switch {
		case n.Kind() == parse.Null && slices.Contains(TopKeys(), name):
			n.Warnf(Refused, "builder-tool refuses the empty section %q; remove it, or write {}", name)
		case name == "dependencies":
			r.dependencies(n)
		case name != "info":
			r.section(name, n)
		}
	}
	return r.project
}

func newReader(vars parse.Node, opts Options) *reader {
	v := newVariables(vars, opts)
	return &reader{v, &Project{LibraryFolder: "dist/lib", vars: v}}
}

// spacedSpec matches the guide's example, "spec: remote:group:name: 1.7.0".
var spacedSpec = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^([ \t]+spec:[ \t]+)([^\s'"#][^'#\r\n]*:[ \t]+[^\s'#]+)([ \t]*(?:[ \t]#.*)?\r?)$`)
})

// Parse reads the YAML, and forgives a space after a colon inside a spec.
func Parse(path, source string, report *graph.Report) (parse.Node, bool) {
	if _, ok := parse.File(path, source, &graph.Report{}, parse.Options{}); !ok {
		source = spacedSpec().ReplaceAllString(source, "$1'$2'$3")
	}
	return parse.File(path, source, report, parse.Options{})
}

func (r *reader) info(n parse.Node) {
	p := r.project
	p.At = n.Position()
	if n.Kind() == parse.Missing {
		n.Errorf("missing-key", "there is no info section; add one with the project's name and version")
	}
	n.Known(InfoKeys()...)

	name := n.Get("name")
	p.Name = r.optional(name)
	switch {
	case p.Name == "" && r.Folder == "":
		n.Warnf("missing-key",
			"the project has no name and no folder to take one from; add info.name, or pass --source-name")
	case p.Name != "" && !StartsName(rune(name.Verbatim()[0])):
		name.Warnf(Refused, `builder-tool refuses this name; start it with an ASCII letter, a digit, "-" or "_"`)
	}
	p.Name = cmp.Or(p.Name, r.Folder)
	p.Title = r.optional(n.Get("title"))
	p.Version = DefaultVersion
	if version := n.Get("version"); version.Exists() {
		p.Version = r.version(version)
	}
	r.languages(n.Get("languages"))
}

func (r *reader) languages(list parse.Node) {
	for item := range list.Items() {
		language := r.optional(item)
		if strings.EqualFold(language, Java) && language != Java {
			item.Warnf(Refused, "builder-tool knows no language %q; write %s", language, Java)
			language = Java
		} else if language != Java && language != "" {
			item.Warnf(Refused, "builder-tool knows no language %q, only %s; remove it", item.Text(), Java)
		}
		if language != "" {
			r.project.Languages = append(r.project.Languages, language)
		}
	}
}

// optional reads text that may be left out, but not left empty.
func (r *reader) optional(n parse.Node) string {
	switch kind := n.Kind(); {
	case kind == parse.String && n.Verbatim() == "":
		n.Errorf("empty-value", "%s is empty; fill it in, or remove it", cmp.Or(n.Key(), "an item"))
	case kind == parse.Null:
		n.Warnf(Refused, "builder-tool refuses %s with no value; fill it in, or remove it", n.Key())
	case kind == parse.Number || kind == parse.Bool:
		n.Warnf(Refused, "YAML reads %s as %s, which builder-tool refuses; put it in quotes", n.Text(), kind)
	}
	return r.text(n)
}

// choice reads one of the given words. builder-tool checks it before it expands variables.
func (r *reader) choice(n parse.Node, words ...string) string {
	if !n.Exists() {
		return ""
	}
	word := strings.ToLower(r.text(n))
	if n.Kind() >= parse.List {
		return "" // reading it as text has reported the type
	}
	if !slices.Contains(words, word) {
		advice := suggest.Or("use one of "+strings.Join(words, ", "), word, words)
		n.Errorf("bad-value", "%q is no %s; %s", n.Text(), n.Key(), advice)
		return ""
	}
	if word != n.Verbatim() {
		n.Warnf(Refused, "builder-tool takes no variable, capital or space in %s; write %s", n.Key(), word)
	}
	return word
}

// version reads a version field.
func (r *reader) version(n parse.Node) string {
	version := r.text(n)
	if n.Kind() >= parse.List {
		return version
	}
	accepted := r.checkVersion(n, version)
	switch {
	case !accepted:
	case n.Kind() == parse.Number && strings.Count(version, ".") < 2:
		n.Warnf(Refused, "YAML reads the version %s as a number, which builder-tool refuses; put it in quotes", version)
	case HasReference(n.Verbatim()):
		n.Warnf(Refused, "builder-tool checks a version before it expands variables, and refuses this one; "+
			"write it out, or use spec")
	}
	return version
}

var exactVersion = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[A-Za-z]?\d+(?:\w*[.+_-]+\w+)*\w*$`)
})

// checkVersion reports whether builder-tool takes a version that n holds. The
// messages quote n, since a variable's value may be a secret.
func (r *reader) checkVersion(n parse.Node, version string) bool {
	switch {
	case AcceptsVersion(version):
		return true
	case r.overLimit:
	case !exactVersion().MatchString(version) || strings.HasSuffix(strings.ToLower(version), ".x"):
		n.Errorf("bad-version", "%q gives no exact version; write one such as 1.2.3", n.Text())
	default:
		n.Warnf(Refused, "builder-tool refuses the version of %q; it takes only one to three numbers", n.Text())
	}
	return false
}
