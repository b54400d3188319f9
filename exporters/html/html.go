// Package html shows a graph as one self-contained page.
package html

import (
	"crypto/sha256"
	_ "embed" // for the page's files
	"encoding/base64"
	"encoding/json"
	"html"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/exporters"
	"github.com/manifest2sbom/manifest2sbom/graph"
)

var (
	//go:embed page.html
	page string
	//go:embed page.css
	style string
	//go:embed page.js
	pageScript string
	//go:embed graph.js
	graphScript string
)

// All returns the exporter html.
func All() []exporters.Exporter { return []exporters.Exporter{exporter{}} }

type exporter struct{}

func (exporter) Format() exporters.Format {
	return exporters.Format{
		Name: "html", Summary: "a page to search and browse", Kind: exporters.View, Endings: []string{".html", ".htm"},
	}
}

// Export hands the graph to the page as data, never as markup. The page's policy
// lets nothing load, and no script run but ours.
func (exporter) Export(out exporters.Output, g *graph.Graph, opts exporters.Options) (graph.Report, error) {
	content := newContent(g, opts.Report)
	data, err := json.Marshal(content) // this encoder escapes "<", so no text can end the script element
	if err != nil {
		return graph.Report{}, err
	}
	script := graphScript + pageScript
	_, err = strings.NewReplacer(
		"{{title}}", html.EscapeString(content.Title),
		"{{policy}}", "default-src 'none'; style-src "+digest(style)+"; script-src "+digest(script),
		"{{style}}", style, "{{script}}", script, "{{data}}", string(data),
	).WriteString(out, page)
	return graph.Report{}, err
}

func digest(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
