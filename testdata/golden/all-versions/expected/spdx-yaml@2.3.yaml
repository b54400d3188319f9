spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: kettle
documentNamespace: urn:uuid:005bd7e4-ec90-538f-8555-fb1109adda21
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-id..OrtProjectFile-3A-3Akettle-3A
    name: kettle
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    originator: "Person: Ada (ada@example.com)"
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:authors.kind={"kind":"person","name":"Ada","email":"ada@example.com"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=ortproject.yml
  - SPDXID: SPDXRef-pkg-conan-thermostat-2.1
    name: thermostat
    versionInfo: "2.1"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: git+ssh://git@git.example.com/parts/thermostat.git@v2.1
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: "(MIT OR Apache-2.0) AND LicenseRef-Kettle-Works-Terms"
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:conan/thermostat@2.1
      - referenceCategory: OTHER
        referenceType: source-distribution
        referenceLocator: https://downloads.example.com/thermostat-2.1.tar.gz
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:vcs={"type":"git","url":"git@git.example.com:parts/thermostat.git","revision":"v2.1"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:stand-in:vcs={"type":"git","url":"ssh://git@git.example.com/parts/thermostat.git","revision":"v2.1"}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:artifacts={"source":true,"url":"https://downloads.example.com/thermostat-2.1.tar.gz","hashes":[{"algorithm":"MD5","value":"9e107d9d372bb6826bd81d3542a419d6"}]}
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Kettle-Works-Terms
    extractedText: NOASSERTION
    name: Kettle Works Terms
    comment: The source gives this licence a name and no SPDX identifier.
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-id..OrtProjectFile-3A-3Akettle-3A
  - spdxElementId: SPDXRef-pkg-conan-thermostat-2.1
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..OrtProjectFile-3A-3Akettle-3A
    comment: "Scope: test"
  - spdxElementId: SPDXRef-id..OrtProjectFile-3A-3Akettle-3A
    relationshipType: STATIC_LINK
    relatedSpdxElement: SPDXRef-pkg-conan-thermostat-2.1
  - spdxElementId: SPDXRef-pkg-conan-thermostat-2.1
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
