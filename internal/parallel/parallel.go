// Package parallel spreads work on a list over all cores, and keeps its order.
package parallel

import (
	"iter"
	"runtime"
	"slices"
)

// Batches calls work on runs of at most size items, several at once, and yields
// the results in order. It works only a few runs ahead of the loop over it, and
// all work has ended when that loop has.
func Batches[T, R any](items []T, size int, work func([]T) R) iter.Seq[R] {
	return func(yield func(R) bool) {
		if len(items) <= size {
			if len(items) > 0 {
				yield(work(items))
			}
			return
		}
		var pending []chan R
		next := func() R {
			result := <-pending[0]
			pending = pending[1:]
			return result
		}
		defer func() {
			for len(pending) > 0 {
				next()
			}
		}()
		ahead := 2 * runtime.GOMAXPROCS(0)
		for batch := range slices.Chunk(items, size) {
			result := make(chan R, 1)
			go func() { result <- work(batch) }()
			pending = append(pending, result)
			if len(pending) > ahead && !yield(next()) {
				return
			}
		}
		for len(pending) > 0 {
			if !yield(next()) {
				return
			}
		}
	}
}

// cheapBatch is how many cheap calls outweigh the cost of handing them to a core.
const cheapBatch = 512

// Filter returns the items for which a cheap test holds, in order.
func Filter[T any](items []T, test func(T) bool) (passed []T) {
	filterBatch := func(batch []T) (some []T) {
		for _, item := range batch {
			if test(item) {
				some = append(some, item)
			}
		}
		return some
	}
	for some := range Batches(items, cheapBatch, filterBatch) {
		passed = append(passed, some...)
	}
	return passed
}

// Each calls a cheap function on every item.
func Each[T any](items []T, visit func(T)) {
	Filter(items, func(item T) bool {
		visit(item)
		return false
	})
}

// Map returns what a cheap function makes of each item.
func Map[T, R any](items []T, convert func(T) R) []R {
	convertBatch := func(batch []T) []R {
		results := make([]R, len(batch))
		for i, item := range batch {
			results[i] = convert(item)
		}
		return results
	}
	all := make([]R, 0, len(items))
	for results := range Batches(items, cheapBatch, convertBatch) {
		all = append(all, results...)
	}
	return all
}
