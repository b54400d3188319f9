// Package licensed holds what the reader and the writer of licensed's files
// share: cached records, source types and the policy lists, each with its
// meaning in the graph.
package licensed

import (
	"path"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// The names of licensed's files.
const (
	DefaultCache    = ".licenses"
	DefaultManifest = "manifest.json"
	RecordEnding    = ".dep.yml"
	// OldRecordEnding is that of licensed's version 1.
	OldRecordEnding = ".txt"
)

// The labels of a package.
const (
	// LabelType is the source type, where the purl does not imply it.
	LabelType = LabelPrefix + "type"
	// LabelLicense is a record's word for not naming a licence, such as "other".
	LabelLicense       = LabelPrefix + "license"
	LabelReviewChanged = LabelPrefix + "review_changed_license"
	LabelSCM           = LabelPrefix + "scm"
	LabelRepo          = LabelPrefix + "repo"
	// LabelRange is a record's version where that is a range.
	LabelRange = LabelPrefix + "version"
	// LabelStockText marks the text of the concluded licence as one that
	// licensed supplied, and the package does not ship.
	LabelStockText = LabelPrefix + "stock_text"
	// LabelLicensePath is the package's entry in manifest.licenses.
	LabelLicensePath = LabelPrefix + "license_path"
	// LabelRecordVersion is the version of a record that is not that of the package.
	LabelRecordVersion = LabelPrefix + "record_version"
	// LabelAlias is another name under which an npm package is installed.
	LabelAlias = LabelPrefix + "alias"
	// LabelFolder is the folder of a package whose code is in the project.
	LabelFolder = LabelPrefix + "folder"
	// LabelGoSum is the entry of a Go package's module in go.sum.
	LabelGoSum = LabelPrefix + "go_sum"
)

// Record is a cached dependency record.
type Record struct {
	Name          string
	Version       string
	Type          string
	Summary       string
	Homepage      string
	SCM           string
	Repo          string
	License       string
	ReviewChanged bool
	Licenses      []Text
	Notices       []Text

	// Module is the Go module that holds the package, where a file other than the
	// record tells it.
	Module string
}

// Text is a licence text or a notice.
type Text struct {
	// Sources names the files that hold the text, joined by ", ".
	Sources string
	Text    string
}

// StockSource returns what licensed names as the source of a text that it supplies.
func StockSource(id string) string { return "Auto-generated " + id + " license text" }

func (t Text) isStock() bool { return strings.HasPrefix(t.Sources, "Auto-generated ") }

// Component returns what a record says. Files are those of a manifest package.
func (r *Record) Component(files []graph.File) *graph.Component {
	c := &graph.Component{Type: "library", Description: r.Summary, Files: files}
	r.identify(c)
	c.Unresolved = c.Version == ""
	if c.Unresolved {
		AddLabel(c, LabelRange, r.Version)
	}
	c.ID = c.PURL
	if implied := TypeOf(c); implied != r.Type {
		AddLabel(c, LabelType, r.Type)
	}
	if r.Homepage != "" && r.Homepage != c.VCS.URL {
		c.References = []graph.Reference{{Type: graph.Website, URL: r.Homepage}}
	}
	AddLabel(c, LabelSCM, r.SCM)
	AddLabel(c, LabelRepo, r.Repo)
	if r.ReviewChanged {
		AddLabel(c, LabelReviewChanged, "true")
	}
	r.conclude(c)
	r.detect(c)
	return c
}

// Edge returns the edge from an app to a package, which has that ID.
func Edge(id string, c *graph.Component) graph.Edge {
	return graph.Edge{To: id, Constraint: graph.LabelValue(c.Labels, LabelRange)}
}

// conclude reads the license key. People correct it by hand, so it is a conclusion.
func (r *Record) conclude(c *graph.Component) {
	switch key := strings.ToLower(r.License); key {
	case "", "none": // nothing was found, which does not mean that there is no licence
	case "other", "no-license", "noassertion":
		AddLabel(c, LabelLicense, key)
	default:
		c.ConcludedLicenses = []graph.License{license.FromText(r.License)}
	}
}

func (r *Record) detect(c *graph.Component) {
	var found evidence.Findings
	var shipped []Text
	for _, t := range r.Licenses {
		switch {
		case !t.isStock():
			shipped = append(shipped, t)
		case len(c.ConcludedLicenses) > 0 && t.Sources == StockSource(c.ConcludedLicenses[0].Expression):
			l := &c.ConcludedLicenses[0]
			if l.Texts == nil {
				AddLabel(c, LabelStockText, "true")
			}
			l.Texts = append(l.Texts, graph.LicenseText{ID: l.Expression, Text: t.Text})
		default:
			found.Notice(t.Sources, t.Text)
		}
	}
	for _, t := range shipped {
		if IsReadme(t.Sources) {
			AddReadme(&found, t.Sources, t.Text, len(shipped) == 1 && len(c.ConcludedLicenses) == 0)
		} else {
			found.LicenseText(t.Sources, t.Text)
		}
	}
	for _, t := range r.Notices {
		found.Notice(t.Sources, t.Text)
	}
	found.AddTo(c)
}

// IsReadme reports whether a file is a README in which licensed looks for a licence.
func IsReadme(name string) bool {
	switch strings.ToLower(path.Base(name)) {
	case "readme", "readme.md", "readme.markdown", "readme.mdown", "readme.txt", "readme.rdoc", "readme.rst":
		return true
	}
	return false
}

// AddReadme takes the licence section of a README. Most only point at a licence
// file, so one in unknown words is a notice, unless it stands alone.
func AddReadme(found *evidence.Findings, source, section string, alone bool) {
	if alone || evidence.Known(section) {
		found.LicenseText(source, section)
	} else {
		found.Notice(source, section)
	}
}

// AddLabel adds a label, unless its value is empty.
func AddLabel(c *graph.Component, name, value string) {
	if value != "" {
		c.Labels = append(c.Labels, graph.Label{Name: name, Value: value})
	}
}
