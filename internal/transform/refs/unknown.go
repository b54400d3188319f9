package refs

import (
	"bytes"
	"iter"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
)

// Find returns the standard of that name, or nil.
func Find(standards []Standard, name string) Standard {
	for _, s := range standards {
		if s.Name() == name {
			return s
		}
	}
	return nil
}

// dropUnfollowable takes out, as losses, the extensions of unknown standards that
// mention an ID which no longer holds. Nothing tells a reference from a name in
// them, and a reference to the wrong component is worse than a reported loss.
func dropUnfollowable(g *graph.Graph, standards []Standard, follow Follow, report *graph.Report) {
	isStale := func(e graph.Extension) bool {
		if Find(standards, e.Standard) != nil {
			return false
		}
		for text := range Texts(e.Value) {
			if followed, ok := follow(graph.Ref{ID: text}); !ok || followed.ID != text {
				return true
			}
		}
		return false
	}
	drop := func(owner string, extensions []graph.Extension) []graph.Extension {
		return slices.DeleteFunc(extensions, func(e graph.Extension) bool {
			stale := isStale(e)
			if stale && loss.HoldsFacts(e) {
				report.Lose(owner, loss.ExtensionField(e), "it mentions a component that is left out or has another id")
			}
			return stale
		})
	}
	g.Document.Extensions = drop("", g.Document.Extensions)
	for _, c := range g.Components {
		if _, stays := follow(graph.Ref{ID: c.ID}); stays {
			c.Extensions = drop(c.ID, c.Extensions)
		}
	}
}

// Texts yields the strings in a JSON value, less the keys.
func Texts(value []byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		decoder := jsontext.NewDecoder(bytes.NewBuffer(value))
		for {
			token, err := decoder.ReadToken()
			if err != nil {
				return
			}
			container, length := decoder.StackIndex(decoder.StackDepth())
			isKey := container == '{' && length%2 == 1
			if token.Kind() != '"' || isKey {
				continue
			}
			if !yield(token.String()) {
				return
			}
		}
	}
}
