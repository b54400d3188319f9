package cyclonedx

import (
	"bytes"
	"slices"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/cyclonedx/schema"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// The types of the identifiers that CycloneDX has a place for.
const (
	GitOID           = "gitoid"
	SoftwareHeritage = "swh"
	SWID             = "swid"
	FurtherPURL      = "purl"
)

// Identity is the key of the evidence of identity that says more than a further purl or CPE.
const Identity = "evidence.identity"

// swid reads a tag's ID. The graph holds the whole tag if the rest is the name and
// the version of the component.
func (d *decoder) swid(w *cdx.Component, n parse.Node) {
	tag, _ := d.fitter.Fit(n, d.owner.Member("swid")).(*schema.Object)
	if tag == nil {
		return
	}
	w.SWID.TagID = tag.Text("tagId")
	written := schema.JSON(tag)
	plain := schema.NewObject("swid").Set("tagId", w.SWID.TagID).Set("name", w.Name)
	isUnversioned := bytes.Equal(written, schema.JSON(plain))
	isPlain := bytes.Equal(written, schema.JSON(plain.Set("version", w.Version)))
	switch {
	case isPlain:
	case isUnversioned:
		d.keep(loss.Spelling+"swid", tag)
	default:
		d.keep("swid"+Details, tag)
	}
}

// identities takes further purls and CPEs from the evidence, and keeps as an
// extension the items that say more than that.
func (d *decoder) identities(c *graph.Component, n parse.Node) {
	if !n.Exists() {
		return
	}
	items, _ := d.fitter.Fit(n, d.owner.Member(Identity)).(schema.List)
	var rest schema.List
	for _, item := range items {
		o := item.(*schema.Object)
		isDenied := o.Get("confidence") == schema.Literal("0")
		isBare := o.Get("confidence") == nil && o.Get("methods") == nil && o.Get("tools") == nil
		isTaken := !isDenied && addIdentity(c, o.Text("field"), o.Text("concludedValue"))
		if !isTaken || !isBare {
			rest = append(rest, o)
		}
	}
	if rest != nil {
		d.keep(Identity, rest)
	}
	if n.Kind() == parse.Map && d.Version >= schema.V16 {
		d.keep(LoneIdentity, true)
	}
}

// addIdentity adds a concluded value that is a new purl, or a new CPE beside the
// component's own, and reports whether it did.
func addIdentity(c *graph.Component, field, value string) bool {
	switch cdx.EvidenceIdentityFieldType(field) {
	case cdx.EvidenceIdentityFieldTypePURL:
		id := graph.Identifier{Type: FurtherPURL, Value: value}
		if value == c.PURL || !purl.Valid(value) || slices.Contains(c.Identifiers, id) {
			return false
		}
		c.Identifiers = append(c.Identifiers, id)
		return true
	case cdx.EvidenceIdentityFieldTypeCPE:
		if c.CPEs == nil || !(schema.Target{}).TakesCPE(value) || slices.Contains(c.CPEs, value) {
			return false
		}
		c.CPEs = append(c.CPEs, value)
		return true
	}
	return false
}
