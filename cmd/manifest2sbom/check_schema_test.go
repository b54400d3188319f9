package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

// schemaFindings checks standard input, and returns a line for each finding of the profile.
func schemaFindings(t *testing.T, document string) string {
	t.Helper()
	got := execute(t, document, "check", "--profile", "schema", "-")
	var lines strings.Builder
	for line := range strings.Lines(got.stdout) {
		if strings.Contains(line, "[schema/") {
			lines.WriteString(strings.TrimPrefix(line, "-:"))
		}
	}
	if strings.Contains(lines.String(), "error: ") && got.code != exitGateFailed {
		t.Errorf("exit code %d: %s", got.code, got.stderr)
	}
	return lines.String()
}

func TestSchemaOfCycloneDXJSON(t *testing.T) {
	expect(t, `2:1: error: "version" is "0"; make it at least 1 [schema/value]
4:1: error: this item of "components" lacks "type"; add it [schema/missing]
4:15: error: "Version" is not allowed here; did you mean "version"? [schema/unknown]
5:2: error: "type" is "cryptographic-asset", which is not allowed before version 1.6; `+
		`use "application", "container", "data", "device", "device-driver", "file", "firmware", "framework", `+
		`"library", "machine-learning-model", "operating-system" or "platform" [schema/value]
5:33: error: "name" is null; make it text, or leave it out [schema/type]
6:1: error: "authors" is not allowed here before version 1.6; remove it, or name that version [schema/unknown]
7:1: error: "licenses" has an expression beside another item; join them into one expression [schema/conflict]
8:40: error: "url" holds ' ', which a URL cannot; write it as %20 [schema/value]
10:1: error: this item of "dependencies" repeats the one at line 9, column 18; remove it [schema/repeated]
10:30: error: JSON has no trailing commas, and other tools may refuse the file or ignore the rest of it; `+
		"remove the comma [schema/syntax]\n",
		schemaFindings(t, `{"bomFormat": "CycloneDX", "specVersion": "1.5",
"version": 0,
"components": [
{"name": "a", "Version": "1", "bom-ref": "a"},
{"type": "cryptographic-asset", "name": null,
"authors": [],
"licenses": [{"license": {"id": "MIT"}}, {"expression": "0BSD"}],
"externalReferences": [{"type": "vcs", "url": "https://me:top secret@example.com"}]}],
"dependencies": [{"ref": "a", "dependsOn": []},
{"dependsOn": [], "ref": "a"},]}`))
}

func TestSchemaOfCycloneDXXML(t *testing.T) {
	expect(t, `3:1: error: <component> lacks the attribute "type"; add it [schema/missing]
4:21: error: <name> is out of order; move it before <version> [schema/order]
5:1: error: <version> may stand only once in <component>; remove one [schema/repeated]
6:1: error: <modified> is "yes"; make it true or false [schema/value]
7:1: error: <hashes> is out of order; move it before <modified> [schema/order]
7:9: error: <x> is of another namespace, which <hashes> does not allow; remove it [schema/unknown]
9:1: error: the bom-ref "a" is taken by the element at line 3, column 1; change one [schema/repeated]
9:1: error: <component> cannot hold text; remove it, or put it into an element [schema/type]
9:57: error: <tags> is not allowed in <component> before version 1.6; remove it, or name that version [schema/unknown]
`, schemaFindings(t, `<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.5" xmlns:o="urn:other"><components>
<component bom-ref="a" o:extra="allowed">
<version>1</version><name>a</name>
<version>2</version>
<modified>yes</modified>
<hashes><o:x/></hashes>
<o:allowed><anything/></o:allowed></component>
<component type="file" bom-ref="a">stray <name>b</name> <tags/></component>
</components></bom>`))
}

func TestSchemaFindsMalformedFiles(t *testing.T) {
	const (
		root   = `<bom xmlns="http://cyclonedx.org/schema/bom/1.6"`
		header = `{"bomFormat": "CycloneDX", "specVersion": "1.6"`
	)
	for document, want := range map[string]string{
		root + `/>`:                                  "",
		header + `}`:                                 "",
		root + ` version="1" version="1"/>`:          "twice",
		root + ` version="1"a="b"/>`:                 "run together",
		root + `><o:x/></bom>`:                       "is not declared",
		root + `><components>`:                       "ends too soon",
		root + `/><bom/>`:                            "more after the end",
		"\n" + `<?xml version="1.0"?>` + root + `/>`: "put nothing before",
		`<bom/>`:                                   "not that of CycloneDX",
		header:                                     "cut short",
		header + ", \"$schema\": \"a\tb\"}":        "1:63: error: not valid JSON",
		header + ", \"$schema\": \"\xe9\"}":        "error: the file is not UTF-8",
		header + `, " version": 1}`:                `did you mean "version"`,
		header + `, "components": [null]}`:         "is null",
		`{"bomFormat": "CycloneDX"}`:               `lacks "specVersion"`,
		"bomFormat: CycloneDX\nspecVersion: '1.6'": "no JSON object",
	} {
		got := schemaFindings(t, document)
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", document, got, want)
		}
	}
}

func TestSchemaOfSPDX(t *testing.T) {
	const document = `spdxVersion: SPDX-%s
SPDXID: SPDXRef-DOCUMENT
name: d
dataLicense: CC0-1.0
creationInfo: {created: yesterday, creators: ["Tool: t"]}
packages:
- SPDXID: SPDXRef-a
  name: a
  versionInfo: 1.10
  downloadLocation: NONE
  licenseConcluded: MIT
  licenseDeclared: MIT
  primaryPackagePurpose: LIBRARY
`
	const (
		advice = `1:1: warning: the document lacks "documentNamespace"; add it [schema/advice]
5:16: warning: "created" is "yesterday"; write it as in 2026-01-31T12:00:00Z [schema/advice]
`
		number = `9:3: error: "versionInfo" is a number; make it text [schema/type]` + "\n"
	)
	expect(t, advice+number, schemaFindings(t, fmt.Sprintf(document, "2.3")))
	expect(t, advice+`7:3: error: this item of "packages" lacks "copyrightText"; add it [schema/missing]`+"\n"+number+
		`13:3: error: "primaryPackagePurpose" is not allowed here before version 2.3; `+
		"remove it, or name that version [schema/unknown]\n", schemaFindings(t, fmt.Sprintf(document, "2.2")))
}

func TestSchemaOfTagValue(t *testing.T) {
	expect(t, `1:1: error: the document lacks DocumentNamespace; add it [schema/missing]
5:1: error: Creator is "me"; start it with "Organization: " or "Person: " or "Tool: " [schema/value]
7:1: error: PackageVersion stands before any PackageName; move it [schema/order]
8:1: error: the package lacks PackageDownloadLocation; add it [schema/missing]
10:1: error: the package has SPDXID in line 9 already; remove one [schema/repeated]
11:1: error: PackageChecksum has an algorithm that is "SHA-1"; did you mean "SHA1"? [schema/value]
12:1: error: the tag "Packagehomepage" is unknown; did you mean "PackageHomePage"? [schema/unknown]
13:1: error: PackageSummary has no value; give it one, or remove the line [schema/value]
15:1: error: the line has no tag; put a value of several lines between <text> and </text> [schema/syntax]
16:1: error: Relationship has a type that is "USES"; use a type of SPDX-2.3, such as DEPENDS_ON or OTHER [schema/value]
`, schemaFindings(t, `SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
DocumentName: d
Creator: me
Created: 2026-01-01T00:00:00Z
PackageVersion: 1
PackageName: a
SPDXID: SPDXRef-a
SPDXID: SPDXRef-b
PackageChecksum: SHA-1: 00
Packagehomepage: NONE
PackageSummary:
PackageComment: <text></text>
goes on
Relationship: SPDXRef-DOCUMENT USES SPDXRef-a
`))
}

func TestSchemaDoesNotPassWhatItCannotJudge(t *testing.T) {
	enter(t, formattest.Files{
		"ortproject.yml": project("a"), "ok.json": `{"bomFormat": "CycloneDX", "specVersion": "1.6"}`, "odd.txt": "odd",
	})
	for _, document := range []string{
		`{"bomFormat": "CycloneDX", "specVersion": "1.3"}`,
		`{"bomFormat": "CycloneDX", "specVersion": "1.8"}`,
		`<bom xmlns="http://cyclonedx.org/schema/bom/1.2"/>`,
		`<!DOCTYPE bom><bom xmlns="http://cyclonedx.org/schema/bom/1.6"/>`,
		`{"spdxVersion": "SPDX-2.1", "SPDXID": "SPDXRef-DOCUMENT"}`,
		"SPDXVersion: SPDX-2.1\n",
		succeed(t, "convert", "-o", "spdx-json@3.0.1"),
	} {
		if got := schemaFindings(t, document); !strings.HasSuffix(got, "[schema/not-judged]\n") {
			t.Errorf("%.80s: got %q", document, got)
		}
	}
	for _, other := range []string{"ortproject.yml", "odd.txt"} {
		found, _ := findings(t, "--profile", "schema", "--keep-going", "ok.json", other)
		if len(found) != 1 || found[0].Code != "schema/not-judged" || found[0].File != other {
			t.Errorf("%s: got %+v", other, found)
		}
	}
}

func TestSchemaAnswersForAFileThatCannotBeRead(t *testing.T) {
	enter(t, formattest.Files{"bad.json": "{\"specVersion\": \"1.6\",\n  \"bomFormat\": \"Other\"}"})
	got := execute(t, "", "check", "--profile", "schema", "--profile", "ntia", "--format", "sarif", "bad.json")
	sarif := strings.Join(strings.Fields(got.stdout), "")
	const location = `"artifactLocation":{"uri":"bad.json"},"region":{"startColumn":3,"startLine":2}`
	saysWhatIsLeft := strings.Contains(got.stderr, "no other profile")
	if got.code != exitGateFailed || !strings.Contains(sarif, location) || !saysWhatIsLeft {
		t.Errorf("got %+v", got)
	}
	for _, args := range [][]string{{"bad.json"}, {"--profile", "schema", "bad.json", "missing.json"}} {
		if got := execute(t, "", append([]string{"check"}, args...)...); got.code != exitNotDone {
			t.Errorf("%q: got %+v", args, got)
		}
	}
}

func TestOurOwnOutputsPassTheSchemaProfile(t *testing.T) {
	var outputs []string
	for _, glob := range []string{"cyclonedx-*", "spdx-*@2.?.*"} {
		names, _ := filepath.Glob("../../testdata/golden/*/expected/" + glob)
		outputs = append(outputs, names...)
	}
	if len(outputs) < 20 {
		t.Fatalf("only %d outputs", len(outputs))
	}
	for _, name := range outputs {
		got := execute(t, "", "check", "--no-config", "--profile", "schema", name)
		if strings.Contains(got.stdout, "[schema/") || !strings.Contains(got.stdout, "schema: passed") {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
