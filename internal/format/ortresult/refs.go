package ortresult

import (
	"maps"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// Refs lets merge and filter follow the references in ORT's extensions.
type Refs struct{}

// Name returns the Standard of ORT's extensions.
func (Refs) Name() string { return standard }

// Elements returns nil: ORT's extensions define nothing that can be referred to.
func (Refs) Elements(*graph.Graph) map[string]string { return nil }

// Repeats returns false: a result has one section of each kind.
func (Refs) Repeats(string) bool { return false }

// Rewrite takes out the findings on components that have left. It renames nothing:
// an ORT identifier is made of a package's coordinates, so it stays true when a
// merge gives the component another ID.
func (Refs) Rewrite(g *graph.Graph, follow refs.Follow, _ *graph.Report) {
	stays := func(id string) bool {
		_, ok := follow(graph.Ref{ID: id})
		return ok
	}
	for i, e := range g.Document.Extensions {
		if e.Standard == standard {
			key := strings.TrimPrefix(e.Key, loss.Spelling)
			g.Document.Extensions[i].Value = keepFindings(key, e.Value, stays)
		}
	}
}

// KeepFindingsOn drops the issues and the findings of later steps on all other
// identifiers. Findings on a package that is gone would contradict the result.
func (r *Result) KeepFindingsOn(ids map[string]bool) {
	stays := func(id string) bool { return ids[id] }
	maps.DeleteFunc(r.Analyzer.Result.Issues, func(id string, _ []Issue) bool { return !ids[id] })
	r.Scanner = keepFindings(scannerKey, r.Scanner, stays)
	r.Advisor = keepFindings(advisorKey, r.Advisor, stays)
	r.Evaluator = keepFindings(evaluatorKey, r.Evaluator, stays)
}

// keepFindings returns the part of a result that has a key, less what it says of
// identifiers that do not stay. If they all stay, it returns the very same bytes.
func keepFindings(key string, part []byte, stays func(id string) bool) []byte {
	var filter func(parse.Node, func(string) bool) []byte
	switch key {
	case analyzerIssuesKey:
		filter = keepMembers
	case scannerKey:
		filter = keepScans
	case advisorKey, advisorRunKey:
		filter = keepAdvice
	case evaluatorKey:
		filter = keepViolations
	default:
		return part
	}
	anyLeft := false
	kept := filter(parseResult(part), func(id string) bool {
		ok := id == "" || stays(id)
		anyLeft = anyLeft || !ok
		return ok
	})
	if !anyLeft {
		return part
	}
	return kept
}

func keepAdvice(advisor parse.Node, stays func(id string) bool) []byte {
	return editMember(advisor, "results", func(results parse.Node) []byte { return keepMembers(results, stays) })
}

func keepViolations(evaluator parse.Node, stays func(id string) bool) []byte {
	return editMember(evaluator, "violations", func(violations parse.Node) []byte {
		return keepItems(violations, func(violation parse.Node) bool { return stays(violation.Get("pkg").Text()) })
	})
}

// keepScans also drops the scans of source code that no package has any more, with
// which ORT refuses the section.
func keepScans(scanner parse.Node, stays func(id string) bool) []byte {
	isOfPackage := func(resolved parse.Node) bool { return stays(resolved.Get("id").Text()) }
	used := map[provenance]bool{}
	for resolved := range scanner.Get("provenances").Items() {
		if !isOfPackage(resolved) {
			continue
		}
		used[readProvenance(resolved.Get("package_provenance")).whole()] = true
		for _, vcs := range resolved.Get("sub_repositories").Fields() {
			used[provenance{vcs: readVCS(vcs)}.whole()] = true
		}
	}
	isUsed := func(scanned parse.Node) bool { return used[readProvenance(scanned.Get("provenance")).whole()] }

	return EditMembers(scanner, func(key string, value parse.Node) []byte {
		switch key {
		case "provenances":
			return keepItems(value, isOfPackage)
		case "scan_results", "files":
			return keepItems(value, isUsed)
		case "scanners", "issues":
			return keepMembers(value, stays)
		}
		return value.JSON()
	})
}
