package cyclonedx

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// prepare returns the document as our importer would have made it. A program may
// put vulnerabilities and the like into extensions, and a merge may leave two
// extensions about one service. Written as they are, these would read back in another
// form, and so count as lost.
func prepare(d graph.Document, report *graph.Report) graph.Document {
	d.Extensions = slices.Clone(d.Extensions)
	for _, key := range []string{cyclonedx.Vulnerabilities, cyclonedx.Annotations, cyclonedx.References} {
		if items := takeExtensions(&d, key); items != nil {
			adopt(&d, key, joined(items), report)
		}
	}
	for _, key := range []string{cyclonedx.Licenses, cyclonedx.Declarations, cyclonedx.Definitions} {
		for _, e := range takeExtensions(&d, key) {
			adopt(&d, key, e.Value, report)
		}
	}
	joinOtherDependencies(&d)
	return d
}

// takeExtensions removes and returns the extensions of a key that hold facts, as valid JSON.
func takeExtensions(d *graph.Document, key string) (taken []graph.Extension) {
	d.Extensions = slices.DeleteFunc(d.Extensions, func(e graph.Extension) bool {
		isTaken := isCycloneDX(e) && e.Key == key && loss.HoldsFacts(e) && schema.Parse(e.Value).Exists()
		if isTaken {
			taken = append(taken, e)
		}
		return isTaken
	})
	return taken
}

// adopt reads the value of a member into the document's own fields.
func adopt(d *graph.Document, path string, value []byte, report *graph.Report) {
	var faults graph.Report
	bom := header(d).Set(path, schema.Literal(value))
	n, _ := parse.File(".json", string(schema.JSON(bom)), &faults, parse.Options{Lenient: true})
	reader := cyclonedx.Reader{Version: schema.V17}
	read := reader.Document(n)

	d.Vulnerabilities = slices.Concat(d.Vulnerabilities, read.Vulnerabilities)
	d.Annotations = slices.Concat(d.Annotations, read.Annotations)
	d.References = slices.Concat(d.References, read.References)
	d.ExternalDocuments = slices.Concat(d.ExternalDocuments, read.ExternalDocuments)
	d.Licenses = slices.Concat(d.Licenses, read.Licenses)
	d.Extensions = append(d.Extensions, read.Extensions...)

	var parts []string
	for _, lost := range faults.Losses {
		parts = append(parts, lost.Field)
	}
	if parts != nil {
		field := loss.ExtensionField(graph.Extension{Standard: cyclonedx.Standard, Key: path})
		report.Lose("", field, "these parts of it cannot be written: "+strings.Join(distinct.Items(parts), ", "))
	}
}

// joinOtherDependencies leaves one extension for each ref.
func joinOtherDependencies(d *graph.Document) {
	var entries cyclonedx.Entries
	var fitter schema.Fitter
	for _, e := range takeExtensions(d, cyclonedx.OtherDependencies) {
		source := fitter.FitObject(schema.Parse(e.Value), "dependency")
		if source == nil {
			d.Extensions = append(d.Extensions, e)
			continue
		}
		entry := entries.Of(source.Text("ref"))
		for _, key := range []string{"dependsOn", "provides"} {
			entry.Append(key, source.List(key)...)
		}
	}
	for _, entry := range entries.InOrder {
		removeRepeats(entry)
		joined := graph.Extension{Standard: cyclonedx.Standard, Key: cyclonedx.OtherDependencies}
		joined.Value = schema.JSON(entry)
		d.Extensions = append(d.Extensions, joined)
	}
}

func removeRepeats(entry *schema.Object) {
	for _, key := range []string{"dependsOn", "provides"} {
		if refs := entry.List(key); refs != nil {
			entry.Set(key, schema.List(distinct.Items(refs)))
		}
	}
}
