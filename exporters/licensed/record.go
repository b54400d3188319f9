package licensed

import (
	"cmp"
	"io/fs"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/rootfs"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// newRecord returns the record of a component, or else why it can have none.
func newRecord(c *graph.Component) (*licensed.Record, string) {
	label := func(name string) string { return strings.TrimSpace(graph.LabelValue(c.Labels, name)) }
	r := &licensed.Record{
		Type:          licensed.TypeOf(c),
		Version:       strings.TrimSpace(c.Version),
		Summary:       strings.TrimSpace(cmp.Or(c.Description, c.Summary)),
		Homepage:      strings.TrimSpace(c.Homepage()),
		SCM:           label(licensed.LabelSCM),
		Repo:          label(licensed.LabelRepo),
		ReviewChanged: label(licensed.LabelReviewChanged) != "",
	}
	if named := label(licensed.LabelType); slices.Contains(licensed.Types(), named) {
		r.Type = named
	}
	if r.Type == "" {
		return nil, "licensed has no source for it, and its files are not known"
	}
	if r.Type == "git_submodule" || r.Type == "swift" {
		r.Homepage = cmp.Or(r.Homepage, strings.TrimSpace(c.VCS.URL))
	}
	r.License = licenseKey(c)
	r.Licenses = licenseTexts(c)
	for _, n := range c.Notices {
		r.Notices = append(r.Notices, licensed.Text{Sources: strings.TrimSpace(n.Source), Text: n.Text})
	}
	isNamed := nameRecord(r, c)
	if !isNamed {
		return nil, "its purl does not give the name that licensed's " + r.Type + " source would"
	}
	r.Version = cmp.Or(r.Version, label(licensed.LabelRange))
	return r, ""
}

// nameRecord gives a record the name that its package has in its ecosystem. That
// is the component's own spelling if it leads to the same purl.
func nameRecord(r *licensed.Record, c *graph.Component) bool {
	separator := "/"
	if r.Type == "gradle" {
		separator = ":"
	}
	join := func(parts ...string) string {
		parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
		return strings.TrimSpace(strings.Join(parts, separator))
	}
	r.Name = join(c.Name)
	if strings.HasPrefix(c.Group, "@") && r.Type != licensed.Manifest {
		r.Name = join(c.Group, c.Name) // an npm package from a folder has a scope, and no npm purl
	}
	if implied := licensed.TypeOf(&graph.Component{PURL: c.PURL}); implied == "" || r.Type == licensed.Manifest {
		return r.Name != ""
	}
	p, err := purl.Parse(c.PURL)
	if err != nil {
		return false
	}
	r.Version = cmp.Or(r.Version, strings.TrimSpace(p.Version))
	if p.Type == "hex" && p.Namespace != "" && r.Repo == "" {
		r.SCM = "hex"
		r.Repo = licensed.HexOrganizationPrefix + p.Namespace
	}
	want := purl.Key(purl.New(p.Type, p.Namespace, p.Name, r.Version))
	whole := purl.Key(purl.New(p.Type, p.Namespace, p.Name, r.Version) + "#" + p.Subpath)
	if p.Type == "golang" && p.Subpath != "" {
		// A record is of a package, and need not show which module has it.
		r.Name = join(p.Namespace, p.Name, p.Subpath)
		if strings.EqualFold(r.Name, c.Name) {
			r.Name = c.Name
		}
		return true
	}
	for _, name := range []string{join(c.Name), join(c.Group, c.Name), join(p.Namespace, p.Name)} {
		r.Name = name
		if got := purl.Key(r.PURL()); r.Name != "" && (got == want || got == whole) {
			return true
		}
	}
	return false
}

// licenseKey returns the best that is known of a licence, in licensed's spelling.
func licenseKey(c *graph.Component) string {
	word := strings.TrimSpace(graph.LabelValue(c.Labels, licensed.LabelLicense))
	if word != "" && len(c.ConcludedLicenses) == 0 {
		return word
	}
	stated := c.ConcludedLicenses
	if len(stated) == 0 {
		stated = c.DeclaredLicenses
	}
	licenses := stated
	if len(stated) == 0 {
		licenses = c.DetectedLicenses
	}
	var expressions []string
	for _, l := range licenses {
		expressions = append(expressions, l.Expression)
	}
	e := license.Parse(license.And(distinct.Items(expressions)))
	switch {
	case len(licenses) == 0:
		return "none"
	case len(stated) == 1 && stated[0].Expression == license.None:
		return "no-license"
	case len(stated) == 1 && stated[0].Expression == "":
		return cmp.Or(strings.TrimSpace(stated[0].Name), "other")
	case e == nil:
		return "other"
	case len(stated) == 0 && (len(e.Licenses) > 1 || license.IsCustom(e.Text)):
		return "other" // evidence of several licences, or of an unknown one, is for a person to review
	case slices.ContainsFunc(slices.Concat(e.Licenses, e.Exceptions), license.IsCustom):
		return e.Text
	}
	return strings.ToLower(e.Text)
}

// licenseTexts returns each text of a component's licences once.
func licenseTexts(c *graph.Component) []licensed.Text {
	var texts []licensed.Text
	seen := map[licensed.Text]bool{}
	add := func(sources, text string) {
		t := licensed.Text{Sources: strings.TrimSpace(sources), Text: text}
		if !seen[t] && strings.TrimSpace(text) != "" {
			texts = append(texts, t)
		}
		seen[t] = true
		seen[licensed.Text{Text: text}] = true // the same text with no source adds nothing
	}
	for _, l := range c.DetectedLicenses {
		for _, t := range l.Texts {
			add(l.Source, t.Text)
		}
		// A README's licence section may be no more than a name.
		if licensed.IsReadme(l.Source) && (len(texts) == 0 || texts[len(texts)-1].Sources != l.Source) {
			add(l.Source, l.Expression)
		}
	}
	stock := graph.LabelValue(c.Labels, licensed.LabelStockText) != ""
	for _, l := range slices.Concat(c.ConcludedLicenses, c.DeclaredLicenses) {
		for _, t := range l.Texts {
			if stock {
				add(licensed.StockSource(t.ID), t.Text)
			} else {
				add("", t.Text)
			}
		}
	}
	return texts
}

// fileID returns the name under which licensed looks for a record.
func fileID(r *licensed.Record, versioned bool) string {
	switch {
	case r.Version == "" || r.Type == licensed.Manifest:
		return r.Name
	case r.Type == "pnpm":
		return r.Name + "@" + r.Version
	case versioned || r.Type == "cargo" || r.Type == "nuget":
		return r.Name + "-" + r.Version
	}
	return r.Name
}

// isSafePath reports whether a file of that name stays in its folder, and is no
// more than a file to git and the file system.
func isSafePath(name string) bool {
	const maxSegment, maxPath = 240, 900
	if !isPlainPath(name) || len(name) > maxPath {
		return false
	}
	for segment := range strings.SplitSeq(name, "/") {
		if len(segment) > maxSegment || rootfs.IsVCS(segment) || strings.TrimRight(segment, ". ") == "" {
			return false
		}
	}
	return true
}

// isProjectPath reports whether a path may stand in the configuration or the
// manifest: it is inside the project, and is none of the files written here.
func isProjectPath(name string) bool {
	top, _, _ := strings.Cut(name, "/")
	return isPlainPath(name) && top != configFile && top != licensed.DefaultCache
}

func isPlainPath(name string) bool {
	hasDrive := strings.Index(name, ":/") == 1
	hasOddRune := strings.ContainsFunc(name, func(r rune) bool {
		return r == '\\' || r == utf8.RuneError || unicode.IsControl(r)
	})
	isBelow := fs.ValidPath(name) && name != "." && !hasDrive
	return isBelow && name == strings.TrimSpace(name) && !hasOddRune
}
