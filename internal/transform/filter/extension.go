package filter

import (
	"bytes"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// Rename gives components new IDs, and takes out what cannot follow them.
func Rename(g *graph.Graph, newID map[string]string, report *graph.Report) {
	if len(newID) == 0 {
		return
	}
	mendExtensions(g, func(id string) (string, bool) {
		successor, changed := newID[id]
		return successor, changed
	}, "it refers to a component that has another id after the merge", report)
	g.Rename(newID)
}

// fate says whether an ID no longer holds, and which one takes its place, if any.
type fate func(id string) (successor string, changed bool)

// mendExtensions removes, as losses, the extensions or the items of them that
// mention an ID that no longer holds. Only their own standard can tell every
// reference from a name, and a vulnerability that points at the wrong component
// is worse than a reported loss.
func mendExtensions(g *graph.Graph, of fate, reason string, report *graph.Report) {
	mendAll := func(owner string, extensions []graph.Extension) (kept []graph.Extension) {
		for _, e := range extensions {
			value, whole := mend(e, of)
			if !whole && !loss.IsSpelling(e) {
				report.Lose(owner, "extensions."+e.Standard+"."+e.Key, reason)
			}
			if e.Value = value; value != nil {
				kept = append(kept, e)
			}
		}
		return kept
	}
	g.Document.Extensions = mendAll("", g.Document.Extensions)
	for _, c := range g.Components {
		c.Extensions = mendAll(c.ID, c.Extensions)
	}
}

// mend returns what is left of an extension, or nil, and whether that is all of it.
func mend(e graph.Extension, of fate) (value []byte, whole bool) {
	if loss.IsSpelling(e) && e.Standard == "spdx3" { // its exporter checks each element against the graph
		return e.Value, true
	}
	if value = follow(e.Value, e.Standard, of); value != nil {
		return value, true
	}
	var items []jsontext.Value
	if loss.IsSpelling(e) || json.Unmarshal(e.Value, &items) != nil {
		return nil, false
	}
	var kept [][]byte
	for _, item := range items {
		if item := follow(item, e.Standard, of); item != nil {
			kept = append(kept, item)
		}
	}
	if len(kept) == 0 {
		return nil, false
	}
	return slices.Concat([]byte("["), bytes.Join(kept, []byte(",")), []byte("]")), false
}

// follow returns JSON with the new ID in each "ref" of CycloneDX, which is sure to
// be a reference. It returns nil if any other text is an ID that no longer holds.
func follow(value []byte, standard string, of fate) []byte {
	var out []byte
	copied, decoder := int64(0), jsontext.NewDecoder(bytes.NewBuffer(value))
	for {
		start := decoder.InputOffset()
		token, err := decoder.ReadToken()
		if err != nil && out == nil {
			return value
		} else if err != nil {
			return append(out, value[copied:]...)
		}
		if kind, length := decoder.StackIndex(decoder.StackDepth()); token.Kind() != '"' || kind == '{' && length%2 == 1 {
			continue // no text, or a key
		}
		successor, changed := of(token.String())
		if local, isSPDX := strings.CutPrefix(token.String(), "SPDXRef-"); isSPDX && !changed {
			_, changed = of(local)
		}
		if !changed {
			continue
		}
		if successor == "" || standard != "cyclonedx" || decoder.StackPointer().LastToken() != "ref" {
			return nil
		}
		out, _ = jsontext.AppendQuote(append(append(out, value[copied:start]...), ':'), successor) // it replaces bad UTF-8
		copied = decoder.InputOffset()
	}
}
