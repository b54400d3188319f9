package merge

import (
	"bytes"
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

// maxVariants is how many differing records of one vulnerability a new one is
// compared with. It keeps the merge linear.
const maxVariants = 16

// vulnerabilities sorts the records of all inputs into those that become one. Two
// records of one vulnerability that contradict each other, as two databases'
// descriptions do, both stay.
type vulnerabilities struct {
	groups []*vulnerabilityGroup
	byID   map[string][]*vulnerabilityGroup
}

type vulnerabilityGroup struct {
	// united holds the single values of the members so far, and their extensions.
	united  graph.Vulnerability
	members []record
}

// record is one of an input's vulnerabilities. A merge removes none, so it keeps its place.
type record struct {
	in    *input
	index int
}

func (r record) get() *graph.Vulnerability { return &r.in.Graph.Document.Vulnerabilities[r.index] }

// add puts each vulnerability of an input into a group, and gives it the group's local ID.
func (all *vulnerabilities) add(in *input, ids *distinct.IDs) {
	if all.byID == nil {
		all.byID = map[string][]*vulnerabilityGroup{}
	}
	for i, v := range in.Graph.Document.Vulnerabilities {
		localID := v.LocalID
		v.LocalID = ""
		group := all.join(in, v)
		group.members = append(group.members, record{in, i})
		if _, named := in.newID[localID]; localID == "" || named {
			continue
		}
		if group.united.LocalID == "" {
			group.united.LocalID = ids.Reserve(localID)
		}
		in.newID[localID] = group.united.LocalID
	}
}

func (all *vulnerabilities) join(in *input, v graph.Vulnerability) *vulnerabilityGroup {
	key := cmp.Or(v.ID, "\x00"+v.Description)
	candidates := all.byID[key]
	for _, group := range candidates[:min(len(candidates), maxVariants)] {
		hasOwnMember := group.members[len(group.members)-1].in == in
		if hasOwnMember || extensionsClash(group.united.Extensions, v.Extensions) {
			continue
		}
		united := group.united
		contradictions := loss.UniteValues(&united, &v)
		if len(contradictions) == 0 {
			united.Extensions = addNewKeys(united.Extensions, v.Extensions)
			group.united = united
			return group
		}
	}
	group := &vulnerabilityGroup{united: v}
	all.groups = append(all.groups, group)
	all.byID[key] = append(candidates, group)
	return group
}

func sameKey(a, b graph.Extension) bool { return a.Standard == b.Standard && a.Key == b.Key }

func extensionsClash(own, other []graph.Extension) bool {
	for _, a := range own {
		for _, b := range other {
			if loss.HoldsFacts(a) && sameKey(a, b) && !bytes.Equal(a.Value, b.Value) {
				return true
			}
		}
	}
	return false
}

func addNewKeys(own, other []graph.Extension) []graph.Extension {
	united := slices.Clip(own)
	for _, e := range other {
		isNew := !slices.ContainsFunc(own, func(known graph.Extension) bool { return sameKey(known, e) })
		if isNew && loss.HoldsFacts(e) {
			united = append(united, e)
		}
	}
	return united
}

// unite returns the vulnerabilities of the result. The references have been followed.
func (all *vulnerabilities) unite() []graph.Vulnerability {
	var result []graph.Vulnerability
	for _, group := range all.groups {
		v := *group.members[0].get()
		var others []*graph.Vulnerability
		for _, member := range group.members[1:] {
			other := member.get()
			loss.UniteValues(&v, other) // join has seen that they agree
			v.Extensions = addNewKeys(v.Extensions, other.Extensions)
			others = append(others, other)
		}
		own := v.Statements
		loss.UniteLists(&v, others)
		if !reflect.DeepEqual(own, v.Statements) {
			v.Statements = groupByAnalysis(v.Statements)
		}
		result = append(result, v)
	}
	return result
}

// groupByAnalysis puts the statements with one analysis next to each other, so that
// a format with one analysis to an entry needs few entries.
func groupByAnalysis(statements []graph.Statement) []graph.Statement {
	var groups [][]graph.Statement
	place := map[string]int{}
	for _, s := range statements {
		key := fmt.Sprintf("%q", s.Analysis)
		if _, ok := place[key]; !ok {
			place[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[place[key]] = append(groups[place[key]], s)
	}
	return slices.Concat(groups...)
}

// warnOfConflictingAnalyses names each component for which two inputs give one
// vulnerability different states.
func (m *merger) warnOfConflictingAnalyses() {
	type finding struct {
		vulnerability string
		subject       graph.Ref
	}
	type verdict struct {
		states []string
		in     *input
	}
	first := map[finding]*verdict{}
	for _, in := range m.inputs {
		for _, v := range in.Graph.Document.Vulnerabilities {
			for _, s := range v.Statements {
				key, state := finding{v.ID, s.Subject}, s.Analysis.State
				if v.ID == "" || state == "" {
					continue
				}
				if first[key] == nil {
					first[key] = &verdict{in: in}
				}
				earlier := first[key]
				if earlier.in == in {
					earlier.states = append(earlier.states, state)
				} else if !slices.Contains(earlier.states, state) {
					m.report.Warnf(in.position(), "conflicting-analysis",
						"%s is %s for %s here, and %s in %s; "+
							"both are kept, and a consumer may take either: correct one",
						v.ID, state, m.describe(s.Subject), strings.Join(earlier.states, " or "), earlier.in.File)
				}
			}
		}
	}
}

func (m *merger) describe(ref graph.Ref) string {
	if p := m.packageByID[ref.ID]; p != nil {
		return p.Members[0].String()
	}
	return cmp.Or(ref.ID, ref.URI, "the document")
}
