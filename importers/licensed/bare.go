package licensed

import (
	"cmp"
	"context"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// This file reads licensed's other files where the input is no configuration:
// a record, a cache folder or a manifest.

func isRecord(in *importers.Input) bool {
	if strings.HasSuffix(in.Path, licensed.RecordEnding) {
		return true
	}
	mayBeRecord := in.Path == "-" || strings.HasSuffix(in.Path, licensed.OldRecordEnding)
	if !mayBeRecord || !strings.HasPrefix(in.Content, "---") {
		return false
	}
	return parse.HasKey(in.Content, "type") && parse.HasKey(in.Content, "license")
}

// importRecord gives the record's package to an app of which no more is known.
func importRecord(in *importers.Input) *graph.Graph {
	r := parseRecord(in.Path, in.Content, folderName(in, in.Dir()), in.Report)
	if r == nil {
		if !in.Report.Has(graph.Error) {
			in.Report.Errorf(graph.Position{File: in.Path}, "not-a-record",
				"there is nothing else to read; name a record, a cache or a configuration")
		}
		return nil
	}
	r.nameAfter(path.Base(in.Path))
	owner := licensed.App(licensed.Unnamed)
	fullPath := path.Join(filepath.ToSlash(in.RootDir), in.Path)
	if before, _, ok := strings.Cut(fullPath, "/"+licensed.DefaultCache+"/"); ok && before != "" {
		owner = licensed.App(path.Base(before))
	}
	c := r.component()
	c.ID = cmp.Or(c.ID, "package")
	owner.Edges = []graph.Edge{licensed.Edge(c.ID, c)}
	owner.Dependencies = graph.Partial
	return &graph.Graph{
		Document:   graph.Document{Roots: []string{owner.ID}, Incomplete: true},
		Components: []*graph.Component{owner, c},
	}
}

// isCache reports whether a folder has the records of some source, or a manifest.
func isCache(in *importers.Input, dir string) bool {
	content, ok := silenced(in).ReadText(path.Join(dir, licensed.DefaultManifest))
	if ok && inDefaultCache(in, dir) {
		root, _ := parse.File(licensed.DefaultManifest, content, new(graph.Report), parse.Options{})
		if isManifest(root) {
			return true
		}
	}
	return slices.ContainsFunc(subfolders(in.FS, dir), func(name string) bool {
		return isSourceFolder(in, path.Join(dir, name))
	})
}

// isSourceFolder reports whether a folder is named after a source, and has records.
func isSourceFolder(in *importers.Input, dir string) bool {
	if !slices.Contains(licensed.Types(), licensed.CurrentType(folderName(in, dir))) {
		return false
	}
	files, _ := walk(silenced(in), dir)
	return slices.ContainsFunc(files, func(file string) bool {
		isOldRecord := strings.HasSuffix(file, licensed.OldRecordEnding) && inDefaultCache(in, path.Join(dir, ".."))
		return isOldRecord || strings.HasSuffix(file, licensed.RecordEnding)
	})
}

// inDefaultCache reports whether a folder is .licenses, or an app's folder in it.
func inDefaultCache(in *importers.Input, dir string) bool {
	parent := path.Join(dir, "..")
	return folderName(in, dir) == licensed.DefaultCache || folderName(in, parent) == licensed.DefaultCache
}

// caches returns the folder that is the input if it is a cache or one source's
// part of one, and else the caches of several apps in it.
func caches(in *importers.Input) []string {
	if isSourceFolder(in, in.Path) || isCache(in, in.Path) {
		return []string{in.Path}
	}
	var dirs []string
	for _, name := range subfolders(in.FS, in.Path) {
		if dir := path.Join(in.Path, name); isCache(in, dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func subfolders(fsys fs.FS, dir string) (names []string) {
	entries, _ := fs.ReadDir(fsys, dir) // a search reports what it cannot list
	for _, entry := range entries {
		if entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names
}

// isManifest tells a map from paths to package names from a configuration.
func isManifest(root parse.Node) bool {
	if root.Kind() != parse.Map {
		return false
	}
	keys, hasPath := append(appKeys(), "apps"), false
	for key, value := range root.Fields() {
		if value.Kind() >= parse.List || slices.Contains(keys, key) {
			return false
		}
		hasPath = hasPath || strings.ContainsAny(key, "./")
	}
	return hasPath
}

// projectOf returns the folder of the project that has a cache, which may lie
// above the root, and the app's name.
func projectOf(in *importers.Input, cache string) (dir, name string) {
	switch parent := path.Join(cache, ".."); {
	case folderName(in, cache) == licensed.DefaultCache:
		return parent, folderName(in, parent)
	case folderName(in, parent) == licensed.DefaultCache:
		return path.Join(parent, ".."), folderName(in, cache)
	}
	if top, inGit := workTree(in.FS, in.Dir()); inGit {
		return top, folderName(in, top)
	}
	return cache, folderName(in, cache)
}

// importBare reads caches with licensed's default settings. manifest takes the
// place of their own, unless it is "". The folder .licenses is read with the
// configuration beside it, if there is one.
func importBare(ctx context.Context, in *importers.Input, caches []string, manifest string) *graph.Graph {
	folder := in.Path
	if manifest != "" {
		folder = in.Dir()
	}
	config := configIn(in.FS, path.Join(folder, ".."))
	if config != "" && folderName(in, folder) == licensed.DefaultCache {
		return importBeside(ctx, in, config)
	}
	apps := bareApps(in, caches, manifest)
	if apps == nil {
		return nil
	}
	in.Report.Infof(graph.Position{File: in.Path}, "no-config",
		"read with no configuration, so the packages that licensed was told to ignore are not known")
	return assemble(ctx, in, apps)
}

// bareApps returns an app for each cache, or nil after an error.
func bareApps(in *importers.Input, caches []string, manifest string) []*app {
	var apps []*app
	for _, cache := range caches {
		a := &app{own: defaults(in, cache), cache: cache, manifest: manifest, bare: true}
		a.oneSource = manifest == "" && isSourceFolder(in, cache)
		if a.oneSource {
			a.root, a.name = projectOf(in, path.Join(cache, ".."))
		} else {
			a.root, a.name = projectOf(in, cache)
		}
		if len(caches) > 1 {
			a.name = path.Base(cache)
		}
		a.sourceGuessed = !fs.ValidPath(a.root) || !isWithin(path.Join(a.root, licensed.DefaultCache), cache) ||
			a.name != folderName(in, a.root)
		if !fs.ValidPath(a.root) {
			if manifest != "" || exists(in.FS, path.Join(cache, licensed.DefaultManifest)) {
				in.Report.Errorf(graph.Position{File: in.Path}, "outside-root",
					"the manifest's paths start above the root folder; pass --root with the folder that holds %s",
					licensed.DefaultCache)
				return nil
			}
			a.root = "."
		}
		a.source = a.root
		apps = append(apps, a)
	}
	return apps
}

// defaults returns the settings of a cache that has no configuration.
func defaults(in *importers.Input, cache string) parse.Node {
	settings := "{}"
	if _, inGit := workTree(in.FS, cache); !inGit && !exists(in.FS, path.Join(cache, licensed.Manifest)) {
		settings = `{"version_strategy": "contents"}` // neither commits nor records give versions
	}
	n, _ := parse.File(in.Path, settings, in.Report, parse.Options{})
	return n
}

func importBeside(ctx context.Context, in *importers.Input, config string) *graph.Graph {
	beside := *in
	content, ok := in.ReadText(config)
	if !ok {
		in.Report.Errorf(graph.Position{File: in.Path}, "unreadable",
			"its configuration %s cannot be read; make that a readable file", config)
		return nil
	}
	beside.Path, beside.Content = config, content
	return importFile(ctx, &beside)
}
