package spdx

import (
	"strings"

	"github.com/spdx/tools-golang/spdx/v2/common"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/transform/normalize"
)

// readLinks reads the relationships for which IsLink holds. It treats those of one
// element as edges, so that a dependency and its linkage become one link.
func readLinks(relationships []Relationship, index *Index) []graph.Link {
	var starts []string
	edges := map[string][]graph.Edge{}
	for _, r := range relationships {
		e, reversed := EdgeOf(r.Type)
		from, to := r.From, r.To
		if reversed {
			from, to = to, from
		}
		e.To = to
		// A link has no constraint, so the scope is the only remark to take.
		if e.Scope == "" {
			e.Scope = takeRemark(remarkScope, &r.Comment)
		}
		addLabels(&e.Labels, labelComment, r.Comment)
		if edges[from] == nil {
			starts = append(starts, from)
		}
		edges[from] = append(edges[from], e)
	}

	var links []graph.Link
	for _, start := range starts {
		from, _ := index.end(start)
		for _, e := range joinLinkage(normalize.UniqueEdges(edges[start])) {
			to, _ := index.end(e.To)
			links = append(links, graph.Link{
				From: from, To: to, Kind: e.Kind, Scope: e.Scope, Class: e.Class, Linkage: e.Linkage, Labels: e.Labels,
			})
		}
	}
	return links
}

// LinkEdge returns what a link says apart from its ends.
func LinkEdge(l graph.Link) graph.Edge {
	return graph.Edge{Kind: l.Kind, Scope: l.Scope, Class: l.Class, Linkage: l.Linkage, Labels: l.Labels}
}

func readExternalDocuments(documents []ExternalDocument) []graph.ExternalDocument {
	var read []graph.ExternalDocument
	for _, d := range documents {
		read = append(read, graph.ExternalDocument{
			Name:   strings.TrimPrefix(d.ID, ExternalPrefix),
			URI:    d.URI,
			Hashes: hashes([]common.Checksum{d.Checksum}),
		})
	}
	return read
}

// NewExternalDocument returns the reference to another document. It is valid only if
// the document has a SHA-1.
func NewExternalDocument(d graph.ExternalDocument) ExternalDocument {
	id := ExternalPrefix + d.Name
	if !IsExternalID(id) {
		id = LegalID(ExternalPrefix, d.Name)
	}
	checksum := common.Checksum{Algorithm: common.SHA1, Value: sha1Of(d.Hashes)}
	return ExternalDocument{ID: id, URI: d.URI, Checksum: checksum}
}
