package licensed

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display/suggest"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// record is a cached record and where it was read.
type record struct {
	licensed.Record
	origin graph.Position
	// listedAs is the name in the file, where Name has been changed to that of what ships.
	listedAs string
	// used says that a component has been made of the record.
	used bool
}

func (r *record) component() *graph.Component {
	c := r.Component(nil)
	c.Origin = r.origin
	return c
}

// nameAfter gives a record that has no name that of its file.
func (r *record) nameAfter(file string) {
	r.Name = cmp.Or(r.Name,
		strings.TrimSuffix(strings.TrimSuffix(file, licensed.RecordEnding), licensed.OldRecordEnding))
}

// parseRecord returns nil if the file is no record. sourceType is used if it names no type.
func parseRecord(file, content, sourceType string, report *graph.Report) *record {
	if strings.HasSuffix(file, licensed.OldRecordEnding) {
		return parseOldRecord(file, content, sourceType, report)
	}
	return parseFields(file, content, sourceType, report)
}

func parseFields(file, content, sourceType string, report *graph.Report) *record {
	n, ok := parse.File(file, content, report, parse.Options{Lenient: true})
	if !ok {
		return nil
	}
	if n.Kind() != parse.Map {
		report.Errorf(graph.Position{File: file}, "wrong-type",
			"the record is %s; run licensed cache to write it again", n.Kind())
		return nil
	}
	n.Known("name", "version", "type", "summary", "homepage", "scm", "repo", "license", "review_changed_license",
		"licenses", "notices")
	return &record{origin: n.Get("name").Position(), Record: licensed.Record{
		Name:          n.Get("name").Text(),
		Version:       n.Get("version").Text(),
		Type:          readType(n.Get("type"), licensed.CurrentType(sourceType)),
		Summary:       n.Get("summary").Text(),
		Homepage:      n.Get("homepage").Text(),
		SCM:           n.Get("scm").Text(),
		Repo:          n.Get("repo").Text(),
		License:       n.Get("license").Text(),
		ReviewChanged: n.Get("review_changed_license").Bool(),
		Licenses:      readTexts(n.Get("licenses")),
		Notices:       readTexts(n.Get("notices")),
	}}
}

// readType returns a record's source type. licensed goes by the record's folder, so
// that is used where the key names no source.
func readType(n parse.Node, folderType string) string {
	named := licensed.CurrentType(strings.ToLower(n.Text()))
	known := licensed.Types()
	switch {
	case named == "" || named == folderType || slices.Contains(known, named):
	case slices.Contains(known, folderType):
		n.Warnf("unknown-source", "licensed has no source %q, so the record counts as one of its folder; write %s",
			named, folderType)
		return folderType
	default:
		n.Warnf("unknown-source", "licensed has no source %q, so the purl is generic; %s",
			named, suggest.Or("correct it", named, known))
	}
	return cmp.Or(named, folderType)
}

func readTexts(list parse.Node) []licensed.Text {
	var texts []licensed.Text
	for item := range list.Items() {
		if item.Kind() != parse.Map {
			texts = append(texts, licensed.Text{Text: item.Verbatim()})
			continue
		}
		item.Known("sources", "text")
		sources := strings.Join(item.Get("sources").Texts(), ", ")
		texts = append(texts, licensed.Text{Sources: sources, Text: item.Get("text").Verbatim()})
	}
	return texts
}

// parseOldRecord reads a record of version 1: YAML between two lines of "---",
// then licence texts between rules of stars, then notices after rules of dashes.
func parseOldRecord(file, content, sourceType string, report *graph.Report) *record {
	const ruleWidth = 80
	content = strings.ReplaceAll(content, "\r\n", "\n")
	head, body, ok := strings.Cut(content+"\n", "\n---\n")
	if !ok || !strings.HasPrefix(head, "---") {
		report.Warnf(graph.Position{File: file}, "not-a-record",
			"the file has no YAML front matter and is left out; move it out of the cache")
		return nil
	}
	r := parseFields(file, head, sourceType, report)
	if r == nil {
		return nil
	}
	parts := strings.Split(body, strings.Repeat("-", ruleWidth))
	for text := range strings.SplitSeq(parts[0], strings.Repeat("*", ruleWidth)) {
		r.Licenses = append(r.Licenses, licensed.Text{Text: strings.TrimSpace(text)})
	}
	for _, text := range parts[1:] {
		r.Notices = append(r.Notices, licensed.Text{Text: strings.TrimSpace(text)})
	}
	return r
}
