package view

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/display/terminal"
)

func writeCSV(w *bufio.Writer, g *graph.Graph, _ terminal.Colors) {
	heading := []string{
		"name", "version", "constraint", "type", "purl", "cpes", "supplier",
		"declared licence", "concluded licence", "detected licence", "copyright",
		"scopes", "used by", "dependencies", "unresolved",
		"hashes", "homepage", "vcs", "description",
	}
	findings := display.Findings(g)
	if len(findings) > 0 {
		heading = append(heading, "vulnerabilities")
	}
	rows := [][]string{heading}
	uses := display.Uses(g)
	for _, c := range display.Sorted(g) {
		row := csvRow(c, uses[c.ID])
		if len(findings) > 0 {
			row = append(row, join(display.FindingTexts(findings[c.ID])))
		}
		for i, cell := range row {
			row[i] = asText(terminal.Safe(oneLine(cell))) // a CSV file is often shown in a log
		}
		rows = append(rows, row)
	}
	_, _ = w.WriteString("\ufeff") // without it, Excel reads UTF-8 as the local code page
	table := csv.NewWriter(w)
	table.UseCRLF = true
	_ = table.WriteAll(rows) // w keeps the error
}

func csvRow(c *graph.Component, use display.Use) []string {
	var users, hashes []string
	for _, user := range use.By {
		users = append(users, user.String())
	}
	for _, h := range display.Hashes(c) {
		hashes = append(hashes, h.Algorithm+":"+h.Value)
	}
	return []string{
		display.Name(c), c.Version, join(use.Constraints), c.Type, c.PURL, join(c.CPEs), c.Supplier.Name,
		display.Licenses(c.DeclaredLicenses), display.Licenses(c.ConcludedLicenses),
		display.Licenses(c.DetectedLicenses), cmp.Or(c.Copyright, join(c.DetectedCopyrights)),
		join(use.Scopes), join(users), cmp.Or(string(c.Dependencies), "unknown"), yesOrEmpty(c.Unresolved),
		join(hashes), c.Homepage(), c.VCS.URL, cmp.Or(c.Description, c.Summary),
	}
}

// oneLine turns line breaks and tabs into spaces.
func oneLine(cell string) string {
	return strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return r == '\n' || r == '\r' || r == '\t' }), " ")
}

func join(texts []string) string { return strings.Join(texts, "; ") }

func yesOrEmpty(yes bool) string {
	if yes {
		return "yes"
	}
	return ""
}

// asText puts an apostrophe before what a spreadsheet would run as a formula, or
// would turn into another number, as it does the version 1.10.
func asText(cell string) string {
	trimmed := strings.TrimSpace(cell)
	if trimmed == "" {
		return cell
	}
	number, err := strconv.ParseFloat(trimmed, 64)
	isNumber := err == nil && trimmed[0] <= '9' // not "NaN" or "Inf"
	const mostDigits = 11                       // beyond which Excel shows an exponent
	altered := isNumber && (len(trimmed) > mostDigits || strconv.FormatFloat(number, 'f', -1, 64) != trimmed)
	if altered || strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + cell
	}
	return cell
}
