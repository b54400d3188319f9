package spdx

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/value/timestamp"
)

// Standard names SPDX 2 in an extension, whose key is one of the following. Each
// value is a list in the JSON of SPDX.
const (
	Standard = "spdx"

	KeyAnnotations       = "annotations"
	KeyExternalDocuments = "externalDocumentRefs"
	KeyLicenses          = "hasExtractedLicensingInfos"
	KeyRelationships     = "relationships"
	KeySnippets          = "snippets"
)

// The remarks in the creator's comment, from the top.
const remarkPhase = "Life-cycle phase"

var (
	incomplete = statement{"Incomplete", "some components are missing or unresolved."}
	listsAll   = statement{"Dependencies", "listed in full, except where an element DEPENDS_ON NOASSERTION."}
)

// CreatorComment returns what the creator's comment says of a document. SPDX never
// presumes that dependencies are complete, so a document has to say that it lists all.
func CreatorComment(d *graph.Document, listsAllDependencies bool) string {
	comment := listsAll.above(graph.LabelValue(d.Labels, labelCreatorComment), listsAllDependencies)
	comment = incomplete.above(comment, d.Incomplete)
	for _, phase := range slices.Backward(d.Phases) {
		comment = withRemark(remarkPhase, phase, comment)
	}
	return comment
}

// DefaultName returns the name of a document that has none. The root may be nil.
func DefaultName(root *graph.Component) string {
	switch {
	case root == nil || root.Name == "":
		return "unnamed"
	case root.Version == "":
		return root.Name
	}
	return root.Name + "-" + root.Version
}

// Reader gives the parts of one document their meaning in the graph. It takes any
// value and reports nothing: what is malformed stays as it is written.
type Reader struct {
	// Carried collects the annotations that carry facts.
	Carried loss.Carried

	source   *Document
	version  Version
	document graph.Document
	listsAll bool

	definitions map[string]*definition
	// fields remembers the licence fields that were read: documents repeat a few.
	fields map[string][]graph.License
}

// NewReader starts on a document. It goes through none of the Lists.
func NewReader(d *Document) *Reader {
	r := &Reader{
		source:      d,
		version:     Version(d.Version),
		definitions: map[string]*definition{},
		fields:      map[string][]graph.License{},
	}
	// Backward, so that the first definition of an identifier wins.
	for i, l := range slices.Backward(d.Licenses) {
		r.definitions[l.LicenseIdentifier] = &definition{ExtractedLicense: &d.Licenses[i]}
	}
	r.readHeader(&d.Header)
	return r
}

// Fork returns a reader for another goroutine. The licences that it meets count as
// met by r, and the facts that it collects are its own.
func (r *Reader) Fork() *Reader {
	fork := *r
	fork.Carried = loss.Carried{}
	fork.fields = map[string][]graph.License{}
	return &fork
}

func (r *Reader) readHeader(h *Header) {
	d := &r.document
	d.ID = strings.TrimSpace(h.Namespace)
	d.Name = strings.TrimSpace(h.Name)
	d.Comment = Stated(h.Comment)
	d.Created, _ = timestamp.Parse(h.Creation.Created)
	for _, creator := range h.Creation.Creators {
		if actorType, name := SplitActor(creator); actorType == Tool && name != "" {
			d.Tools = append(d.Tools, ParseTool(name))
		} else if author := Party(creator); !author.IsZero() {
			d.Authors = append(d.Authors, author)
		}
	}
	comment := h.Creation.Comment
	for {
		phase := takeRemark(remarkPhase, &comment)
		if phase == "" {
			break
		}
		d.Phases = append(d.Phases, phase)
	}
	d.Incomplete = incomplete.take(&comment)
	r.listsAll = listsAll.take(&comment)
	addLabels(&d.Labels, labelCreatorComment, comment)
	addLabels(&d.Labels, LabelLicenseListVersion, strings.TrimSpace(h.Creation.LicenseListVersion))
	if name := strings.TrimSpace(h.DataLicense); !strings.EqualFold(name, DataLicense) {
		addLabels(&d.Labels, labelDataLicense, name)
	}
}

// Document returns the document, less its roots, once all elements are read. It
// takes the first root, if any, and the relationships that belong to no element.
func (r *Reader) Document(root *graph.Component, others []Relationship, annotations []Annotation) graph.Document {
	d := r.document
	if d.Name == DefaultName(root) {
		d.Name = ""
	}
	licenses := slices.DeleteFunc(slices.Clone(r.source.Licenses), func(l ExtractedLicense) bool {
		first := r.definitions[l.LicenseIdentifier]
		return first.taken() && first.ExtractedText == l.ExtractedText
	})
	snippets := slices.Clone(r.source.Snippets)
	for i, s := range snippets {
		snippets[i].LicenseConcluded = Stated(s.LicenseConcluded)
		snippets[i].Copyright = Stated(s.Copyright)
	}
	extend(&d.Extensions, KeyExternalDocuments, r.source.ExternalDocuments)
	extend(&d.Extensions, KeySnippets, snippets)
	extend(&d.Extensions, KeyLicenses, licenses)
	extend(&d.Extensions, KeyRelationships, others)
	extend(&d.Extensions, KeyAnnotations, withoutCarried(annotations, r.Carried.AddDocument))
	return d
}

func (r *Reader) annotate(c *graph.Component, annotations []Annotation) {
	take := func(e loss.Entry) bool { return r.Carried.Add(c, e) }
	extend(&c.Extensions, KeyAnnotations, withoutCarried(annotations, take))
}

// withoutCarried offers the annotations that carry facts to take, and returns the rest.
func withoutCarried(annotations []Annotation, take func(loss.Entry) bool) []Annotation {
	var rest []Annotation
	for _, a := range annotations {
		entry, isEntry := loss.ParseEntry(strings.TrimSpace(a.Comment))
		taken := isEntry && take(entry)
		if !taken {
			rest = append(rest, a)
		}
	}
	return rest
}

func extend[T any](extensions *[]graph.Extension, key string, items []T) {
	if len(items) > 0 {
		*extensions = append(*extensions, extension(key, items))
	}
}

// extension gives a list the form that it has in every version of SPDX 2.
func extension[T any](key string, items []T) graph.Extension {
	value, _ := encode.Compact(items) // this package's types hold nothing that JSON cannot
	return graph.Extension{Standard: Standard, Key: key, Value: value, Version: V23.Number()}
}
