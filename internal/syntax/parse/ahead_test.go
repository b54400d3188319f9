package parse_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/syntax/parse"
)

func TestAheadReportsInOrder(t *testing.T) {
	const n = 3000
	var source strings.Builder
	for i := range n {
		source.WriteString("- " + strconv.Itoa(i) + "\n")
	}
	var report graph.Report
	list, _ := parse.File("list.yml", source.String(), &report, parse.Options{})
	for item, number := range parse.Ahead(list, func(item parse.Node, number *int) {
		*number += item.Int() // it starts at zero
		item.Infof("read", "%d", *number)
	}) {
		item.Infof("used", "%d", *number)
	}
	if len(report.Diagnostics) != 2*n {
		t.Fatalf("got %d diagnostics", len(report.Diagnostics))
	}
	for i, d := range report.Diagnostics {
		if d.Code != [...]string{"read", "used"}[i%2] || d.Message != strconv.Itoa(i/2) || d.Line != i/2+1 {
			t.Fatalf("diagnostic %d is %s: %v", i, d.Code, d)
		}
	}
}
