package evidence

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// Findings gathers the evidence of one component from texts that the caller has
// read, each finding once. The zero value is ready to use.
type Findings struct {
	licenses   []finding
	index      map[findingKey]int
	copyrights []string
	notices    []graph.Notice
}

type finding struct {
	license graph.License
	sources []string
}

type findingKey struct{ expression, name, text string }

// LicenseText takes a text that is meant to be a licence. If it is no known
// one, it becomes a LicenseRef.
func (f *Findings) LicenseText(source, content string) {
	licenses := identify(source, content)
	for _, l := range licenses {
		f.addLicense(source, l)
	}
	for _, line := range copyrights(content) {
		if !isAboutLicenseDocument(line, licenses) {
			f.copyrights = append(f.copyrights, line)
		}
	}
}

// Comment takes a text that may be a licence, or may just describe the code.
func (f *Findings) Comment(source, content string) {
	if grantsRights(content) || Known(content) {
		f.LicenseText(source, content)
	}
}

// Source takes the SPDX tags and copyright lines of any file. It keeps no
// reference to content.
func (f *Findings) Source(source, content string) {
	// The copyright lines in a licence file may be those of the licence's author.
	if IsBinary(content) || IsLicenseFile(source) {
		return
	}
	for _, l := range tags(content) {
		f.addLicense(source, l)
	}
	f.copyrights = append(f.copyrights, copyrights(content)...)
}

// Notice takes a text that must travel with the component.
func (f *Findings) Notice(source, content string) {
	content = strings.TrimRight(unixLines(content), " \t\n")
	if content != "" {
		f.notices = append(f.notices, graph.Notice{Source: source, Text: content})
		f.copyrights = append(f.copyrights, copyrights(content)...)
	}
}

func (f *Findings) addLicense(source string, l graph.License) {
	key := findingKey{expression: l.Expression, name: l.Name}
	if len(l.Texts) > 0 {
		key.text = l.Texts[0].Text
	}
	i, ok := f.index[key]
	if !ok {
		if f.index == nil {
			f.index = map[findingKey]int{}
		}
		i = len(f.licenses)
		f.index[key] = i
		f.licenses = append(f.licenses, finding{license: l})
	}
	if source != "" {
		f.licenses[i].sources = append(f.licenses[i].sources, source)
	}
}

// HasLicense reports whether a licence has been found.
func (f *Findings) HasLicense() bool { return len(f.licenses) > 0 }

// AddTo adds the findings to those that the component has.
func (f *Findings) AddTo(c *graph.Component) {
	for _, found := range f.licenses {
		found.license.Source = strings.Join(distinct.Items(slices.Clone(found.sources)), ", ")
		c.DetectedLicenses = append(c.DetectedLicenses, found.license)
	}
	c.DetectedCopyrights = distinct.Items(append(c.DetectedCopyrights, f.copyrights...))
	c.Notices = distinct.Items(append(c.Notices, f.notices...))
}

func unixLines(content string) string { return strings.ReplaceAll(content, "\r\n", "\n") }
