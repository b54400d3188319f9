package spreadsheet

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func read(t testing.TB, name, content string, columns map[string]string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{name: content}.Input(t, name)
	in.Options.Columns = columns
	return formattest.Try(t, New(), in), in.Report
}

// codes leaves out the remark that nearly every list gets.
func codes(report *graph.Report) string {
	return strings.TrimSpace(strings.ReplaceAll(formattest.Codes(report), "no-identifier", ""))
}

// names returns the components below the root.
func names(g *graph.Graph) string {
	if g == nil {
		return ""
	}
	return fmt.Sprint(g.Components[1:])
}

func edges(g *graph.Graph) string {
	var all []string
	byID := g.ByID()
	for _, c := range g.Components {
		for _, e := range c.Edges {
			text := fmt.Sprint(c.Name, ">", byID[e.To].Name, ":", e.Class, ":", e.Constraint)
			all = append(all, strings.TrimRight(text, ":"))
		}
	}
	return strings.Join(all, " ")
}

func TestLayouts(t *testing.T) {
	const both = "[a@1.10 b@2.0]"
	for _, c := range []struct {
		name, content, want, codes string
		losses                     int
	}{
		{"commas", "Name,Version\na,1.10\nb,2.0", both, "", 0},
		{"semicolons", "sep=;\nName;Version;Note, short\na;1.10;x, y, z\nb;2.0", both, "", 0},
		{"tabs", "\tName\tNote\tVersion\n\ta\t\t1.10\n\tb\t\t2.0", both, "", 0},
		{"Markdown", "| Name | Version |\n|---|:--|\n| a | 1.10 |\n| b | 2.0 |", both, "", 0},
		{"title", "Parts, v2\nProduct,Pump\n\n,,\nComponent,Version\na,1.10\n,\n\nb,2.0\n", both, "", 0},
		{"spellings", "Product,Product Version,OSS name *,component_version\np,7,a,1.10\np,7,b,2.0", both, "", 0},
		{"more spellings", "Third-party component / title,Release\na,1.10\nb,2.0", both, "", 0},
		{"numbered in advance", "No.,Name,Version\n1,a,1.10\n2,b,2.0\n3,,\n4,,", both, "", 0},
		{"two names", "name,pname,version\na-1.10,a,1.10\nb-2.0,b,2.0", both, "", 0},
		{"only purls", "purl\npkg:npm/a@1.10\npkg:npm/b@2.0", both, "", 0},
		{"header again", "Name,Version\na,1.10\nName,Version\nb,2.0", both, "", 0},
		{"remark and total", "Name,Version\na,1.10\n#old,1\nb,2.0\nTotal,2", both, "", 2},
		{"guards", "Name,Version\na,'1.10\nb,=\"2.0\"", both, "", 0},
		{"bare quote", "Name,Note,Version\na,7\" wide,1.10\nb,,2.0", both, "", 0},
		{"rows of one component", "Name,Version\na,1.10\nb,2.0\na,1.10", both, "repeated-id", 0},
		{"names that look like none", "Name,Version\nnone,1\nsum,1.0", "[none@1 sum@1.0]", "", 0},
		{"no name", "Name,Version\na,1.10\n,3\nb,2.0", both, "missing-key", 1},
		{"heading", "Name,Version\nDrivers\na,1.10", "[Drivers a@1.10]", "bare-name", 0},
		{"shifted", "Name,Version\na, b,1", "[a@b]", "extra-cell", 0},
		{"only a header", "Name,Version\n", "[]", "empty", 0},
		{"open quote", "Name,Version\n\"a,1.10\nb,2.0", "", "syntax", 0},
		{"open quote after a bare one", "Name,Version\n7\" a,\"1.10\nb,2.0", "", "syntax", 0},
		{"a value is no header", "Thing,Kind\na,library\nb,library", "", "missing-key", 0},
		{"empty", "\n", "", "syntax", 0},
		{"xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00", "", "encoding syntax", 0},
		{"too wide", "Name,Version\n" + strings.Repeat(",", maxColumns) + "x", "", "limit", 0},
		{"too many cells", "Name,Version\n" + strings.Repeat(",", maxCells), "", "limit", 0},
	} {
		g, report := read(t, "list.csv", c.content, nil)
		if names(g) != c.want || codes(report) != c.codes || len(report.Losses) != c.losses {
			t.Errorf("%s: got %s with %v", c.name, names(g), report)
		}
	}
}

func TestCells(t *testing.T) {
	md5, commit := strings.Repeat("a", 32), strings.Repeat("c", 40)
	label := func(header, value string) string {
		return fmt.Sprintf(`"labels":[{"name":"spreadsheet:%s","value":%q}]`, header, value)
	}
	for _, c := range []struct{ headers, cells, want, codes string }{
		{"Approved by", "QA", label("Approved by", "QA"), ""},
		{"Owner", "QA", label("Owner", "QA"), ""},
		{"Owner,about_resource", "Acme,", `"supplier":{"name":"Acme"}`, ""},
		{"Vendor,Licence", "NOASSERTION,-", `"version":"1"}`, ""},
		{
			"SupplierType,SupplierName", "Person,A <a@example.com>",
			`{"kind":"person","name":"A","email":"a@example.com"}`, "",
		},
		{"Type", "LIB", `"type":"library"`, ""},
		{"Type", "Operating System", `"type":"operating-system"`, ""},
		{"Type", "COTS", label("Type", "COTS"), ""},
		{"Modified", "Yes", `"modified":true`, ""},
		{"Modified", "2024-01-02", label("Modified", "2024-01-02"), ""},
		{"Scope", "Excluded", `"usage":"excluded"`, ""},
		{
			"Licence(s)", `"MIT, Zlib or ISC"`,
			`"declaredLicenses":[{"expression":"MIT"},{"expression":"Zlib OR ISC"}]`, "",
		},
		{"License", `"Acme, Inc. terms"`, `"declaredLicenses":[{"name":"Acme, Inc. terms"}]`, ""},
		{"License", "MIT/ISC", `"declaredLicenses":[{"name":"MIT/ISC"}]`, ""},
		{"Observed License", "MIT", `"detectedLicenses":[{"expression":"MIT"}]`, ""},
		{"Hash", md5, `"hashes":[{"algorithm":"MD5","value":"` + md5, ""},
		{"SHA-256 checksum", md5, label("SHA-256 checksum", md5), "bad-hash"},
		{"CPE", "cpe:/a:x:y; cpe:2.3:a:x:y:1", `"cpes":["cpe:/a:x:y","cpe:2.3:a:x:y:1:*:*:*:*:*:*:*"]`, ""},
		{"CPE", "x:y", label("CPE", "x:y"), "bad-cpe"},
		{"Package URL", "https://example.com", label("Package URL", "https://example.com"), "bad-purl"},
		{"purl", "pkg:npm/a@2", `"version":"1","purl":"pkg:npm/a@2"`, "contradiction"},
		{"Group Id,Coordinate Type", "org.x,mvn", `"purl":"pkg:maven/org.x/a@1"`, ""},
		{"Coordinate Type", "p2", label("Coordinate Type", "p2"), ""},
		{"URL", "https://example.com", `{"type":"website","url":"https://example.com"}`, ""},
		{"Source", "https://example.com/a.tgz", `{"source":true,"url":"https://example.com/a.tgz"}`, ""},
		{"Source", "in house", label("Source", "in house"), ""},
		{"Repository,Commit", "https://github.com/x/a.git," + commit, `"purl":"pkg:github/x/a@` + commit, ""},
		{"Copyright,MD5", "A," + md5 + "\na,1,B," + md5, md5 + `"}],"copyright":"A\nB"}`, "repeated-id"},
		{"Description", "A\na,1,B", `"description":"A",` + label("Description", "B"), "repeated-id"},
		{"Licence", "#REF!", `"version":"1"}`, "bad-value"},
	} {
		g, report := read(t, "list.csv", "Name,Version,"+c.headers+"\na,1,"+c.cells, nil)
		got, _ := json.Marshal(g.Components[1])
		if !strings.Contains(string(got), c.want) || codes(report) != c.codes || len(g.Components) != 2 {
			t.Errorf("%s: got %s with %v, want %s", c.headers, got, report.Diagnostics, c.want)
		}
	}
}

func TestVersions(t *testing.T) {
	for want, versions := range map[string][]string{
		"altered-version": {
			"1-Feb", "Jan-10", "01. Okt", "1/2/2003", "01.02.2003", "1,1", "1.23E+16", "1.1000000000000001",
		},
		"bad-version": {">=1.2", "1.x"},
		"": {
			"1.10", "1.2.3", "2024-07-02", "20240702", "v 0.11", "9.00.5000.00,SP4", "1e10", "10.0.2024",
		},
	} {
		for _, version := range versions {
			g, report := read(t, "list.tsv", "Name\tVersion\na\t"+version, nil)
			isRange := want == "bad-version"
			isKept := g.Components[1].Version == version
			if codes(report) != want || isKept == isRange || g.Document.Incomplete != isRange {
				t.Errorf("%s: got %s with %v", version, names(g), report.Diagnostics)
			}
		}
	}
}

func TestAMessageCountsRowsAsASpreadsheetDoes(t *testing.T) {
	_, report := read(t, "list.csv", "Name,Note,Version\na,\"two\nlines\",1\n\nb,,1-Feb", nil)
	if got := report.Diagnostics[0].String(); !strings.HasPrefix(got, "list.csv:5: warning: row 4, column C: ") {
		t.Error(got)
	}
}

func TestColumnMap(t *testing.T) {
	for _, c := range []struct {
		content     string
		columns     map[string]string
		want, codes string
	}{
		{"Teil;Stand\na;1", map[string]string{"teil": "name", "Stand": "version"}, "[a@1]", ""},
		{"Name,Teil,Version\nJo,a,1", map[string]string{"Teil": "name"}, "[a@1]", ""},
		{"Name,Version\na,1", map[string]string{"Version": "label"}, "[a]", "no-version"},
		{"Name,Version,Maker\na,1,m", map[string]string{"Makr": "supplier"}, "[a@1]", "missing-key"},
		{"Name,Stand\na,1", map[string]string{"B": "version"}, "[a@1]", ""},
		{"a;x;1\nb;y;2", map[string]string{"A": "name", "C": "version"}, "[a@1 b@2]", ""},
		{"Name\na", map[string]string{"Name": "naame"}, "", "usage"},
	} {
		g, report := read(t, "list.csv", c.content, c.columns)
		if names(g) != c.want || codes(report) != c.codes {
			t.Errorf("%v: got %s with %v", c.columns, names(g), report.Diagnostics)
		}
	}
	g, _ := read(t, "list.csv", "Name,Price\na,100", map[string]string{"Price": "ignore"})
	if labels := g.Components[1].Labels; len(labels) > 0 {
		t.Errorf("an ignored column gives %v", labels)
	}
}

func TestEdges(t *testing.T) {
	const view = "name,version,constraint,scopes,used by,dependencies,unresolved\n"
	for _, c := range []struct{ content, want string }{
		{"Name,Version,Scope\na,1,\nb,^2,test", ">a >b:test:^2"},
		{"Name,Depends on\na,\"B, c\"\nb,-", ">a a>b"},
		{"Name,Used by\na,Pump\nb,a\nc,a; Pump", ">a >c a>b a>c"},
		{"Name,Depends on\na,b\nb,a", ">a a>b b>a"},
		{"Name,Version,Depends on\na,1,b\nb,1\nb,2", ">a >b >b"},
		{"Name,Relationship\na,Included\np,Primary", "p>a"},
		{"Component,Origin\nimport,a\nimport(test),b\nbuild,a", ">a:runtime >a:build >b:test"},
		{"Component,Origin\na,npm\nb,npm", ">a >b"},
		{view + "p,1,,,,complete\na,2,^2,test,p@1,unknown", "p>a:test:^2"},
		{view + "p,1\na,2,,,p@1\nb,3,,test,p@1; a@2", "p>a p>b a>b"},
	} {
		if g, _ := read(t, "list.csv", c.content, nil); edges(g) != c.want {
			t.Errorf("%q: got %s, want %s", c.content, edges(g), c.want)
		}
	}
}

const buildrootManifest = `"PACKAGE","VERSION","LICENSE","LICENSE FILES","SOURCE ARCHIVE","SOURCE SITE",` +
	`"DEPENDENCIES WITH LICENSES"
"libc","1.0","LGPL-2.1+ (a, b), MIT or ISC","COPYING","libc-1.0.tar.xz","https://example.com/dl/","skeleton [unknown]"
"ssl","v3","the "new" terms","","ssl-v3-git4.tar.gz","https://example.com/ssl","libc [A [1], B] skeleton [unknown]"
"app","custom","unknown","","app.tar.gz","/home/someone/app","libc [A] skeleton [unknown] ssl [B]"
`

func TestBuildroot(t *testing.T) {
	g, report := read(t, "manifest.csv", buildrootManifest, nil)
	if names(g) != "[libc@1.0 ssl@v3 app]" || edges(g) != ">app ssl>libc app>ssl" || len(report.Losses) != 1 {
		t.Errorf("got %s and %s with %v", names(g), edges(g), report)
	}
	got, _ := json.Marshal(g.Components)
	for _, want := range []string{
		`{"source":true,"url":"https://example.com/dl/libc-1.0.tar.xz"}]`,
		`[{"expression":"LGPL-2.1+"},{"expression":"MIT OR ISC"}]`,
		`{"name":"spreadsheet:LICENSE","value":"LGPL-2.1+ (a, b), MIT or ISC"}`,
		`{"name":"the \"new\" terms"}`,
		`{"type":"git","url":"https://example.com/ssl","revision":"v3"}`,
		`{"name":"spreadsheet:depends on","value":"skeleton"}`,
	} {
		if !strings.Contains(string(got), want) {
			t.Errorf("%s is not in %s", want, got)
		}
	}
	if strings.Contains(string(got), "/home") {
		t.Errorf("a local path is in %s", got)
	}

	host := strings.ReplaceAll(buildrootManifest, "ssl [", "host-ssl [")
	g, _ = read(t, hostManifest, host, nil)
	if edges(g) != ">libc:build >app:build app>ssl:build" {
		t.Errorf("host tools: got %s", edges(g))
	}
}

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		path, content    string
		isSearched, want bool
	}{
		{"manifest.csv", buildrootManifest, true, true},
		{"manifest.csv", "Name,Version\na,1", true, false},
		{"manifest.csv", "Name,Version\na,1", false, true},
		{"PARTS.CSV", "anything", false, true},
		{"parts.txt", "Name\tVersion\na\t1", false, true},
		{"-", workbookOf(t, nil), false, true},
		{"-", "name: a\nversion: 1", false, false},
		{"-", "{\n\"name\",\"version\"\n}", false, false},
		{"a.zip", "PK\x03\x04", false, false},
	} {
		in := &importers.Input{Path: c.path, Content: c.content, Searched: c.isSearched}
		if got := New().Detect(in); got != c.want {
			t.Errorf("%s, %.40q: got %v", c.path, c.content, got)
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add(buildrootManifest)
	f.Add("Title\nName;Version;purl;Hash;CPE;Used by;Licence\na;'1.10;pkg:npm/a@1;MD5:00;cpe:/a;b;MIT\nb;\"1\n\"")
	f.Add("name,version,constraint,scopes,used by,dependencies,unresolved\np,1\na,2,^2,test,p@1,partial,yes")
	f.Add(workbookOf(f, nil))
	f.Fuzz(func(t *testing.T, content string) { checkGraph(t, content) })
}

// checkGraph wants an error, or a graph whose root leads to each component.
func checkGraph(t *testing.T, content string) {
	g, _ := read(t, "list.csv", content, nil)
	if g == nil {
		return
	}
	reached := g.Reachable(g.Document.Roots, func(graph.Edge) bool { return true })
	if len(reached) != len(g.Components) {
		t.Errorf("the root leads to %d of %d components", len(reached), len(g.Components))
	}
}
