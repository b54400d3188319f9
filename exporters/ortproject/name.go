package ortproject

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/ortwire"
)

// namer gives entries a purl, an id or both, such that ORT can tell them apart.
type namer struct{ taken ortwire.IDSet }

// name writes no more than ORT needs: the purl alone where ORT can make an id of
// it, and the id alone where it was the source's and makes the purl. It returns
// the reason if the entry cannot be named.
func (n *namer) name(e *entry) (reason string) {
	c := e.component
	if ortwire.IsLooseFile(c) {
		return ortwire.LooseFileReason
	}
	derived, err := ortwire.FromPURL(c.PURL)
	if err == nil && ortwire.IsURI(c.PURL) {
		e.PURL = c.PURL
	}
	id := ortwire.PackageID(c)
	_, own := ortwire.OwnID(c)
	suffices := e.PURL != "" && derived == derived.Clean() && derived.Name != ""

	if id.Version == "" { // ORT takes no id without a version
		if !suffices {
			generic := ortwire.ID{Type: ortwire.Generic, Namespace: id.Namespace, Name: strings.Trim(id.Name, "/")}
			e.PURL = generic.PURL()
			if derived, err = ortwire.FromPURL(e.PURL); err != nil {
				return "it has no version, and its name makes no purl"
			}
		}
		if !n.taken.Take(derived) {
			return "it has no version, so ORT cannot tell it from an earlier " + derived.String()
		}
		return ""
	}
	if suffices && !own && derived.Version == id.Version && n.taken.Take(derived) {
		return ""
	}
	if id = n.taken.Claim(id); e.PURL == "" && id.PURL() == "" {
		id.Type = ortwire.Generic
		if id = n.taken.Claim(id); id.PURL() == "" {
			return "its name makes no purl, which ORT needs"
		}
	}
	if e.ID = id.String(); own && id.PURL() == e.PURL {
		e.PURL = ""
	}
	return ""
}
