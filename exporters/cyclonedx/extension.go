package cyclonedx

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

func isCycloneDX(e graph.Extension) bool { return e.Standard == cyclonedx.Standard }

// extender writes the extensions of a component or of the document again.
type extender struct {
	*writer
	id string
	// rewrite reads an object, and writes it again from the graph's fields alone.
	rewrite func(*schema.Object) *schema.Object
	// reserved gains the bom-refs inside the extensions, unless it is nil.
	reserved map[string]bool
	// altered holds, by an extension's key, the keys in it that did not fit.
	altered map[string][]string
	// firstLoss is where the losses of this owner start in the report.
	firstLoss int
}

func (w *writer) newExtender(id string, rewrite func(*schema.Object) *schema.Object) *extender {
	return &extender{
		writer:    w,
		id:        id,
		rewrite:   rewrite,
		reserved:  w.refs,
		altered:   map[string][]string{},
		firstLoss: len(w.ledger.Report.Losses),
	}
}

func (w *writer) newComponentExtender(id string) *extender {
	return w.newExtender(id, func(probe *schema.Object) *schema.Object {
		return w.componentObject(w.encode(w.readComponent(probe)))
	})
}

// fit returns what the target can hold of an extension's value, or nil. The
// bom-refs in it are taken from then on.
func (x *extender) fit(key string, value []byte, m *schema.Member) any {
	fitter := schema.Fitter{Target: x.Target, Refs: x.reserved, Altered: x.altered[key]}
	fitted := fitter.Fit(schema.Parse(value), m)
	x.altered[key] = fitter.Altered
	return fitted
}

// isCurrent reports whether an extension is to be written. Formatting hints apply
// only to the version that they were read from.
func (w *writer) isCurrent(e graph.Extension) bool {
	return isCycloneDX(e) && (!loss.IsSpelling(e) || w.isSourceVersion(e))
}

// isSourceVersion takes 1.4 for the version of what is older, since none of that is written.
func (w *writer) isSourceVersion(e graph.Extension) bool {
	source, _ := schema.ParseVersion(e.Version)
	return max(source, schema.V14) == w.Version
}

// extend puts each extension at its path.
func (x *extender) extend(o *schema.Object, extensions []graph.Extension) {
	for _, e := range extensions {
		path := cyclonedx.Path(e.Key)
		m := o.Type().Member(path)
		switch {
		case m == nil || !x.isCurrent(e):
		case isSection(path) && x.Version < schema.V16:
		case e.Key == cyclonedx.LoneIdentity:
			if items := o.List(path); len(items) == 1 {
				o.Set(path, items[0])
			}
		case e.Key == cyclonedx.Identity:
			addIdentities(o, x.fit(e.Key, e.Value, m))
		case path == "swid" && path != e.Key:
			tag, ok := x.fit(e.Key, e.Value, m).(*schema.Object)
			if ok && tag.Text("tagId") == o.Text("swid.tagId") {
				o.Set(path, tag)
			}
		case path != e.Key:
			x.restoreMember(o, path, e)
		case o.Get(path) == nil:
			if value := x.fit(e.Key, e.Value, m); value != nil {
				o.Set(path, value)
			}
		}
	}
}

func isSection(path string) bool {
	section, _, _ := strings.Cut(path, ".")
	return section == cyclonedx.Declarations || section == cyclonedx.Definitions
}

// addIdentities puts the source's evidence before the further purls and CPEs that it does not name.
func addIdentities(component *schema.Object, fitted any) {
	evidence, isList := fitted.(schema.List)
	if !isList {
		if fitted != nil {
			component.Set(cyclonedx.Identity, fitted)
		}
		return
	}
	concluded := map[string]bool{}
	for _, item := range evidence {
		if o := item.(*schema.Object); o.Get("confidence") != schema.Literal("0") {
			concluded[o.Text("field")+" "+o.Text("concludedValue")] = true
		}
	}
	for _, item := range component.List(cyclonedx.Identity) {
		if o := item.(*schema.Object); !concluded[o.Text("field")+" "+o.Text("concludedValue")] {
			evidence = append(evidence, o)
		}
	}
	component.Set(cyclonedx.Identity, evidence)
}

// restoreMember replaces a member with the source's own, if that still says what
// the graph does: a correction or a merge may have changed the facts since.
func (x *extender) restoreMember(o *schema.Object, path string, e graph.Extension) {
	value := x.fit(e.Key, e.Value, o.Type().Member(path))
	if value == nil {
		return
	}
	replaced := path
	if path == "author" {
		replaced = "authors"
	}
	key := e.Key + string(e.Value)
	if x.rewritten[key] == nil {
		probe := o.Type().New().Set(path, value)
		x.rewritten[key] = schema.JSON(x.rewrite(probe).Get(replaced))
	}
	if bytes.Equal(x.rewritten[key], schema.JSON(o.Get(replaced))) {
		o.Set(replaced, nil).Set(path, value)
	}
}

// explain says which parts of an extension are lost, where it is not all of it.
func (x *extender) explain() {
	losses := x.ledger.Report.Losses[x.firstLoss:]
	for i, loss := range losses {
		key, isExtension := strings.CutPrefix(loss.Field, "extensions."+cyclonedx.Standard+".")
		if keys := x.altered[key]; isExtension && loss.Component == x.id && len(keys) > 0 {
			parts := strings.Join(slices.Sorted(slices.Values(keys)), ", ")
			losses[i].Reason = fmt.Sprintf("%s cannot hold these parts of it unchanged: %s", x.ledger.Format, parts)
		}
	}
}

// joined returns the values of extensions as one JSON list.
func joined(extensions []graph.Extension) []byte {
	values := make([][]byte, len(extensions))
	for i, e := range extensions {
		values[i] = e.Value
	}
	return slices.Concat([]byte("["), bytes.Join(values, []byte(",")), []byte("]"))
}

// ofKey returns all the extensions of a key.
func ofKey(extensions []graph.Extension, key string) (found []graph.Extension) {
	for _, e := range extensions {
		if isCycloneDX(e) && e.Key == key {
			found = append(found, e)
		}
	}
	return found
}

func (w *writer) extensionOf(key string, value any) graph.Extension {
	reader := cyclonedx.Reader{Version: w.Version}
	return reader.Extension(key, value)
}

// extension returns the first extension of a key.
func extension(extensions []graph.Extension, key string) (graph.Extension, bool) {
	for _, e := range extensions {
		if isCycloneDX(e) && e.Key == key {
			return e, true
		}
	}
	return graph.Extension{}, false
}
