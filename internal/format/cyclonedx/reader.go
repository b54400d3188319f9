// Package cyclonedx says what the parts of a CycloneDX document mean in the graph.
// The importer reads with it, and the exporter reads back what it writes, so the
// two cannot disagree about what is kept.
//
// A member that the graph has no field for rides along as an extension, whose key
// is its path. A member that the graph holds only in part rides along whole too,
// under its path and Details; one that it holds in full, but that would be written
// in another way, under [loss.Spelling] and its path.
package cyclonedx

import (
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

const (
	// Standard is the standard of the extensions.
	Standard = "cyclonedx"
	// Details ends the key of a member that the graph holds only in part.
	Details = ".details"
	// NestedInRoot is the key that says that the source nests components in
	// metadata.component.
	NestedInRoot = loss.Spelling + "metadata.component.components"
	// LoneIdentity is the key that says that evidence.identity is no list.
	LoneIdentity = loss.Spelling + "evidence.identity"
	// LegacyTools is the key that says that metadata.tools is a plain list.
	LegacyTools = loss.Spelling + "metadata.tools"
)

// Reader reads the parts of one document. Its nodes report their own faults.
type Reader struct {
	// Version is the document's specVersion.
	Version schema.Version
	// Carried gains the facts that properties carry.
	Carried loss.Carried
	// Refs gains the bom-refs inside the document's extensions, unless it is nil.
	Refs map[string]bool
}

// Extension returns a value as an extension.
func (r *Reader) Extension(key string, value any) graph.Extension {
	return graph.Extension{Standard: Standard, Key: key, Value: schema.JSON(value), Version: r.Version.String()}
}

// surplus is what a member holds beyond the facts that the graph takes from it.
// Each kind outweighs those before it.
type surplus uint8

const (
	nothing surplus = iota
	unknownKeys
	spelling
	details
)

// decoder reads a component or the document.
type decoder struct {
	*Reader
	owner      *schema.Type
	fitter     schema.Fitter
	extensions []graph.Extension
	// surplus is that of the member being read.
	surplus surplus
}

func (d *decoder) note(s surplus) { d.surplus = max(d.surplus, s) }

// other notes a key that the graph has no place for, in a value of a type.
func (d *decoder) other(n parse.Node, typeName string) {
	switch {
	case !slices.Contains(schema.Lookup(typeName).Keys(), n.Key()):
		d.note(unknownKeys)
	case !isEmpty(n):
		d.note(details)
	}
}

func isEmpty(n parse.Node) bool {
	return !n.Exists() || n.Kind() == parse.List && n.Len() == 0 || n.Kind() == parse.String && n.Verbatim() == ""
}

// finish lets the member that was just read ride along if it had a surplus.
func (d *decoder) finish(path string, n parse.Node) {
	found := d.surplus
	if d.surplus = nothing; found == nothing {
		return
	}
	switch value := d.fitter.Fit(n, d.owner.Member(path)); {
	case value != nil && found == details:
		d.keep(path+Details, value)
	case value != nil && found == spelling:
		d.keep(loss.Spelling+path, value)
	}
}

// ride lets a member of a value of a type ride along, or reports it as unknown.
func (d *decoder) ride(path string, n parse.Node, typeName string) {
	t := schema.Lookup(typeName)
	if !slices.Contains(t.Keys(), n.Key()) {
		n.Unknown(t.Keys())
	} else if value := d.fitter.Fit(n, d.owner.Member(path)); value != nil {
		d.keep(path, value)
	}
}

func (d *decoder) keep(key string, value any) {
	d.extensions = append(d.extensions, d.Extension(key, value))
}

// each reads the items of a list, less those that read refuses, in the shape
// that cyclonedx-go has for lists.
func each[T any](n parse.Node, read func(parse.Node) (T, bool)) *[]T {
	values := make([]T, 0, n.Len())
	for item := range n.Items() {
		if value, ok := read(item); ok {
			values = append(values, value)
		}
	}
	return Pointer(values)
}

// Pointer returns a list as cyclonedx-go holds it, which is nil if it is empty.
func Pointer[T any](values []T) *[]T {
	if len(values) == 0 {
		return nil
	}
	return new(values)
}

// Items undoes Pointer.
func Items[S ~[]T, T any](values *S) S {
	if values == nil {
		return nil
	}
	return *values
}

func convert[From, To any](values *[]From, to func(From) To) []To {
	if values == nil {
		return nil
	}
	converted := make([]To, len(*values))
	for i, value := range *values {
		converted[i] = to(value)
	}
	return converted
}
