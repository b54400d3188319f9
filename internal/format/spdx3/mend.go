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

// isLicenseByName reports whether a licence, or NOASSERTION, is given as the name
// of an object of an abstract class.
func isLicenseByName(o *Object, abstract *class) bool {
	name := o.Node.Get("name")
	hasName := name.Kind() == parse.String && name.Text() != ""
	return IsA(Expression, abstract.name) && hasName && IsValidExpression(name.Text())
}

// mendLicense makes an expression of an object for which isLicenseByName holds.
func mendLicense(o *Object, abstract *class) {
	warnOfMending(o, "a licence is given as the name of an abstract "+abstract.name, "make it a "+Expression)
	o.Node.Known("type", "@type", "spdxId", "@id", "creationInfo", "name")
	o.Class = Expression
	o.Add("simplelicensing_licenseExpression", o.Node.Get("name").Text())
	if creation := o.Node.Get("creationInfo"); creation.Kind() == parse.String {
		o.Add("creationInfo", creation.Text())
	}
}

// namespaceAsKey returns the members of a NamespaceMap that is written as
// {"name": "https://..."}, and nil for any other object.
func namespaceAsKey(o *Object) []Member {
	if o.Class != "NamespaceMap" {
		return nil
	}
	var members []Member
	for prefix, namespace := range o.Node.Fields() {
		isIRI := namespace.Kind() == parse.String && IsIRI(namespace.Text())
		if members != nil || prefix == "namespace" || !isIRI {
			return nil
		}
		members = []Member{{Key: "prefix", Text: prefix}, {Key: "namespace", Text: namespace.Text()}}
	}
	return members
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

// mendSpecVersion supplies the version that a CreationInfo lacks.
func mendSpecVersion(o *Object) {
	if o.Class == CreationInfo && o.Text("specVersion") == "" {
		o.Node.Warnf("missing-key", `this CreationInfo lacks "specVersion", and is read as %s; add it`, Version)
		o.Add("specVersion", Version)
	}
}
