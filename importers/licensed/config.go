package licensed

import (
	"cmp"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/rubyglob"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// app is one application of a configuration. Its paths start at the root of the
// input's FS, which need not be the root that the configuration means.
type app struct {
	// own is the app's mapping, and inherited the top level where there are apps.
	own, inherited parse.Node

	name string
	// root is the folder that the configuration's paths start at.
	root, source string
	// subfolders are the matched folders that are part of this app.
	subfolders []string
	// bare says that there is no configuration, and sourceGuessed that nothing tells
	// which folder the cache is for.
	bare, sourceGuessed bool
	// cacheTop is cache, less the folder that is added for each app.
	cacheTop string
	// cache is "" if the folder may not be read.
	cache string
	// oneSource says that the user named the folder of one source, which is then cache.
	oneSource bool
	// manifest is the manifest file that the user named, or "".
	manifest string
	// sources holds the listed types, and whether each is on.
	sources map[string]bool
	// onlyListed says that a listed type is on, which turns the unlisted ones off.
	onlyListed bool
}

// setting returns an app's value for a key, which replaces the inherited one whole.
func (a *app) setting(key string) parse.Node {
	own, inherited := a.own.Get(key), a.inherited.Get(key)
	if own.Kind() == parse.Missing && inherited.Exists() {
		return inherited
	}
	return own
}

// title names an app in a message. Apps that inherit a name differ only in their folders.
func (a *app) title() string {
	if a.inherited.Get("name").Exists() && !a.own.Get("name").Exists() {
		return a.name + " (" + relative(a.root, a.source) + ")"
	}
	return a.name
}

func (a *app) uses(sourceType string) bool {
	on, listed := a.sources[sourceType]
	return on || !listed && !a.onlyListed
}

func appKeys() []string {
	return append(licensed.Settings(),
		"name", "root", "source_path", "cache_path", "shared_cache", "sources", "manifest", "version_strategy")
}

func readApps(in *importers.Input, config parse.Node) []*app {
	if at, ok := config.FirstAlias(); ok {
		in.Report.Warnf(at, "yaml-alias", "licensed stops at a YAML alias on Ruby 3.1 and later; write the value out")
	}
	keys := appKeys()
	config.Known(append(keys, "apps")...)
	root := defaultRoot(in, config)
	if config.Get("apps").Len() == 0 {
		return expand(in, app{own: config, root: root})
	}
	var apps []*app
	for own := range config.Get("apps").Items() {
		own.Known(keys...)
		if own.Kind() == parse.Map {
			apps = append(apps, expand(in, app{own: own, inherited: config, root: root})...)
		}
	}
	return apps
}

// expand completes an app, or makes one for each folder that its source_path matches.
func expand(in *importers.Input, a app) []*app {
	if root := a.setting("root"); root.Kind() == parse.Bool && root.Bool() {
		a.root = in.Dir()
	} else if root.Kind() != parse.Bool && root.Text() != "" {
		var ok bool
		a.root, ok = in.Resolve(in.Dir(), root.Text(), root.Position())
		if !ok {
			root.Errorf("outside-root",
				"nothing of this app can be read; pass --root with a folder that holds %q", root.Text())
			return nil
		}
	}
	a.readSources()
	folders, matched := sourceFolders(in, a.root, a.own.Get("source_path"))
	apps := make([]*app, len(folders))
	for i, folder := range folders {
		one := a
		one.source = folder
		one.locate(in, matched)
		apps[i] = &one
	}
	if matched {
		return chooseMatched(in, apps)
	}
	return apps
}

func (a *app) readSources() {
	a.sources = map[string]bool{}
	known := licensed.Types()
	a.setting("additional_terms").Slips(known...)
	for key, value := range a.setting("sources").Fields() {
		name := licensed.CurrentType(key)
		on := isTruthy(value)
		a.sources[name] = on
		a.onlyListed = a.onlyListed || on
		if on && !slices.Contains(known, name) {
			value.Warnf("unknown-source", "licensed has no source %q; %s", key, suggest.Or("remove it", key, known))
		}
	}
}

// isTruthy reads a value as Ruby does: all is true but null and false.
func isTruthy(n parse.Node) bool {
	if n.Kind() >= parse.List {
		return true
	}
	return n.Exists() && !slices.Contains([]string{"false", "no", "off"}, strings.ToLower(n.Text()))
}

// sourceFolders reads source_path, and reports whether it was taken as patterns.
func sourceFolders(in *importers.Input, root string, n parse.Node) (folders []string, matched bool) {
	patterns := n.Texts()
	fallback := root
	if len(patterns) == 1 {
		dir, ok := in.Resolve(root, patterns[0], n.Position())
		if !ok {
			return nil, false
		}
		if isDir(in.FS, dir) {
			return []string{dir}, false
		}
		if n.Kind() != parse.List {
			fallback = dir // its records are of use without it
		}
	}
	for _, pattern := range patterns {
		pattern, negated := strings.CutPrefix(pattern, "!")
		found := glob(in, root, pattern, n)
		if !negated {
			found = slices.DeleteFunc(found, func(dir string) bool { return !isDir(in.FS, dir) })
			folders = append(folders, found...)
			continue
		}
		folders = slices.DeleteFunc(folders, func(dir string) bool {
			_, excluded := slices.BinarySearch(found, dir)
			return excluded
		})
	}
	if len(folders) == 0 {
		return []string{fallback}, false
	}
	return distinct.Items(folders), true
}

// glob returns the paths on disk that the pattern at a node matches.
func glob(in *importers.Input, root, pattern string, at parse.Node) []string {
	pattern = withSlashes(pattern, at)
	fixed := fixedFolder(pattern)
	dir, ok := in.Resolve(root, fixed, at.Position())
	if !ok {
		return nil
	}
	found, err := rubyglob.Glob(in.FS, dir, pattern[len(fixed):])
	if err != nil {
		at.Errorf("limit", "%v", err)
	}
	return found
}

// locate gives an app its name and its cache folder. matched says that the app
// is one of those that patterns gave.
func (a *app) locate(in *importers.Input, matched bool) {
	folder := folderName(in, a.source)
	name := a.setting("name")
	switch {
	case name.Kind() == parse.Map:
		a.name = a.generatedName(name, folder)
	case name.Text() != "" && matched && a.own.Get("name").Exists():
		a.name = name.Text() + "-" + folder
	default:
		a.name = cmp.Or(name.Text(), folder)
	}

	n := a.setting("cache_path")
	cache, perApp := cmp.Or(n.Text(), licensed.DefaultCache), ""
	if own := a.own.Get("cache_path").Text() != "" || !a.inherited.Exists(); own {
		if matched && !a.own.Get("shared_cache").Bool() {
			perApp = folder
		}
	} else if !a.inherited.Get("cache_path").Exists() || !a.inherited.Get("shared_cache").Bool() {
		perApp = a.name
	}
	base, ok := in.Resolve(a.root, cache, n.Position())
	if !ok {
		return
	}
	if !exists(in.FS, base) && a.root == "." && strings.HasSuffix(filepath.ToSlash(in.RootDir), "/"+base) {
		base = "." // the configuration lies in its cache, and nothing above it is in reach
	}
	a.cacheTop = base
	a.cache, _ = in.Resolve(base, perApp, n.Position())
	if perApp == "" && a.source == a.root && name.Kind() != parse.Map {
		a.name = cmp.Or(name.Text(), folder) // the name of the checkout is no part of the project's
	}
	if perApp == folder && a.source == a.root && !exists(in.FS, a.cache) {
		a.adoptCache(in, base)
	}
}

// adoptCache finds the cache of an app that is named after the folder of its
// checkout, when the records were made in a checkout of another name.
func (a *app) adoptCache(in *importers.Input, base string) {
	entries, _ := fs.ReadDir(in.FS, base) // with no folder there is nothing to adopt
	if len(entries) == 0 {
		return
	}
	others := map[string]bool{}
	for other := range a.inherited.Get("apps").Items() {
		for _, n := range []parse.Node{other.Get("name"), other.Get("source_path"), other.Get("cache_path")} {
			if n.Kind() == parse.String {
				others[path.Base(n.Text())] = true
			}
		}
	}
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool {
		return !entry.IsDir() || others[entry.Name()] || slices.Contains(licensed.Types(), entry.Name())
	})
	if len(entries) == 1 {
		a.name = entries[0].Name()
		a.cache = path.Join(base, a.name)
		in.Report.Infof(graph.Position{File: a.cache}, "renamed-checkout",
			"taken as the cache of the app that is named after its folder; give the app a name to be sure")
	}
}

func (a *app) generatedName(n parse.Node, folder string) string {
	n.Known("generator", "separator", "depth")
	switch generator := n.Get("generator"); generator.Text() {
	case "", "directory_name":
		return folder
	case "relative_path":
	default:
		generator.Errorf("bad-value",
			"there is no name generator %q; use directory_name or relative_path", generator.Text())
	}
	if a.source == a.root {
		return folder
	}
	parts := strings.Split(relative(a.root, a.source), "/")
	if depth := n.Get("depth").Int(); depth < 0 {
		n.Get("depth").Errorf("bad-value", "depth is negative; use 0 for the whole path")
	} else if depth > 0 {
		parts = parts[max(len(parts)-depth, 0):]
	}
	separator := "-"
	if n.Get("separator").Exists() {
		separator = n.Get("separator").Verbatim()
	}
	return strings.Join(parts, separator)
}

func folderName(in *importers.Input, dir string) string {
	if name := filepath.Base(filepath.Join(in.RootDir, dir)); name != "." && name != string(filepath.Separator) {
		return name
	}
	return licensed.Unnamed
}
