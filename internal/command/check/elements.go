package check

import (
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/display"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/edit"
	"github.com/manifest2sbom/manifest2sbom/internal/value/digest"
)

func ntia() Profile {
	return Profile{
		Name: "ntia", Edition: "NTIA, The Minimum Elements For a Software Bill of Materials, July 2021",
		document: []documentRequirement{author(), stamp("timestamp", "time", hasTime), relationships()},
		component: []componentRequirement{
			name(), exactVersion(), identifier(),
			ofPackages("supplier", setSupplier, "has no supplier", func(s subject) bool { return s.Supplier.Name != "" }),
		},
	}
}

func cisa() Profile {
	return Profile{
		Name: "cisa", Edition: "CISA, 2026 Minimum Elements; second-hand, from other tools' accounts of it. The author's signature is not checked",
		document: []documentRequirement{
			author(), stamp("timestamp", "time", hasTime), relationships(),
			stamp("tool", "tool with its version", func(d graph.Document) bool {
				return slices.ContainsFunc(d.Tools, func(t graph.Tool) bool { return t.Name != "" && t.Version != "" })
			}),
			stamp("context", "life-cycle phase", func(d graph.Document) bool { return len(d.Phases) > 0 }),
			stamp("identity", "serial number or namespace", func(d graph.Document) bool {
				return d.ID != "" || d.Revision > 0 || graph.LabelValue(d.Labels, edit.SourceID) != ""
			}),
		},
		component: []componentRequirement{
			name(), exactVersion(), identifier(),
			ofPackages("producer", setSupplier, "has no producer", func(s subject) bool {
				return slices.ContainsFunc(makers(s), func(p graph.Party) bool { return p.Name != "" })
			}),
			ofPackages("hash", "", "has no hash; put its file or its lock beside the manifest", func(s subject) bool {
				return isLogical(s) || slices.ContainsFunc(display.Hashes(s.Component), digest.Valid)
			}),
			ofPackages("license", setLicense, "has no declared or concluded licence", func(s subject) bool {
				return len(s.DeclaredLicenses)+len(s.ConcludedLicenses) > 0
			}),
		},
	}
}

func bsi() Profile {
	return Profile{
		Name: "bsi", Edition: "BSI TR-03183-2, version 2.1.0, August 2025",
		document: []documentRequirement{
			stamp("timestamp", "time", hasTime),
			{"format", func(g *graph.Graph) []string {
				f := g.Document.Format
				tooOld := strings.HasPrefix(f, "SPDX") && f < "SPDX 3.0.1" || strings.HasPrefix(f, "CycloneDX") && f < "CycloneDX 1.6"
				return when(tooOld, f+" cannot comply; convert it to CycloneDX 1.6 or SPDX 3.0.1")
			}},
			{"author", func(g *graph.Graph) []string {
				return when(!slices.ContainsFunc(g.Document.Authors, reachable), `the document has no author with an e-mail address or URL; give --author "NAME <MAIL>"`)
			}},
			{"vulnerabilities", func(g *graph.Graph) []string {
				return when(slices.ContainsFunc(g.Document.Extensions, func(e graph.Extension) bool { return e.Key == "vulnerabilities" }),
					"the document holds vulnerabilities; move them to a VEX document")
			}},
		},
		component: []componentRequirement{
			name(), exactVersion(),
			ofPackages("creator", setSupplier, "has no creator with an e-mail address or URL", func(s subject) bool {
				return slices.ContainsFunc(makers(s), reachable)
			}),
			ofPackages("dependencies", "", "does not say whether its dependencies are complete; put its lock beside the manifest, or give --maven-repo",
				func(s subject) bool { return s.Dependencies != graph.Unknown }),
			ofPackages("license", setLicense, "has no concluded licence with SPDX identifiers", func(s subject) bool {
				return len(s.ConcludedLicenses) > 0 && !slices.ContainsFunc(s.ConcludedLicenses, func(l graph.License) bool { return l.Expression == "" })
			}),
			ofPackages("hash", "", "has no SHA-512 hash", func(s subject) bool {
				return isLogical(s) || slices.ContainsFunc(display.Hashes(s.Component), func(h graph.Hash) bool { return h.Algorithm == "SHA-512" })
			}),
			ofPackages("filename", "", "has no file name", func(s subject) bool {
				return isLogical(s) || hasLabel(s, "filename") || slices.ContainsFunc(s.Artifacts, func(a graph.Artifact) bool { return a.Name != "" })
			}),
			ofPackages("properties", "", "lacks one of the properties bsi:component:executable, archive and structured", func(s subject) bool {
				return isLogical(s) || hasLabel(s, "executable") && hasLabel(s, "archive") && hasLabel(s, "structured")
			}),
		},
	}
}

// ofPackages is a requirement of every component but the files of one.
func ofPackages(code, set, fault string, met func(subject) bool) componentRequirement {
	return componentRequirement{code: code, set: set, faults: func(s subject) []string {
		return when((s.Type != "file" || s.PURL != "") && !met(s), fault)
	}}
}

func name() componentRequirement {
	return ofPackages("name", "", "has no name", func(s subject) bool { return s.Name != "" })
}

func exactVersion() componentRequirement {
	return ofPackages("version", setVersion, "has no version", func(s subject) bool { return s.Version != "" })
}

// identifier does not ask one of the product, which the document's own identifies.
func identifier() componentRequirement {
	return ofPackages("identifier", setPURL, "has no purl, CPE or other identifier", func(s subject) bool {
		return s.isRoot || s.Manifest != "" || s.PURL != "" || len(s.CPEs)+len(s.Identifiers) > 0
	})
}

func author() documentRequirement {
	return documentRequirement{"author", func(g *graph.Graph) []string {
		return when(len(g.Document.Authors) == 0, `the document names no author, and a tool is none; give --author "NAME <MAIL>"`)
	}}
}

func relationships() documentRequirement {
	return documentRequirement{"dependencies", func(g *graph.Graph) []string {
		if len(g.Document.Roots) == 0 {
			return []string{"the document does not say which component is the product; give --source-name"}
		}
		var faults []string
		index := g.ByID()
		for _, id := range g.Document.Roots {
			root := index[id]
			faults = append(faults, when(root.Type != "file" && len(root.Edges) == 0 && root.Dependencies == graph.Unknown,
				root.String()+" neither has dependencies nor says that it has none; state them in the input")...)
		}
		return faults
	}}
}

// stamp is a requirement that only an SBOM can miss: converting supplies it.
func stamp(code, what string, met func(graph.Document) bool) documentRequirement {
	return documentRequirement{code, func(g *graph.Graph) []string {
		return when(g.Document.Format != "" && !met(g.Document), "the document names no "+what+"; add it to the input")
	}}
}

func hasTime(d graph.Document) bool { return !d.Created.IsZero() }

// isLogical reports whether a component is no file that could be hashed: a
// project that is not built yet, or a package of metadata.
func isLogical(s subject) bool {
	return s.Manifest != "" || s.MetadataOnly || s.isRoot && s.Origin.File == ""
}

func makers(s subject) []graph.Party {
	return append([]graph.Party{s.Manufacturer, s.Supplier}, s.Authors...)
}

func reachable(p graph.Party) bool {
	return p.Email != "" || len(p.URLs) > 0 || slices.ContainsFunc(p.Contacts, reachable)
}

func hasLabel(s subject, name string) bool {
	return graph.LabelValue(s.Labels, "bsi:component:"+name) != ""
}
