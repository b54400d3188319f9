package ortproject_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/importers/ortproject"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func TestAScopeThatNoPathStandsForIsALoss(t *testing.T) {
	const file = `projectName: pump
dependencies:
  - purl: pkg:npm/ring@1.0.0
    scopes: [main]
    labels: {"manifest2sbom:edges": '{"to":"TARGET"}'}
  - purl: pkg:npm/bits@2.0.0
    scopes: [SCOPES]
    labels: {"manifest2sbom:indirect": "true"}
`
	for _, test := range []struct{ name, target, scopes, lost string }{
		{"reached", "pkg:npm/bits@2.0.0", "main", ""},
		{"a scope added by hand", "pkg:npm/bits@2.0.0", "main, test", `"test"`},
		{"the path is cut", "pkg:npm/gone@1.0.0", "main", `"main"`},
	} {
		t.Run(test.name, func(t *testing.T) {
			content := strings.NewReplacer("TARGET", test.target, "SCOPES", test.scopes).Replace(file)
			in := formattest.Files{"ortproject.yml": content}.Input(t, "ortproject.yml")
			formattest.Import(t, ortproject.New(), in)
			var lost []string
			for _, loss := range in.Report.Losses {
				if loss.Field == "scopes" && loss.Component == "pkg:npm/bits@2.0.0" {
					_, rest, _ := strings.Cut(loss.Reason, "from the scope ")
					scope, _, _ := strings.Cut(rest, ";")
					lost = append(lost, scope)
				}
			}
			if got := strings.Join(lost, " "); got != test.lost {
				t.Errorf("the lost scopes are %s, want %s: %v", got, test.lost, in.Report.Losses)
			}
		})
	}
}

func TestTheLinkageOfAnIndirectEntryIsALoss(t *testing.T) {
	in := formattest.Files{"ortproject.yml": `projectName: pump
dependencies:
  - purl: pkg:npm/ring@1.0.0
    linkage: STATIC
  - purl: pkg:npm/bits@2.0.0
    linkage: STATIC
    labels: {"manifest2sbom:indirect": "true"}
`}.Input(t, "ortproject.yml")
	formattest.Import(t, ortproject.New(), in)
	lost := in.Report.Losses
	if len(lost) != 1 || lost[0].Component != "pkg:npm/bits@2.0.0" || lost[0].Field != "linkage" {
		t.Errorf("want the linkage of bits alone to be lost, got %v", lost)
	}
}

func TestAScopeBeyondTheBoundIsCheckedToo(t *testing.T) {
	var scopes string
	for i := range 20 {
		scopes += fmt.Sprintf("s%d, ", i)
	}
	in := formattest.Files{"ortproject.yml": `dependencies:
  - purl: pkg:npm/ring@1
    scopes: [` + scopes + `]
    labels: {"manifest2sbom:edges": '{"to":"pkg:npm/bits@2"}'}
  - purl: pkg:npm/bits@2
    scopes: [` + scopes + `byhand]
    labels: {"manifest2sbom:indirect": "true"}
`}.Input(t, "ortproject.yml")
	formattest.Import(t, ortproject.New(), in)
	if lost := in.Report.Losses; len(lost) != 1 || !strings.Contains(lost[0].Reason, `"byhand"`) {
		t.Errorf("want byhand alone to be lost, got %v", lost)
	}
}
