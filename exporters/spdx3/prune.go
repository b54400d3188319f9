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
	isImported := class == "" && s.Imported[ref.Text] && wire.IsIRI(ref.Text)
	if wire.IsA(class, ref.Range) || isImported && ref.Range != wire.CreationInfo {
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
	requirements := s.requirementsByTarget()
	for i := 0; i < len(invalid); i++ { // dropping one element may make others invalid
		o := invalid[i]
		if s.isDropped(o) || o == s.creation {
			continue
		}
		s.drop(o)
		for _, r := range requirements[o.ID] {
			r.spare--
			if r.spare == -1 {
				invalid = append(invalid, r.owner)
			}
		}
	}
	s.relink()
}

// requirement is a required property of an element, whose values are references.
type requirement struct {
	owner *wire.Object
	// spare is the number of values that the property can do without.
	spare int
}

// requirementsByTarget lists, for each ID, the requirements that it helps to meet.
func (s *source) requirementsByTarget() map[string][]*requirement {
	byTarget := map[string][]*requirement{}
	for _, o := range s.Objects {
		byKey := map[string]*requirement{}
		for ref := range o.References() {
			if ref.MinCount == 0 {
				continue
			}
			if byKey[ref.Key] == nil {
				byKey[ref.Key] = &requirement{owner: o, spare: -ref.MinCount}
			}
			byKey[ref.Key].spare++
			byTarget[ref.Text] = append(byTarget[ref.Text], byKey[ref.Key])
		}
	}
	return byTarget
}

// relink forgets the dropped elements, and returns those that now lack a value.
func (s *source) relink() (invalid []*wire.Object) {
	s.Objects = slices.DeleteFunc(s.Objects, s.isDropped)
	for _, o := range s.Objects {
		removed := o.Relink(s.resolve)
		if removed {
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
	var pending []*wire.Object
	for _, o := range s.Objects {
		if !s.isDropped(o) && !s.isAuxiliary(o) {
			pending = append(pending, o)
		}
	}
	used := map[*wire.Object]bool{}
	for i := 0; i < len(pending); i++ {
		for ref := range pending[i].References() {
			if o := s.ByID[ref.Text]; o != nil && !used[o] && s.isAuxiliary(o) {
				used[o] = true
				pending = append(pending, o)
			}
		}
	}
	for _, o := range s.Objects {
		if s.isAuxiliary(o) && !used[o] {
			s.drop(o)
		}
	}
}

// isAuxiliary reports whether an element is there only for others to refer to.
func (s *source) isAuxiliary(o *wire.Object) bool {
	if s.keys[o] != wire.Spelling {
		return false
	}
	return o.Is(wire.Agent) || o.Class == wire.Tool || o.Class == wire.Expression || o.Class == wire.CreationInfo
}
