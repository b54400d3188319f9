package ortproject

import (
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
)

// namer gives entries a purl, an id or both, such that ORT can tell them apart.
type namer struct{ taken ort.IDSet }

// name writes no more than ORT needs: the purl alone where ORT can make an id of
// it, and the id alone where it was the source's and makes the purl. It returns
// the reason if the entry cannot be named.
func (n *namer) name(e *entry) (reason string) {
	c := e.component
	if ort.IsLooseFile(c) {
		return ort.LooseFileReason
	}
	derived, err := ort.FromPURL(c.PURL)
	if err == nil {
		e.PURL = ort.AsURI(c.PURL)
	}
	id := ort.PackageID(c)
	_, own := ort.OwnID(c)
	suffices := e.PURL != "" && derived == derived.Clean()

	if id.Version == "" { // ORT takes no id without a version
		if e.PURL == "" {
			e.PURL = ort.ID{Namespace: id.Namespace, Name: id.Name}.PURL()
			derived, err = ort.FromPURL(e.PURL)
		}
		switch {
		case err != nil || derived != derived.Clean():
			return "it has no version, and ORT can make no id of its name"
		case !n.taken.Take(derived):
			return "it has no version, so ORT cannot tell it from an earlier " + derived.String()
		}
		return ""
	}
	if suffices && !own && derived.Version == id.Version && n.taken.Take(derived) {
		return ""
	}
	if id = n.taken.Claim(id); e.PURL == "" && id.PURL() == "" {
		id.Type = ort.Generic
		if id = n.taken.Claim(id); id.PURL() == "" {
			return "its name makes no purl, which ORT needs"
		}
	}
	if e.ID = id.String(); own && id == id.Joined() && id.PURL() == e.PURL {
		e.PURL = ""
	}
	return ""
}
