package spdx

import wire "github.com/manifest2sbom/manifest2sbom/internal/format/spdxwire"

// ahead makes the items of a list on another core while the earlier ones are
// written. That work has ended when the list has.
func ahead[T any](list wire.List[T]) wire.List[T] {
	const batchSize = 128
	return func(yield func(*T) bool) {
		full, stop := make(chan []T, 1), make(chan struct{})
		// With one batch being made, one waiting and one being written, three take turns.
		var batches [3][]T
		go func() {
			defer close(full)
			turn := 0
			for item := range list {
				if batches[turn] = append(batches[turn], *item); len(batches[turn]) < batchSize {
					continue
				}
				select {
				case full <- batches[turn]:
				case <-stop:
					return
				}
				turn = (turn + 1) % len(batches)
				batches[turn] = batches[turn][:0]
			}
			full <- batches[turn]
		}()
		stopped := false
		for batch := range full {
			for i := 0; i < len(batch) && !stopped; i++ {
				if stopped = !yield(&batch[i]); stopped {
					close(stop)
				}
			}
		}
	}
}
