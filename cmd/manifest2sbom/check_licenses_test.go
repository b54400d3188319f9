package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const licensedSBOM = `{"bomFormat": "CycloneDX", "specVersion": "1.6",
"metadata": {"component": {"bom-ref": "app", "type": "application", "name": "app"}}, "components": [
{"bom-ref": "web", "type": "library", "name": "web", "licenses": [{"expression": "GPL-3.0-only OR MIT"}]},
{"bom-ref": "gpl", "type": "library", "name": "gpl",
	"licenses": [{"license": {"id": "MIT"}}, {"license": {"id": "GPL-3.0-only"}}]},
{"bom-ref": "bought", "type": "library", "name": "bought", "licenses": [{"license": {"id": "GPL-3.0-only"}},
	{"license": {"name": "Acme EULA", "acknowledgement": "concluded"}}]},
{"bom-ref": "isc", "type": "library", "name": "isc", "licenses": [{"license": {"name": "The ISC License"}}]},
{"bom-ref": "bsd", "type": "library", "name": "bsd", "licenses": [{"license": {"name": "BSD"}}]},
{"bom-ref": "bare", "type": "library", "name": "bare", "licenses": [{"license": {"name": "UNKNOWN"}}],
	"evidence": {"licenses": [{"license": {"id": "MIT"}}]}},
{"bom-ref": "mixed", "type": "library", "name": "mixed", "licenses": [{"license": {"id": "MIT"}}],
	"evidence": {"licenses": [{"license": {"id": "GPL-2.0-only"}}]}},
{"bom-ref": "file", "type": "file", "name": "README"}],
"dependencies": [{"ref": "app", "dependsOn": ["web", "bought", "isc"]}, {"ref": "web", "dependsOn": ["gpl"]}]}`

const licensePolicy = "version: 1\nlicenses:\n  allow: [MIT, LicenseRef-Acme-*]\n  deny: [GPL-*]\n"

func licenseFindings(t *testing.T, args ...string) string {
	t.Helper()
	found, _ := findings(t, append([]string{"--profile", "licenses"}, args...)...)
	var text strings.Builder
	for _, f := range found {
		fmt.Fprintln(&text, f.Severity, strings.TrimPrefix(f.Code, "licenses/")+":", f.Message)
	}
	return text.String()
}

func TestTheLicensePolicy(t *testing.T) {
	enter(t, formattest.Files{"in.json": licensedSBOM, ".manifest2sbom.yaml": licensePolicy})
	const want = "error denied: gpl is under MIT AND GPL-3.0-only, of which the policy denies GPL-3.0-only; " +
		`it comes in by app > web > gpl
error not-allowed: isc is under ISC, which the policy does not allow; it comes in by app > isc
error unknown: bsd is under LicenseRef-BSD, which the policy does not know
error unknown: bare has no declared or concluded licence, and MIT is only detected
warning detected: mixed has files under GPL-2.0-only, which the policy denies
`
	expect(t, want, licenseFindings(t, "in.json"))
	succeed(t, "in.json", "-o", "in.spdx.json")
	expect(t, want, licenseFindings(t, "in.spdx.json"))
}

func TestAPathThatShipsIsShownFirst(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml":      project("one", "a@1 test", "b@1 test, main"),
		".manifest2sbom.yaml": licensePolicy,
	})
	const a = "error unknown: a@1 has no declared or concluded licence; it comes in by one > a@1 (test)\n"
	const b = "error unknown: b@1 has no declared or concluded licence; it comes in by one > b@1\n"
	expect(t, a+b, licenseFindings(t))
	expect(t, b, licenseFindings(t, "--no-dev"))
}

func TestAProjectIsOnlyWarnedOf(t *testing.T) {
	enter(t, formattest.Files{
		"a/ortproject.yml":    project("a") + "declaredLicenses: [GPL-3.0-only]\n",
		"b/ortproject.yml":    project("b"),
		".manifest2sbom.yaml": licensePolicy,
	})
	expect(t, "warning denied: a is under GPL-3.0-only, which the policy denies; it comes in by shop > a\n",
		licenseFindings(t))
	expect(t, "", licenseFindings(t, "a", "--root", "."))
}

func TestLicenseExceptions(t *testing.T) {
	const exceptions = `  exceptions:
  - {match: {name: gpl}, license: GPL-3.0-only AND MIT, reason: runs as a separate program}
  - {match: {name: "b*"}, reason: under review}
  - {match: {name: isc}, license: %s, reason: approved}
`
	for isc, want := range map[string]int{"ISC": exitDone, "0BSD": exitGateFailed} {
		config := licensePolicy + fmt.Sprintf(exceptions, isc)
		enter(t, formattest.Files{"in.json": licensedSBOM, ".manifest2sbom.yaml": config})
		got := execute(t, "", "check", "--profile", "licenses", "in.json")
		showsReason := strings.Contains(got.stdout, "web > gpl; excepted: runs as a separate program")
		isUnused := strings.Contains(got.stderr, ".manifest2sbom.yaml:8:5: warning: the exception lets no finding")
		if got.code != want || !showsReason || isUnused != (want == exitGateFailed) {
			t.Errorf("%s: got %+v", isc, got)
		}
	}
}

func TestAFaultyPolicyPassesNothing(t *testing.T) {
	for policy, want := range map[string]string{
		"":                                 "the profile licenses needs a policy",
		"licenses: {deny: [GPL-3]}":        `yaml:2:19: error: "GPL-3" cannot stand`,
		"licenses: {allow: [MIT OR ISC]}":  "an entry of its own",
		"licenses: {exceptions: [{}]}":     "matches by nothing",
		"licenses:\n  exceptions:\n  - {}": "yaml:4:5: error: the exception has no reason",
	} {
		enter(t, formattest.Files{"in.json": supplierSBOM, ".manifest2sbom.yaml": "version: 1\n" + policy})
		got := execute(t, "", "check", "--profile", "licenses", "in.json")
		if got.code <= exitGateFailed || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v", policy, got)
		}
	}
}
