package envelope_test

import (
	"encoding/base64"
	"slices"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/internal/discover/envelope"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	sbom       = `{"bomFormat":"CycloneDX"}`
	statement  = `{"predicateType":"https://cyclonedx.org/bom","subject":[{"name":"a"}],"predicate":` + sbom + `}`
	provenance = `{"predicateType":"https://slsa.dev/provenance/v1","predicate":{}}`
)

func isSBOM(content string) bool { return content == sbom || strings.HasPrefix(content, "SPDXVersion") }

func signed(payload string) string {
	encoded := base64.URLEncoding.EncodeToString([]byte(payload))
	return `{"payloadType":"t","payload":"` + encoded + `","signatures":[{"sig":"s"}]}`
}

func TestOpen(t *testing.T) {
	for _, c := range []struct {
		content     string
		want        []string
		lost, codes string
	}{
		{sbom, []string{sbom}, "", ""},
		{"{\n\"sbom\":" + sbom + "}\n", []string{" \n       " + sbom}, "", ""},
		{`{"sbom":{},"more":1}`, []string{`{"sbom":{},"more":1}`}, "", ""},
		{statement, []string{sbom}, "subject", ""},
		{signed(sbom), []string{sbom}, "signatures", ""},
		{`{"dsseEnvelope":` + signed(statement) + `}`, []string{sbom}, "signatures subject", ""},
		{provenance + "\n" + statement + "\r\n" + statement, []string{sbom, sbom}, "predicate subject subject", ""},
		{`{"predicateType":"https://spdx.dev/Document","predicate":{"Data":"SPDXVersion: SPDX-2.3"}}`,
			[]string{"SPDXVersion: SPDX-2.3"}, "", ""},
		{provenance, nil, "predicate", "unknown-format"},
		{`{"payloadType":"t","payload":"*"}`, nil, "", "syntax"},
	} {
		report := &graph.Report{}
		got := envelope.Open("f", c.content, isSBOM, report)
		var lost []string
		for _, l := range report.Losses {
			lost = append(lost, l.Field)
		}
		if !slices.Equal(got, c.want) || strings.Join(lost, " ") != c.lost || formattest.Codes(report) != c.codes {
			t.Errorf("%s gives %q and %v", c.content, got, report)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(signed(statement))
	f.Add(provenance + "\n" + statement)
	f.Fuzz(func(t *testing.T, content string) {
		report := &graph.Report{}
		if len(envelope.Open("f", content, isSBOM, report)) == 0 && !report.Has(graph.Error) {
			t.Error("no document and no error")
		}
	})
}
