package merge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/identity"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// documentRef starts the part of a licence's identifier that names another document.
const documentRef = "DocumentRef-"

// localNames gives out the names of one kind that mean something only inside a
// document. A name that two inputs use for different things stays with the first.
type localNames struct {
	taken distinct.IDs
	given map[definition]string
}

type definition struct{ name, meaning string }

func (n *localNames) nameFor(d definition) string {
	if n.given == nil {
		n.given = map[definition]string{}
	}
	if n.given[d] == "" {
		n.given[d] = n.taken.Reserve(d.name)
	}
	return n.given[d]
}

// separateLocalNames renames the LicenseRefs and the names of other documents that
// would clash. A licence that is taken from another input gets its name and text.
func (m *merger) separateLocalNames() {
	var names localNames
	definitions := make([]licenseDefinitions, len(m.inputs))
	for i, in := range m.inputs {
		if !in.IsManifest { // a manifest has no table of licences: each entry stands alone
			definitions[i] = defineLicenses(in, &names)
		}
	}
	var documentNames localNames
	for _, in := range m.inputs {
		r := licenseRenamer{merger: m, in: in, definitions: definitions, documents: map[string]graph.ExternalDocument{}}
		for i, d := range in.Graph.Document.ExternalDocuments {
			if d.Name != "" {
				renamed := &in.Graph.Document.ExternalDocuments[i]
				renamed.Name = documentNames.nameFor(definition{d.Name, d.URI})
				r.documents[d.Name] = *renamed
			}
		}
		if !in.IsManifest {
			eachLicense(in.Graph, r.rename)
		}
	}
}

// licenseDefinitions holds the LicenseRefs of one input, by their old identifiers.
type licenseDefinitions map[string]graph.LicenseText

func defineLicenses(in *input, names *localNames) licenseDefinitions {
	var ids []string
	texts := map[string]string{}
	eachLicense(in.Graph, func(l *graph.License) {
		if !strings.Contains(l.Expression, license.RefPrefix) {
			return
		}
		if e := license.Parse(l.Expression); e != nil {
			ids = append(ids, e.Licenses...)
		}
		for _, t := range l.Texts {
			texts[t.ID] = cmp.Or(texts[t.ID], t.Text)
		}
	})
	definitions := licenseDefinitions{}
	for _, id := range distinct.Items(ids) {
		suffix, isRef := strings.CutPrefix(id, license.RefPrefix)
		if !isRef {
			continue
		}
		meaning := identity.Text(texts[id])
		isSerialNumber := strings.Trim(suffix, "0123456789") == ""
		newID := id // with no text, a name such as LicenseRef-scancode-public-domain is taken at its word
		if meaning != "" || isSerialNumber {
			newID = names.nameFor(definition{id, cmp.Or(meaning, in.Source, in.File)})
		}
		definitions[id] = graph.LicenseText{ID: newID, Text: texts[id]}
	}
	return definitions
}

type licenseRenamer struct {
	*merger
	in          *input
	definitions []licenseDefinitions
	// documents holds the input's external documents, by their old names.
	documents map[string]graph.ExternalDocument
}

func (r licenseRenamer) rename(l *graph.License) {
	if !strings.Contains(l.Expression, license.RefPrefix) || license.Parse(l.Expression) == nil {
		return
	}
	own := r.definitions[r.in.index]
	texts := slices.Clone(l.Texts)
	for i, t := range texts {
		texts[i].ID = cmp.Or(own[t.ID].ID, t.ID)
	}
	l.Expression = license.ReplaceIDs(l.Expression, func(id string) string {
		name, local, isExternal := strings.Cut(strings.TrimPrefix(id, documentRef), ":")
		document, isDeclared := r.documents[name]
		if !isExternal || !isDeclared {
			return cmp.Or(own[id].ID, id)
		}
		for _, i := range r.links.Documents(r.in.index, document.URI) {
			if defined := r.definitions[i][local]; defined.Text != "" {
				texts = append(texts, defined)
				return defined.ID
			}
		}
		r.linked[documentKey(document.URI)] = true
		return documentRef + document.Name + ":" + local
	})
	l.Texts = distinct.Items(texts)
}

// eachLicense lets visit change each licence. Importers share lists among components,
// so each list is copied first.
func eachLicense(g *graph.Graph, visit func(*graph.License)) {
	visitAll := func(lists ...*[]graph.License) {
		for _, list := range lists {
			*list = slices.Clone(*list)
			for i := range *list {
				visit(&(*list)[i])
			}
		}
	}
	for _, c := range g.Components {
		visitAll(&c.DeclaredLicenses, &c.ConcludedLicenses, &c.DetectedLicenses)
	}
	for i := range g.Document.Snippets {
		visitAll(&g.Document.Snippets[i].ConcludedLicenses, &g.Document.Snippets[i].DetectedLicenses)
	}
	visitAll(&g.Document.Licenses, &g.Document.UnusedLicenses)
}
