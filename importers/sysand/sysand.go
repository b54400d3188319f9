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
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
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
		Patterns:    []string{sysand.InfoFile, sysand.WorkspaceFile, lockFile, oldLockFile},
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
	case name == sysand.InfoFile:
		return manifestKind
	case strings.HasPrefix(in.Content, "PK") || path.Ext(name) == sysand.ArchiveEnding:
		return archiveKind
	case name == lockFile || name == oldLockFile || strings.Contains(head, "\nlock_version =") && strings.Contains(head, "\n[[project]]"):
		return lockKind
	case name == sysand.WorkspaceFile || strings.Contains(head, `"iris"`) && parse.HasKey(in.Content, "projects"):
		return workspaceKind
	}
	return manifestKind
}

func (importer) Detect(in *importers.Input) bool {
	switch kindOf(in) {
	case archiveKind:
		return path.Ext(in.Path) == sysand.ArchiveEnding || strings.Contains(in.Content, sysand.InfoFile)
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
	has := func(key string) bool { return parse.HasKey(in.Content, key) }
	mentions := func(key string) bool { return strings.Contains(in.Content, `"`+key+`"`) }
	if path.Base(in.Path) != sysand.InfoFile {
		return mentions("usage") && has("usage") && has("name") && has("version") && hasUsages(in.Content)
	}
	quiet := silenced(in)
	meta, _ := quiet.ReadText(path.Join(in.Dir(), sysand.MetaFile))
	switch {
	case parse.HasKey(meta, "index"), isFile(in.FS, path.Join(in.Dir(), lockFile)):
		return true
	case has("usage") && (has("name") || has("version")) && hasUsages(in.Content):
		return true
	case !has("name") || !has("version"):
		return false
	}
	root, ok := parse.File(in.Path, in.Content, quiet.Report, parse.Options{})
	for key := range root.Fields() {
		ok = ok && slices.Contains(infoKeys(), key)
	}
	return ok && (!in.Searched || !has("usage") && (has("maintainer") || has("topic") || has("publisher")))
}

// hasUsages reports whether "usage" is as Sysand writes it, or was meant to be.
func hasUsages(content string) bool {
	root, ok := parse.File(sysand.InfoFile, content, &graph.Report{}, parse.Options{})
	if !ok {
		return strings.Contains(content, `"resource"`) || strings.Contains(content, "[]")
	}
	usages := root.Get("usage")
	for u := range usages.Items() {
		if u.Get("resource").Exists() || u.Get("dir").Exists() || u.Get("kpar_path").Exists() || u.Kind() == parse.String && isIRI(u.Text()) {
			return true
		}
	}
	return usages.Kind() == parse.List && usages.Len() == 0
}

// isWorkspace asks for two of the three keys, in any quotes, so that one slip does
// not hide the file. Other tools have projects with a path too.
func isWorkspace(content string) bool {
	has := func(word string) bool { return strings.Contains(content, word) }
	return parse.HasKey(content, "projects") && has(`"iris"`) || has("path") && irisKey().MatchString(content) ||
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
