package main

import (
	"errors"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	const good, bad = "../../judge/testdata/ortproject.yml", "../../judge/testdata/analyzer-result.yml"
	tests := []struct {
		args []string
		out  string // the start of the output
		err  error
	}{
		{[]string{"ortproject", good}, "accepted " + good + "\n", nil},
		{
			[]string{"ortproject", good, bad},
			"accepted " + good + "\nREJECTED " + bad + "\n    ValidationError",
			errRejected,
		},
		{[]string{"ortproject", "-json", good}, `{"path":"` + good + `","accepted":true,"saw":{"projects":`, nil},
	}
	for _, test := range tests {
		var out strings.Builder
		err := run(t.Context(), test.args, &out)
		if !errors.Is(err, test.err) || !strings.HasPrefix(out.String(), test.out) {
			t.Errorf("judge %v = %q, %v; want %q, %v", test.args, &out, err, test.out, test.err)
		}
	}
}

func TestBadUsageIsNotARejection(t *testing.T) {
	for _, args := range [][]string{{"spdx"}, {"swid", "main.go"}} {
		if err := run(t.Context(), args, new(strings.Builder)); err == nil || errors.Is(err, errRejected) {
			t.Errorf("judge %v: error = %v, want one about usage", args, err)
		}
	}
}
