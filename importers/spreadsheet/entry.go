package spreadsheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/value/placeholder"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
	"github.com/manifest2sbom/manifest2sbom/internal/value/repository"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

// entry is a component, with what its rows say of its edges.
type entry struct {
	*list
	// table is that of the latest row.
	table, firstTable *table
	first             place
	component         *graph.Component
	// seen holds the cells that were read, from the second row on.
	seen map[graph.Label]bool

	copyrights, comments []string
	fileName             string
	scopes               []string
	constraint           string
	users, dependencies  []string
	isProduct, isUsed    bool
	// hasOtherUsers says that one of the users is no row, such as the product.
	hasOtherUsers bool
}

func (e *entry) lose(at place, field, reason string) {
	e.in.Report.Lose(e.component.ID, field, fmt.Sprintf("%s: %s: %s", e.in.Path, at, reason))
}

func (e *entry) addLabel(name, value string) {
	e.component.Labels = append(e.component.Labels, graph.Label{Name: labelPrefix + name, Value: value})
}

// value returns a row's text for a field, or "" if that says that there is none.
func (e *entry) value(r *row, f field) string {
	text := e.table.text(r, f)
	if placeholder.Is(text) {
		return ""
	}
	return text
}

func (e *entry) placeOf(r *row, f field) place { return place{e.table.sheet, r, e.table.index[f]} }

func isFormulaError(text string) bool {
	errors := []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
	return strings.HasPrefix(text, "#") && slices.Contains(errors, text)
}

// checkCells warns of damaged cells, and empties those that hold an error.
func (e *entry) checkCells(r *row) {
	t := e.table
	for i, c := range r.cells {
		at := place{t.sheet, r, i}
		switch {
		case i < len(t.columns) && t.columns[i].field == fieldIgnore:
		case c.lacksResult:
			e.warnf(at, "bad-value", "the formula has no result; open the file in a spreadsheet program, and save it")
		case isFormulaError(c.text):
			e.warnf(at, "bad-value", "the formula gives %s, and counts as empty; correct it", c.text)
			r.cells[i].text = ""
		}
	}
	isCSVWithHeader := t.name == "" && t.header.number > 0
	if isCSVWithHeader && len(r.cells) > len(t.columns) {
		e.warnf(place{t.sheet, r, len(r.cells) - 1}, "extra-cell", "the row is longer than the header, so its cells "+
			"may be in the wrong columns; put quotes around a cell that holds the separator, or add a header")
	}
}

// identify reads the cells that say which component a row is of.
func (e *entry) identify(r *row) identity {
	c := e.component
	c.Group = e.value(r, fieldGroup)
	// There are packages named "none" and "todo".
	if name := e.table.text(r, fieldName); fold(name) != "" && name != "NOASSERTION" {
		c.Name = strings.Join(strings.Fields(name), " ")
	}
	e.readVersion(r)
	e.readPURL(r)
	c.Unresolved = c.Version == "" && e.table.dialect != ownView
	supplier := cmp.Or(e.value(r, fieldSupplier), e.value(r, fieldManufacturer))
	version := cmp.Or(c.Version, e.value(r, fieldVersion))
	return identity{c.Group, c.Name, version, c.PURL, supplier, e.value(r, fieldVCS), e.value(r, fieldRevision)}
}

// alteredVersion matches what spreadsheet programs make of a version, and save as text.
var alteredVersion = sync.OnceValue(func() *regexp.Regexp {
	const month = `(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\.?`
	return regexp.MustCompile(`(?i)^(` + strings.Join([]string{
		`\d\d?[-. ]+` + month + `([- ]\d+)?`, month + `[-. ]+\d+`, // 1-Feb, Jan-10
		`\d+/\d\d?/\d+( .*)?`, `[0-3]\d\.[01]\d\.(19|20)\d\d`, `\d+-\d\d-\d\d 00:00:00`, // 1/2/2003, 01.02.2003
		`\d+,\d+`, `\d([.,]\d+)?e\+\d+`, `\d+\.\d*(0{9}|9{9})\d+`, // 1,1 and 1.23E+16 and 1.1000000000000001
	}, "|") + `)$`)
})

func (e *entry) readVersion(r *row) {
	version, at := e.table.text(r, fieldVersion), e.placeOf(r, fieldVersion)
	switch {
	case versions.IsRange(version):
		e.constraint = version
		e.warnf(at, "bad-version", "%.80q is a range, so the version is not known; write the one that is used", version)
	case placeholder.Is(version):
	case slices.Contains([]string{"custom", "local", "latest"}, strings.ToLower(version)):
		e.addLabel(e.table.columns[at.column].header, version)
	default:
		e.component.Version = version
		if r.cells[at.column].isNumber || e.table.dialect == byHand && alteredVersion().MatchString(version) {
			e.warnf(at, "altered-version", "the version %.80q has become a number or a date, as 1.10 becomes 1.1; "+
				"format the column as text, and type it again", version)
		}
	}
}

func (e *entry) readPURL(r *row) {
	c, at := e.component, e.placeOf(r, fieldPURL)
	c.PURL = e.value(r, fieldPURL)
	if c.PURL == "" {
		c.PURL = derivedPURL(e.value(r, fieldEcosystem), c)
		return
	}
	p, err := purl.Parse(c.PURL)
	if err != nil {
		// "Package URL" often heads a column of web pages.
		e.warnf(at, "bad-purl", "%.200q is no purl: %v; write pkg:type/namespace/name@version", c.PURL, err)
		e.addLabel(cmp.Or(e.table.columns[at.column].header, "purl"), c.PURL)
		c.PURL = ""
		return
	}
	if c.Name == "" {
		c.Name = strings.TrimPrefix(p.Namespace+"/"+p.Name, "/")
	}
	if name, ok := strings.CutPrefix(c.Name, p.Namespace+"/"); ok && c.Group == "" && p.Type != "golang" {
		c.Group, c.Name = p.Namespace, name
	}
	switch {
	case p.Version == "" || versions.IsRange(p.Version):
	case c.Version == "" && e.constraint == "":
		c.Version = p.Version
	case !strings.HasSuffix(p.Version, c.Version) && !strings.HasSuffix(c.Version, p.Version):
		if e.table.dialect == byHand && !repository.IsCommit(p.Version) {
			e.warnf(at, "contradiction", "the purl has the version %.80q and the row has %.80q, and both are kept; "+
				"correct one", p.Version, c.Version)
		}
	}
}

// derivedPURL returns "" for an ecosystem that has no purl type that we know.
func derivedPURL(ecosystem string, c *graph.Component) string {
	kind := fold(ecosystem)
	switch kind {
	case "maven", "npm", "pypi", "nuget", "cargo", "golang", "gem", "composer", "conan", "cocoapods", "pub", "hex":
	case "mvn", "gradle":
		kind = "maven"
	case "pip":
		kind = "pypi"
	case "go":
		kind = "golang"
	case "rubygems":
		kind = "gem"
	default:
		return ""
	}
	name := strings.TrimPrefix(c.Group+"/"+c.Name, "/")
	if kind == "maven" {
		name = strings.Replace(name, ":", "/", 1)
	}
	slash := strings.LastIndexByte(name, '/')
	if slash < 0 && kind == "maven" {
		return ""
	}
	return purl.New(kind, name[:max(slash, 0)], name[slash+1:], c.Version)
}

// finish sets what needs all the cells of all the entry's rows.
func (e *entry) finish() {
	c := e.component
	c.Copyright, c.Comment = strings.Join(e.copyrights, "\n"), strings.Join(e.comments, "\n")
	if e.fileName != "" {
		isSource := e.table.dialect == buildroot
		isTheFile := func(a graph.Artifact) bool { return strings.HasSuffix(a.URL, "/"+e.fileName) }
		i := slices.IndexFunc(c.Artifacts, isTheFile)
		if i < 0 {
			c.Artifacts = append(c.Artifacts, graph.Artifact{Source: isSource, Name: e.fileName})
		}
	}
	if c.VCS.URL != "" && c.VCS.Revision == "" && repository.IsCommit(c.Version) {
		c.VCS.Revision = c.Version
	}
	if c.PURL == "" && repository.CommitKey(c.VCS) != "" {
		pinned := importers.Repository(c.VCS)
		c.PURL, c.Version, c.Unresolved = pinned.PURL, cmp.Or(c.Version, pinned.Version), false
	}
}
