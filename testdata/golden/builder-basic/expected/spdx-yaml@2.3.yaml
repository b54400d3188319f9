spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: tide-gauge-2.4.0
documentNamespace: urn:uuid:8c543233-5d0a-558d-8c06-f42589124731
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Incomplete: some components are missing or unresolved.
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-pkg-generic-tide-gauge-2.4.0
    name: tide-gauge
    versionInfo: "2.4.0"
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    description: Reads water levels from harbour sensors
    comment: |-
      Property: builder:language=java
      Property: builder:order=["wire","serial","junit5"]
      Property: builder:section:vars={"wire_version":"3.1.0"}
      Property: builder:section:conflicts={"com.example.net:buffers":{"action":"newer","warn":false}}
      Property: builder:section:conditions={"files":{"wire-codec-3.1.0.jar":{"signature":"warn"}}}
      Property: builder:section:package={"entry_point":"com.example.tide.Main","fat_jar":true}
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/tide-gauge@2.4.0
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"compile","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"wire"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:maven/com.example.net/wire-codec@3.1.0","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"wire"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64","scope":"package","class":"runtime","labels":[{"name":"builder:key","value":"serial"},{"name":"builder:ignore_transients","value":"true"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:edges={"to":"pkg:maven/org.example.testing/console-runner@1.7.0","scope":"test","class":"test","labels":[{"name":"builder:key","value":"junit5"}]}
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=project.yaml
  - SPDXID: SPDXRef-pkg-maven-com.example.net-wire-codec-3.1.0
    name: wire-codec
    versionInfo: "3.1.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.net/wire-codec@3.1.0
  - SPDXID: SPDXRef-pkg-maven-org.example.testing-console-runner-1.7.0
    name: console-runner
    versionInfo: "1.7.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/org.example.testing/console-runner@1.7.0
  - SPDXID: SPDXRef-pkg-maven-com.example.io-serial-port-1.10-classifier-linux-arm64
    name: serial-port
    versionInfo: "1.10"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: NOASSERTION
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
  - spdxElementId: SPDXRef-pkg-maven-com.example.net-wire-codec-3.1.0
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
    comment: "Scope: compile"
  - spdxElementId: SPDXRef-pkg-maven-com.example.net-wire-codec-3.1.0
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
    comment: "Scope: test"
  - spdxElementId: SPDXRef-pkg-maven-com.example.net-wire-codec-3.1.0
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
    comment: "Scope: package"
  - spdxElementId: SPDXRef-pkg-maven-com.example.io-serial-port-1.10-classifier-linux-arm64
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
    comment: "Scope: package"
  - spdxElementId: SPDXRef-pkg-maven-org.example.testing-console-runner-1.7.0
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-pkg-generic-tide-gauge-2.4.0
    comment: "Scope: test"
  - spdxElementId: SPDXRef-pkg-maven-com.example.net-wire-codec-3.1.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-maven-org.example.testing-console-runner-1.7.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-maven-com.example.io-serial-port-1.10-classifier-linux-arm64
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
