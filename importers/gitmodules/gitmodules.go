// Package gitmodules reads the submodules of a git repository: their URLs from
// .gitmodules, and their commits from git's index.
package gitmodules

import (
	"context"
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/gitmodules"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "gitmodules",
		Summary:       "git submodules",
		Patterns:      []string{gitmodules.FileName},
		Supplementary: true,
	}
}

func (i importer) Detect(in *importers.Input) bool {
	return i.Format().Matches(in.Path) || strings.HasPrefix(strings.TrimSpace(in.Content), `[submodule "`)
}

// Claims implements [importers.Claimer]: Import reads the submodules of a submodule itself.
func (importer) Claims(in *importers.Input) []importers.Claim {
	sections, _ := gitmodules.Parse(in.Path, in.Content, in.Report)
	claims := make([]importers.Claim, len(sections))
	for i, s := range sections {
		claims[i].Path = path.Join(in.Dir(), s.Path, gitmodules.FileName)
	}
	return claims
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	at := graph.Position{File: in.Path}
	sections, fault := gitmodules.Parse(in.Path, in.Content, in.Report)
	if fault != nil {
		at.Line = fault.Line
		in.Report.Errorf(at, "syntax", "%s", fault.Reason)
		return nil
	}
	// The file does not name its project, which may have dependencies of other kinds.
	project := &graph.Component{Type: "application", Manifest: in.Path, Origin: at}
	r := gitmodules.NewReader(in.FS, in.RootDir, in.Report, project)
	r.Top(ctx, sections, in.Searched)
	return r.Finish()
}
