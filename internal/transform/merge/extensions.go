package merge

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/refs"
)

// extensionsOf holds the extensions that one input gives a component or the document.
type extensionsOf struct {
	at         graph.Position
	extensions []graph.Extension
}

type extensionKey struct{ standard, key, copyOf string }

// slot collects the values under one key.
type slot struct {
	// index is the place of the key's first extension in the result.
	index int
	// owner is the input that gave that extension.
	owner int
	// seen holds the values so far.
	seen map[string]bool
	// later holds the lists that are to be joined to the first.
	later []json.RawMessage
}

// uniteExtensions keeps the values of a key side by side where the standard allows
// that, and otherwise joins lists. Of other values, an owner can hold only one.
func (m *merger) uniteExtensions(id string, sources []extensionsOf) []graph.Extension {
	var united []graph.Extension
	slots := map[extensionKey]*slot{}
	for i, source := range sources {
		for _, e := range source.extensions {
			repeats := m.repeats(e)
			// A spelling fits only the facts of its own input. The exporter checks a
			// component's against the facts, so the first input's may stay.
			spellingMayFit := repeats || id != "" && i == 0
			if loss.IsSpelling(e) && !spellingMayFit {
				continue
			}
			key := extensionKey{e.Standard, e.Key, e.CopyOf}
			if slots[key] == nil {
				slots[key] = &slot{index: len(united), owner: i, seen: map[string]bool{}}
			}
			s := slots[key]
			switch {
			case s.owner == i:
				united = append(united, e)
			case s.seen[string(e.Value)]:
				continue
			case !repeats && isList(e.Value) && isList(united[s.index].Value):
				s.later = append(s.later, e.Value)
			case repeats || e.CopyOf != "":
				united = append(united, e)
			default:
				reason := source.at.String() + ": an earlier input has another value for it"
				m.report.Lose(id, loss.ExtensionField(e), reason)
				continue
			}
			s.seen[string(e.Value)] = true
		}
	}
	for _, s := range slots {
		if len(s.later) > 0 {
			united[s.index].Value = joinLists(slices.Insert(s.later, 0, united[s.index].Value))
		}
	}
	return united
}

func (m *merger) repeats(e graph.Extension) bool {
	standard := refs.Find(m.standards, e.Standard)
	return standard != nil && standard.Repeats(e.Key)
}

func isList(value []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(value), []byte("[")) && json.Valid(value)
}

// joinLists returns the items of JSON lists as one list, with no repeats.
func joinLists(lists []json.RawMessage) json.RawMessage {
	var kept [][]byte
	seen := map[string]bool{}
	for _, list := range lists {
		var items []json.RawMessage
		_ = json.Unmarshal(list, &items) // isList has checked it
		for _, item := range items {
			if !seen[string(item)] {
				seen[string(item)] = true
				kept = append(kept, item)
			}
		}
	}
	return slices.Concat([]byte("["), bytes.Join(kept, []byte(",")), []byte("]"))
}
