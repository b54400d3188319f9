package spdx3

import (
	"cmp"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
	"github.com/manifest2sbom/manifest2sbom/internal/value/purl"
)

// check warns of the faults that only show in the document as a whole.
func (r *reader) check() {
	checkCreated(r.ByID[r.Document.Text("creationInfo")])
	for _, o := range r.Objects {
		checkElement(o)
		r.checkReferences(o)
	}
}

func checkElement(o *wire.Object) {
	if o.Class == wire.CreationInfo {
		return
	}
	if o.Text("creationInfo") == "" {
		o.Node.Warnf("missing-key", `this %s lacks "creationInfo", which SPDX requires; add it`, o.Class)
	}
	if !wire.IsIRI(o.ID) && !strings.HasPrefix(o.ID, "_:") {
		o.Node.Get("spdxId").Warnf("bad-id",
			"the id is no IRI, and is changed in SPDX 3 output; start it with the document's namespace")
	}
	if text := o.Text("simplelicensing_licenseExpression"); !wire.IsValidExpression(text) {
		o.Node.Get("simplelicensing_licenseExpression").Warnf("bad-license",
			"%q is no SPDX licence expression; use identifiers from the SPDX list, or a LicenseRef", text)
	}
}

// checkCreated reports the time that the graph cannot tell from none. In our own
// documents, it does stand for none.
func checkCreated(o *wire.Object) {
	if o.Text("created") == (time.Time{}).Format(time.RFC3339) && o.ID != wire.OwnCreationInfo {
		at := o.Node.Get("created")
		at.Warnf("bad-value", "%q is read as no time; give the real one", o.Text("created"))
		at.Lose("", "the first second of the year 1 is read as no time")
	}
}

// checkReferences reports the references of an object that lead nowhere. It first
// repairs those whose meaning is clear.
func (r *reader) checkReferences(o *wire.Object) {
	owner := cmp.Or(r.Components[o.ID], r.Holder(o))
	for ref := range o.References() {
		if r.ByID[ref.Text] != nil || r.Imported[ref.Text] || wire.IndividualClass(ref.Text) != "" {
			continue
		}
		if ref.Text == "SPDXRef-DOCUMENT" { // SPDX 2's name for the document
			ref.Text = r.Document.ID
			continue
		}
		if _, isListed := wire.ListedID(ref.Text); isListed {
			// SPDX defines it, but a validator wants the document to say so.
			r.addImport(ref.Text)
			continue
		}
		at := o.Node.Get(ref.Key)
		if wire.IsSubject(o, ref.Key) && wire.IsIRI(ref.Text) {
			// A VEX file that stands alone is about the elements of another document.
			at.Warnf("dangling-edge", `%q is not in the document, and is read as an element of another; `+
				`list it under "import"`, ref.Text)
			r.addImport(ref.Text)
			continue
		}
		at.Warnf("dangling-edge", `%q refers to %q, which is not in the document; add it, or list it under "import"`,
			ref.Key, ref.Text)
		r.report.Lose(owner, ref.Key, at.Position().String()+": "+ref.Text+" is not in the document")
	}
}

func (r *reader) addImport(id string) {
	r.Document.Nest("import", wire.NewImport(id, graph.ExternalDocument{}))
	r.Imported[id] = true
}

func (r *reader) checkComponent(c *graph.Component, o *wire.Object) {
	if c.PURL != "" {
		if _, err := purl.Parse(c.PURL); err != nil {
			o.Node.Get("software_packageUrl").Warnf("bad-purl", "%q is no package URL: %v; correct it", c.PURL, err)
		}
	}
	for _, h := range c.Hashes {
		if _, known := digest.Digits(h.Algorithm); known && !digest.Valid(h) {
			o.Node.Get("verifiedUsing").Warnf("bad-hash",
				"%q is no %s hash; correct it, or remove it", h.Value, h.Algorithm)
		}
	}
}
