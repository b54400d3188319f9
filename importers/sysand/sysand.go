// Package sysand reads KerML interchange projects as the Sysand package manager
// keeps them: manifests, archives, locks, environments and workspaces.
package sysand

import (
	"context"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysandwire"
	"github.com/manifest2sbom/manifest2sbom/internal/tree"
)

const (
	lockFile    = "sysand-lock.toml"
	oldLockFile = "SysandLock.toml"
	configFile  = "sysand.toml"
	envDir      = ".sysand"
	oldEnvDir   = "sysand_env"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:        "sysand",
		Summary:     "Sysand project, lock, workspace or .kpar archive",
		Patterns:    []string{sysandwire.InfoFile, sysandwire.WorkspaceFile, lockFile, oldLockFile},
		InstallDirs: []string{envDir, oldEnvDir},
	}
}

// fileKind is what an input is, if it is Sysand's at all.
type fileKind int

const (
	manifestKind fileKind = iota
	archiveKind
	lockKind
	workspaceKind
)

func kindOf(in *importers.Input) fileKind {
	const headBytes = 4 << 10
	head := "\n" + in.Content[:min(len(in.Content), headBytes)]
	switch name := path.Base(in.Path); {
	case name == sysandwire.InfoFile:
		return manifestKind
	case strings.HasPrefix(in.Content, "PK") || path.Ext(name) == sysandwire.ArchiveEnding:
		return archiveKind
	case name == lockFile || name == oldLockFile || strings.Contains(head, "\nlock_version =") && strings.Contains(head, "\n[[project]]"):
		return lockKind
	case name == sysandwire.WorkspaceFile || strings.Contains(head, `"iris"`) && tree.HasKey(in.Content, "projects"):
		return workspaceKind
	}
	return manifestKind
}

func (importer) Detect(in *importers.Input) bool {
	switch kindOf(in) {
	case archiveKind:
		return path.Ext(in.Path) == sysandwire.ArchiveEnding || strings.Contains(in.Content, sysandwire.InfoFile)
	case lockKind:
		return !in.Searched || strings.Contains(in.Content, "lock_version")
	case workspaceKind:
		return isWorkspace(in.Content)
	}
	return isManifest(in)
}

// isManifest tells Sysand's .project.json from that of other tools, most of
// which have a name and a version too.
func isManifest(in *importers.Input) bool {
	has := func(key string) bool { return tree.HasKey(in.Content, key) }
	mentions := func(key string) bool { return strings.Contains(in.Content, `"`+key+`"`) }
	if path.Base(in.Path) != sysandwire.InfoFile {
		return mentions("usage") && has("usage") && has("name") && has("version") && hasUsages(in.Content)
	}
	quiet := silenced(in)
	meta, _ := quiet.ReadText(path.Join(in.Dir(), sysandwire.MetaFile))
	switch {
	case tree.HasKey(meta, "index"), isFile(in.FS, path.Join(in.Dir(), lockFile)):
		return true
	case has("usage") && (has("name") || has("version")) && hasUsages(in.Content):
		return true
	case !has("name") || !has("version"):
		return false
	}
	root, ok := tree.Parse(in.Path, in.Content, quiet.Report, tree.Options{})
	for key := range root.Fields() {
		ok = ok && slices.Contains(infoKeys(), key)
	}
	return ok && (!in.Searched || !has("usage") && (has("maintainer") || has("topic") || has("publisher")))
}

// hasUsages reports whether "usage" is as Sysand writes it, or was meant to be.
func hasUsages(content string) bool {
	root, ok := tree.Parse(sysandwire.InfoFile, content, &graph.Report{}, tree.Options{})
	if !ok {
		return strings.Contains(content, `"resource"`) || strings.Contains(content, "[]")
	}
	usages := root.Get("usage")
	for u := range usages.Items() {
		if u.Get("resource").Exists() || u.Get("dir").Exists() || u.Get("kpar_path").Exists() || u.Kind() == tree.String && isIRI(u.Text()) {
			return true
		}
	}
	return usages.Kind() == tree.List && usages.Len() == 0
}

// isWorkspace asks for two of the three keys, in any quotes, so that one slip does
// not hide the file. Other tools have projects with a path too.
func isWorkspace(content string) bool {
	has := func(word string) bool { return strings.Contains(content, word) }
	return tree.HasKey(content, "projects") && has(`"iris"`) || has("path") && irisKey().MatchString(content) ||
		has("projects") && has(`"path"`) && (has(`"urn:`) || has(`"pkg:sysand/`))
}

var irisKey = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\biris["'”]?\s*:\s*\[`) })

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	r := newReader(ctx, in)
	switch kindOf(in) {
	case archiveKind:
		r.addArchive()
	case lockKind:
		r.addLock()
	case workspaceKind:
		r.addWorkspace(r.parseWorkspace(in.Path, in.Content))
	case manifestKind:
		r.addRoot(r.manifest(in.Path, in.Content))
	}
	if in.Report.Has(graph.Error) {
		return nil
	}
	return r.graph()
}

// silenced returns the input with a report that nobody reads.
func silenced(in *importers.Input) *importers.Input {
	quiet := *in
	quiet.Report = &graph.Report{}
	return &quiet
}

func isFile(fsys fs.FS, name string) bool {
	info, err := fs.Stat(fsys, name)
	return err == nil && !info.IsDir()
}
