package parallel_test

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/parallel"
)

func numbers(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func TestBatchesKeepOrder(t *testing.T) {
	for _, n := range []int{0, 1, 7, 8, 1000} {
		var got []int
		for batch := range parallel.Batches(numbers(n), 7, slices.Clone) {
			got = append(got, batch...)
		}
		if !slices.Equal(got, numbers(n)) {
			t.Errorf("%d items: got %v", n, got)
		}
	}
}

func TestBatchesEndWithTheLoop(t *testing.T) {
	const n = 100_000
	var worked [n]bool // the race detector objects if work outlives the loop
	for range parallel.Batches(numbers(n), 1, func(batch []int) bool {
		worked[batch[0]] = true
		return true
	}) {
		break
	}
	if done := slices.Index(worked[:], false); done < 1 || slices.Contains(worked[done:], true) {
		t.Errorf("the first item not worked on is %d, or a later one was", done)
	}
}

func TestFilterAndEach(t *testing.T) {
	got := parallel.Filter(numbers(5000), func(i int) bool { return i%2000 == 1 })
	if !slices.Equal(got, []int{1, 2001, 4001}) {
		t.Errorf("Filter gives %v", got)
	}
	var sum atomic.Int64
	parallel.Each(numbers(5001), func(i int) { sum.Add(int64(i)) })
	if sum.Load() != 5000*5001/2 {
		t.Errorf("Each gives the sum %d", sum.Load())
	}
}

func TestMapKeepsTheOrder(t *testing.T) {
	got := parallel.Map(numbers(5000), func(i int) int { return 4999 - i })
	slices.Reverse(got)
	if !slices.Equal(got, numbers(5000)) {
		t.Error("the results are out of order")
	}
}
