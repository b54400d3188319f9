package cyclonedx

import (
	"bytes"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// annotations makes one annotation for each subject. Only the first has the bom-ref.
// self is the BOM-Link of the document, or "".
func (d *decoder) annotations(n parse.Node, self string) (all []graph.Annotation) {
	for item := range n.Items() {
		o := d.fitter.FitObject(item, "annotation")
		if o == nil {
			continue
		}
		subjects := o.List("subjects")
		if len(subjects) == 0 {
			d.keep(Annotations, o)
			continue
		}
		d.keepCopy(Annotations, schema.JSON(o))
		a := graph.Annotation{
			LocalID: o.Text("bom-ref"),
			Text:    o.Text("text"),
			Created: readTime(item.Get("timestamp"), o.Text("timestamp")),
		}
		if annotator, ok := o.Get("annotator").(*schema.Object); ok {
			d.annotator(&a, annotator)
		}
		for _, subject := range subjects {
			a.Subject = graph.Ref{}
			if subject != self {
				a.Subject = RefOf(subject.(string))
			}
			all = append(all, a)
			a.LocalID = ""
			a.Extensions = slices.Clone(a.Extensions)
		}
	}
	return all
}

// annotator keeps the whole annotator as an extension if it says more than a party or a tool.
func (r *Reader) annotator(a *graph.Annotation, o *schema.Object) {
	d := decoder{Reader: r}
	n := schema.Parse(schema.JSON(o))
	if component, ok := o.Get("component").(*schema.Object); ok {
		a.Tool = r.toolOf(component)
		if !bytes.Equal(schema.JSON(component), schema.JSON(ToolObject(a.Tool, false))) {
			d.note(details)
		}
	} else if service, ok := o.Get("service").(*schema.Object); ok {
		a.Tool = serviceTool(service)
		d.note(details)
	} else if individual, ok := d.contact(n.Get("individual")); ok {
		a.Author = person(individual)
		a.Author.Kind = graph.Person
	} else {
		a.Author = organization(d.entity(n.Get("organization")))
	}
	if d.remainder == details {
		a.Extensions = []graph.Extension{r.Extension(Annotator, o)}
	}
}
