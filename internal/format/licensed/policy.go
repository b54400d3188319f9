package licensed

import (
	"strings"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/licensed/rubyglob"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

// The labels of a package that a policy list names.
const (
	LabelIgnored  = LabelPrefix + "ignored"
	LabelReviewed = LabelPrefix + "reviewed"
)

// Policy is an app's lists of ignored and reviewed packages.
type Policy struct{ ignored, reviewed list }

// Entry is "pattern" or "pattern@requirement" in a list.
type Entry struct {
	Type, Pattern, Requirement string
	Origin                     graph.Position
	matched                    bool
}

type list struct {
	entries []*Entry
	// byName holds the entries with no wildcard, and wild the others.
	byName map[[2]string][]*Entry
	wild   []*Entry
}

// NewPolicy reads the two lists, each a mapping from source type to entries.
func NewPolicy(ignored, reviewed parse.Node) *Policy {
	return &Policy{newList(ignored), newList(reviewed)}
}

func newList(n parse.Node) list {
	l := list{byName: map[[2]string][]*Entry{}}
	for sourceType, items := range n.Fields() {
		for item := range items.Items() {
			e := &Entry{Type: CurrentType(sourceType), Pattern: item.Text(), Origin: item.Position()}
			if name, requirement := cutLast(e.Pattern, "@"); name != "" {
				e.Pattern, e.Requirement = strings.TrimSpace(name), strings.TrimSpace(requirement)
			}
			switch key := [2]string{e.Type, strings.ToLower(e.Pattern)}; {
			case e.Pattern == "":
				continue
			case rubyglob.Literal(e.Pattern):
				l.byName[key] = append(l.byName[key], e)
			default:
				l.wild = append(l.wild, e)
			}
			l.entries = append(l.entries, e)
		}
	}
	return l
}

// Mark labels the component of a record if a list names it.
func (p *Policy) Mark(c *graph.Component, r *Record) {
	if p.ignored.match(r) {
		AddLabel(c, LabelIgnored, "true")
	}
	if p.reviewed.match(r) {
		AddLabel(c, LabelReviewed, "true")
	}
}

// Ignores reports whether the ignored list has a package under one of its names. For
// a Go module, an entry for any of its packages counts.
func (p *Policy) Ignores(sourceType, version string, names []string) bool {
	found := false
	for _, name := range names {
		if p.ignored.match(&Record{Name: name, Version: version, Type: sourceType}) {
			found = true
		}
		if sourceType != "go" {
			continue
		}
		for _, e := range p.ignored.entries {
			if e.Type == sourceType && strings.HasPrefix(e.Pattern, name+"/") && e.admits(version) {
				e.matched = true
				found = true
			}
		}
	}
	return found
}

func (l *list) match(r *Record) (found bool) {
	name := strings.ToLower(r.Name)
	try := func(e *Entry) {
		if e.admits(r.Version) {
			e.matched = true
			found = true
		}
	}
	for _, e := range l.byName[[2]string{r.Type, name}] {
		try(e)
	}
	for _, e := range l.wild {
		if e.Type == r.Type && rubyglob.Match(strings.ToLower(e.Pattern), name) {
			try(e)
		}
	}
	return found
}

func (e *Entry) admits(version string) bool {
	switch {
	case e.Requirement == "" || version == "":
		return e.Type != "pnpm" // pnpm keeps several versions, so licensed wants to be told which
	case e.Requirement == "*" || e.Requirement == version:
		return true
	}
	return satisfies(version, e.Requirement)
}

// Unrecorded returns the entries of the ignored list that Mark has not matched, for
// the source types that on accepts. licensed writes no record for these packages,
// but they ship all the same. An entry either names one package or has wildcards.
func (p *Policy) Unrecorded(on func(sourceType string) bool) (named, wildcards []*Entry) {
	seen := map[[3]string]bool{}
	for _, e := range p.ignored.entries {
		key := [3]string{e.Type, e.Pattern, e.Record().Version}
		switch {
		case e.Type == Manifest || !on(e.Type) || seen[key]: // the manifest lists its packages itself
		case e.Requirement == "" && !e.admits(""):
		case !rubyglob.Literal(e.Pattern):
			wildcards = append(wildcards, e)
		case !e.matched:
			named = append(named, e)
		}
		seen[key] = true
	}
	return named, wildcards
}

// Record returns all that an entry tells of the one package that it names.
func (e *Entry) Record() *Record {
	r := &Record{Name: e.Pattern, Type: e.Type}
	if version := strings.TrimLeft(e.Requirement, "= "); !strings.ContainsAny(version, "*<>~!^, ") {
		r.Version = version
	}
	return r
}

// Component returns the package that an ignored entry names.
func (e *Entry) Component() *graph.Component {
	c := e.Record().Component(nil)
	c.Unresolved = true
	c.Origin = e.Origin
	AddLabel(c, LabelIgnored, "true")
	return c
}
