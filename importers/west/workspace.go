package west

import (
	"cmp"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
)

// workspace is the folder at which the paths of projects start, with its settings.
type workspace struct {
	// dir is "" if it lies outside the root.
	dir string
	// manifest is the file that .west/config names, or "" if there is no such configuration.
	manifest string
	// repository is the folder at which the imports of "self" start.
	repository    string
	groupFilter   []string
	projectFilter []projectRule
}

type projectRule struct {
	name     *regexp.Regexp
	isActive bool
}

// findWorkspace looks for .west/config at and above the input. With none, it leaves dir to [workspace.guess].
func findWorkspace(in *importers.Input) *workspace {
	w := &workspace{repository: in.Dir()}
	for dir := in.Dir(); ; dir = path.Dir(dir) {
		file := path.Join(dir, ".west/config")
		if content, ok := in.ReadText(file); ok {
			w.dir = dir
			w.configure(in, manifestSettings(content), graph.Position{File: file})
			return w
		}
		if dir == path.Dir(dir) {
			return w
		}
	}
}

func (w *workspace) configure(in *importers.Input, settings map[string]string, at graph.Position) {
	repository := path.Join(w.dir, strings.ReplaceAll(settings["path"], `\`, "/"))
	w.manifest = path.Join(repository, cmp.Or(strings.ReplaceAll(settings["file"], `\`, "/"), usualFile))
	if w.manifest == in.Path {
		w.repository = repository
	}
	w.groupFilter = commaList(settings["group-filter"])
	for _, rule := range commaList(settings["project-filter"]) {
		name, err := regexp.Compile("^(?:" + rule[1:] + ")$")
		if err != nil || !hasSign(rule) {
			in.Report.Warnf(at, "bad-value", `%q is left out of "project-filter"; write +NAME or -NAME`, rule)
			continue
		}
		w.projectFilter = append(w.projectFilter, projectRule{name, rule[0] == '+'})
	}
}

func hasSign(rule string) bool { return len(rule) > 1 && (rule[0] == '+' || rule[0] == '-') }

// guess takes the folder that "west init" would have made the workspace: the one from which
// self.path leads to the repository, or else the repository's parent.
func (w *workspace) guess(selfPath string) {
	if w.dir != "" || w.repository == "." {
		return
	}
	w.dir = path.Dir(w.repository)
	if above, ok := strings.CutSuffix("./"+w.repository, "/"+path.Clean(selfPath)); ok {
		w.dir = path.Clean(above)
	}
}

// isChosen returns what the last rule of the project filter says of a name, if one matches.
func (w *workspace) isChosen(name string) (isActive, isDecided bool) {
	for _, rule := range w.projectFilter {
		if rule.name.MatchString(name) {
			isActive, isDecided = rule.isActive, true
		}
	}
	return isActive, isDecided
}

// cloneOf returns the folder of a project, or "" if it is not there or may not be read.
func (m *manifest) cloneOf(p *project) string {
	if m.workspace.dir == "" {
		return ""
	}
	dir := path.Join(m.workspace.dir, p.path)
	entries, _ := fs.ReadDir(m.in.FS, dir) // what cannot be listed is reported as not cloned
	// A repository that is a module has a folder "zephyr", which is not Zephyr.
	isOwn := func(entry fs.DirEntry) bool { return isModuleFile(path.Join(dir, entry.Name())) }
	if len(entries) == 0 || slices.ContainsFunc(entries, isOwn) {
		return ""
	}
	return dir
}

// advice says how the clones come to be read.
func (w *workspace) advice() string {
	if w.manifest == "" {
		return `run "west update", and give the workspace as --root (usually --root ..)`
	}
	return `run "west update"`
}

// manifestSettings returns the section [manifest] of an INI file.
func manifestSettings(content string) map[string]string {
	settings := map[string]string{}
	var section string
	for line := range strings.Lines(content) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			section = line
		} else if divider := strings.IndexAny(line, "=:"); divider > 0 && section == "[manifest]" {
			settings[strings.ToLower(strings.TrimSpace(line[:divider]))] = strings.TrimSpace(line[divider+1:])
		}
	}
	return settings
}

func commaList(value string) (items []string) {
	for item := range strings.SplitSeq(value, ",") {
		if item := strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
