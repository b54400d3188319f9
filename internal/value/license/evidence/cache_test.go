package evidence

import (
	"strconv"
	"testing"
)

func TestCacheComputesOnce(t *testing.T) {
	c := cache[string, int]{limit: 2}
	calls := 0
	count := func() int {
		calls++
		return calls
	}
	got := [...]int{c.get("a", count), c.get("b", count), c.get("a", count), c.get("b", count)}
	if want := [...]int{1, 2, 1, 2}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestVerdictsDoNotPileUp(t *testing.T) {
	for i := range maxVerdicts + 10 {
		classifyCached(strconv.Itoa(i))
	}
	if kept := len(verdicts.results); kept == 0 || kept > maxVerdicts {
		t.Errorf("%d verdicts are kept", kept)
	}
}
