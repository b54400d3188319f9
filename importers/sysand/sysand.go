// Package sysand reads KerML interchange projects as the Sysand package manager
// keeps them: manifests, archives, locks, environments and workspaces.
package sysand

import (
	"context"
	"io/fs"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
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
		Patterns:    []string{sysand.InfoFile, sysand.WorkspaceFile, sysand.ModelFile, lockFile, oldLockFile},
		InstallDirs: []string{envDir, oldEnvDir},
	}
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	r := newReader(ctx, in)
	switch kindOf(in) {
	case archiveKind:
		r.addArchive()
	case lockKind:
		r.addLock()
	case workspaceKind:
		r.addWorkspace(r.parseWorkspace(in.Path, in.Content))
	case modelWorkspaceKind:
		r.addWorkspace(r.parseModelWorkspace(in.Path, in.Content))
	case manifestKind, modelKind:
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
