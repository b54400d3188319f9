package dependencytrack

import "github.com/manifest2sbom/manifest2sbom/graph"

const cryptographicAsset = "cryptographic-asset"

// document is the part of CycloneDX JSON that the server's import can fail on, cut or drop.
type document struct {
	Metadata     struct{ Component *object }
	Components   []object
	Services     []object
	Dependencies []struct {
		Ref       string
		DependsOn []string
	}
}

// object is a CycloneDX component or service.
type object struct {
	Ref                               string `json:"bom-ref"`
	Type, Group, Name, Version        string
	Description, Copyright, Publisher string
	PURL, CPE                         string
	SWID                              struct{ TagID string }
	Licenses                          []struct{ License licenseEntry }
	Properties                        []graph.Label
	Components, Services              []object
}

// identity returns the fields by which a component is named and matched.
func (o *object) identity() *graph.Component {
	return &graph.Component{
		ID: o.Ref, Group: o.Group, Name: o.Name, Version: o.Version, PURL: o.PURL, CPEs: []string{o.CPE},
	}
}
