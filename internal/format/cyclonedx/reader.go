// Package cyclonedx says what the parts of a CycloneDX document mean in the graph.
// The importer reads with it, and the exporter reads back what it writes, so the
// two cannot disagree about what is kept.
//
// What the graph cannot hold is kept as an extension. Its key says how much is missing:
//
//	PATH            the graph has no field for the member
//	PATH.details    the graph holds the member in part; the extension is the whole member
//	spelling:PATH   a formatting hint: the graph holds all facts, but would write them another way
package cyclonedx

import (
	"slices"
	"strings"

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
)

// Path returns the path of the member that an extension's key names.
func Path(key string) string {
	return strings.TrimSuffix(strings.TrimPrefix(key, loss.Spelling), Details)
}

// isPortable reports whether a key is that of a [graph.Extension.Portable].
func isPortable(key string) bool {
	switch key {
	case "modified", "author", "pedigree.commits", "pedigree.patches", Manufacture:
		return true
	case OtherDependencies, Compositions:
		return false
	}
	return strings.HasSuffix(key, Details) && !loss.IsSpelling(graph.Extension{Key: key})
}

// IsFlag reports whether an extension is a formatting hint whose key says it all.
func IsFlag(e graph.Extension) bool { return loss.IsSpelling(e) && string(e.Value) == "true" }

// Reader reads the parts of one document. Its nodes report their own faults.
type Reader struct {
	// Version is the document's specVersion.
	Version schema.Version
	// Carried gains the facts that properties carry.
	Carried loss.Carried
	// Refs gains the bom-refs of what the document has besides components, unless it is nil.
	Refs map[string]bool
}

// Extension returns a value as an extension.
func (r *Reader) Extension(key string, value any) graph.Extension {
	e := graph.Extension{Standard: Standard, Key: key, Value: schema.JSON(value), Version: r.Version.String()}
	e.Portable = isPortable(key)
	return e
}

// remainder is what a member holds beyond the facts that the graph takes from it.
// Each kind outweighs those before it.
type remainder uint8

const (
	nothing remainder = iota
	unknownKeys
	formatting
	details
)

// decoder reads something that has extensions, such as a component or the document.
type decoder struct {
	*Reader
	owner      *schema.Type
	fitter     schema.Fitter
	extensions []graph.Extension
	// remainder is that of the member being read.
	remainder remainder
}

func (d *decoder) note(r remainder) { d.remainder = max(d.remainder, r) }

// other notes a key that the graph has no place for, in a value of a type.
func (d *decoder) other(n parse.Node, typeName string) {
	switch {
	case !slices.Contains(schema.Lookup(typeName).Keys(), n.Key()):
		d.note(unknownKeys)
	case !schema.IsEmpty(n):
		d.note(details)
	}
}

// finish keeps the member that was just read as an extension, if it had a remainder.
func (d *decoder) finish(path string, n parse.Node) {
	found := d.remainder
	d.remainder = nothing
	if found == nothing {
		return
	}
	value := d.fitter.Fit(n, d.owner.Member(path)) // this reports the unknown keys
	switch {
	case value == nil:
	case found == details:
		d.keep(path+Details, value)
	case found == formatting:
		d.keep(loss.Spelling+path, value)
	}
}

// keepMember keeps a member of a value of a type as an extension, or reports it as unknown.
func (d *decoder) keepMember(path string, n parse.Node, typeName string) {
	keys := schema.Lookup(typeName).Keys()
	if !slices.Contains(keys, n.Key()) {
		n.Unknown(keys)
		return
	}
	if value := d.fitter.Fit(n, d.owner.Member(path)); value != nil {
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
