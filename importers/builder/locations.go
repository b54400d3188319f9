package builder

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/builder"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// locations is what the folders that a project lists hold.
type locations struct {
	// files holds the paths in locations.local by their names. The first folder wins.
	files map[string]string
	// parents are the folders of locations.project. The last that has a name wins.
	parents []string
	// listed holds the folders of locations.project themselves, by their own names
	// and by those of their projects.
	listed map[string]string
}

func (f *finder) locationsOf(p *builder.Project) *locations {
	if known := f.locations[p]; known != nil {
		return known
	}
	l := &locations{files: map[string]string{}, listed: map[string]string{}}
	f.locations[p] = l
	for _, dir := range f.folders(p, p.LocalFolders) {
		for _, name := range f.list(dir) {
			if l.files[name] == "" {
				l.files[name] = path.Join(dir, name)
			}
		}
	}
	l.parents = f.folders(p, p.ProjectFolders)
	for _, dir := range l.parents {
		if dir != path.Dir(p.Path) {
			l.listed[f.folderName(dir)] = dir
			l.listed[f.peekName(dir)] = dir
		}
	}
	return l
}

// folders returns the readable folders of a list of locations, each once.
func (f *finder) folders(p *builder.Project, listed []builder.Folder) []string {
	var dirs []string
	for _, folder := range listed {
		dir, ok := f.in.Resolve(path.Dir(p.Path), f.expandHome(folder.Path), folder.At)
		if !ok {
			continue
		}
		if !f.isDir(dir) {
			f.in.Report.Warnf(folder.At, "missing-location",
				"this location is no folder, and builder-tool refuses the file; create it, or remove the entry")
			continue
		}
		dirs = append(dirs, f.withoutLinks(dir))
	}
	return distinct.Items(dirs)
}

func (f *finder) expandHome(folder string) string {
	if (folder == "~" || strings.HasPrefix(folder, "~/")) && f.in.Options.LookupEnv != nil {
		for _, name := range []string{"HOME", "USERPROFILE"} {
			if home, _ := f.in.Options.LookupEnv(name); home != "" {
				return home + folder[1:]
			}
		}
	}
	return folder
}

func (f *finder) isDir(name string) bool {
	info, err := fs.Stat(f.in.FS, name)
	return err == nil && info.IsDir()
}

// withoutLinks returns the path under which a folder search meets a folder, so
// that a project has one path however it is reached.
func (f *finder) withoutLinks(dir string) string {
	if f.in.RootDir == "" {
		return dir
	}
	target, err := filepath.EvalSymlinks(filepath.Join(f.in.RootDir, filepath.FromSlash(dir)))
	if err != nil {
		return dir
	}
	if rel, err := filepath.Rel(f.in.RootDir, target); err == nil && filepath.IsLocal(rel) {
		return filepath.ToSlash(rel)
	}
	return dir
}

// list returns the sorted names in a folder, which need not exist.
func (f *finder) list(dir string) []string {
	names, known := f.listings[dir]
	if known {
		return names
	}
	entries, err := fs.ReadDir(f.in.FS, dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.in.Report.Warnf(graph.Position{File: dir}, "unreadable",
			"%v; what the folder holds is left out", rootfs.Cause(err))
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	f.listings[dir] = names
	return names
}

// folderName returns "" where the root folder has no name.
func (f *finder) folderName(dir string) string {
	switch {
	case dir != ".":
		return path.Base(dir)
	case f.in.Path == "-" || f.in.RootDir == filepath.Dir(f.in.RootDir) || f.in.RootDir == "":
		return ""
	}
	return filepath.Base(f.in.RootDir)
}

// peekName returns the name in a folder's project.yaml, and reports nothing: the
// project may be of no concern.
func (f *finder) peekName(dir string) string {
	quiet := *f.in
	quiet.Report = &graph.Report{}
	var top parse.Node
	if source, ok := quiet.ReadText(path.Join(dir, builder.Name)); ok {
		top, _ = builder.Parse(builder.Name, source, quiet.Report)
	}
	return top.Get("info").Get("name").Text()
}
