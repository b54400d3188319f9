package spreadsheet

import (
	"archive/zip"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	mainNamespace = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" ` +
		`xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
	firstSheet, secondSheet = "xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"
)

func relationships(targets ...string) string {
	text := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	for i, target := range targets {
		text += fmt.Sprintf(`<Relationship Id="r%d" Target=%q Type="%s"/>`, i+1, target,
			"http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument")
	}
	return text + `</Relationships>`
}

func workbookXML(secondState string) string {
	return `<workbook` + mainNamespace + `><sheets><sheet name="Parts" sheetId="1" r:id="r1"/>` +
		`<sheet name="More" sheetId="2" r:id="r2" state="` + secondState + `"/></sheets></workbook>`
}

// workbookOf returns a workbook with the sheets Parts and More, and with some parts replaced.
// Its style 1 is a date, and its style 2 has two decimals.
func workbookOf(t testing.TB, replaced formattest.Files) string {
	parts := formattest.Files{
		"_rels/.rels":                         relationships(workbookPart),
		workbookPart:                          workbookXML("visible"),
		"xl/_rels/workbook.xml.rels":          relationships("worksheets/sheet1.xml", "/"+secondSheet),
		"xl/worksheets/_rels/sheet1.xml.rels": relationships("https://example.com/a", `file:///C:\me\a`),
		"xl/sharedStrings.xml":                sharedTexts(`<r><t>z</t></r><r><t>lib</t></r>`),
		"xl/styles.xml": `<styleSheet` + mainNamespace + `><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/>` +
			`<xf numFmtId="2"/></cellXfs></styleSheet>`,
		firstSheet:  sheetOf("", "Name|Version", "a|1.0"),
		secondSheet: sheetOf(""),
	}
	maps.Copy(parts, replaced)
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(parts[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func sharedTexts(item string) string { return `<sst` + mainNamespace + `><si>` + item + `</si></sst>` }

// sheetOf takes rows with "|" between their cells, each of which is a text or XML.
func sheetOf(afterRows string, rows ...string) string {
	text := `<worksheet` + mainNamespace + `><sheetData>`
	for _, r := range rows {
		text += "<row>"
		for c := range strings.SplitSeq(r, "|") {
			if !strings.HasPrefix(c, "<") {
				c = `<c t="inlineStr"><is><t>` + c + `</t></is></c>`
			}
			text += c
		}
		text += "</row>"
	}
	return text + `</sheetData>` + afterRows + `</worksheet>`
}

func TestWorkbook(t *testing.T) {
	one := func(r string) formattest.Files { return formattest.Files{firstSheet: sheetOf("", "Name|Version", r)} }
	parts, more := sheetOf("", "Name|Version|Licence", "a|1.0"), sheetOf("", "Name|Version|Vendor", "b|2.0")
	history := sheetOf("", "Version|Name|Description", "1.1|Jo|First draft")
	repeated := one(strings.Repeat(`<c t="s"><v>0</v></c>`, 1000))
	repeated["xl/sharedStrings.xml"] = sharedTexts("<t>" + strings.Repeat("x", 100_000) + "</t>")
	for _, c := range []struct {
		name        string
		parts       formattest.Files
		want, codes string
		losses      int
	}{
		{"shared text", one(`<c t="s"><v>0</v></c>|1.10`), "[zlib@1.10]", "", 0},
		{"formula", one(`a|<c t="str"><f>"1.0"</f><v>1.0</v></c>`), "[a@1.0]", "", 0},
		{"number", one(`a|<c><v>1.1000000000000001</v></c>`), "[a@1.1]", "altered-version", 0},
		{"number with a format", one(`a|<c s="2"><v>1.1</v></c>`), "[a@1.10]", "altered-version", 0},
		{"date", one(`a|<c s="1"><v>45323</v></c>`), "[a@1-Feb]", "altered-version", 0},
		{"no result", one(`a|<c><f>C2</f><v></v></c>|x`), "[a]", "bad-value", 0},
		{"error", one(`a|<c t="e"><f>C2</f><v>#REF!</v></c>|x`), "[a]", "bad-value", 0},
		{"gap", one(`a|<c r="C2"><v>3</v></c>`), "[a]", "", 0},
		{"two lists", formattest.Files{firstSheet: parts, secondSheet: more}, "[a@1.0 b@2.0]", "", 0},
		{"history", formattest.Files{firstSheet: history, secondSheet: more}, "[b@2.0]", "sheet-not-read", 1},
		{"instructions", formattest.Files{secondSheet: sheetOf("", "Fill it in")}, "[a@1.0]", "", 1},
		{
			"hidden", formattest.Files{workbookPart: workbookXML("hidden"), secondSheet: more},
			"[a@1.0]", "sheet-not-read", 1,
		},
		{"notes", formattest.Files{"xl/comments1.xml": "<comments/>"}, "[a@1.0]", "", 1},
		{"cut short", formattest.Files{firstSheet: parts[:len(parts)-30]}, "", "syntax", 0},
		{"no sheet", formattest.Files{firstSheet: ""}, "", "syntax", 0},
		{"no workbook", formattest.Files{workbookPart: ""}, "", "syntax", 0},
		{"missing shared text", one(`a|<c t="s"><v>7</v></c>|x`), "", "syntax", 0},
		{"large", formattest.Files{"xl/media/a": strings.Repeat(" ", limit.Manifest)}, "", "limit", 0},
		{"wide", one(`a|<c r="XFD2"><v>1</v></c>`), "", "limit", 0},
		{"deep", one(strings.Repeat("<a>", limit.Depth)), "", "limit", 0},
		{"long text", formattest.Files{"xl/sharedStrings.xml": sharedTexts(strings.Repeat(" ", 1<<20))},
			"", "limit", 0},
		{"repeated text", repeated, "", "limit", 0},
	} {
		g, report := read(t, "list.xlsx", workbookOf(t, c.parts), nil)
		if names(g) != c.want || codes(report) != c.codes || len(report.Losses) != c.losses {
			t.Errorf("%s: got %s with %v", c.name, names(g), report)
		}
	}
}

func TestMergedAndLinkedCells(t *testing.T) {
	const marks = `<mergeCells><mergeCell ref="D2:D3"/></mergeCells>` +
		`<hyperlinks><hyperlink ref="C2" r:id="r1"/><hyperlink ref="C3" r:id="r2"/></hyperlinks>`
	s := sheetOf(marks, "Name|Version|Homepage|Licence", "a|1.0|here|MIT", "b|2.0|there", "c|<c><v>3</v></c>")
	g, report := read(t, "list.xlsx", workbookOf(t, formattest.Files{firstSheet: s}), nil)
	var got []string
	for _, c := range g.Components[1:] {
		got = append(got, fmt.Sprint(c.Name, " ", len(c.References), c.Homepage(), " ", len(c.DeclaredLicenses)))
	}
	if want := []string{"a 1https://example.com/a 1", "b 0 1", "c 0 0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if message := report.Diagnostics[0].Message; !strings.HasPrefix(message, `sheet "Parts", row 4, column B: `) {
		t.Error(message)
	}
}

// FuzzSheet gets past the checksums of the archive, at which most changes to a whole file end.
func FuzzSheet(f *testing.F) {
	f.Add(sheetOf(`<mergeCells><mergeCell ref="A2:B9"/></mergeCells>`+
		`<hyperlinks><hyperlink ref="A2" r:id="r1"/></hyperlinks>`,
		"Name|Version", `<c r="A2" t="s"><v>0</v></c>|<c s="1"><f>1</f><v>45323</v></c>`))
	f.Fuzz(func(t *testing.T, s string) { checkGraph(t, workbookOf(t, formattest.Files{firstSheet: s})) })
}
