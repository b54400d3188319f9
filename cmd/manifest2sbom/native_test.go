package main

import (
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

func expectParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(oneLine(text), part) {
			t.Errorf("no %s in:\n%s", part, text)
		}
	}
}

const commonBOM = `{"bomFormat": "CycloneDX", "specVersion": "1.6",
"metadata": {"timestamp": "2024-05-06T07:08:09.25Z", "authors": [{"name": "Ada"}],
  "tools": {"components": [{"type": "application", "group": "Acme", "name": "scan", "version": "dev"}]},
  "supplier": {"name": "Harbour", "url": ["https://harbour.example.com"]},
  "properties": [{"name": "stage", "value": "beta"}]},
"components": [{"type": "library", "name": "rope", "licenses": [{"license": {"id": "MIT"}}],
  "supplier": {"name": "Ropes", "contact": [{"name": "Bo", "email": "bo@example.com"}]},
  "properties": [{"name": "layer", "value": "a=b"}, {"name": "pinned"}]}]}`

func TestWhatMostCycloneDXSaysNeedsNoCarryingInSPDX2(t *testing.T) {
	for _, format := range []string{"spdx-json", "spdx-yaml", "spdx-tag-value"} {
		enter(t, formattest.Files{"bom.json": commonBOM})
		succeed(t, "bom.json", "--plain", "--strict", "-o", format+"=out")
		back := succeed(t, "out", "--plain", "--strict")
		expectParts(t, back, `"timestamp": "2024-05-06T07:08:09.25Z"`, `"group": "Acme"`, `"version": "dev"`,
			`"https://harbour.example.com"`, `"name": "stage", "value": "beta"`, `"license": { "id": "MIT" }`,
			`"name": "Bo", "email": "bo@example.com"`, `"name": "layer", "value": "a=b"`, `"name": "pinned"`)
	}
	expectParts(t, succeed(t, "bom.json", "-o", "spdx-tag-value"),
		"Supplier: Organization: Harbour", "Vendor of scan-dev: Acme", "Version of scan-dev: dev",
		"Supplier contact: Bo <bo@example.com> Property: layer=a=b")
}

func TestTheDetailsOfAFieldAreCarriedThroughSPDX(t *testing.T) {
	enter(t, formattest.Files{"bom.json": bomOfLibrary(`"modified": false,
		"supplier": {"name": "Ropes", "address": {"country": "NO"}}, "releaseNotes": {"type": "patch"}`)})
	for _, format := range []string{"spdx-json", "spdx-tag-value", "spdx-json@3.0.1"} {
		messages := execute(t, "", "bom.json", "-v", "-o", format+"=out").stderr
		expectParts(t, messages, "extensions.cyclonedx.releaseNotes")
		if strings.Contains(messages, "supplier") {
			t.Errorf("%s reports what it carries: %s", format, messages)
		}
		expectParts(t, succeed(t, "out", "--strict"), `"modified": false`, `"address": { "country": "NO" }`)

		messages = execute(t, "", "bom.json", "-v", "--plain", "-o", format+"=out").stderr
		expectParts(t, messages, "extensions.cyclonedx.supplier.details", "extensions.cyclonedx.modified")
	}
}

func TestAStandardIsBlamedOnlyForAFieldThatItLacks(t *testing.T) {
	enter(t, formattest.Files{"bom.json": bomOfLibrary(`"tags": ["sail"], "hashes": [{"alg": "MD5", "content": "0"}]`)})
	expectParts(t, execute(t, "", "bom.json", "-v", "--plain", "-o", "spdx-json").stderr,
		`SPDX 2.3 has no place for "sail"`, `"value":"0"} is not converted to SPDX 2.3`)
}

const imageSPDX = `SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: image
DocumentNamespace: https://example.com/image
Creator: Tool: scan-1
Created: 2024-05-06T07:08:09Z
PackageName: image
SPDXID: SPDXRef-image
PackageDownloadLocation: NOASSERTION
PackageName: shell
SPDXID: SPDXRef-shell
PackageDownloadLocation: go://example.com/shell
PackageLicenseDeclared: NONE
PackageAttributionText: Thanks to Ada.
Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-image
Relationship: SPDXRef-image CONTAINS SPDXRef-shell
Relationship: SPDXRef-image DEPENDS_ON NONE
`

func TestARootLeadsToThePackagesThatItContains(t *testing.T) {
	enter(t, formattest.Files{"image.spdx": imageSPDX})
	expectParts(t, succeed(t, "image.spdx", "-q", "--plain"), `"ref": "image", "dependsOn": [ "shell" ]`,
		`"name": "spdx:attribution-text", "value": "Thanks to Ada."`,
		`"name": "spdx:license-declared", "value": "NONE"`)

	succeed(t, "image.spdx", "-q", "-o", "bom.json")
	expectParts(t, succeed(t, "bom.json", "-o", "spdx-tag-value"), "SPDXRef-image CONTAINS SPDXRef-shell",
		"SPDXRef-image DEPENDS_ON NONE", "PackageLicenseDeclared: NONE", "Thanks to Ada.")
}

func TestAValueThatTheOutputMovesOrReplacesGetsAWarning(t *testing.T) {
	enter(t, formattest.Files{
		"image.spdx": imageSPDX,
		"bom.json":   `{"bomFormat": "CycloneDX", "specVersion": "1.6", "serialNumber": "urn:uuid:1"}`,
	})
	expectParts(t, execute(t, "", "image.spdx").stderr, `refuse the download location "go://example.com/shell"`)
	expectParts(t, execute(t, "", "bom.json").stderr, `"urn:uuid:1" is no serial number`)
	expectParts(t, succeed(t, "bom.json", "-q"), `"name": "manifest2sbom:id", "value": "urn:uuid:1"`)
}
