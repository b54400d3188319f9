// Package spdx reads SPDX 2.1 to 2.3 as JSON, tag-value, YAML, XML and RDF/XML.
package spdx

import (
	"context"
	"reflect"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/rdf"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx/tagvalue"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/xmltree"
)

// New returns the importer.
func New() importers.Importer { return importer{} }

type importer struct{}

func (importer) Format() importers.Format {
	return importers.Format{Name: "spdx", Summary: "SPDX 2.1 to 2.3 as JSON, tag-value, YAML, XML or RDF"}
}

func (importer) Detect(in *importers.Input) bool {
	// SPDXID is near the top also where the keys are sorted.
	hasKey := func(key string) bool { return parse.HasKey(in.Content, key) }
	return tagvalue.Detect(in.Content) || hasKey("SPDXID") || hasKey("spdxVersion") || isXML(in.Content)
}

func isXML(content string) bool {
	root := xmltree.Peek(content)
	if root == nil {
		return false
	}
	hasMark := strings.Contains(content, "spdxVersion>") || strings.Contains(content, "SPDXID>")
	return root.Name.Local == "Document" && hasMark || rdf.Detect(root, content)
}

func (importer) Validate(in *importers.Input) {
	switch {
	case isXML(in.Content):
		validate.CannotJudge(in.Report, graph.Position{File: in.Path}, "SPDX is judged as JSON, YAML or tag-value")
	case tagvalue.Detect(in.Content):
		tagvalue.Validate(in.Path, in.Content, in.Report)
	default:
		schema.Validate(in.Path, in.Content, in.Report)
	}
}

func (importer) Import(ctx context.Context, in *importers.Input) *graph.Graph {
	d := parseDocument(in)
	if d == nil || !checkVersion(d, in.Report) {
		return nil
	}
	g := read(ctx, d, in.Report)
	if g != nil {
		g.Document.Format = strings.Replace(d.Version, "-", " ", 1)
	}
	return g
}

func checkVersion(d *spdx.Document, report *graph.Report) bool {
	number := strings.TrimLeft(strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(d.Version)), "SPDX"), "- V")
	switch {
	case number == "" && d.ID == "":
		report.Errorf(d.At, "not-spdx",
			"the file has neither an SPDX version nor an SPDXID, so it is no SPDX 2 document; "+
				"check the file, or --from")
		return false
	case number == "":
		report.Warnf(d.At, "missing-field", "the document has no SPDX version and is read as %s; add one", spdx.V23)
		number = spdx.V23.Number()
	case !strings.HasPrefix(number, "2."):
		report.Errorf(d.At, "unsupported-version",
			"the SPDX version %.40q is not read in this form; use SPDX 2.1 to 2.3, or SPDX 3 as JSON-LD", d.Version)
		return false
	}
	d.Version = "SPDX-" + number
	return true
}

// parseDocument reads any syntax. It returns nil after an error.
func parseDocument(in *importers.Input) *spdx.Document {
	options := parse.Options{Lenient: true}
	switch {
	case strings.HasPrefix(strings.TrimSpace(in.Content), "<"):
		root := xmltree.Parse(in.Path, in.Content, in.Report)
		if root != nil && rdf.Detect(root, in.Content) {
			root = rdf.Translate(in.Path, len(in.Content), root, in.Report)
		}
		if root == nil {
			return nil
		}
		return decode(parse.XML(in.Path, root, in.Report, options))
	case tagvalue.Detect(in.Content):
		return tagvalue.Read(in.Path, in.Content, in.Report)
	}
	root, ok := parse.File(in.Path, in.Content, in.Report, options)
	if !ok {
		return nil
	}
	return decode(root)
}

// decode reads a tree. The long lists stay in it until they are needed.
func decode(root parse.Node) *spdx.Document {
	decoder := &parse.Decoder{Unknown: unknownKey}
	packageAt := func(p *spdx.Package) *graph.Position { return &p.At }
	fileAt := func(f *spdx.File) *graph.Position { return &f.At }
	relationshipAt := func(r *spdx.Relationship) *graph.Position { return &r.At }
	nowhere := func(*spdx.Annotation) *graph.Position { return new(graph.Position) }
	d := &spdx.Document{
		Packages:      lazy(decoder, root.Get("packages"), packageAt),
		Files:         lazy(decoder, root.Get("files"), fileAt),
		Relationships: lazy(decoder, root.Get("relationships"), relationshipAt),
		Annotations:   lazy(decoder, root.Get("annotations"), nowhere),
	}
	skip := func(parse.Node, any) {}
	rest := parse.Decoder{Unknown: unknownKey, Custom: map[reflect.Type]func(parse.Node, any){
		reflect.TypeOf(d.Packages):      skip,
		reflect.TypeOf(d.Files):         skip,
		reflect.TypeOf(d.Relationships): skip,
		reflect.TypeOf(d.Annotations):   skip,
	}}
	rest.Decode(root, d)
	d.At = root.Position()
	return d
}

// lazy decodes the items of a list while it is iterated, and records where each starts.
func lazy[T any](decoder *parse.Decoder, list parse.Node, at func(*T) *graph.Position) spdx.List[T] {
	decodeItem := func(n parse.Node, item *T) {
		if n.Kind() == parse.Map {
			decoder.Decode(n, item)
			*at(item) = n.Position()
		}
	}
	return func(yield func(*T) bool) {
		for n, item := range parse.Ahead(list, decodeItem) {
			if n.Kind() != parse.Map {
				n.Known() // reports the type
			} else if !yield(item) {
				return
			}
		}
	}
}
