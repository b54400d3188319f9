package spdx3

import (
	"cmp"
	"slices"

	wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdx3"
)

// resolve returns a reference's ID if it names something of the right class in
// the output, and else "".
func (s *source) resolve(ref wire.Reference) string {
	class := cmp.Or(s.classes[ref.Text], wire.IndividualClass(ref.Text))
	if o := s.ByID[ref.Text]; o != nil {
		class = o.Class
	}
	if wire.IsA(class, ref.Range) || class == "" && s.imported[ref.Text] && ref.Range != wire.CreationInfo && wire.IsIRI(ref.Text) {
		return ref.Text
	}
	return ""
}

// prune removes the references that lead nowhere, and the elements that are not
// valid without them.
func (s *source) prune() {
	invalid := s.relink()
	if len(invalid) == 0 {
		return
	}
	// A need is a required property, with the values that it has to spare.
	type need struct {
		owner *wire.Object
		spare int
	}
	needs := map[string][]*need{}
	for _, o := range s.Objects {
		byKey := map[string]*need{}
		for ref := range o.References() {
			if ref.Least > 0 {
				byKey[ref.Key] = cmp.Or(byKey[ref.Key], &need{o, -ref.Least})
				byKey[ref.Key].spare++
				needs[ref.Text] = append(needs[ref.Text], byKey[ref.Key])
			}
		}
	}
	for i := 0; i < len(invalid); i++ {
		if o := invalid[i]; s.ByID[o.ID] == o && o != s.creation {
			s.drop(o)
			for _, n := range needs[o.ID] {
				if n.spare--; n.spare == -1 {
					invalid = append(invalid, n.owner)
				}
			}
		}
	}
	s.relink()
}

// relink forgets the dropped elements, and returns those that now lack a value.
func (s *source) relink() (invalid []*wire.Object) {
	s.Objects = slices.DeleteFunc(s.Objects, func(o *wire.Object) bool { return s.ByID[o.ID] != o })
	for _, o := range s.Objects {
		if o.Relink(s.resolve) {
			s.alter(o)
		}
		if o.Missing() != "" {
			invalid = append(invalid, o)
		}
	}
	return invalid
}

// dropUnused drops the agents, tools and expressions that only served elements
// which are gone, so that the supplier of a component that is left out goes too.
func (s *source) dropUnused() {
	serves := func(o *wire.Object) bool {
		return s.keys[o] == wire.Spelling &&
			(o.Is(wire.Agent) || o.Class == wire.Tool || o.Class == wire.Expression || o.Class == wire.CreationInfo)
	}
	var pending []*wire.Object
	for _, o := range s.Objects {
		if s.ByID[o.ID] == o && !serves(o) {
			pending = append(pending, o)
		}
	}
	used := map[*wire.Object]bool{}
	for i := 0; i < len(pending); i++ {
		for ref := range pending[i].References() {
			if o := s.ByID[ref.Text]; o != nil && !used[o] && serves(o) {
				used[o], pending = true, append(pending, o)
			}
		}
	}
	for _, o := range s.Objects {
		if serves(o) && !used[o] {
			s.drop(o)
		}
	}
}
