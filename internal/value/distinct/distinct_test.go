package distinct_test

import (
	"slices"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/value/distinct"
)

func TestItemsKeepsTheFirstOfEach(t *testing.T) {
	if got := distinct.Items([]int{2, 1, 2, 3, 1}); !slices.Equal(got, []int{2, 1, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestReserveNeverRepeatsAnID(t *testing.T) {
	var ids distinct.IDs
	var got []string
	for _, wanted := range []string{"a", "a-2", "a", "a", "a-3"} {
		got = append(got, ids.Reserve(wanted))
	}
	if want := []string{"a", "a-2", "a-3", "a-4", "a-3-2"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
