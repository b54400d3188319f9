package judge

import "testing"

func TestCycloneDX(t *testing.T) {
	const json, xml = "app.cdx.json", "app.cdx.xml"
	cases := []testCase[SBOM]{
		{name: "unknown version", file: json, old: "1.6", new: "1.9", refusal: "unknown specVersion"},
		{name: "unknown version", file: xml, old: "1.6", new: "1.9", refusal: "unknown namespace"},
		{name: "unknown licence", file: json, old: "MIT", new: "Mine", refusal: "licenses"},
		{name: "unknown licence", file: xml, old: "MIT", new: "Mine", refusal: "Mine"},
		{name: "space in a URL", file: json, old: "lib.git", new: "my lib.git", refusal: "iri-reference"},
		{name: "variable in a URL", file: json, old: "lib.git", new: "${name}.git", refusal: "iri-reference"},
		{
			name: "scp address", file: json, old: "https://example.org/", new: "git@example.org:",
			refusal: "iri-reference",
		},
		{name: "repeated ref", file: xml, old: `"part"`, new: `"lib"`, refusal: "Duplicate"},
		{name: "repeated ref goes unnoticed", file: json, old: `"part"`, new: `"lib"`},
		{name: "dangling edge goes unnoticed", file: json, old: `["lib"]`, new: `["absent"]`},
		{name: "bad purl goes unnoticed", file: json, old: "pkg:generic/", new: "no purl "},
	}
	for _, version := range []string{"1.4", "1.5", "1.6", "1.7"} {
		saw := &SBOM{
			SpecVersion: version,
			Roots:       []string{"app"},
			Components: []Component{
				{Ref: "app", Name: "app"},
				{
					Ref: "lib", Group: "org.example", Name: "bücher", Version: "1.10", PURL: "pkg:generic/lib@1.10",
					Licenses: []string{"MIT"},
				},
				{Ref: "part", Name: "part", Licenses: []string{"ISC OR Zlib"}},
			},
			Edges: []Edge{{"lib", "part", "CONTAINS"}, {"app", "lib", "DEPENDS_ON"}},
		}
		for _, file := range []string{json, xml} {
			cases = append(cases, testCase[SBOM]{name: version, file: file, old: "1.6", new: version, saw: saw})
		}
	}
	check(t, CycloneDX, cases)
}

func TestSPDX(t *testing.T) {
	saw := func(version string) *SBOM {
		return &SBOM{
			SpecVersion: version,
			Roots:       []string{"SPDXRef-app"},
			Components: []Component{
				{
					Ref: "SPDXRef-app", Name: "app", Version: "2.0",
					Licenses: []string{"NOASSERTION"}, Concluded: "NOASSERTION",
				},
				{
					Ref: "SPDXRef-lib", Name: "bücher", Version: "1.10", PURL: "pkg:generic/lib@1.10",
					Licenses: []string{"MIT"}, Concluded: "ISC",
				},
			},
			Edges: []Edge{{"SPDXRef-app", "SPDXRef-lib", "DEPENDS_ON"}},
			Facts: []Fact{
				{About: "SPDXRef-app", Says: "is supplied by Example"},
				{About: "SPDXRef-lib", Says: "is supplied by Jörg"},
				{About: "SPDXRef-lib", Says: "refers to pkg:generic/lib@1.10"},
			},
		}
	}
	var cases []testCase[SBOM]
	for _, file := range []string{"app.spdx.json", "app.spdx.yaml", "app.spdx"} {
		cases = append(cases, []testCase[SBOM]{
			{name: "2.3", file: file, saw: saw("2.3")},
			{name: "2.2", file: file, old: "SPDX-2.3", new: "SPDX-2.2", saw: saw("2.2")},
			{name: "dangling edge", file: file, old: "SPDXRef-lib", new: "SPDXRef-other", refusal: "SPDXRef-lib"},
			{name: "undefined licence", file: file, old: "MIT", new: "LicenseRef-x", refusal: "LicenseRef-x"},
			{
				name: "bad location", file: file, old: "https://example.org/lib.zip", new: "nowhere",
				refusal: "download_location",
			},
			{name: "no namespace", file: file, old: "ocumentNamespace", new: "ocumentComment", refusal: "namespace"},
		}...)
	}
	check(t, SPDX, cases)
}

func TestSPDX3(t *testing.T) {
	const file = "app.spdx3.json"
	check(t, SPDX3, []testCase[SBOM]{
		{name: "good", file: file, saw: &SBOM{
			SpecVersion: "3.0.1",
			Roots:       []string{"urn:x:app"},
			Components: []Component{
				{Ref: "urn:x:app", Name: "app", Version: "2.0"},
				{
					Ref: "urn:x:lib", Name: "bücher", Version: "1.10", PURL: "pkg:generic/lib@1.10",
					Licenses: []string{"MIT"},
				},
			},
			Edges: []Edge{{"urn:x:app", "urn:x:lib", "dependsOn"}},
			Facts: []Fact{
				{About: "urn:x:app", Says: "dependsOn", Of: "urn:x:lib"},
				{About: "urn:x:lib", Says: "hasDeclaredLicense", Of: "urn:x:mit"},
			},
		}},
		{name: "unknown key", file: file, old: "software_packageUrl", new: "purl", refusal: "JSON schema"},
		// The schema cannot see these two.
		{name: "dangling edge", file: file, old: `["urn:x:lib"]`, new: `["urn:x:absent"]`, refusal: "urn:x:absent"},
		{name: "a package as the author", file: file, old: `["urn:x:org"]`, new: `["urn:x:lib"]`, refusal: "Agent"},
		// The judge keeps one graph for a batch, and nothing of the files above may stay in it.
		{
			name: "an element that only earlier files define", file: file,
			old: `"spdxId": "urn:x:lib"`, new: `"spdxId": "urn:x:other"`, refusal: "urn:x:lib",
		},
		{name: "good after bad ones", file: file},
	})
}
