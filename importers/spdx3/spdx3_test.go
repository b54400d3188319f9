package spdx3_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/manifest2sbom/manifest2sbom/graph"
	"github.com/manifest2sbom/manifest2sbom/importers/spdx3"
	"github.com/manifest2sbom/manifest2sbom/internal/loss"
	"github.com/manifest2sbom/manifest2sbom/internal/testutil/formattest"
)

const (
	fileName = "sbom.spdx3.json"
	sha1     = "0123456789abcdef0123456789abcdef01234567"
)

// document wraps elements into a valid document about the package x:a. In them,
// ' stands for ", and CI for the creationInfo.
func document(elements ...string) string {
	text := `{'@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld', '@graph': [
		{'type': 'CreationInfo', '@id': '_:c', 'specVersion': '3.0.1', 'created': '2025-01-02T03:04:05Z',
			'createdBy': ['x:ada']},
		{'type': 'Person', 'spdxId': 'x:ada', CI, 'name': 'Ada'},
		{'type': 'SpdxDocument', 'spdxId': 'x:doc', CI, 'rootElement': ['x:a']},
		` + strings.Join(elements, ",\n") + "]}"
	return quoted(text)
}

func quoted(text string) string {
	return strings.NewReplacer("CI", `"creationInfo": "_:c"`, "'", `"`).Replace(text)
}

func pkg(name string, members ...string) string {
	return fmt.Sprintf("{'type': 'software_Package', 'spdxId': 'x:%s', CI, 'name': '%[1]s'%s}", name,
		strings.Join(append([]string{""}, members...), ", "))
}

// relationship leads from x:a.
func relationship(kind, to string, members ...string) string {
	class, rest := "Relationship", strings.Join(append([]string{""}, members...), ", ")
	if strings.Contains(rest, "'scope'") {
		class = "LifecycleScopedRelationship"
	}
	return fmt.Sprintf("{'type': '%s', CI, 'from': 'x:a', 'relationshipType': '%s', 'to': [%s]%s}", class, kind, to,
		rest)
}

func read(t testing.TB, text string) (*graph.Graph, *graph.Report) {
	t.Helper()
	in := formattest.Files{fileName: text}.Input(t, fileName)
	return formattest.Try(t, spdx3.New(), in), in.Report
}

func readClean(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, report := read(t, text)
	if len(report.Diagnostics)+len(report.Losses) > 0 {
		t.Fatalf("the import reports %v", report)
	}
	return g
}

func checkEqual(t *testing.T, want, got any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.IgnoreTypes(graph.Position{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// factKeys returns the keys of the extensions that other formats report as lost.
func factKeys(extensions []graph.Extension) string {
	var keys []string
	for _, e := range extensions {
		if loss.HoldsFacts(e) {
			keys = append(keys, e.Key)
		}
	}
	return strings.Join(keys, " ")
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]bool{
		document(pkg("a")):       true,
		document(pkg("a"))[:120]: true,
		`{"@graph": [{"type": "software_Package", "spdxId": "x:a"}]}`:                        true,
		`{"@context": "https://schema.org", "@graph": []}`:                                   false,
		`{"spdxVersion": "SPDX-2.3", "comment": "https://spdx.org/rdf/3.0.1/ \"@context\""}`: false,
		`{}`: false,
	} {
		if got := spdx3.New().Detect(formattest.Files{fileName: text}.Input(t, fileName)); got != want {
			t.Errorf("Detect(%.60q) = %v", text, got)
		}
	}
}

func TestDocument(t *testing.T) {
	g := readClean(t, quoted(`{'@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld', '@graph': [
		{'type': 'CreationInfo', '@id': '_:c', 'specVersion': '3.0.1', 'created': '2025-01-02T03:04:05Z',
			'createdBy': ['x:acme', 'x:bot'], 'createdUsing': ['x:scan']},
		{'type': 'Organization', 'spdxId': 'x:acme', CI, 'name': 'Acme'},
		{'type': 'SoftwareAgent', 'spdxId': 'x:bot', CI, 'name': 'bot'},
		{'type': 'Tool', 'spdxId': 'x:scan', CI, 'name': 'scan-all-2.1'},
		{'type': 'SpdxDocument', 'spdxId': 'https://example.com/d#SPDXRef-DOCUMENT', CI, 'name': 'D', 'comment': 'Hi',
			'rootElement': ['x:sbom']},
		{'type': 'software_Sbom', 'spdxId': 'x:sbom', CI, 'software_sbomType': ['source', 'analyzed'],
			'rootElement': ['x:a', 'x:sbom']},
		{'type': 'Relationship', 'spdxId': 'x:r', CI, 'from': 'https://example.com/d#SPDXRef-DOCUMENT',
			'relationshipType': 'describes', 'to': ['x:a', 'x:b']},
		`+pkg("a")+","+pkg("b")+"]}"))
	checkEqual(t, "", factKeys(g.Document.Extensions))
	g.Document.Extensions = nil
	checkEqual(t, graph.Document{
		ID: "https://example.com/d", Name: "D", Comment: "Hi", Created: time.Date(2025, 1, 2, 3, 4, 5, 0, time.UTC),
		Roots: []string{"x:a", "x:b"}, Phases: []string{"pre-build", "post-build"}, Format: "SPDX 3.0.1",
		Authors: []graph.Party{{Kind: graph.Organization, Name: "Acme"}},
		Tools:   []graph.Tool{{Name: "scan-all", Version: "2.1"}, {Name: "bot"}},
	}, g.Document)
}

func TestAnSbomNeedsNoDocument(t *testing.T) {
	g := readClean(t, quoted(`{'@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld', 'type': 'software_Sbom',
		'spdxId': 'x:s', 'name': 'S',
		'creationInfo': {'type': 'CreationInfo', '@id': '_:c', 'specVersion': '3.0.1',
			'created': '2025-01-02T03:04:05Z', 'createdBy': ['SpdxOrganization']},
		'rootElement': [`+pkg("a")+"]}"))
	checkEqual(t, []any{"S", 2025, []string{"x:a"}},
		[]any{g.Document.Name, g.Document.Created.Year(), g.Document.Roots})
}

func TestPackage(t *testing.T) {
	acme := graph.Party{Kind: graph.Organization, Name: "Acme", Email: "oss@example.com"}
	for name, test := range map[string]struct {
		members string
		want    graph.Component
	}{
		"identity": {
			`'software_packageVersion': '1.0', 'software_packageUrl': 'pkg:maven/com.example/a@1.0',
				'software_primaryPurpose': 'operatingSystem'`,
			graph.Component{Version: "1.0", PURL: "pkg:maven/com.example/a@1.0", Group: "com.example",
				Type: "operating-system"}},
		"identifiers": {
			`'externalIdentifier': [{'type': 'ExternalIdentifier', 'externalIdentifierType': 'packageUrl',
				'identifier': 'pkg:npm/a@1'},
				{'type': 'ExternalIdentifier', 'externalIdentifierType': 'cpe22', 'identifier': 'cpe:/a:acme:a'},
				{'type': 'ExternalIdentifier', 'externalIdentifierType': 'swhid', 'identifier': 'swh:1:cnt:00'}]`,
			graph.Component{PURL: "pkg:npm/a@1", CPEs: []string{"cpe:/a:acme:a"},
				Identifiers: []graph.Identifier{{Type: "swh", Value: "swh:1:cnt:00"}}}},
		"inline agents": {
			`'originatedBy': ['x:ada', 'x:acme'],
				'suppliedBy': {'type': 'Organization', 'spdxId': 'x:acme', CI, 'name': 'Acme',
				'externalIdentifier': [{'type': 'ExternalIdentifier', 'externalIdentifierType': 'email',
					'identifier': 'oss@example.com'}]}`,
			graph.Component{Supplier: acme, Manufacturer: acme,
				Authors: []graph.Party{{Kind: graph.Person, Name: "Ada"}}}},
		"unknown stays unknown": {
			`'software_copyrightText': 'NOASSERTION', 'software_downloadLocation': 'NOASSERTION',
				'software_attributionText': ['NOASSERTION'],
				'suppliedBy': {'type': 'Organization', 'spdxId': 'x:nobody', CI, 'name': 'NOASSERTION'}`,
			graph.Component{}},
		"repository": {
			`'software_downloadLocation': 'git+https://example.com/a.git@v1#lib'`,
			graph.Component{VCS: graph.VCS{Type: "git", URL: "https://example.com/a.git", Revision: "v1",
				Path: "lib"}}},
		"locations": {
			`'software_downloadLocation': 'https://example.com/a.jar', 'software_homePage': 'https://example.com',
				'externalRef': [
				{'type': 'ExternalRef', 'externalRefType': 'sourceArtifact', 'locator': ['https://example.com/a.zip']},
				{'type': 'ExternalRef', 'externalRefType': 'issueTracker', 'locator': ['https://example.com/bugs'],
					'comment': 'Open'}]`,
			graph.Component{
				Artifacts: []graph.Artifact{{URL: "https://example.com/a.jar"},
					{Source: true, URL: "https://example.com/a.zip"}},
				References: []graph.Reference{{Type: "website", URL: "https://example.com"},
					{Type: "issue-tracker", URL: "https://example.com/bugs", Comment: "Open"}}}},
		"what SPDX 2 has too": {
			`'builtTime': '2024-05-06T09:00:00+02:00',
				'verifiedUsing': [{'type': 'PackageVerificationCode', 'algorithm': 'sha1', 'hashValue': '` + sha1 +
				`'}]`,
			graph.Component{Labels: []graph.Label{{Name: "spdx:builtDate", Value: "2024-05-06T07:00:00Z"},
				{Name: "spdx:packageVerificationCode", Value: sha1}}}},
		"other spellings": {
			`'packageVersion': 1.10, 'https://spdx.org/rdf/3.0.0/terms/Core/verifiedUsing': {'algorithm': 'SHA-1',
				'hashValue': '` + strings.ToUpper(sha1) + `'}`,
			graph.Component{Version: "1.10", Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: sha1}}}},
		"no field in the graph": {
			`'supportLevel': ['support'], 'software_additionalPurpose': ['test', 'data']`,
			graph.Component{
				Labels: []graph.Label{{Name: "spdx:supportLevel", Value: "support"}},
				Extensions: []graph.Extension{
					{Standard: "spdx3", Key: "software_additionalPurpose", Value: []byte(`["test","data"]`),
						Version: "3.0.1"},
				},
			}},
	} {
		t.Run(name, func(t *testing.T) {
			test.want.ID, test.want.Address, test.want.Name = "x:a", "x:a", "a"
			g := readClean(t, document(pkg("a", test.members)))
			checkEqual(t, []*graph.Component{&test.want}, g.Components)
			checkEqual(t, "", factKeys(g.Document.Extensions))
		})
	}
}

func TestAValueMayStandApartUnderABlankNode(t *testing.T) {
	g := readClean(t, document(pkg("a", "'verifiedUsing': ['_:h']"),
		`{'type': 'Hash', '@id': '_:h', 'algorithm': 'sha1', 'hashValue': '`+sha1+`'}`))
	checkEqual(t, []graph.Hash{{Algorithm: "SHA-1", Value: sha1}}, g.Components[0].Hashes)
}

func TestTheContextMayAbbreviateIDs(t *testing.T) {
	text := strings.Replace(document(pkg("a")), `"https://spdx.org/rdf/3.0.1/spdx-context.jsonld"`,
		`["https://spdx.org/rdf/3.0.1/spdx-context.jsonld", {"x": "https://example.com/"}]`, 1)
	checkEqual(t, []string{"https://example.com/a"}, readClean(t, text).Document.Roots)
}

func TestWhatTheGraphCannotHoldIsPreserved(t *testing.T) {
	for want, element := range map[string]string{
		"build_Build": `{'type': 'build_Build', 'spdxId': 'x:v', CI, 'build_buildType': 'x:make'}`,
		"Annotation": `{'type': 'Annotation', 'spdxId': 'x:n', CI, 'annotationType': 'review',
			'subject': 'x:a', 'statement': 'manifest2sbom:unheard=1'}`,
		"Relationship": relationship("availableFrom", "'x:ada'"),
		"Organization": `{'type': 'Organization', 'spdxId': 'x:unused', CI, 'name': 'Unused'}`,
		"CreationInfo": `{'type': 'CreationInfo', '@id': '_:d', 'specVersion': '3.0.1',
			'created': '2020-01-01T00:00:00Z', 'createdBy': ['x:ada']}`,
	} {
		checkEqual(t, want, factKeys(readClean(t, document(pkg("a"), element)).Document.Extensions))
	}
}

func TestFaults(t *testing.T) {
	hash := func(algorithm, value string) string {
		return pkg("a", "'verifiedUsing': [{'type': 'Hash', 'algorithm': '"+algorithm+"', 'hashValue': '"+value+"'}]")
	}
	for name, test := range map[string]struct {
		text, codes, message string
		losses               int
	}{
		"no elements": {`{}`, "unknown-type no-elements", "", 1},
		"empty": {`{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": []}`, "no-elements",
			"", 0},
		"cut short":     {document(pkg("a"))[:200], "syntax", "", 0},
		"misspelt key":  {document(pkg("a", "'descriptoin': 'x'")), "unknown-key", `"description"`, 1},
		"misspelt type": {document(pkg("a"), "{'type': 'software_Pakage'}"), "unknown-type", `"software_Package"`, 1},
		"misspelt word": {document(pkg("a", "'software_primaryPurpose': 'libary'")), "bad-value", `"library"`, 1},
		"two spellings": {document(pkg("a", "'Name': 'b'")), "bad-value", "several values", 1},
		"wrong type":    {document(pkg("a", "'summary': {'a': 1}")), "wrong-type", "", 1},
		"purl":          {document(pkg("a", "'software_packageUrl': 'a b'")), "bad-purl", "", 0},
		"hash":          {document(hash("sha1", "xyz")), "bad-hash", "", 0},
		"algorithm":     {document(hash("whirlpool", "00")), "bad-value", "", 0},
		"dangling":      {document(pkg("a"), relationship("dependsOn", "'x:gone'")), "dangling-edge", "x:gone", 1},
		"repeated id":   {document(pkg("a"), pkg("a", "'summary': 'other'")), "repeated-id", "x:a-2", 0},
		"no target":     {document(pkg("a"), relationship("dependsOn", "")), "missing-key", `"to"`, 0},
		"year one": {strings.Replace(document(pkg("a")), "2025-01-02T03:04:05", "0001-01-01T00:00:00", 1),
			"bad-value", "no time", 1},
		"no version": {strings.Replace(document(pkg("a")), `"specVersion": "3.0.1",`, "", 1),
			"missing-key", "specVersion", 0},
		"no IRI": {document(pkg("a"), "{'type': 'software_File', 'spdxId': 'SPDXRef-1', CI}"), "bad-id", "", 0},
	} {
		t.Run(name, func(t *testing.T) {
			_, report := read(t, test.text)
			if codes := formattest.Codes(report); codes != test.codes || len(report.Losses) != test.losses {
				t.Fatalf("got %v, want %q and %d losses", report, test.codes, test.losses)
			}
			if d := report.Diagnostics[0]; d.Line == 0 || !strings.Contains(d.Message, test.message) {
				t.Errorf("got %v, want a line and %q", d, test.message)
			}
		})
	}
}

func TestHabitsOfSPDX2AreMended(t *testing.T) {
	g, report := read(t, document(
		pkg("a", "'externalIdentifier': ['x:id']", "'suppliedBy': 'x:acme'"),
		`{'type': 'ExternalIdentifier', 'spdxId': 'x:id', CI, 'externalIdentifierType': 'purl',
			'identifier': 'pkg:nuget/a@1'}`,
		`{'type': 'Organization', 'spdxId': 'x:acme', CI, 'name': 'Organization: Acme'}`,
		`{'type': 'AnyLicenseInfo', 'spdxId': 'x:mit', CI, 'name': 'MIT'}`,
		`{'type': 'software_File', 'spdxId': 'x:f', CI,
			'verifiedUsing': [{'type': 'PackageVerificationCode', 'algorithm': 'sha1', 'hashValue': '`+sha1+`'}]}`,
		`{'type': 'Relationship', CI, 'from': 'SPDXRef-DOCUMENT', 'relationshipType': 'DESCRIBES', 'to': ['x:f']}`,
		relationship("HAS_DECLARED_LICENSE", "'x:mit'")))
	checkEqual(t, "spdx2-habit spdx2-habit spdx2-habit", formattest.Codes(report))
	checkEqual(t, []string{"x:a", "x:f"}, g.Document.Roots)
	checkEqual(t, []*graph.Component{
		{ID: "x:a", Address: "x:a", Name: "a", PURL: "pkg:nuget/a@1",
			Supplier:         graph.Party{Kind: graph.Organization, Name: "Acme"},
			DeclaredLicenses: []graph.License{{Expression: "MIT"}}},
		{ID: "x:f", Address: "x:f", Type: "file", Hashes: []graph.Hash{{Algorithm: "SHA-1", Value: sha1}}},
	}, g.Components)
}
