package ortproject

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// ortPatterns are the names that ORT looks for. In each folder it reads only the
// files of the first pattern that has any.
var ortPatterns = [...]string{
	"ortproject.yml", "ortproject.yaml", "ortproject.json",
	"*.ortproject.yml", "*.ortproject.yaml", "*.ortproject.json",
}

// skippedFolders are those that ORT does not search and our own search does.
var skippedFolders = [...]string{".gradle", ".yarn", "META-INF/maven", "src/main/resources", "src/test/resources"}

// rank returns the index of the first pattern that matches a name, or -1.
func rank(name string) int {
	return slices.IndexFunc(ortPatterns[:], func(pattern string) bool {
		ending, wild := strings.CutPrefix(pattern, "*")
		return name == pattern || wild && strings.HasSuffix(name, ending)
	})
}

// checkLocation warns if ORT would pass the file over. One of quite another name
// was given to us on purpose, and is not meant to be found.
func checkLocation(in *importers.Input) {
	if !(importer{}).Format().Matches(in.Path) {
		return
	}
	ignored := func(why, remedy string) {
		at := graph.Position{File: in.Path}
		in.Report.Warnf(at, "ort-ignores", "ORT ignores this file, because %s; %s", why, remedy)
	}
	own := rank(path.Base(in.Path))
	if own < 0 {
		ignored(`its name has no dot before "ortproject"`, "add one")
		return
	}
	for _, folder := range skippedFolders {
		if strings.Contains("/"+in.Path, "/"+folder+"/") {
			ignored("it does not search "+folder, "move the file")
			return
		}
	}
	if own == 0 || in.FS == nil {
		return
	}
	neighbours, _ := fs.ReadDir(in.FS, in.Dir()) // a folder that cannot be listed hides nothing
	for _, neighbour := range neighbours {
		if other := rank(neighbour.Name()); other >= 0 && other < own && !neighbour.IsDir() {
			ignored(neighbour.Name()+" beside it comes first", "name both NAME.ortproject with one ending, or move one")
			return
		}
	}
}

// checkSyntax warns of the spellings that we forgive and ORT's parsers do not.
func checkSyntax(in *importers.Input, top parse.Node) {
	isJSON := strings.HasSuffix(in.Path, ".json")
	if at, ok := top.FirstAlias(); ok {
		in.Report.Warnf(at, "ort-refuses", "the file uses a YAML alias, so ORT refuses it; write the value out")
	}
	if !isJSON && utf8.RuneCountInString(in.Content) > ortproject.MaxYAML {
		refused(top, "the YAML is over 3 MiB", "split it, or write it as JSON")
	}
	checkMembers(top, isJSON)
}

func checkMembers(node parse.Node, isJSON bool) {
	if node.Kind() != parse.Map {
		return
	}
	for key, value := range node.Fields() {
		switch key {
		case "dependencies", "declaredLicenses", "authors", "scopes":
			checkList(value, isJSON)
		case "vcs", "sourceArtifact", "hash":
			checkMembers(value, isJSON)
		case "labels":
			checkLabels(value, isJSON)
		case "isModified", "isMetadataOnly":
			word := strings.ToLower(value.Verbatim())
			if value.Kind() == parse.String && word != "true" && word != "false" {
				refused(value, key+" is neither true nor false", "write one of those")
			}
		case "path":
			checkNotNull(value)
			checkText(value, isJSON)
		default:
			checkText(value, isJSON)
		}
	}
}

func checkList(list parse.Node, isJSON bool) {
	if list.Key() != "scopes" {
		checkNotNull(list)
	}
	if list.Exists() && list.Kind() != parse.List {
		refused(list, list.Key()+" is a single value", "make it a list")
	}
	for item := range list.Items() {
		checkText(item, isJSON)
		if list.Key() == "dependencies" {
			checkMembers(item, isJSON)
		}
	}
}

func checkLabels(labels parse.Node, isJSON bool) {
	checkNotNull(labels)
	if labels.Kind() != parse.Map {
		return
	}
	for name, value := range labels.Fields() {
		if name == ortproject.MergeKey && !isJSON {
			refused(value, `a label is named "<<"`, "rename it")
		}
		checkNotNull(value)
		checkText(value, isJSON)
	}
}

func checkNotNull(value parse.Node) {
	if value.Kind() == parse.Null {
		refused(value, value.Key()+" has no value", "fill it in, or remove the key")
	}
}

// checkText applies to JSON alone: in YAML, ORT takes any plain value for text.
func checkText(value parse.Node, isJSON bool) {
	if kind := value.Kind(); isJSON && (kind == parse.Number || kind == parse.Bool) {
		refused(value, value.Verbatim()+" is not text", "put it in quotes")
	}
}
