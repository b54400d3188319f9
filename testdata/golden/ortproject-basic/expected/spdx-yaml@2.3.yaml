spdxVersion: SPDX-2.3
dataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
name: pump-firmware
documentNamespace: urn:uuid:5cb5a6b4-f441-5aa3-84b4-71f22c925792
creationInfo:
  created: "2026-01-01T00:00:00Z"
  creators:
    - "Tool: manifest2sbom-devel"
  comment: |-
    Life-cycle phase: pre-build
    Incomplete: some components are missing or unresolved.
    Dependencies: listed in full, except where an element DEPENDS_ON NOASSERTION.
packages:
  - SPDXID: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    name: pump-firmware
    primaryPackagePurpose: APPLICATION
    supplier: NOASSERTION
    originator: "Person: Ida Berg (ida@example.com)"
    downloadLocation: NOASSERTION
    homepage: https://pump.example.com
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: Apache-2.0
    copyrightText: NOASSERTION
    description: Firmware for the dosing pump.
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:manifest=ortproject.yml
  - SPDXID: SPDXRef-pkg-generic-ringbuf-1.10
    name: ringbuf
    versionInfo: "1.10"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    originator: "Person: Noor Haddad"
    downloadLocation: git+https://git.example.com/ringbuf.git@v1.10#src
    homepage: https://ringbuf.example.com
    filesAnalyzed: false
    sourceInfo: "Modified: the package differs from its upstream."
    licenseConcluded: NOASSERTION
    licenseDeclared: MIT OR Zlib
    copyrightText: NOASSERTION
    description: A ring buffer with no locks.
    comment: "Property: owner=drives"
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:generic/ringbuf@1.10
      - referenceCategory: OTHER
        referenceType: source-distribution
        referenceLocator: https://downloads.example.com/ringbuf-1.10.tar.gz
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:artifacts={"source":true,"url":"https://downloads.example.com/ringbuf-1.10.tar.gz","hashes":[{"algorithm":"SHA-256","value":"5f1c0b7a3e9d4c2b8a6f0e1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6f7"}]}
  - SPDXID: SPDXRef-id..Maven-3Acom.example.rig-3Atest-rig-3A4.2.0
    name: test-rig
    versionInfo: "4.2.0"
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: EPL-2.0
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:maven/com.example.rig/test-rig@4.2.0
  - SPDXID: SPDXRef-pkg-maven-com.example.rig-rig-bom-4.2.0-type-pom
    name: rig-bom
    versionInfo: "4.2.0"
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
        referenceLocator: pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:metadataOnly=true
  - SPDXID: SPDXRef-pkg-conan-crc-tables
    name: crc-tables
    primaryPackagePurpose: LIBRARY
    supplier: NOASSERTION
    downloadLocation: NOASSERTION
    filesAnalyzed: false
    licenseConcluded: NOASSERTION
    licenseDeclared: LicenseRef-Vendor-Evaluation-Terms
    copyrightText: NOASSERTION
    externalRefs:
      - referenceCategory: PACKAGE-MANAGER
        referenceType: purl
        referenceLocator: pkg:conan/crc-tables
    annotations:
      - annotator: "Tool: manifest2sbom"
        annotationDate: "2026-01-01T00:00:00Z"
        annotationType: OTHER
        comment: manifest2sbom:unresolved=true
hasExtractedLicensingInfos:
  - licenseId: LicenseRef-Vendor-Evaluation-Terms
    extractedText: NOASSERTION
    name: Vendor Evaluation Terms
    comment: The source gives this licence a name and no SPDX identifier.
relationships:
  - spdxElementId: SPDXRef-DOCUMENT
    relationshipType: DESCRIBES
    relatedSpdxElement: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
  - spdxElementId: SPDXRef-pkg-generic-ringbuf-1.10
    relationshipType: RUNTIME_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    comment: "Scope: main"
  - spdxElementId: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    relationshipType: STATIC_LINK
    relatedSpdxElement: SPDXRef-pkg-generic-ringbuf-1.10
  - spdxElementId: SPDXRef-id..Maven-3Acom.example.rig-3Atest-rig-3A4.2.0
    relationshipType: TEST_DEPENDENCY_OF
    relatedSpdxElement: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    comment: "Scope: test"
  - spdxElementId: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-maven-com.example.rig-rig-bom-4.2.0-type-pom
  - spdxElementId: SPDXRef-id..OrtProjectFile-3A-3Apump-firmware-3A
    relationshipType: DEPENDS_ON
    relatedSpdxElement: SPDXRef-pkg-conan-crc-tables
  - spdxElementId: SPDXRef-pkg-generic-ringbuf-1.10
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-id..Maven-3Acom.example.rig-3Atest-rig-3A4.2.0
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-maven-com.example.rig-rig-bom-4.2.0-type-pom
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
  - spdxElementId: SPDXRef-pkg-conan-crc-tables
    relationshipType: DEPENDS_ON
    relatedSpdxElement: NOASSERTION
annotations:
  - annotator: "Tool: manifest2sbom"
    annotationDate: "2026-01-01T00:00:00Z"
    annotationType: OTHER
    comment: manifest2sbom:default:authors.kind={"reads":"person","means":""}
