package dependencytrack

import (
	"cmp"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// JoinLicenses returns a copy of a graph in which each list of SPDX licences is
// one expression. The server keeps one entry of a list, but an expression whole.
// The texts and URLs of the joined entries are left out: it stores none for an expression.
func JoinLicenses(g *graph.Graph, report *graph.Report) *graph.Graph {
	joined := &graph.Graph{Document: g.Document, Components: slices.Clone(g.Components)}
	for i, original := range g.Components {
		c := *original
		sent := &c.ConcludedLicenses
		if len(c.ConcludedLicenses) == 0 {
			sent = &c.DeclaredLicenses
		}
		expression := conjunction(*sent)
		if expression == "" {
			continue
		}
		*sent = []graph.License{{Expression: expression, Unlabelled: (*sent)[0].Unlabelled}}
		joined.Components[i] = &c
		report.Infof(c.Origin, "joined-licenses", "the licences of %s are sent joined, as %s", &c, expression)
	}
	return joined
}

// conjunction returns "" unless the entries are two or more different expressions.
// A name is left in its list, where the server may resolve it.
func conjunction(entries []graph.License) string {
	var expressions []string
	for _, l := range entries {
		if license.Parse(l.Expression) == nil {
			return ""
		}
		expressions = append(expressions, l.Expression)
	}
	expressions = distinct.Items(expressions)
	if len(expressions) < 2 {
		return ""
	}
	return license.And(expressions)
}

// licenseEntry is an entry of a list of licences. It is zero for an expression.
type licenseEntry struct{ ID, Name, URL, Acknowledgement string }

func (l licenseEntry) String() string { return cmp.Or(l.ID, l.Name) }

// keptLicense returns the entry that the server stores: the first that it can
// resolve, or else the first. That it knows a licence by name is not assumed.
func (o *object) keptLicense() licenseEntry {
	for _, choice := range o.Licenses {
		if choice.License.ID != "" {
			return choice.License
		}
	}
	if len(o.Licenses) == 0 {
		return licenseEntry{}
	}
	return o.Licenses[0].License
}

// droppedLicenses names the licences that apply and are not stored. Declared ones
// do not apply where there is a concluded one.
func (o *object) droppedLicenses() []string {
	var all, concluded []string
	for _, choice := range o.Licenses {
		all = append(all, choice.License.String())
		if choice.License.Acknowledgement == "concluded" {
			concluded = append(concluded, choice.License.String())
		}
	}
	applying := all
	if len(concluded) > 0 {
		applying = concluded
	}
	kept := o.keptLicense().String()
	return slices.DeleteFunc(distinct.Items(applying), func(name string) bool { return name == kept || name == "" })
}
