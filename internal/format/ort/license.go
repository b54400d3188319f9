package ort

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/github/go-spdx/v2/spdxexp/spdxlicenses"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/value/license"
)

// NoAssertion stands for a licence of which nothing is known.
const NoAssertion = "NOASSERTION"

// Declared are the licences that a package's authors name.
type Declared struct {
	Licenses []string `json:"declared_licenses"`
	// Processed is what ORT made of the names. ORT trusts it if it is there, and
	// works it out if it is not.
	Processed *Processed `json:"declared_licenses_processed,omitzero"`
}

// Processed is a list of licence names as one SPDX expression.
type Processed struct {
	Expression string            `json:"spdx_expression,omitzero"`
	Mapped     map[string]string `json:"mapped,omitempty"`
	Unmapped   []string          `json:"unmapped,omitempty"`
}

// Graph returns one licence for each name, unless ORT's expression says
// something else than that all of them apply, as it does for Maven's choices.
func (d Declared) Graph() []graph.License {
	if d.Processed == nil {
		return licenses(d.Licenses, nil)
	}
	each := licenses(d.Licenses, d.Processed.Mapped)
	whole := license.Parse(d.Processed.Expression)
	if whole == nil {
		return each
	}
	isOnlyLicense := len(each) == 1 && each[0].Expression == whole.Text
	allApply := !whole.Choice && sameLicenses(each, whole)
	if isOnlyLicense || allApply {
		return each
	}
	return licenses(append([]string{whole.Text}, d.Processed.Unmapped...), nil)
}

// MappingIsSpelling reports whether ORT's mapping changed only the spelling of the
// names, and not their meaning.
func (d Declared) MappingIsSpelling() bool {
	meaning := func(list []graph.License) (terms []string) {
		for _, l := range list {
			terms = append(terms, license.Canonical(l.Expression)+l.Name)
		}
		slices.Sort(terms)
		return slices.Compact(terms)
	}
	return slices.Equal(meaning(licenses(d.Licenses, nil)), meaning(d.Graph()))
}

// Remap returns the licences after a curation has said what some names mean.
func (d Declared) Remap(mapping map[string]string) Declared {
	var before Processed
	if d.Processed != nil {
		before = *d.Processed
	}
	after := Processed{Mapped: map[string]string{}}
	var terms []string
	for _, name := range d.Licenses {
		text := cmp.Or(mapping[name], before.Mapped[name], name)
		after.Mapped[name] = text
		if e := license.Parse(text); e != nil {
			terms = append(terms, e.Text)
		} else if text != license.None {
			after.Unmapped = append(after.Unmapped, name)
		}
	}
	// The names stay a choice if they were one.
	if e := license.Parse(before.Expression); e != nil && e.Choice {
		after.Expression = strings.Join(Set(terms), " OR ")
	}
	return Declared{d.Licenses, &after}
}

// licenses reads names through a mapping to SPDX, in which NONE removes a name.
func licenses(names []string, mapped map[string]string) []graph.License {
	var found []graph.License
	seen := make(map[string]bool, len(names))
	for _, name := range Set(names) {
		text := mapped[name]
		isRemoved := text == license.None && name != license.None
		if isRemoved || name == NoAssertion {
			continue
		}
		if text == "" || text == NoAssertion {
			text = name
		}
		l := graph.License{Expression: license.None}
		if text != license.None {
			l = license.FromText(text)
		}
		if key := l.Expression + l.Name; !seen[key] {
			seen[key] = true
			found = append(found, l)
		}
	}
	return found
}

func sameLicenses(each []graph.License, whole *license.Expression) bool {
	var named []string
	for _, l := range each {
		if e := license.Parse(l.Expression); e != nil {
			named = append(named, e.Licenses...)
		}
	}
	slices.Sort(named)
	return slices.Equal(slices.Compact(named), slices.Compact(slices.Sorted(slices.Values(whole.Licenses))))
}

func declaredOf(c *graph.Component) Declared { return Declared{Licenses: namesOf(c.DeclaredLicenses)} }

func namesOf(list []graph.License) []string {
	var names []string
	for _, l := range list {
		names = append(names, cmp.Or(l.Expression, l.Name))
	}
	return Set(names)
}

// DeclaredOrConcluded returns the names of the declared licences, for a place in
// which ORT has no concluded licence. If none is declared, the concluded ones stand
// in, or ORT would take the component for one with no licence.
func DeclaredOrConcluded(c *graph.Component) []string {
	declared, concluded := namesOf(c.DeclaredLicenses), namesOf(c.ConcludedLicenses)
	if saysNothing(declared) && !saysNothing(concluded) {
		return concluded
	}
	return declared
}

// HidesLicense reports whether DeclaredOrConcluded leaves out a conclusion that
// differs, or leaves a component with a detected licence with none at all.
func HidesLicense(c *graph.Component) bool {
	shown, concluded := DeclaredOrConcluded(c), namesOf(c.ConcludedLicenses)
	if saysNothing(concluded) {
		return saysNothing(shown) && len(c.DetectedLicenses) > 0
	}
	return !slices.Equal(shown, concluded) && meaningOf(shown) != meaningOf(concluded)
}

func meaningOf(names []string) string {
	return license.Canonical(license.And(slices.Sorted(slices.Values(names))))
}

func saysNothing(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return name != license.None && name != NoAssertion })
}

// ProcessedIfObvious returns a component's declared licences, with ORT's mapping
// of them where that is obvious: there is none, or one current SPDX identifier.
func ProcessedIfObvious(c *graph.Component) Declared {
	d := declaredOf(c)
	switch {
	case len(d.Licenses) == 0:
		d.Processed = &Processed{}
	case len(d.Licenses) == 1:
		if ok, id := spdxlicenses.IsActiveLicense(d.Licenses[0]); ok && id == d.Licenses[0] {
			d.Processed = &Processed{Expression: id}
		}
	}
	return d
}

// Equal reports whether the two would be written alike.
func (d Declared) Equal(other Declared) bool {
	return slices.Equal(d.Licenses, other.Licenses) && reflect.DeepEqual(d.Processed, other.Processed)
}

// concludedOf joins the conclusions, or returns "" if one of them is no
// expression: ORT would take the others for the whole truth.
func concludedOf(c *graph.Component) string {
	var terms []string
	for _, l := range c.ConcludedLicenses {
		isOnlyNone := l.Expression == license.None && len(c.ConcludedLicenses) == 1
		if license.Parse(l.Expression) == nil && !isOnlyNone {
			return ""
		}
		terms = append(terms, l.Expression)
	}
	return license.And(Set(terms))
}
