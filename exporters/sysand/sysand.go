// Package sysand writes a graph's root as a Sysand project: .project.json,
// .meta.json and LICENSES. Several Sysand projects become a workspace.
package sysand

import (
	"bytes"
	"errors"
	"fmt"
	"path"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/sysand"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// All returns the exporter sysand.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

var errNoRoot = errors.New("the input names no project for Sysand to describe; give --source-name and --source-version")

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name:    "sysand",
		Summary: "Sysand project or workspace",
		Kind:    exporters.Manifest,
		Folder:  true,
	}
}

// Leftovers names the files of an earlier output that would be read back as part of this one.
func (exporter) Leftovers() []string { return []string{sysand.WorkspaceFile} }

// writer holds one export.
type writer struct {
	graph  *graph.Graph
	byID   map[string]*graph.Component
	ledger loss.Ledger
	// members are the projects that are written; more than one make a workspace.
	members []*member
	// refusals say, by ID, why a component is left out.
	refusals map[string]string
}

// member is a project that is written.
type member struct {
	*sysand.Project
	component *graph.Component
	dir       string
	// targets are the components of its usages, in turn.
	targets []*graph.Component
}

func (exporter) Export(out exporters.Output, g *graph.Graph, _ exporters.Options) (graph.Report, error) {
	if len(g.Document.Roots) == 0 {
		return graph.Report{}, errNoRoot
	}
	w := &writer{
		graph:    g,
		byID:     g.ByID(),
		ledger:   loss.Ledger{Format: "Sysand", Manifest: true},
		refusals: map[string]string{},
	}
	w.chooseMembers()
	for _, m := range w.members {
		if err := w.describe(m); err != nil {
			return graph.Report{}, err
		}
	}
	for _, m := range w.members {
		w.addUsages(m)
	}
	w.account()
	return w.ledger.Report, w.write(out)
}

func (w *writer) write(out exporters.Output) error {
	var workspace sysand.Workspace
	for _, m := range w.members {
		workspace.Members = append(workspace.Members, sysand.Member{Path: m.dir, IRIs: m.IRIs})
		if err := m.write(out); err != nil {
			return err
		}
	}
	if len(w.members) == 1 {
		return nil
	}
	return writeJSON(out, sysand.WorkspaceFile, workspace)
}

func (m *member) write(out exporters.Output) error {
	errs := []error{
		writeJSON(out, path.Join(m.dir, sysand.InfoFile), m.Info),
		writeJSON(out, path.Join(m.dir, sysand.MetaFile), m.Meta),
	}
	for _, id := range m.LicenseIDs() {
		if text := m.LicenseTexts[id]; text != "" {
			errs = append(errs, out.WriteFile(path.Join(m.dir, sysand.LicenseFile(id)), []byte(text)))
		}
	}
	return errors.Join(errs...)
}

func writeJSON(out exporters.Output, name string, value any) error {
	var buffer bytes.Buffer
	if err := encode.JSON(&buffer, value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return out.WriteFile(name, buffer.Bytes())
}
