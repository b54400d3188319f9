package check

import (
	"fmt"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/value/versions"
)

func ntia() Profile {
	return Profile{
		Name: "ntia", Edition: "NTIA, The Minimum Elements For a Software Bill of Materials, July 2021",
		find: requirements{
			document: []documentRequirement{author(), timestamp(), relationships()},
			component: []componentRequirement{
				name(), exactVersion(), identifier(),
				require("supplier", setSupplier, "has no supplier", hasSupplier),
			},
			appliesTo: (*subject).isPackage,
		}.find,
	}
}

func cisa() Profile {
	return Profile{
		Name: "cisa",
		Edition: "CISA, 2026 Minimum Elements; second-hand, from other tools' accounts of it. " +
			"The author's signature is not checked",
		find: requirements{
			document: []documentRequirement{
				author(), timestamp(), relationships(),
				requireOfSBOM("tool", "tool with its version", hasTool),
				requireOfSBOM("context", "life-cycle phase", hasPhase),
				requireOfSBOM("identity", "serial number or namespace", hasIdentity),
			},
			component: []componentRequirement{
				name(), exactVersion(), identifier(),
				require("producer", setSupplier, "has no producer", hasProducer),
				require("hash", noRule, "has no hash; put its file or its lock beside the manifest", hasHash),
				require("license", setLicense, "has no declared or concluded licence", hasLicense),
			},
			appliesTo: (*subject).isPackage,
		}.find,
	}
}

func author() documentRequirement {
	return documentRequirement{"author", func(g *graph.Graph) []string {
		hasAuthor := slices.ContainsFunc(g.Document.Authors, func(p graph.Party) bool {
			return isNamed(p) || hasContact(p)
		})
		return faultIf(!hasAuthor, `the document names no author, and a tool is none; give --author "NAME <MAIL>"`)
	}}
}

func relationships() documentRequirement {
	return documentRequirement{"dependencies", func(g *graph.Graph) []string {
		if len(g.Document.Roots) == 0 {
			return []string{"the document does not say which component is the product; give --source-name"}
		}
		var faults []string
		byID := g.ByID()
		for _, id := range g.Document.Roots {
			root := byID[id]
			isSilent := len(root.Edges) == 0 && root.Dependencies == graph.Unknown
			if isSilent && root.Type != "file" {
				const fault = " neither has dependencies nor says that it has none; state them in the input"
				faults = append(faults, root.String()+fault)
			}
		}
		return faults
	}}
}

// requireOfSBOM returns a requirement for a fact that every conversion adds, such as the time. A
// manifest is therefore not asked for it.
func requireOfSBOM(code, what string, isMet func(*graph.Document) bool) documentRequirement {
	return documentRequirement{code, func(g *graph.Graph) []string {
		isSBOM := g.Document.Format != ""
		return faultIf(isSBOM && !isMet(&g.Document), "the document names no "+what+"; add it to the input")
	}}
}

func timestamp() documentRequirement {
	return requireOfSBOM("timestamp", "time", func(d *graph.Document) bool { return !d.Created.IsZero() })
}

func hasTool(d *graph.Document) bool {
	return slices.ContainsFunc(d.Tools, func(t graph.Tool) bool { return isPresent(t.Name) && isPresent(t.Version) })
}

func hasPhase(d *graph.Document) bool { return slices.ContainsFunc(d.Phases, isPresent) }

func hasIdentity(d *graph.Document) bool {
	return isPresent(d.ID) || d.Revision > 0 || isPresent(graph.LabelValue(d.Labels, edit.SourceID))
}

func name() componentRequirement { return require("name", noRule, "has no name", hasName) }

func exactVersion() componentRequirement {
	return componentRequirement{"version", setVersion, func(s *subject) []string {
		if versions.IsRange(s.Version) {
			return []string{fmt.Sprintf("has no version: %q is a range", s.Version)}
		}
		return faultIf(!isPresent(s.Version), "has no version")
	}}
}

// identifier requires a purl, a CPE or the like. The product and its projects need none,
// since the identifier of the document stands for them.
func identifier() componentRequirement {
	return require("identifier", setPURL, "has no purl, CPE or other identifier", func(s *subject) bool {
		isOwn := s.isRoot || s.Manifest != ""
		hasOther := slices.ContainsFunc(s.Identifiers, func(id graph.Identifier) bool { return isPresent(id.Value) })
		return isOwn || isPresent(s.PURL) || slices.ContainsFunc(s.CPEs, isPresent) || hasOther
	})
}

func hasSupplier(s *subject) bool { return isNamed(s.Supplier) }

func hasProducer(s *subject) bool { return slices.ContainsFunc(s.makers(), isNamed) }

func hasHash(s *subject) bool {
	hashes := display.Hashes(s.Component)
	for _, file := range s.distributions {
		hashes = append(hashes, file.Hashes...)
	}
	return s.isLogical() || slices.ContainsFunc(hashes, isRealHash)
}

func hasLicense(s *subject) bool {
	return slices.ContainsFunc(slices.Concat(s.DeclaredLicenses, s.ConcludedLicenses), isStatedLicense)
}
