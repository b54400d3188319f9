package distinct

import "strconv"

// IDs hands out identifiers that are unique. The zero value is ready to use.
type IDs struct {
	// next holds, for each identifier in use, the next suffix to try.
	next map[string]int
}

// NewIDs returns an empty set that need not grow for that many identifiers.
func NewIDs(count int) IDs { return IDs{make(map[string]int, count)} }

// Reserve returns the wanted identifier, with a number added if it is taken.
func (s *IDs) Reserve(wanted string) string {
	if s.next == nil {
		s.next = map[string]int{}
	}
	id := wanted
	for s.next[id] > 0 {
		s.next[wanted]++
		id = wanted + "-" + strconv.Itoa(s.next[wanted])
	}
	s.next[id] = 1
	return id
}
