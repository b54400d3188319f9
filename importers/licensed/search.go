package licensed

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license/evidence"
)

// additionalTerms returns the files of further terms, by package name.
func (a *app) additionalTerms(in *importers.Input, sourceType string) map[string][]string {
	terms := map[string][]string{}
	for name, patterns := range a.setting("additional_terms").Get(sourceType).Fields() {
		for item := range patterns.Items() {
			files := glob(in, a.root, item.Text(), item)
			if len(files) == 0 {
				item.Warnf("missing-file",
					"no file matches %q, so these terms of %s are left out; correct the pattern", item.Text(), name)
			}
			terms[name] = append(terms[name], files...)
		}
		slices.Sort(terms[name])
	}
	return terms
}

// licensePaths returns the files and folders that manifest.licenses names, by
// package name.
func (m *manifest) licensePaths() map[string]string {
	known := make(map[string]bool, len(m.packages))
	for _, p := range m.packages {
		known[p.name] = true
	}
	paths := map[string]string{}
	for name, value := range m.app.setting("manifest").Get("licenses").Fields() {
		file, ok := m.in.Resolve(m.app.root, value.Text(), value.Position())
		switch {
		case !ok || value.Text() == "":
		case !known[name] && !m.app.inherited.Exists():
			value.Warnf("unknown-package",
				"the manifest has no package %q; correct the name, or remove the entry", name)
		case !exists(m.in.FS, file):
			value.Warnf("missing-file",
				"there is no %s, so the licence of %s is looked for among its files; correct the path", file, name)
			fallthrough
		default:
			paths[name] = file
		}
	}
	return paths
}

// search looks for the licence of a package: at the configured path if there is
// one, or else in the folder that its files share and among the files themselves.
func (c *contents) search(in *importers.Input, m *manifest, p *vendored, configured string) {
	var at folder
	switch dir := commonFolder(in.FS, p.files); {
	case configured != "" && isDir(in.FS, configured):
		at = m.list(configured)
	case configured != "" && exists(in.FS, configured):
		at.notices = m.list(path.Dir(configured)).notices
		if mentionsLicense(configured) {
			at.mentions = []string{configured}
		} else {
			at.licenses = []string{configured}
		}
	default:
		// What lies at the top is the project's own licence, and not the package's.
		if dir != m.app.root && dir != "." {
			at = m.list(dir)
		}
		at.licenses = slices.Clone(at.licenses)
		for _, name := range p.files {
			if evidence.IsLicenseFile(name) {
				at.licenses = append(at.licenses, name)
			}
		}
		at.licenses = distinct.Items(at.licenses)
	}
	in.Report.Append(at.report)
	readLicenses(in, at.licenses, &c.found)
	for _, name := range at.notices {
		if content, ok := evidence.ReadText(in.FS, name, in.Report); ok {
			c.found.Notice(name, content)
		}
	}
	c.readMentions(in, at.mentions)
}

func readLicenses(in *importers.Input, files []string, found *evidence.Findings) {
	for _, name := range files {
		if content, ok := evidence.ReadText(in.FS, name, in.Report); ok {
			found.LicenseText(name, content)
		}
	}
}

// readMentions reads the licence fields of package files, then the licence
// sections of READMEs.
func (c *contents) readMentions(in *importers.Input, files []string) {
	for _, name := range files {
		if field := licenseField(name); field != nil {
			content, _ := evidence.ReadText(in.FS, name, in.Report)
			if value := field(content); value != "" {
				c.declared = append(c.declared, license.FromText(value))
			}
		}
	}
	c.declared = slices.CompactFunc(c.declared, func(a, b graph.License) bool {
		return a.Expression == b.Expression && a.Name == b.Name
	})
	for _, name := range files {
		if licensed.IsReadme(name) {
			content, _ := evidence.ReadText(in.FS, name, in.Report)
			alone := !c.found.HasLicense() && len(c.declared) == 0
			licensed.AddReadme(&c.found, name, licenseSection(content), alone)
		}
	}
}

// commonFolder returns the deepest folder that holds all the files.
func commonFolder(fsys fs.FS, files []string) string {
	if len(files) == 0 {
		return "."
	}
	dir := files[0]
	for _, name := range files[1:] {
		for dir != "." && name != dir && !strings.HasPrefix(name, dir+"/") {
			dir = path.Dir(dir)
		}
	}
	if len(files) == 1 && exists(fsys, dir) && !isDir(fsys, dir) {
		return path.Dir(dir)
	}
	return dir
}

// folder is the files of a folder that bear on licences.
type folder struct {
	licenses, notices, mentions []string
	report                      graph.Report
}

func (m *manifest) list(dir string) folder {
	once, _ := m.folders.LoadOrStore(dir, sync.OnceValue(func() (f folder) {
		f.licenses, f.notices = evidence.List(m.in.FS, dir, &f.report)
		entries, _ := fs.ReadDir(m.in.FS, dir) // what is wrong with the folder is in the report
		for _, entry := range entries {
			if mentionsLicense(entry.Name()) {
				f.mentions = append(f.mentions, path.Join(dir, entry.Name()))
			}
		}
		return f
	}))
	return once.(func() folder)()
}

func mentionsLicense(name string) bool {
	return licensed.IsReadme(name) || licenseField(name) != nil
}

// licenseField returns the function that reads the licence of a package file, or
// nil if the file is none.
func licenseField(name string) func(content string) string {
	var pattern string
	switch base, ending := path.Base(name), path.Ext(name); {
	case base == "package.json" || base == "bower.json" || base == "elm-package.json":
		return jsonLicense
	case base == "Cargo.toml":
		pattern = `(?m)^\s*license\s*=\s*["']([^"'\n]+)`
	case ending == ".gemspec":
		pattern = `(?m)^\s*\w+\.licenses?\s*=\s*\[?\s*["']([^"'\n]+)["'](?:\.freeze)?\s*\]?\s*$`
	case ending == ".nuspec":
		pattern = `<license\s+type=["']expression["']\s*>([^<]+)`
	case ending == ".cabal" || base == "DESCRIPTION" || base == "dist.ini":
		pattern = `(?im)^license[ \t]*[:=](.+)`
	case base == "LICENSE.spdx":
		pattern = `(?m)^PackageLicenseDeclared:(.+)`
	default:
		return nil
	}
	return func(content string) string {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(content); match != nil {
			return strings.TrimSpace(match[1])
		}
		return ""
	}
}

// jsonLicense reads a file that is not the user's, and so does not report its faults.
func jsonLicense(content string) string {
	root, _ := parse.File("package.json", content, new(graph.Report), parse.Options{})
	if field := root.Get("license"); field.Kind() != parse.Map {
		return field.Text()
	}
	return root.Get("license").Get("type").Text()
}

var (
	// A heading is "## Title" or "== Title", or a line that is underlined.
	licenseHeading = sync.OnceValue(func() *regexp.Regexp {
		const marked = `[#=]+[ \t]*licen[cs]e:?[ \t#=]*\r?$`
		const underlined = `licen[cs]e:?[ \t]*\r?\n[-=]+[ \t]*\r?$`
		return regexp.MustCompile(`(?im)^(?:` + marked + "|" + underlined + ")")
	})
	anyHeading = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?m)^(?:#+[ \t]*\w|=+[ \t]+\w|\S.*\n[-=]{3,}[ \t]*\r?$)`)
	})
)

// licenseSection returns the text under a README's heading "License", or "".
func licenseSection(readme string) string {
	heading := licenseHeading().FindStringIndex(readme)
	if heading == nil {
		return ""
	}
	section := readme[heading[1]:]
	if next := anyHeading().FindStringIndex(section); next != nil {
		section = section[:next[0]]
	}
	return strings.TrimSpace(section)
}
