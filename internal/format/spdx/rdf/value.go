package rdf

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/safeio/limit"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// text returns the value of a property as SPDX's other syntaxes spell it. It returns
// false for a value of the wrong sort, such as a blank node in the place of a name.
func (t *translator) text(p *property, kind valueKind) (string, bool) {
	written := cmp.Or(p.iri(), p.text)
	if word := special(written); word != "" {
		return word, true
	}
	switch {
	case kind == licenseExpression:
		return t.license(p, 0)
	case kind == elementRef && p.object != nil:
		return t.id(p.object), true
	case kind == enumValue:
		written = constant(strings.TrimSpace(written))
	case kind == referenceType:
		written = t.referenceType(strings.TrimSpace(written))
	}
	return written, p.object == nil || written != ""
}

// special returns NONE or NOASSERTION for any of their IRIs, and otherwise "".
func special(iri string) string {
	name, isTerm := strings.CutPrefix(strings.TrimSpace(iri), termSpace)
	if !isTerm {
		return ""
	}
	if word := strings.ToUpper(name); word == spdx.None || word == spdx.NoAssertion {
		return word
	}
	return ""
}

// constant turns an IRI that ends in "relationshipType_dependsOn" into DEPENDS_ON.
func constant(iri string) string {
	name, isTerm := strings.CutPrefix(iri, termSpace)
	enum, value, hasEnum := strings.Cut(name, "_")
	switch {
	case !isTerm || !hasEnum:
		return iri
	case irregularValues[name] != "":
		return irregularValues[name]
	case enum == "checksumAlgorithm" || value == strings.ToUpper(value):
		return strings.ToUpper(value)
	}
	var out strings.Builder
	for i, r := range value {
		if i > 0 && unicode.IsUpper(r) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToUpper(r))
	}
	return out.String()
}

func (t *translator) referenceType(iri string) string {
	if own, ok := strings.CutPrefix(iri, t.namespace+"#"); ok {
		return unescape(own)
	}
	return strings.TrimPrefix(iri, spdx.ReferenceTypeIRI)
}

// id returns the identifier of an element or a licence. An IRI that is in no document
// which the file names stays as it is, and the importer then reports it.
func (t *translator) id(r *resource) string {
	if r.iri == "" {
		if t.blankIDs[r] == "" {
			t.blankIDs[r] = spdx.IDPrefix + "blank-node-" + strconv.Itoa(len(t.blankIDs)+1)
		}
		return t.blankIDs[r]
	}
	namespace, local, _ := strings.Cut(r.iri, "#")
	switch {
	case local == "":
		return r.iri
	case namespace == t.namespace || namespace == "":
		return unescape(local)
	case t.documentIDs[namespace] != "":
		return t.documentIDs[namespace] + ":" + unescape(local)
	}
	return r.iri
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return strings.ToValidUTF8(plain, "\uFFFD")
	}
	return text
}

// license returns the expression that is the value of a property.
func (t *translator) license(p *property, depth int) (string, bool) {
	r := p.object
	if r == nil {
		return strings.TrimSpace(p.text), true
	}
	if depth > limit.Depth {
		t.budget = 0 // a set that is its own member has no end
		return "", false
	}
	r.reached = true
	operands := func(name string) (expressions []string) {
		for member := range t.values(r, name) {
			if expression, ok := t.license(member, depth+1); ok && expression != "" {
				member.taken = true
				t.budget -= len(expression)
				expressions = append(expressions, bracket(expression))
			}
		}
		return expressions
	}
	var expression string
	switch r.class {
	case "ConjunctiveLicenseSet":
		expression = strings.Join(operands("member"), " AND ")
	case "DisjunctiveLicenseSet":
		expression = strings.Join(operands("member"), " OR ")
	case "WithExceptionOperator":
		expression = strings.Join(append(operands("member"), operands("licenseException")...), " WITH ")
	case "OrLaterOperator":
		expression = strings.Join(operands("member"), " ") + "+"
	default:
		expression = t.licenseID(r)
	}
	return expression, expression != ""
}

func bracket(expression string) string {
	if strings.Contains(expression, " AND ") || strings.Contains(expression, " OR ") {
		return "(" + expression + ")"
	}
	return expression
}

// licenseID returns the identifier of one licence or exception.
func (t *translator) licenseID(r *resource) string {
	if id, known := t.licenseIDs[r]; known {
		return id
	}
	id := t.idFromIRI(r)
	stated := cmp.Or(t.take(r, "licenseId"), t.take(r, "licenseExceptionId"))
	if !strings.HasPrefix(id, spdx.ExternalPrefix) {
		id = cmp.Or(stated, id)
	}
	if r.class != extractedClass && !license.IsCustom(id) && r.hasUnread() {
		t.listed = append(t.listed, r)
		r.passOver()
	}
	t.licenseIDs[r] = id
	return id
}

func (t *translator) idFromIRI(r *resource) string {
	if word := special(r.iri); word != "" || r.iri == "" {
		return word
	}
	if _, listed, ok := strings.Cut(r.iri, "://spdx.org/licenses/"); ok {
		return unescape(listed)
	}
	// The Java library has names of its own for the two.
	id := t.id(r)
	if word := strings.TrimSuffix(id, "_LICENSE_ID"); word == spdx.None || word == spdx.NoAssertion {
		return word
	}
	return id
}
