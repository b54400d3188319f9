package schema

import (
	"cmp"
	"maps"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/internal/syntax/validate"
)

// xmlElements derives the rules of the model's types in the XML of one version.
type xmlElements struct {
	Target
	made map[*Type]*validate.Element
}

// xmlRules returns the rules of the root element.
func xmlRules(version Version) *validate.Element {
	x := xmlElements{Target{Version: version, XML: true}, map[*Type]*validate.Element{}}
	x.allowExtensions()
	x.amendSequences()
	x.amendChoices()
	x.amendValues()
	x.amendOldVersions()
	return x.at("bom")
}

// of returns the rules of an element that holds a value of a type.
func (x xmlElements) of(typ *Type) *validate.Element {
	if made := x.made[typ]; made != nil {
		return made
	}
	e := &validate.Element{}
	x.made[typ] = e // types are recursive
	x.fill(e, typ)
	return e
}

func (x xmlElements) fill(e *validate.Element, typ *Type) {
	if typ.kind == scalar {
		e.HasText, e.Text = true, x.check(typ)
		return
	}
	for _, m := range typ.members {
		if !m.jsonOnly && m.typ.kind != signature {
			x.addMember(e, m)
		}
	}
}

func (x xmlElements) addMember(owner *validate.Element, m *Member) {
	item := m.typ
	if m.IsList() {
		item = item.item
	}
	place := m.place
	rule := x.ruleOf(m, cmp.Or(place.wrapper, place.element, place.attribute))
	switch {
	case place == xmlPlace{}:
		if x.has(m) {
			x.fill(owner, item)
		}
	case place.element == "":
		owner.AddAttribute(rule, x.check(item))
	case place.element == anyElement:
		wrapper := &validate.Element{Unordered: true}
		x.fill(wrapper, item)
		owner.AddChild(rule, validate.Child{Element: wrapper})
	case place.wrapper != "":
		wrapper := &validate.Element{}
		wrapper.AddChild(validate.Rule{Name: place.element}, validate.Child{Element: x.item(m, item), Repeats: true})
		owner.AddChild(rule, validate.Child{Element: wrapper})
	case place.attribute == "" || m.IsList():
		owner.AddChild(rule, validate.Child{Element: x.item(m, item), Repeats: m.IsList() && !x.takesOnlyOne(m)})
	default: // a data flow's direction is an attribute of its classification, which amendChoices adds
	}
}

// item returns the rules of a member's innermost element.
func (x xmlElements) item(m *Member, typ *Type) *validate.Element {
	if m.place.attribute == "" {
		return x.of(typ)
	}
	e := &validate.Element{OtherAttributes: m.place.element != "provides"}
	e.AddAttribute(validate.Rule{Name: m.place.attribute, Required: true}, x.check(typ))
	return e
}

func (x xmlElements) check(typ *Type) validate.Check {
	switch typ.name {
	case "boolean":
		return validate.XMLBoolean
	case "url", "xmlURL":
		return validate.XMLURL
	case "time":
		return validate.XMLTime
	case "date":
		return validate.XMLDate
	case "cpe":
		return validate.Form(x.TakesCPE, "write it as in cpe:2.3:a:vendor:product:1.0:*:*:*:*:*:*:*")
	case "algorithmFamily", "ellipticCurve":
		return nil
	case "hashValue", "mediaType":
		check := x.commonCheck(typ)
		return func(text string) string { return check(validate.TrimXML(text)) }
	}
	if typ.literal {
		return typ.bounds.CheckXML
	}
	return x.commonCheck(typ)
}

// child returns the element at a path such as "metadata/tools/tool", which starts at a type.
func (x xmlElements) child(path string) *validate.Child {
	names := strings.Split(path, "/")
	child := &validate.Child{Element: x.of(Lookup(names[0]))}
	for _, name := range names[1:] {
		child = child.Content[name]
		if child == nil { // the version lacks it, so there is nothing to amend
			return &validate.Child{Element: &validate.Element{}}
		}
	}
	return child
}

func (x xmlElements) at(path string) *validate.Element { return x.child(path).Element }

// each amends the elements at the paths, which blanks separate.
func (x xmlElements) each(paths string, amend func(*validate.Element)) {
	for path := range strings.FieldsSeq(paths) {
		amend(x.at(path))
	}
}

// makeOptional drops every demand for the children of an element.
func makeOptional(e *validate.Element) {
	for i := range e.Children {
		e.Children[i].Required = false
	}
}

// The wrappers that most extensible lists share.
const (
	componentLists = ` bom/components tools/components formula/components
		pedigree/ancestors pedigree/descendants pedigree/variants `
	serviceLists = ` bom/services tools/services formula/services `
	otherLists   = ` bom/compositions bom/vulnerabilities bom/annotations bom/formulation definitions/standards
		environmentalConsiderations/energyConsumptions `
	workflowLists = ` formula/workflows workflow/tasks workflow/workspaces task/workspaces
		workflow/resourceReferences task/resourceReferences trigger/resourceReferences workspace/resourceReferences `
	workflowTypes = ` workflow task workspace resource step trigger event input output parameter `
)

// allowExtensions marks where the schema takes elements and attributes that it does not define.
func (x xmlElements) allowExtensions() {
	x.at("bom") // derives every type that is in use
	// In these lists, foreign elements may follow each item.
	extendList := func(e *validate.Element) {
		e.Foreign, e.Rounds, e.MayBeEmpty = true, true, true
		for i := range e.Children {
			e.Children[i].Required = true
		}
	}
	x.each(componentLists+serviceLists+otherLists+`component/components service/services pedigree/commits
		pedigree/patches composition/assemblies composition/dependencies composition/vulnerabilities
		vulnerability/references annotation/subjects`, extendList)
	for _, e := range x.made {
		if properties := e.Content["properties"]; properties != nil {
			extendList(properties.Element)
			properties.AnyAttributes = true
		}
	}
	x.each(workflowLists+workflowTypes+`bom metadata entity contact tool component swid pedigree commit patch diff issue
		identifiableAction evidence releaseNotes service annotation licenseEntry licensing detailedExpression
		expressionDetail declarations attestation claim claimEvidence affirmation signatory standard citation`,
		func(e *validate.Element) { e.Foreign = true })
	x.each(componentLists+serviceLists+otherLists+workflowLists+workflowTypes+
		`bom component evidence releaseNotes externalReference service dataflow annotation formula`,
		func(e *validate.Element) { e.AnyAttributes = true })
	x.each(`metadata entity contact tool dependency assessor claim claimEvidence standard requirement level
		patent patentFamily patentAssertion citation`,
		func(e *validate.Element) { e.OtherAttributes = true })
}

func (x xmlElements) amendSequences() {
	x.each("composition releaseNotes note workspace vulnerabilitySource",
		func(e *validate.Element) { e.Rounds, e.MayBeEmpty = true, true })
	x.each("affected affectedVersion", func(e *validate.Element) { e.MayBeEmpty = true })
	x.each("bom/citations citation/pointers citation/expressions patentFamily/members patentAssertion/patentRefs",
		func(e *validate.Element) { e.Children[0].Required = true })
	x.at("annotation").Children.Rule("subjects").Required = false
	x.child("environmentalConsiderations/energyConsumptions").Repeats = true

	// Dependencies may nest.
	dependency := x.at("dependency")
	dependency.Unordered = true
	dependency.Content["dependency"].Element = dependency

	// JSON has no counterpart of these tools, and we write no properties of a model card before 1.7.
	x.at("callstack").AddChild(validate.Rule{Name: "tools"}, *x.child("identity/tools"))
	x.at("modelCard").Children.Rule("properties").Since = ""
}

func (x xmlElements) amendChoices() {
	// An XML schema cannot state these two.
	x.at("component").Children.Rule("versionRange").Needs = ""
	for _, name := range []string{"attributedTo", "process"} {
		x.at("citation").Children.Rule(name).Some = false
	}

	x.each("party responsibleParty annotator assignee", func(e *validate.Element) {
		chooseOne(e)
		e.MayBeEmpty = true
	})
	chooseOne(x.at("asserter"))
	x.at("serviceData").Children.Rule("dataflow").Excludes = "classification"
	x.at("dataflow").Content["classification"].Element = x.at("classifiedData")
	makeOptional(x.at("dataflow"))
	if x.Version >= V15 {
		x.at("tools").Children.Rule("components").Excludes = "tool"
		x.at("tools").Children.Rule("services").Excludes = "tool"
	}
	if x.Version <= V16 {
		x.each("metadata/licenses component/licenses evidence/licenses service/licenses", func(e *validate.Element) {
			e.Unordered = false
			e.Content["license"].Repeats = true
			e.Children.Rule("expression").Excludes = "license"
		})
	}
}

func chooseOne(e *validate.Element) {
	for i := range e.Children {
		e.Children[i].One = true
	}
}

func (x xmlElements) amendValues() {
	bom := x.at("bom")
	bom.Checks["serialNumber"] = validate.Pattern(`urn:uuid:`+uuidPattern+`|\{`+uuidPattern+`\}`, serialAdvice)
	x.child("vulnerability/cwes/cwe").Element = x.at("integer")
	x.child("patentAssertion/patentRefs/bom-ref").Element = x.at(textType)
	x.child("evidenceData/sensitiveData").Element = nil
	defaulted := "composition/aggregate affectedVersion/status volume/mode distributionConstraints/tlp"
	if x.Version >= V15 {
		bom.Checks["version"] = x.at("positive").Text
		defaulted += " component/scope"
	}
	// An empty element stands for its default.
	x.each(defaulted, func(e *validate.Element) {
		check := e.Text
		e.Text = func(text string) string {
			if text == "" {
				return ""
			}
			return check(text)
		}
	})
	if x.Version >= V17 { // their content is mixed
		x.each("ikeCipherChoice ikeFunctionChoice ikeGroupChoice", func(e *validate.Element) { e.Text = nil })
	}
}

func (x xmlElements) amendOldVersions() {
	if x.Version <= V16 {
		x.child("componentData/sensitiveData").Element = nil
		// Only the graphics of data, and not those of a model card, have a description of any type.
		graphics := *x.at("graphicsCollection")
		graphics.Content = maps.Clone(graphics.Content)
		graphics.Content["description"] = &validate.Child{}
		x.child("componentData/graphics").Element = &graphics
	}
	if x.Version <= V15 {
		x.child("occurrence/location").Element = nil
		license := x.at("licenseEntry").Children
		license.Rule("id").One = false
		*license.Rule("name") = validate.Rule{Name: "name", Excludes: "id"}
	}
	if x.Version == V14 {
		makeOptional(x.at("vulnerabilityReference"))
	}
}
