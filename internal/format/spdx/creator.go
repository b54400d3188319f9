package spdx

import (
	"slices"
	"strings"
	"time"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// The remarks in the creator's comment, from the top.
const (
	remarkPhase = "Life-cycle phase"
	// remarkLicense is needed since SPDX 2 allows only one value as dataLicense.
	remarkLicense  = "Document licence"
	remarkSupplier = "Supplier"
	// remarkTime has the fraction of a second that SPDX's own field may not.
	remarkTime = "Exact time"
	// The name of a tool follows these two.
	remarkVendorOf  = "Vendor of "
	remarkVersionOf = "Version of "
)

var (
	incomplete = statement{"Incomplete", "some components are missing or unresolved."}
	listsAll   = statement{"Dependencies", "listed in full, except where an element DEPENDS_ON NOASSERTION."}
	unlabelled = statement{"Declared licences", "the source lists them, and does not say who stated them."}
	anyKind    = statement{"Creators", "the source does not tell people from organisations."}
)

// Claims are what a document says once of all its components.
type Claims struct {
	// ListsAll says that lists of dependencies are complete, which SPDX never presumes.
	ListsAll bool
	// Unlabelled says that all declared licences are [graph.License.Unlabelled].
	Unlabelled bool
}

// ClaimsOf returns the claims that a graph needs.
func ClaimsOf(g *graph.Graph) Claims {
	var claims Claims
	hasLabelled := false
	for _, c := range g.Components {
		claims.ListsAll = claims.ListsAll || c.Dependencies == graph.Complete && HasDependencies(c)
		for _, l := range c.DeclaredLicenses {
			claims.Unlabelled = claims.Unlabelled || l.Unlabelled
			hasLabelled = hasLabelled || !l.Unlabelled
		}
	}
	claims.Unlabelled = claims.Unlabelled && !hasLabelled
	return claims
}

// CreatorComment returns what the creator's comment says of a document.
func CreatorComment(d *graph.Document, claims Claims) string {
	comment := WithProperties(d.Labels, graph.LabelValue(d.Labels, LabelCreatorComment))
	for _, t := range slices.Backward(d.Tools) {
		comment = withToolRemarks(t, comment)
	}
	if d.Created.Nanosecond() != 0 {
		comment = withRemark(remarkTime, d.Created.UTC().Format(time.RFC3339Nano), comment)
	}
	comment = supplierRole.above(comment, d.Supplier)
	comment = withRemark(remarkSupplier, Actor(d.Supplier, graph.Organization), comment)
	comment = anyKind.above(comment, lackKinds(d.Authors))
	comment = unlabelled.above(comment, claims.Unlabelled)
	comment = listsAll.above(comment, claims.ListsAll)
	comment = incomplete.above(comment, d.Incomplete)
	for _, l := range slices.Backward(d.Licenses) {
		comment = withRemark(remarkLicense, l.Expression, comment)
	}
	return withRemarks(remarkPhase, d.Phases, comment)
}

// readCreatorComment is the inverse of CreatorComment, for a document that has its creators.
func (r *Reader) readCreatorComment(comment string) {
	d := &r.document
	d.Phases = takeRemarks(remarkPhase, &comment)
	for _, expression := range takeRemarks(remarkLicense, &comment) {
		d.Licenses = append(d.Licenses, documentLicense(expression))
	}
	d.Incomplete = incomplete.take(&comment)
	r.listsAll = listsAll.take(&comment)
	isUnlabelled := unlabelled.take(&comment)
	if isUnlabelled {
		r.Carried.UseDefault(loss.UnlabelledLicenses)
	}
	lacksKinds := anyKind.take(&comment)
	if lacksKinds {
		for i := range d.Authors {
			d.Authors[i].Kind = ""
		}
	}
	supplier := takeRemark(remarkSupplier, new(comment))
	if actorType, _ := SplitActor(supplier); actorType != "" && !Party(supplier).IsZero() {
		takeRemark(remarkSupplier, &comment)
		d.Supplier = supplierRole.take(supplier, &comment)
	}
	exact, err := time.Parse(time.RFC3339Nano, takeRemark(remarkTime, new(comment)))
	if err == nil && exact.Nanosecond() != 0 && Date(exact) == Date(d.Created) {
		takeRemark(remarkTime, &comment)
		d.Created = exact.UTC()
	}
	for i := range d.Tools {
		takeToolRemarks(&d.Tools[i], &comment)
	}
	d.Labels = takeProperties(&comment)
	addLabels(&d.Labels, LabelCreatorComment, comment)
}

// lackKinds reports whether there are authors, and none is known to be a person or an organisation.
func lackKinds(authors []graph.Party) bool {
	return len(authors) > 0 && !slices.ContainsFunc(authors, func(p graph.Party) bool { return p.Kind != "" })
}

// withToolRemarks names a tool's vendor, and a version that ParseTool would not find.
func withToolRemarks(t graph.Tool, comment string) string {
	_, name := SplitActor(ToolActor(t))
	if name == "" || strings.Contains(name, ": ") {
		return comment
	}
	if ParseTool(name).Version != t.Version {
		comment = withRemark(remarkVersionOf+name, OneLine(t.Version), comment)
	}
	return withRemark(remarkVendorOf+name, t.Vendor, comment)
}

func takeToolRemarks(t *graph.Tool, comment *string) {
	_, name := SplitActor(ToolActor(*t))
	t.Vendor = takeRemark(remarkVendorOf+name, comment)
	if version := takeRemark(remarkVersionOf+name, comment); version != "" {
		t.Name = strings.TrimSuffix(name, "-"+version)
		t.Version = version
	}
}
