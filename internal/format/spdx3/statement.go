package spdx3

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
)

// Key returns a text that is equal for equal facts, to put them in a set.
func Key(fact any) string {
	data, err := encode.Compact(fact)
	if err != nil {
		return err.Error() // a program has put bad JSON into an extension
	}
	return string(data)
}

// readStatements reads the vulnerabilities, annotations, snippets, links and unused licences.
func (x *Index) readStatements(d *graph.Document, objects []*Object) {
	assessments := x.Assessments(objects)
	licenses := x.SnippetLicenses(objects)
	for _, o := range objects {
		switch x.Locals[o.ID].Class {
		case Vulnerability:
			v := x.Vulnerability(o)
			x.Assess(&v, assessments[o.ID])
			d.Vulnerabilities = append(d.Vulnerabilities, v)
		case Annotation:
			d.Annotations = append(d.Annotations, x.Annotation(o))
		case Snippet:
			d.Snippets = append(d.Snippets, x.Snippet(o, licenses[o.ID]))
		}
	}
	d.Links = x.Links(objects)
	for _, o := range UnusedDefinitions(objects) {
		d.UnusedLicenses = append(d.UnusedLicenses, ReadUnusedLicense(o))
	}
}
