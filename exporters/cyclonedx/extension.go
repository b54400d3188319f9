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
	// altered holds, by an extension's key, the keys in it that did not fit.
	altered map[string][]string
	// firstLoss is where the losses of this owner start in the report.
	firstLoss int
}

func (w *writer) newExtender(id string, rewrite func(*schema.Object) *schema.Object) *extender {
	return &extender{w, id, rewrite, map[string][]string{}, len(w.ledger.Report.Losses)}
}

// fit returns what the target can hold of an extension's value, or nil. The
// bom-refs in it are taken from then on.
func (x *extender) fit(key string, value []byte, m *schema.Member) any {
	fitter := schema.Fitter{Target: x.Target, Refs: x.refs, Altered: x.altered[key]}
	fitted := fitter.Fit(schema.Parse(value), m)
	x.altered[key] = fitter.Altered
	return fitted
}

// isCurrent reports whether an extension is to be written. Formatting hints apply
// only to the version that they were read from, or to 1.4 if that is older.
func (w *writer) isCurrent(e graph.Extension) bool {
	source, _ := schema.ParseVersion(e.Version)
	isHint := strings.HasPrefix(e.Key, loss.Spelling)
	return isCycloneDX(e) && (!isHint || max(source, schema.V14) == w.Version)
}

// extend puts each extension at its path.
func (x *extender) extend(o *schema.Object, extensions []graph.Extension) {
	for _, e := range extensions {
		path := strings.TrimSuffix(strings.TrimPrefix(e.Key, loss.Spelling), cyclonedx.Details)
		switch m := o.Type().Member(path); {
		case m == nil || !x.isCurrent(e):
		case e.Key == cyclonedx.LoneIdentity:
			if items := o.List(path); len(items) == 1 {
				o.Set(path, items[0])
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

// joined returns the values of all the extensions of a key as one JSON list.
func joined(extensions []graph.Extension, key string) []byte {
	var values [][]byte
	for _, e := range extensions {
		if isCycloneDX(e) && e.Key == key {
			values = append(values, e.Value)
		}
	}
	return slices.Concat([]byte("["), bytes.Join(values, []byte(",")), []byte("]"))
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
