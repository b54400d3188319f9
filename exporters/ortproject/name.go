package ortproject

import (
	"github.com/manifest2sbom/manifest2sbom/internal/format/ort"
	"github.com/manifest2sbom/manifest2sbom/internal/format/ortproject"
)

// namer gives entries a purl, an id or both, such that ORT can tell them apart.
type namer struct{ taken ort.IDSet }

// name writes no more than ORT needs: the purl alone where ORT can make an id of
// it, and the id alone where it was the source's and makes the purl. It returns
// the reason if the entry cannot be named.
func (n *namer) name(e *entry) (reason string) {
	c := e.component
	derived, err := ort.FromPURL(c.PURL)
	if err == nil {
		e.PURL = ortproject.AsURI(c.PURL)
	}
	id := ort.PackageID(c)
	if id.Version == "" {
		return n.nameUnversioned(e, id)
	}
	_, hasOwnID := ort.OwnID(c)
	isValidID := derived == derived.Clean() && !derived.HasEmptySegment()
	purlGivesID := e.PURL != "" && isValidID && derived.Version == id.Version && ort.Subspec(c.PURL) == ""
	if purlGivesID && !hasOwnID && n.taken.TryReserve(derived) {
		return ""
	}

	id = n.taken.Reserve(id.WithoutEmptySegments())
	if e.PURL == "" && id.PURL() == "" {
		id.Type = ort.Generic
		id = n.taken.Reserve(id)
		if id.PURL() == "" {
			return "its name makes no purl, which ORT needs"
		}
	}
	e.ID = id.String()
	idGivesPURL := id == id.Joined() && id.PURL() == e.PURL
	if hasOwnID && idGivesPURL {
		e.PURL = ""
	}
	return ""
}

// nameUnversioned names an entry by a purl alone, as ORT takes no id without a version.
func (n *namer) nameUnversioned(e *entry, id ort.ID) (reason string) {
	if e.PURL == "" {
		e.PURL = ort.ID{Namespace: id.Namespace, Name: id.Name}.PURL()
	}
	derived, err := ort.FromPURL(e.PURL)
	if err != nil || derived != derived.Clean() {
		return "it has no version, and ORT can make no id of its name"
	}
	if !n.taken.TryReserve(derived) {
		return "it has no version, so ORT cannot tell it from an earlier " + derived.String()
	}
	return ""
}
