// Package spreadsheet reads lists of components that are kept as CSV, TSV or xlsx.
package spreadsheet

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/charset"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{
		Name:          "spreadsheet",
		Summary:       "Component list as CSV, TSV or xlsx; Buildroot's manifest",
		Patterns:      []string{"manifest.csv", hostManifest},
		Supplementary: true,
	}
}

func (importer) Detect(in *importers.Input) bool {
	endings := []string{".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"}
	text := strings.TrimSpace(in.Content)
	switch {
	case in.Searched:
		return isBuildroot(in.Content)
	case slices.Contains(endings, strings.ToLower(path.Ext(strings.TrimSuffix(in.Path, ".gz")))):
		return true
	case charset.IsZIP(in.Content):
		return strings.Contains(in.Content, workbookPart)
	case strings.HasPrefix(text, "{"), strings.HasPrefix(text, "<"):
		return false
	}
	_, score := findSeparator(in.Content, in.Options.Columns)
	return score >= 2
}

func (importer) Import(_ context.Context, in *importers.Input) *graph.Graph {
	if in.Searched {
		found := *in
		found.Options.Columns = nil // the map is for the lists that the user names
		in = &found
	}
	checkColumnMap(in)
	if in.Report.Has(graph.Error) {
		return nil
	}
	var sheets []*sheet
	switch {
	case charset.IsZIP(in.Content):
		sheets = readWorkbook(in)
	case strings.Contains(in.Content, "\x00"):
		above, _, _ := strings.Cut(in.Content, "\x00")
		in.Report.Errorf(graph.Position{File: in.Path, Line: 1 + strings.Count(above, "\n")}, "syntax",
			"the file is no xlsx, and holds a NUL byte as no text does; save it as xlsx or CSV, with no password")
	default:
		sheets = []*sheet{readCSV(in)}
	}
	if in.Report.Has(graph.Error) {
		return nil
	}
	l := newList(in)
	for _, t := range l.chooseTables(sheets) {
		l.addTable(t)
	}
	return l.graph()
}
