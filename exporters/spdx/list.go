package spdx

import (
	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/format/spdx"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// listOf makes the items of the nodes on all cores, a little ahead of their being
// written. Each batch of nodes gets an export with a ledger and a reader of its own.
func listOf[T any](x *export, add func(x *export, items []*T, n *node) []*T) spdx.List[T] {
	const batchSize = 128
	type batch struct {
		items  []*T
		report graph.Report
	}
	return func(yield func(*T) bool) {
		blank := *x
		blank.ledger.Report = graph.Report{}
		for made := range parallel.Batches(x.nodes, batchSize, func(nodes []*node) (made batch) {
			own := blank
			own.reader = blank.reader.Fork()
			for _, n := range nodes {
				made.items = add(&own, made.items, n)
			}
			made.report = own.ledger.Report
			return made
		}) {
			x.ledger.Report.Append(made.report)
			for _, item := range made.items {
				if !yield(item) {
					return
				}
			}
		}
	}
}
