package ortresult

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/encode"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
	"github.com/manifest2sbom/manifest2sbom/internal/value/weburl"
)

// ownProvider names the results in which we list vulnerabilities that no advisor
// found. They tell of no run, so a reader takes only their vulnerabilities.
const ownProvider = "manifest2sbom"

// vulnerabilitiesField is the field of which the advisor's section is a copy.
const vulnerabilitiesField = "vulnerabilities"

// advice is the advisor's section, with its results by package.
type advice struct {
	section parse.Node
	results map[string][]jsontext.Value
}

// readAdvice returns a section less our own results, and less the vulnerabilities
// that keep rejects. It also reports whether any was rejected.
func readAdvice(section jsontext.Value, keep func(pkg, vulnerability string) bool) (a advice, rejected bool) {
	a = advice{parseResult(section), map[string][]jsontext.Value{}}
	for pkg, results := range a.section.Get("results").Fields() {
		if results.Len() == 0 {
			a.results[pkg] = []jsontext.Value{}
		}
		for result := range results.Items() {
			if result.Get("advisor").Get("name").Text() == ownProvider {
				continue
			}
			a.results[pkg] = append(a.results[pkg], editMember(result, "vulnerabilities", func(list parse.Node) []byte {
				kept := keepItems(list, func(v parse.Node) bool {
					stays := keep(pkg, v.Get("id").Text())
					rejected = rejected || !stays
					return stays
				})
				if string(kept) == "[]" && list.Len() > 0 {
					return nil
				}
				return kept
			}))
		}
	}
	return a, rejected
}

// JSON returns the section, or nil if it tells of no run and has no results.
func (a advice) JSON() jsontext.Value {
	hasRun := func(key string) bool { return !IsEmpty(a.section.Get(key)) }
	if len(a.results) == 0 && !slices.ContainsFunc([]string{"environment", "config", "provider_issues"}, hasRun) {
		return nil
	}
	results, _ := encode.Compact(a.results) // JSON that was parsed always marshals
	return editMember(a.section, "results", func(parse.Node) []byte { return results })
}

// advisorExtensions returns the advisor's section as extensions. Its
// vulnerabilities are in the graph, so only the rest is lost to other formats.
func advisorExtensions(section jsontext.Value) []graph.Extension {
	if section == nil {
		return nil
	}
	rest, hasVulnerabilities := readAdvice(section, func(_, _ string) bool { return false })
	run := rest.JSON()
	if run != nil && !hasVulnerabilities {
		return extend(nil, advisorKey, run)
	}
	found := extend(nil, advisorKey, section)
	found[0].CopyOf = vulnerabilitiesField
	if run != nil {
		found = extend(found, advisorRunKey, run)
	}
	return found
}

// Advise writes the vulnerabilities of a document into the advisor's section, which
// holds the one that it was read from, if any. ids holds ORT's identifier for each
// component that is written.
func (r *Result) Advise(d *graph.Document, ids map[string]string) {
	if givesAdvisorAlone(d) {
		return
	}
	type subject struct{ pkg, vulnerability string }
	stated := map[subject]bool{}
	for _, v := range d.Vulnerabilities {
		for _, s := range v.Statements {
			stated[subject{ids[s.Subject.ID], v.ID}] = true
		}
	}
	times := runTimes{r.Analyzer.StartTime, r.Analyzer.StartTime}
	if r.Advisor == nil {
		r.Advisor, _ = encode.Compact(ownRun{runTimes: times}) // these types always marshal
	}
	// What the section has stays as ORT wrote it.
	listed := map[subject]bool{}
	a, _ := readAdvice(r.Advisor, func(pkg, id string) bool {
		listed[subject{pkg, id}] = true
		return stated[subject{pkg, id}]
	})

	added := map[string][]ownVulnerability{}
	for i := range d.Vulnerabilities {
		v := &d.Vulnerabilities[i]
		for _, s := range v.Statements {
			key := subject{ids[s.Subject.ID], v.ID}
			if key.pkg != "" && v.ID != "" && !listed[key] && isOpenFinding(s) {
				listed[key] = true
				added[key.pkg] = append(added[key.pkg], ownVulnerabilityOf(v))
			}
		}
	}
	for pkg, vulnerabilities := range added {
		result := ownResult{Summary: times, Vulnerabilities: vulnerabilities}
		result.Advisor.Name = ownProvider
		data, _ := encode.Compact(result)
		a.results[pkg] = append(a.results[pkg], data)
	}
	r.Advisor = a.JSON()
}

// givesAdvisorAlone reports whether a program has put the section into the document
// itself, in place of the vulnerabilities. It is then written as it is.
func givesAdvisorAlone(d *graph.Document) bool {
	return len(d.Vulnerabilities) == 0 && slices.ContainsFunc(d.Extensions, func(e graph.Extension) bool {
		return e.Standard == standard && e.Key == advisorKey && e.CopyOf == ""
	})
}

// MatchAdvisor makes a document that was read back hold the advisor's section in
// the way that the written one does, so that the two can be compared.
func MatchAdvisor(readBack, written *graph.Document, section jsontext.Value) {
	var run jsontext.Value
	hasRun := Extension(written.Extensions, advisorRunKey, &run)
	if !givesAdvisorAlone(written) || section == nil {
		// A section whose vulnerabilities were all filtered out is only its run.
		for i, e := range readBack.Extensions {
			if hasRun && e.Key == advisorKey && e.CopyOf == "" {
				readBack.Extensions[i].Key = advisorRunKey
			}
		}
		return
	}
	readBack.Vulnerabilities = nil
	readBack.Extensions = slices.DeleteFunc(readBack.Extensions, func(e graph.Extension) bool {
		return e.Key == advisorKey || e.Key == advisorRunKey && !hasRun
	})
	readBack.Extensions = extend(readBack.Extensions, advisorKey, section)
}

// isOpenFinding reports whether a statement leaves its subject affected. ORT takes
// every vulnerability that is listed for a finding.
func isOpenFinding(s graph.Statement) bool {
	switch s.Analysis.State {
	case "", "exploitable", "in_triage":
		return true
	}
	return false
}

type runTimes struct {
	StartTime string `json:"start_time"`
	EndTime   string `json:"end_time"`
}

type ownRun struct {
	runTimes
	Environment struct{} `json:"environment"`
	Config      struct{} `json:"config"`
	Results     struct{} `json:"results"`
}

type ownResult struct {
	Advisor struct {
		Name string `json:"name"`
	} `json:"advisor"`
	Summary         runTimes           `json:"summary"`
	Vulnerabilities []ownVulnerability `json:"vulnerabilities"`
}

type ownVulnerability struct {
	ID          string         `json:"id"`
	Summary     string         `json:"summary,omitzero"`
	Description string         `json:"description,omitzero"`
	References  []ownReference `json:"references"`
}

// ownReference is a page about a vulnerability, with the rating that it gives.
type ownReference struct {
	URL           string         `json:"url"`
	ScoringSystem string         `json:"scoring_system,omitzero"`
	Severity      string         `json:"severity,omitzero"`
	Score         jsontext.Value `json:"score,omitzero"`
	Vector        string         `json:"vector,omitzero"`
}

func ownVulnerabilityOf(v *graph.Vulnerability) ownVulnerability {
	own := ownVulnerability{ID: v.ID, Summary: v.Description, Description: v.Detail, References: []ownReference{}}
	cited := map[string]bool{}
	for _, rating := range v.Ratings {
		url, _ := weburl.URI(cmp.Or(rating.Source.URL, v.Source.URL)) // ORT takes an empty one
		cited[url] = true
		reference := ownReference{
			URL:           url,
			ScoringSystem: rating.Method,
			Severity:      strings.ToUpper(rating.Severity),
			Vector:        rating.Vector,
		}
		for _, system := range scoringSystems {
			if system.method == rating.Method {
				reference.ScoringSystem = system.name
			}
		}
		if score := decimal(rating.Score); score != "" {
			reference.Score = jsontext.Value(score)
		}
		own.References = append(own.References, reference)
	}
	for _, page := range append([]graph.Source{v.Source}, v.Advisories...) {
		if url, ok := weburl.URI(page.URL); ok && !cited[url] {
			cited[url] = true
			own.References = append(own.References, ownReference{URL: url})
		}
	}
	return own
}
