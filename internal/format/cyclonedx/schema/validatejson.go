package schema

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// jsonShapes derives the shapes of the model's types in the JSON of one version.
type jsonShapes struct {
	Target
	made map[*Type]*validate.Shape
}

// jsonRules returns the shape of a document.
func jsonRules(version Version) *validate.Shape {
	s := jsonShapes{Target{Version: version}, map[*Type]*validate.Shape{}}
	s.amendHeader()
	s.amendValues()
	s.amendChoices()
	return s.named("bom")
}

func (s jsonShapes) named(name string) *validate.Shape { return s.of(Lookup(name)) }

func (s jsonShapes) of(typ *Type) *validate.Shape {
	if made := s.made[typ]; made != nil {
		return made
	}
	shape := &validate.Shape{}
	s.made[typ] = shape // types are recursive
	switch typ.kind {
	case scalar:
		*shape = s.scalar(typ)
	case signature:
		*shape = signatureShape()
	case list:
		shape.Kind, shape.Unique = parse.List, typ.unique
		shape.Item = s.of(typ.item)
	case object:
		shape.Kind = parse.Map
		for _, m := range typ.members {
			shape.Add(s.ruleOf(m, m.name), s.member(m))
		}
	case union:
		for _, m := range typ.members {
			if s.has(m) {
				shape.Alternatives = append(shape.Alternatives, s.of(m.typ))
			}
		}
	}
	return shape
}

func (s jsonShapes) member(m *Member) *validate.Shape {
	switch {
	case s.takesOnlyOne(m):
		return s.of(m.typ.item)
	case m.loneUntil > 0: // the later versions still take the single value
		return &validate.Shape{Alternatives: []*validate.Shape{s.of(m.typ), s.of(m.typ.item)}}
	}
	return s.of(m.typ)
}

func (s jsonShapes) scalar(typ *Type) validate.Shape {
	switch {
	case typ.name == "boolean":
		return validate.Shape{Kind: parse.Bool}
	case typ.literal:
		return validate.Shape{Kind: parse.Number, Check: typ.bounds.Check}
	}
	formats := map[string]validate.Check{
		"url": validate.URL, "email": validate.Email, "time": validate.Time, "date": validate.Date,
	}
	if check := formats[typ.name]; check != nil {
		return *validate.Text(check)
	}
	return *validate.Text(s.commonCheck(typ))
}

func word(words ...string) *validate.Shape { return validate.Text(validate.Words(words, nil)) }

func (s jsonShapes) amendHeader() {
	bom := s.named("bom")
	bom.Members.Rule("bomFormat").Required = true
	bom.Members.Rule("version").Required = s.Version == V14
	bom.Values["bomFormat"] = word("CycloneDX")
	bom.Values["serialNumber"] = validate.Text(validate.Pattern("urn:uuid:"+uuidPattern, serialAdvice))
	if s.Version >= V15 {
		bom.Values["version"] = s.named("positive")
	}
	if s.Version <= V15 {
		bom.Values["$schema"] = word("http://cyclonedx.org/schema/bom-" + s.Version.String() + ".schema.json")
	}
}

func (s jsonShapes) amendValues() {
	anyTexts := validate.List(validate.Text(nil))
	anyTexts.Unique = true
	s.named("composition").Values["dependencies"] = anyTexts
	s.named("composition").Values["vulnerabilities"] = anyTexts
	for _, name := range []string{"pointers", "expressions"} {
		s.named("citation").Values[name] = &validate.Shape{Kind: parse.List, Item: validate.Text(nil), NonEmpty: true}
	}
	s.named("datasetRef").Members.Rule("ref").Required = false
	s.named("proofOfConcept").Open = true
	if s.Version <= V15 {
		s.named("property").Open = true
		s.named("property").Members.Rule("name").Required = false
		for _, name := range []string{"version", "range"} {
			s.named("affectedVersion").Values[name] = validate.Text(validate.Length(false, maxVersionLength))
		}
	}
}

func (s jsonShapes) amendChoices() {
	if s.Version >= V15 {
		s.named("serviceData").Alternatives = []*validate.Shape{s.named("[dataflow]")}
	}
	if !s.MixesLicenses() {
		s.named(licensesType).Also = loneExpression
	}
	s.named("component").Members.Rule("versionRange").Needs = ""
	s.named("component").Also = externalIfRanged
	s.named("signatory").Members.Rule("organization").Required = false
	s.named("signatory").Members.Rule("externalReference").Required = false
	s.named("signatory").Also = signedOrNamed
	s.named("assignee").Also = personOrOrganization
	s.named("asserter").Also = personOrOrganization
	for _, name := range []string{"[ikeCipherChoice]", "[ikeFunctionChoice]", "[ikeGroupChoice]"} {
		s.named(name).Also = unmixed
	}
}

func loneExpression(licenses parse.Node) (code, predicate string) {
	for item := range licenses.AllItems() {
		if item.Get("expression").Exists() && licenses.Len() > 1 {
			return validate.Conflict, "has an expression beside another item; join them into one expression"
		}
	}
	return "", ""
}

func externalIfRanged(component parse.Node) (code, predicate string) {
	external := component.Get("isExternal")
	isExternal := external.Kind() == parse.Bool && external.Bool()
	if component.Get("versionRange").Exists() && !isExternal {
		return validate.Conflict, `has "versionRange" without "isExternal": true; add that, or give a version`
	}
	return "", ""
}

func signedOrNamed(signatory parse.Node) (code, predicate string) {
	isNamed := signatory.Get("organization").Exists() && signatory.Get("externalReference").Exists()
	if signatory.Get("signature").Exists() == isNamed {
		return validate.Conflict, `needs either "signature", or "organization" with "externalReference"; give it one`
	}
	return "", ""
}

// personOrOrganization refuses what could be either, since the schema says oneOf.
func personOrOrganization(party parse.Node) (code, predicate string) {
	for key := range party.AllFields() {
		if key != "name" && key != "bom-ref" {
			return "", ""
		}
	}
	if party.Kind() != parse.Map {
		return "", ""
	}
	return validate.Missing, `could be a person or an organization; add "email" or "url" to tell which`
}

func unmixed(list parse.Node) (code, predicate string) {
	kinds := map[parse.Kind]bool{}
	for item := range list.AllItems() {
		kinds[item.Kind()] = true
	}
	if kinds[parse.Map] && kinds[parse.String] {
		return validate.Conflict, "has both mappings and references; use one kind"
	}
	return "", ""
}

// signatureShape is that of the JSON Signature Format 0.82.
func signatureShape() validate.Shape {
	text := validate.Text(nil)
	publicKey := &validate.Shape{Alternatives: []*validate.Shape{
		validate.Object(validate.Fields{
			"kty!": word("EC"), "crv!": word("P-256", "P-384", "P-521"), "x!": text, "y!": text,
		}),
		validate.Object(validate.Fields{"kty!": word("OKP"), "crv!": word("Ed25519", "Ed448"), "x!": text}),
		validate.Object(validate.Fields{"kty!": word("RSA"), "n!": text, "e!": text}),
	}}
	signer := validate.Object(validate.Fields{
		"algorithm!": validate.Text(validate.Form(isSignatureAlgorithm, "name one such as ES256, or give a URI")),
		"keyId":      text, "publicKey": publicKey, "value!": text,
		"certificatePath": validate.List(text), "excludes": validate.List(text),
	})
	return validate.Shape{Alternatives: []*validate.Shape{
		signer,
		validate.Object(validate.Fields{"signers!": validate.List(signer)}),
		validate.Object(validate.Fields{"chain!": validate.List(signer)}),
	}}
}

func isSignatureAlgorithm(text string) bool {
	named := strings.Fields("RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512 Ed25519 Ed448 HS256 HS384 HS512")
	scheme, _, hasScheme := strings.Cut(text, ":")
	isURI := hasScheme && !strings.ContainsAny(scheme, "/?#") && validate.URL(text) == ""
	return isURI || slices.Contains(named, text)
}
