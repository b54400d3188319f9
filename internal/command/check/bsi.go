package check

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

func bsi() Profile {
	const (
		noCompleteness = "does not say whether its dependencies are complete; " +
			"say so in the SBOM, put its lock beside the manifest, or give --maven-repo"
		noProperties = "does not say whether it is executable, an archive and structured; " +
			"give it the three bsi:component properties, or in SPDX 3 give its file the purpose container or firmware"
	)
	return Profile{
		Name: "bsi", Edition: "BSI TR-03183-2, version 2.1.0, August 2025",
		find: requirements{
			document: []documentRequirement{
				timestamp(),
				{"format", outdatedFormat},
				{"author", unreachableAuthor},
				{"vulnerabilities", includedVulnerabilities},
			},
			component: []componentRequirement{
				name(), exactVersion(),
				require("creator", setSupplier, "has no creator with an e-mail address or URL", hasCreator),
				require("dependencies", noRule, noCompleteness, statesCompleteness),
				require("license", setLicense, "has no concluded licence with SPDX identifiers", hasConclusion),
				require("hash", noRule, "has no SHA-512 hash of its deployable file", hasDeployableHash),
				require("filename", noRule, "has no file name", hasFileName),
				require("properties", noRule, noProperties, hasFileProperties),
			},
			appliesTo: isBSIComponent,
		}.find,
	}
}

// isBSIComponent counts a file as a component, unless it is only a part of another.
func isBSIComponent(s *subject) bool {
	return s.isPackage() || s.isRoot || s.isDependency || !s.isPart
}

func outdatedFormat(g *graph.Graph) []string {
	format := g.Document.Format
	isOldSPDX := strings.HasPrefix(format, "SPDX") && format < "SPDX 3.0.1"
	isOldCycloneDX := strings.HasPrefix(format, "CycloneDX") && format < "CycloneDX 1.6"
	return faultIf(isOldSPDX || isOldCycloneDX, format+" cannot comply; convert it to CycloneDX 1.6 or SPDX 3.0.1")
}

func unreachableAuthor(g *graph.Graph) []string {
	return faultIf(!slices.ContainsFunc(g.Document.Authors, hasContact),
		`the document has no author with an e-mail address or URL; give --author "NAME <MAIL>"`)
}

func includedVulnerabilities(g *graph.Graph) []string {
	inExtension := slices.ContainsFunc(g.Document.Extensions, func(e graph.Extension) bool {
		return e.Key == "vulnerabilities"
	})
	return faultIf(len(g.Document.Vulnerabilities) > 0 || inExtension,
		"the document holds vulnerabilities; move them to a VEX document")
}

func hasCreator(s *subject) bool { return slices.ContainsFunc(s.makers(), hasContact) }

func statesCompleteness(s *subject) bool {
	return s.Dependencies != graph.Unknown || s.CompletenessStated
}

func hasConclusion(s *subject) bool {
	isUnusable := func(l graph.License) bool { return license.Parse(l.Expression) == nil || !isStatedLicense(l) }
	return len(s.ConcludedLicenses) > 0 && !slices.ContainsFunc(s.ConcludedLicenses, isUnusable)
}

// deployables describes the files that a component ships as. Source archives do not count.
func deployables(s *subject) []graph.Artifact {
	own := graph.Artifact{Name: bsiProperty(s.Component, "filename"), Hashes: s.Hashes}
	if s.Type == "file" {
		own.Name = s.Name
	}
	files := []graph.Artifact{own}
	for _, a := range s.Artifacts {
		if !a.Source {
			files = append(files, a)
		}
	}
	for _, file := range s.distributions {
		files = append(files, graph.Artifact{Name: file.Name, Hashes: file.Hashes})
	}
	return files
}

func hasDeployableHash(s *subject) bool {
	isSHA512 := func(h graph.Hash) bool { return h.Algorithm == "SHA-512" && isRealHash(h) }
	return s.isLogical() || slices.ContainsFunc(deployables(s), func(a graph.Artifact) bool {
		return slices.ContainsFunc(a.Hashes, isSHA512)
	})
}

func hasFileName(s *subject) bool {
	return s.isLogical() || slices.ContainsFunc(deployables(s), func(a graph.Artifact) bool {
		return isPresent(a.Name)
	})
}

func hasFileProperties(s *subject) bool {
	return s.isLogical() || describesFile(s.Component) || slices.ContainsFunc(s.distributions, describesFile)
}

// describesFile reports whether a component says if it is executable, an archive
// and structured. SPDX 3 says no to the first two by leaving their purposes out,
// and answers the third with "container" or "firmware".
func describesFile(c *graph.Component) bool {
	has := func(name string) bool { return isPresent(bsiProperty(c, name)) }
	if has("executable") && has("archive") && has("structured") {
		return true
	}
	purposes := additionalPurposes(c)
	return slices.Contains(purposes, "container") || slices.Contains(purposes, "firmware")
}

func bsiProperty(c *graph.Component, name string) string {
	return graph.LabelValue(c.Labels, "bsi:component:"+name)
}

func additionalPurposes(c *graph.Component) []string {
	for _, e := range c.Extensions {
		if e.Standard != "spdx3" || e.Key != "software_additionalPurpose" {
			continue
		}
		var purposes []string
		if err := json.Unmarshal(e.Value, &purposes); err != nil {
			return []string{strings.Trim(string(e.Value), `"`)} // JSON-LD may write a list of one as its item
		}
		return purposes
	}
	return nil
}
