package parse

import (
	"iter"
	"runtime"
	"slices"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

// Ahead reads the items of a long list on all cores, and yields each with what read
// made of it, in order. What read reports through its node joins the file's report
// just before that, as it would in a plain loop. No result may hold on to that
// node, and a result is good only until the next.
func Ahead[T any](list Node, read func(item Node, result *T)) iter.Seq2[Node, *T] {
	const batchSize = 256
	type outcome struct {
		item   Node
		result T
		report graph.Report
	}
	// A sync.Pool would keep the whole document alive for one more collection.
	spare := make(chan []outcome, 4*runtime.GOMAXPROCS(0))
	work := func(items []uint32) (outcomes []outcome) {
		select {
		case outcomes = <-spare:
			clear(outcomes)
		default:
		}
		outcomes = slices.Grow(outcomes[:0], len(items))[:len(items)]
		private := *list.doc
		for i, index := range items {
			o := &outcomes[i]
			o.item = Node{doc: list.doc, index: index}
			private.report = &o.report
			read(Node{doc: &private, index: index}, &o.result)
		}
		return outcomes
	}
	return func(yield func(Node, *T) bool) {
		var items []uint32
		for item := range list.Items() {
			items = append(items, item.index)
		}
		for outcomes := range parallel.Batches(items, batchSize, work) {
			for i := range outcomes {
				o := &outcomes[i]
				list.doc.report.Append(o.report)
				if !yield(o.item, &o.result) {
					return
				}
			}
			select {
			case spare <- outcomes:
			default:
			}
		}
	}
}
