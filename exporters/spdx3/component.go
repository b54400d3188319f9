package spdx3

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// addComponent queues a component's element and relationships, as far as they are
// not preserved, and carried entries for what they cannot say.
func (w *writer) addComponent(c *graph.Component) {
	iri := w.iris[c.ID]
	element := w.ByID[iri]
	isPreserved := element != nil
	if isPreserved {
		w.minted = append(w.minted, iri)
	} else {
		element = wire.NewComponent(c, w.agent)
		wire.UnpackProperties(element, c.Extensions, w.resolve)
		w.add(iri, element)
	}
	r := relater{
		writer:        w,
		from:          iri,
		sayUnknown:    !isPreserved && element.Class != wire.File,
		relationships: slices.Clone(w.held[c.ID]),
	}
	r.addLicenses(c, element.Class)
	r.addEdges(c)
	r.addParts(c)

	kept := w.Component(element)
	kept.ID = c.ID
	w.Relate(kept, r.relationships, func(_ string, e graph.Edge) { kept.Edges = append(kept.Edges, e) })
	kept.Edges = append(kept.Edges, w.otherEdges[c.ID]...)
	w.readScopes(kept)
	kept.Edges = normalize.UniqueEdges(kept.Edges)
	w.carry(iri, w.ledger.Carry(c, kept))
	for _, id := range r.parts {
		delete(w.ByID, id)
	}
}

// agent returns the ID of the element for a party, or "" if there is none.
func (w *writer) agent(p graph.Party) string {
	if p.Name == "" && p.Email == "" && len(p.URLs) == 0 {
		return ""
	}
	content := append([]string{string(p.Kind), p.Name, p.Email}, p.URLs...)
	if len(p.Contacts) > 0 {
		content = append(content, wire.Key(p.Contacts))
	}
	return w.share("agent", joinKey(content), func() *wire.Object { return wire.NewAgent(p) })
}

// expression returns the ID of the element for some licences, or "".
func (w *writer) expression(licenses []graph.License) string {
	if len(licenses) == 0 {
		return ""
	}
	if len(licenses) == 1 && licenses[0].Expression == license.None {
		return wire.NoLicense
	}
	var content []string
	for _, l := range licenses {
		content = append(content, l.Expression, l.Name, l.URL, l.Comment, joinKey(l.SeeAlso))
		content = append(content, strconv.Itoa(len(l.Texts)))
		for _, text := range l.Texts {
			content = append(content, text.ID, text.Text)
		}
	}
	define := func(o *wire.Object) string {
		return w.share("license-text", string(o.JSON()), func() *wire.Object { return o })
	}
	return w.shareExpression(joinKey(content), func() *wire.Object { return wire.NewExpression(licenses, define) })
}

func (w *writer) shareExpression(content string, build func() *wire.Object) string {
	return w.share("license", content, func() *wire.Object {
		o := build()
		if o != nil {
			o.Add("simplelicensing_licenseListVersion", w.listVersion)
		}
		return o
	})
}

// expressions returns the IDs of an element for each licence.
func (w *writer) expressions(licenses []graph.License) (ids []string) {
	for i := range licenses {
		if id := w.expression(licenses[i : i+1]); id != "" {
			ids = append(ids, id)
		}
	}
	return distinct.Items(ids)
}

// joinKey joins texts so that no other texts give the same result.
func joinKey(texts []string) string {
	var out strings.Builder
	for _, text := range texts {
		out.WriteString(strconv.Itoa(len(text)))
		out.WriteByte(':')
		out.WriteString(text)
	}
	return out.String()
}

// relater makes the relationships of one component.
type relater struct {
	*writer
	from string
	// sayUnknown says that unknown licences and dependencies get a relationship.
	sayUnknown    bool
	relationships []*wire.Object
	// parts are the IDs of the component's files, artifacts and ancestors.
	parts []string
}

func (r *relater) has(aspect wire.Aspect) bool {
	return slices.ContainsFunc(r.relationships, func(o *wire.Object) bool { return wire.AspectOf(o) == aspect })
}

func (r *relater) relate(predicate wire.Predicate, from string, to ...string) *wire.Object {
	o := r.addRelationship(predicate.New(), from, to...)
	r.relationships = append(r.relationships, o)
	return o
}

func (r *relater) addLicenses(c *graph.Component, class string) {
	var declared string
	if !r.has(wire.Declared) {
		declared = r.expression(c.DeclaredLicenses)
		if r.sayUnknown && len(c.DeclaredLicenses)+len(c.ConcludedLicenses) == 0 {
			declared = wire.NoAssertionLicense
		}
	}
	if declared != "" {
		r.relate(wire.Predicate{Type: wire.DeclaredLicense}, r.from, declared)
	}
	if !r.has(wire.Concluded) {
		r.relationships = append(r.relationships, r.addConclusion(r.from, c.ConcludedLicenses, c.Labels)...)
	}
	if r.has(wire.Detected) {
		return
	}
	if detected := r.expressions(c.DetectedLicenses); len(detected) > 0 {
		r.relate(wire.DetectedPredicate(class), r.from, detected...)
	}
}

// addConclusion queues and returns the relationship to an element's concluded
// licences, if there are any or if the labels comment on the licensing.
func (w *writer) addConclusion(from string, licenses []graph.License, labels []graph.Label) []*wire.Object {
	to := w.expression(licenses)
	comment := graph.LabelValue(labels, spdx.LabelLicenseComments)
	if to == "" && comment == "" {
		return nil
	}
	o := wire.Predicate{Type: wire.ConcludedLicense, Comment: comment}.New()
	return []*wire.Object{w.addRelationship(o, from, cmp.Or(to, wire.NoAssertionLicense))}
}

func (r *relater) addEdges(c *graph.Component) {
	hasDependencies := r.has(wire.Dependencies)
	before := len(r.relationships)
	byPredicate := map[wire.Predicate]*wire.Object{}
	type ends struct {
		predicate wire.Predicate
		to        string
	}
	linked := make(map[ends]bool, len(c.Edges))
	for _, e := range r.edgesOf(c) {
		predicate, linkage := wire.PredicateOf(e)
		if hasDependencies && !wire.StandsAlone(e) || r.covered[edgeKey{c.ID, e.To, predicate}] {
			continue
		}
		for _, p := range [...]wire.Predicate{predicate, linkage} {
			switch to := r.iris[e.To]; {
			case p.Type == "" || linked[ends{p, to}]:
			case p.Reversed:
				r.relate(p, to, r.from)
			case byPredicate[p] == nil:
				byPredicate[p] = r.relate(p, r.from, to)
			default:
				byPredicate[p].Add("to", to)
			}
			linked[ends{p, r.iris[e.To]}] = true
		}
	}
	if !hasDependencies {
		r.relationships = append(r.relationships, r.linked[c.ID]...)
		r.addCompleteness(c.Dependencies, r.relationships[before:])
	}
}

// addCompleteness marks the relationships that name dependencies. Where those
// cannot say it all, it adds one that leads to "none" or "unknown".
func (r *relater) addCompleteness(known graph.Completeness, relationships []*wire.Object) {
	var hasAny, hasRuntime, hasLinkage bool
	word := completenessWord(known)
	for _, o := range relationships {
		if wire.NamesDependencies(o) {
			o.Set("completeness", word)
			hasAny = true
			hasRuntime = hasRuntime || wire.CoversRuntime(o)
		} else if wire.AspectOf(o) == wire.Dependencies {
			hasLinkage = true
		}
	}
	predicate := wire.Predicate{Type: wire.DependsOn}
	switch {
	case known == graph.Complete && hasLinkage && !hasAny:
		// "None" would deny the dependencies that are only linked.
	case known == graph.Complete && !hasRuntime:
		if hasAny {
			predicate.Scope = "runtime"
		}
		r.relate(predicate, r.from, wire.None).Add("completeness", word)
	case !hasAny && (known == graph.Partial || r.sayUnknown):
		r.relate(predicate, r.from, wire.NoAssertion).Add("completeness", cmp.Or(word, "noAssertion"))
	}
}

func completenessWord(known graph.Completeness) string {
	switch known {
	case graph.Complete:
		return "complete"
	case graph.Partial:
		return "incomplete"
	}
	return ""
}

func (r *relater) addParts(c *graph.Component) {
	var files, artifacts, ancestors []*wire.Object
	for _, f := range c.Files {
		files = append(files, wire.NewFile(f))
	}
	for _, a := range c.Artifacts {
		if file := wire.NewArtifact(a); file != nil {
			artifacts = append(artifacts, file)
		}
	}
	for _, a := range c.Pedigree.Ancestors {
		ancestors = append(ancestors, wire.NewAncestor(a))
	}
	r.relateParts(wire.FilePart, wire.Predicate{Type: wire.Contains}, files)
	r.relateParts(wire.ArtifactPart, wire.Predicate{Type: wire.Distribution}, artifacts)
	r.relateParts(wire.AncestorPart, wire.Predicate{Type: wire.Descent, Comment: c.Pedigree.Notes}, ancestors)
}

// relateParts queues some parts of one kind, and the relationship that leads to them.
func (r *relater) relateParts(kind string, predicate wire.Predicate, parts []*wire.Object) {
	var ids []string
	for _, o := range parts {
		r.define(r.newID(kind), o)
		ids = append(ids, o.ID)
	}
	if len(ids) > 0 {
		r.relate(predicate, r.from, ids...)
		r.parts = append(r.parts, ids...)
	}
}
