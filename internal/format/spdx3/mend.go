package spdx3

import (
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// These mend the habits of SPDX 2 that generators, Microsoft's sbom-tool among
// them, have carried over. Each has one clear meaning.

func warnOfMending(o *Object, fault, remedy string) {
	o.Node.Warnf("spdx2-habit", "%s; %s", fault, remedy)
}

// mendLicense reads a licence, or NOASSERTION, that is given as the name of an
// object of an abstract class.
func mendLicense(o *Object, c *class) bool {
	name := o.Node.Get("name")
	if !IsA(Expression, c.name) || name.Kind() != parse.String || name.Text() == "" || !IsValidExpression(name.Text()) {
		return false
	}
	warnOfMending(o, "a licence is given as the name of an abstract "+c.name, "make it a "+Expression)
	o.Node.Known("type", "@type", "spdxId", "@id", "creationInfo", "name")
	o.Class = Expression
	o.Add("simplelicensing_licenseExpression", name.Text())
	if creation := o.Node.Get("creationInfo"); creation.Kind() == parse.String {
		o.Add("creationInfo", creation.Text())
	}
	return true
}

// mendNamespace reads {"name": "https://..."} as a prefix and its namespace.
func mendNamespace(o *Object) bool {
	if o.Class != "NamespaceMap" {
		return false
	}
	var members []Member
	for prefix, namespace := range o.Node.Fields() {
		if members != nil || prefix == "namespace" || namespace.Kind() != parse.String || !IsIRI(namespace.Text()) {
			return false
		}
		members = []Member{{Key: "prefix", Text: prefix}, {Key: "namespace", Text: namespace.Text()}}
	}
	if o.Members = members; members != nil {
		warnOfMending(o, "the prefix is given as a key", `use the keys "prefix" and "namespace"`)
	}
	return members != nil
}

// mendActor removes the type from a name such as "Organization: Acme".
func mendActor(o *Object) {
	if o.Class != Organization && o.Class != Person && o.Class != Tool {
		return
	}
	if class, name := spdx.SplitActor(o.Text("name")); class == o.Class && !NamespaceOf(o.ID).Minted(o.ID) {
		warnOfMending(o, "the name starts with "+class+":", "remove that")
		o.Set("name", name)
	}
}

// mendFileHashes reads a file's "verification codes" as its hashes: only a
// package has such a code.
func mendFileHashes(o *Object) {
	if o.Class != File {
		return
	}
	for m := range o.All("verifiedUsing") {
		if m.Object.Is("PackageVerificationCode") && m.Object.Only("algorithm", "hashValue") {
			warnOfMending(m.Object, "a file has a PackageVerificationCode", "make it a Hash")
			m.Object.Class = "Hash"
		}
	}
}
